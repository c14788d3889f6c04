package encoding

import (
	_ "embed"
	"strings"
)

// tables has a paragraph for each encoding, whose first line starts with [name].
//
//go:embed tables.txt
var tables string

// A Table holds the text of each code, from 0 on.
type Table []string

// table returns the table of that name, or nil.
func table(name string) (t Table) {
	_, rest, found := strings.Cut(tables, "\n["+name+"] ")
	if !found {
		return nil
	}
	_, rest, _ = strings.Cut(rest, "\n")
	for line := range strings.Lines(rest) {
		texts := strings.Fields(line)
		if len(texts) == 0 {
			break
		}
		t = append(t, texts...)
	}
	return t
}

// Text returns the text for a code.
func (t Table) Text(code uint32) string {
	switch {
	case code >= uint32(len(t)):
		return Unknown
	case t[code] == "␀":
		return ""
	case t[code] == "␠":
		return " "
	}
	return t[code]
}
