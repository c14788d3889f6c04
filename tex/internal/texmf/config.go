package texmf

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// settings are the definitions of all texmf.cnf files, by "NAME" or "NAME.program".
type settings map[string]string

// read adds the definitions of one file. Those already there win.
func (s settings) read(text string) {
	text = strings.NewReplacer("\\\r\n", "", "\\\n", "").Replace(text)
	for line := range strings.Lines(text) {
		line = strings.TrimSpace(withoutComment(line))
		end := strings.IndexAny(line, "= \t")
		if end <= 0 {
			continue
		}
		name, value := line[:end], strings.TrimSpace(line[end:])
		if strings.HasPrefix(value, ".") { // "NAME .program = value"
			if program, rest, found := strings.Cut(value, "="); found {
				name, value = name+strings.TrimSpace(program), rest
			}
		}
		if _, defined := s[name]; !defined {
			s[name] = strings.TrimSpace(strings.TrimPrefix(value, "="))
		}
	}
}

// withoutComment cuts a line at a % or # that starts a word.
func withoutComment(line string) string {
	for i := range len(line) {
		if (line[i] == '%' || line[i] == '#') && (i == 0 || line[i-1] == ' ' || line[i-1] == '\t') {
			return line[:i]
		}
	}
	return line
}

// variables are the environment and the settings, as one program sees them.
type variables struct {
	program  string
	getenv   func(string) string
	settings settings
}

func (v variables) fromEnvironment(name string) (string, bool) {
	for _, key := range []string{name + "." + v.program, name + "_" + v.program, name} {
		if value := v.getenv(key); value != "" {
			return value, true
		}
	}
	return "", false
}

func (v variables) fromSettings(name string) (string, bool) {
	if value, ok := v.settings[name+"."+v.program]; ok {
		return value, true
	}
	value, ok := v.settings[name]
	return value, ok
}

func (v variables) lookup(name string) (string, bool) {
	switch name {
	case "progname":
		return v.program, true
	case "engine":
		return engineName, true
	}
	if value, ok := v.fromEnvironment(name); ok {
		return value, true
	}
	return v.fromSettings(name)
}

// expand replaces $NAME and ${NAME}. Those that are unknown, or already being expanded, stay.
func (v variables) expand(text string, expanding ...string) string {
	return os.Expand(text, func(name string) string {
		value, ok := v.lookup(name)
		if !ok || slices.Contains(expanding, name) {
			return "$" + name
		}
		return v.expand(value, append(expanding, name)...)
	})
}

// searchPath is the value of the first of the variables that is set. In the environment's,
// a spare separator stands for the settings' value.
func (v variables) searchPath(names ...string) []string {
	first := func(lookup func(string) (string, bool)) string {
		for _, name := range names {
			if value, ok := lookup(name); ok {
				return value
			}
		}
		return ""
	}
	parts := splitOutsideBraces(first(v.fromEnvironment), listSeparators)
	if spare := slices.Index(parts, ""); spare >= 0 {
		parts[spare] = first(v.fromSettings)
	}
	return v.elements(strings.Join(parts, ";"))
}

// elements expands the variables, braces and tildes of a path, and splits it.
func (v variables) elements(path string) []string {
	var elements []string
	for _, part := range splitOutsideBraces(v.expand(path), listSeparators) {
		for _, element := range expandBraces(part) {
			folder, listedOnly := strings.CutPrefix(element, "!!")
			if folder = filepath.ToSlash(v.expandTilde(folder)); folder == "" {
				continue
			}
			if listedOnly {
				folder = "!!" + folder
			}
			elements = append(elements, folder)
		}
	}
	return elements
}

func (v variables) expandTilde(path string) string {
	if path == "~" || strings.HasPrefix(path, "~/") {
		return strings.TrimSuffix(home(v.getenv), "/") + path[1:]
	}
	return path
}

const listSeparators = ";" + string(os.PathListSeparator)

func splitOutsideBraces(text, separators string) []string {
	var parts []string
	depth, start := 0, 0
	for i := range len(text) {
		switch c := text[i]; {
		case c == '{':
			depth++
		case c == '}' && depth > 0:
			depth--
		case depth == 0 && strings.IndexByte(separators, c) >= 0:
			parts, start = append(parts, text[start:i]), i+1
		}
	}
	return append(parts, text[start:])
}

// expandBraces varies the first braces fastest, unlike a shell: {a,b}{1,2} gives a1, b1, a2, b2.
func expandBraces(text string) []string {
	open := strings.IndexByte(text, '{')
	if open < 0 {
		return []string{text}
	}
	end := matchingBrace(text, open)
	if end < 0 {
		return []string{text}
	}
	var choices, results []string
	for _, choice := range splitOutsideBraces(text[open+1:end], ","+listSeparators) {
		choices = append(choices, expandBraces(choice)...)
	}
	for _, tail := range expandBraces(text[end+1:]) {
		for _, choice := range choices {
			results = append(results, text[:open]+choice+tail)
		}
	}
	return results
}

func matchingBrace(text string, open int) int {
	depth := 0
	for i := open; i < len(text); i++ {
		switch text[i] {
		case '{':
			depth++
		case '}':
			if depth--; depth == 0 {
				return i
			}
		}
	}
	return -1
}
