package passes

import (
	"slices"
	"strings"

	"github.com/hintread/hintread/tex/internal/sandbox"
	"github.com/hintread/hintread/tex/internal/texmf"
)

// indexSource names the raw file that makeindex sorts into stem+suffix, and the style that the
// package at work needs, if any.
func (s runState) indexSource(stem, suffix string) (raw, style string) {
	documentsCode := func() bool {
		return slices.ContainsFunc(s.lookups, func(l sandbox.Lookup) bool { return plainName(l.Name) == "doc.sty" })
	}
	if stem == s.job {
		for _, c := range s.aux(stem) { // the package glossaries: name, log, sorted, raw
			if c.name == `\@newglossary` && len(c.arguments) == 4 && "."+c.arguments[2] == suffix {
				if style := plainName(firstArgument(s.aux(stem), `\@istfilename`)); strings.HasSuffix(style, ".ist") {
					return stem + "." + c.arguments[3], style
				}
			}
		}
	}
	switch {
	case suffix == ".ind" && documentsCode():
		return stem + ".idx", "gind.ist"
	case suffix == ".gls" && documentsCode():
		return stem + ".glo", "gglo.ist"
	case suffix == ".ind":
		return stem + ".idx", ""
	case suffix == ".nls":
		return stem + ".nlo", "nomencl.ist"
	}
	return "", ""
}

func planMakeindex(raw, style string, files *sandbox.Files) (*task, error) {
	t := &task{program: "makeindex", arguments: []string{"-q", "job.idx"}, inputs: map[string][]byte{},
		output: "job.ind", log: "job.ilg", complaint: makeindexComplaint, original: true}
	if err := t.stage(files, raw, texmf.TeX, "job.idx"); err != nil || len(t.inputs["job.idx"]) == 0 {
		return nil, err
	}
	if style == "" {
		return t, nil
	}
	t.arguments = append([]string{"-s", "style.ist"}, t.arguments...)
	return t, t.stage(files, style, texmf.IndexStyle, "style.ist")
}

func makeindexComplaint(log string) string {
	if _, rest, found := strings.Cut(log, "\n!! "); found {
		lines := strings.SplitN(rest, "\n", 3)
		return strings.Join(strings.Fields(strings.Join(lines[:min(len(lines), 2)], " ")), " ")
	}
	return ""
}
