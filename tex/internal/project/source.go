package project

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hintread/hintread/tex/internal/sandbox"
)

// A source is a file's text, from which its role is guessed without running TeX.
type source struct {
	head string // the first lines, where editors keep their directives
	code string // all of it but the comments
}

func readSource(path string) (source, error) {
	const enough, headSize = 16 << 20, 4 << 10
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return source{}, errors.New(path + " is not a file")
	}
	file, err := os.Open(path)
	if err != nil {
		return source{}, err
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, enough))
	text := strings.ReplaceAll(strings.TrimPrefix(string(sandbox.FromUTF16(data)), "\ufeff"), "\r", "\n")
	return source{text[:min(len(text), headSize)], withoutComments(text)}, err
}

func withoutComments(text string) string {
	var code strings.Builder
	for {
		before, after, found := strings.Cut(text, "%")
		code.WriteString(before)
		if !found {
			return code.String()
		}
		if backslashes := len(before) - len(strings.TrimRight(before, `\`)); backslashes%2 == 0 {
			_, after, _ = strings.Cut(after, "\n")
			code.WriteByte('\n')
		} else {
			code.WriteByte('%')
		}
		text = after
	}
}

// foreign names the kind of a file that people may mistake for a source.
func (s source) foreign() string {
	switch {
	case strings.HasPrefix(s.head, "%PDF-"):
		return "a PDF file"
	case strings.HasPrefix(s.head, "%!PS"):
		return "a PostScript file"
	case len(s.head) > 5 && strings.EqualFold(s.head[:5], "hint ") && '0' <= s.head[5] && s.head[5] <= '9':
		return "a HINT book"
	case strings.Count(s.head, "\x00") > 2:
		return "a binary file"
	}
	return ""
}

// directive returns the value of a line such as "% !TeX root = main.tex".
func (s source) directive(keys ...string) string {
	for line := range strings.Lines(s.head) {
		comment, isComment := strings.CutPrefix(strings.TrimSpace(line), "%")
		key, value, _ := strings.Cut(comment, "=")
		key, isDirective := strings.CutPrefix(strings.ToLower(strings.Join(strings.Fields(key), "")), "!tex")
		if isComment && isDirective && slices.Contains(keys, key) {
			return strings.Trim(value, " \t\"")
		}
	}
	return ""
}

// root returns the other file that this one, which is at path, names as its main file.
func (s source) root(path string) string {
	root := filepath.FromSlash(strings.ReplaceAll(s.directive("root"), `\`, "/"))
	if root == "" {
		return ""
	}
	if !filepath.IsAbs(root) {
		root = filepath.Join(filepath.Dir(path), root)
	}
	if !hasSourceSuffix(root) {
		root += ".tex"
	}
	if root == filepath.Clean(path) {
		return ""
	}
	return root
}

// after returns what follows each use of a control word.
func (s source) after(word string) (rests []string) {
	for rest, found := s.code, true; ; {
		if _, rest, found = strings.Cut(rest, word); !found {
			return rests
		}
		if rest == "" || rest[0]|0x20 < 'a' || rest[0]|0x20 > 'z' {
			rests = append(rests, rest)
		}
	}
}

// arguments returns the first braced argument, or the bare word, of each use of the commands.
func (s source) arguments(words ...string) (arguments []string) {
	const near = 2000
	for _, word := range words {
		for _, rest := range s.after(word) {
			rest = strings.TrimSpace(rest[:min(len(rest), near)])
			if strings.HasPrefix(rest, "[") {
				_, rest, _ = strings.Cut(rest, "]")
				rest = strings.TrimSpace(rest)
			}
			ends := " \t\n\\"
			if strings.HasPrefix(rest, "{") {
				rest, ends = rest[1:], "}"
			}
			arguments = append(arguments, strings.TrimSpace(rest[:strings.IndexAny(rest+ends, ends)]))
		}
	}
	return arguments
}

func (s source) classes() []string { return s.arguments(`\documentclass`, `\documentstyle`) }
func (s source) inputs() []string  { return s.arguments(`\input`, `\include`, `\subfile`) }

// A role says how much a file looks like a whole document.
type role int

const (
	part     role = iota
	figure        // compiles alone, but is meant for another document
	preamble      // has a class, and may input the rest
	document
)

func (s source) role() role {
	classes := s.classes()
	switch {
	case len(classes) > 0 && (classes[0] == "standalone" || classes[0] == "subfiles"):
		return figure
	case slices.Contains(s.arguments(`\begin`), "document") || s.endsAsPlain():
		return document
	case len(classes) > 0:
		return preamble
	}
	return part
}

func (s source) endsAsPlain() bool {
	byes := s.after(`\bye`)
	return len(byes) > 0 && !strings.Contains(byes[len(byes)-1], `\end{document}`) || strings.HasSuffix(strings.TrimSpace(s.code), `\end`)
}

// isLaTeX also looks into the files that the source inputs, since the class may stand there.
func isLaTeX(s source, folder string) bool {
	const mostFiles = 20
	if format := FormatLine(s.head); format != "" && strings.HasSuffix(format, "tex") || format == "plain" {
		return strings.Contains(format, "latex")
	}
	if s.endsAsPlain() && !strings.Contains("\n"+s.code, "\n\\documentclass") {
		return false
	}
	for queue, i := []source{s}, 0; i < len(queue); i++ {
		if queue[i].role() != part && !queue[i].endsAsPlain() || len(queue[i].classes()) > 0 {
			return true
		}
		for _, name := range queue[i].inputs() {
			if !hasSourceSuffix(name) {
				name += ".tex"
			}
			if len(queue) < mostFiles {
				if input, err := readSource(filepath.Join(folder, name)); err == nil {
					queue = append(queue, input)
				}
			}
		}
	}
	return len(s.after(`\usepackage`))+len(s.after(`\RequirePackage`)) > 0
}

// FormatLine returns the format that a first line such as "%&latex" asks for.
func FormatLine(text string) string {
	line, _, _ := strings.Cut(strings.TrimPrefix(text, "\ufeff"), "\n")
	line, asks := strings.CutPrefix(line, "%&")
	if words := strings.Fields(line); asks && len(words) > 0 && words[0][0] != '-' {
		return words[0]
	}
	return ""
}

func hasSourceSuffix(name string) bool {
	return slices.Contains([]string{".tex", ".ltx", ".latex"}, strings.ToLower(filepath.Ext(name)))
}
