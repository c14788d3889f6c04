package input

import "github.com/hintread/hintread/tex/internal/token"

// SourceKind tells where lines come from.
type SourceKind uint8

const (
	Keyboard SourceKind = iota
	Typed               // a line that the user inserted after an error
	ReadLine            // a line for \read
	Scanned             // the text of \scantokens
	File
)

// A Source is a text that is read line by line.
type Source struct {
	token.Lexer
	Kind       SourceKind
	Name       string // of a file
	Number     int32  // of a file, in the order of opening; of a stream, for \read
	LineNumber int32
	Announced  bool // the transcript has an opening parenthesis for it

	// Groups and Conditions count what was open when the source was, for \tracingnesting.
	Groups, Conditions int

	rest      []byte   // of a file
	lines     [][]byte // that are left of \scantokens
	sawItsEnd bool     // \everyeof has been inserted
}

// NewFile returns a source for the text of a file.
func NewFile(name string, number int32, text []byte) *Source {
	if text = token.TrimByteOrderMark(text); len(text) == 0 {
		text = []byte{'\n'} // TeX finds one line even in an empty file
	}
	return &Source{Kind: File, Name: name, Number: number, rest: text, Announced: true}
}

// NewScanned returns a source for the lines of \scantokens.
func NewScanned(lines [][]byte) *Source { return &Source{Kind: Scanned, lines: lines} }

// Advance starts the next line, and reports whether there is one.
func (s *Source) Advance(endLineChar int32) bool {
	var line []byte
	switch s.LineNumber++; {
	case len(s.rest) > 0:
		line, s.rest = token.CutLine(s.rest)
	case len(s.lines) > 0:
		line, s.lines = s.lines[0], s.lines[1:]
	default:
		return false
	}
	s.Start(line, endLineChar)
	return true
}
