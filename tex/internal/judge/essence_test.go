package judge

import (
	"strings"

	"github.com/hintread/hintread/tex/internal/transcript"
)

// essence returns a log without what we word in our own way: the help after an
// error, the names of limits, and statistics.
func essence(log string) string {
	for _, closing := range []string{"Here is how much of TeX's", "Beginning to dump", "Output written on", "No pages of output", "! TeX capacity exceeded"} {
		log, _, _ = strings.Cut(log, closing)
	}
	// pdfTeX's \showgroups mistakes the flag of "pre" for the class of an insert.
	log = strings.ReplaceAll(strings.TrimSpace(log), `(\vadjust{)`, `(\insert0{)`)

	var kept []string
	lines, inError, contextEnd := strings.Split(log, "\n"), false, 0
	for i, line := range lines {
		switch {
		case strings.HasPrefix(line, "Memory usage before"):
			continue
		case line == "" && i > 0 && precedesMacro(lines[i-1], lines[i+1]):
			continue
		case line == "" && inError:
			kept, inError = kept[:min(contextEnd, len(kept))], false
		case strings.HasPrefix(line, "! "):
			inError, contextEnd = true, len(lines)
		case strings.HasPrefix(line, "l.") || strings.HasPrefix(line, "<*>"):
			contextEnd = len(kept) + 2
		}
		kept = append(kept, line)
	}
	return strings.Join(kept, "\n")
}

// precedesMacro reports whether an empty line between two others is the one that
// TeX leaves in a context, since it ends even a full line before it shows a macro.
func precedesMacro(before, after string) bool {
	return len(before) == transcript.LineLength && before[0] == ' ' && strings.HasPrefix(after, `\`)
}
