package chooser

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"
)

// A Query is what has been typed into the chooser: a folder, and part of a name in it.
type Query struct {
	Lead   string // the text up to and with its last separator
	Folder string
	Part   string
}

// ParseQuery reads a name or a path. A relative one starts from a folder, and ~ is the home folder.
func ParseQuery(text, from string) Query {
	home, err := os.UserHomeDir()
	if text == "~" && err == nil {
		text += "/"
	}
	lead, part := filepath.Split(text)
	switch {
	case err == nil && strings.HasPrefix(filepath.ToSlash(lead), "~/"):
		return Query{lead, filepath.Join(home, lead[1:]), part}
	case filepath.IsAbs(lead):
		return Query{lead, filepath.Clean(lead), part}
	}
	return Query{lead, filepath.Join(from, lead), part}
}

// Path returns the path that the query spells.
func (q Query) Path() string { return filepath.Join(q.Folder, q.Part) }

// WantsHidden reports whether the query asks for names that listings leave out.
func (q Query) WantsHidden() bool { return strings.HasPrefix(q.Part, ".") }

// Fits reports whether a name holds the typed part, in any case.
func (q Query) Fits(name string) bool { return q.rank(name) < noMatch }

// The ways in which a name can match, the best first.
const (
	wholeName = iota
	startOfName
	withinName
	noMatch
)

func (q Query) rank(name string) int {
	switch at := strings.Index(strings.ToLower(name), strings.ToLower(q.Part)); {
	case name == q.Part:
		return wholeName
	case at == 0:
		return startOfName
	case at > 0:
		return withinName
	}
	return noMatch
}

// Matches returns the entries that fit, the best first. A typed path needs no way up.
func (q Query) Matches(entries []Entry) []Entry {
	matches := slices.DeleteFunc(slices.Clone(entries), func(e Entry) bool {
		return !q.Fits(e.Name) || e.Name == ".." && q.Lead != "" && q.Part != ".."
	})
	slices.SortStableFunc(matches, func(a, b Entry) int { return q.rank(a.Name) - q.rank(b.Name) })
	return matches
}

// Complete returns the text that the query grows to: as far as the names that start with it
// agree, or else the only name that holds it. A folder gets its separator.
func (q Query) Complete(entries []Entry) string {
	matches := slices.DeleteFunc(q.Matches(entries), func(e Entry) bool { return e.Name == ".." })
	if len(matches) > 1 {
		matches = slices.DeleteFunc(matches, func(e Entry) bool { return q.rank(e.Name) == withinName })
	}
	if len(matches) == 0 {
		return q.Lead + q.Part
	}
	common := []rune(matches[0].Name)
	for _, e := range matches[1:] {
		name, same := []rune(e.Name), 0
		for same < min(len(common), len(name)) && unicode.ToLower(common[same]) == unicode.ToLower(name[same]) {
			same++
		}
		common = common[:same]
	}
	if len(matches) == 1 && matches[0].Folder {
		common = append(common, filepath.Separator)
	}
	return q.Lead + string(common)
}
