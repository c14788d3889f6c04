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
	Number     int32  // of the document's own file, as in [node.Source]; of a stream, for \read
	LineNumber int32
	Announced  bool // the transcript has an opening parenthesis for it

	// Groups and Conditions count what was open when the source was, for \tracingnesting.
	Groups, Conditions int

	file      Lines
	lines     [][]byte // that are left of \scantokens
	sawItsEnd bool     // \everyeof has been inserted
}

// Lines is a file that is being read.
type Lines interface {
	Line() (line []byte, found bool)
}

// NewFile returns a source for a file, at its first line. TeX finds one even in an empty file.
func NewFile(name string, number int32, file Lines, endLineChar int32) *Source {
	s := &Source{Kind: File, Name: name, Number: number, file: file, Announced: true}
	if !s.Advance(endLineChar) {
		s.Start(nil, endLineChar)
	}
	return s
}

// NewScanned returns a source for the lines of \scantokens.
func NewScanned(lines [][]byte) *Source { return &Source{Kind: Scanned, lines: lines} }

// Advance starts the next line, and reports whether there is one.
func (s *Source) Advance(endLineChar int32) bool {
	var line []byte
	found := len(s.lines) > 0
	if s.LineNumber++; s.file != nil {
		line, found = s.file.Line()
	} else if found {
		line, s.lines = s.lines[0], s.lines[1:]
	}
	if found {
		s.Start(line, endLineChar)
	}
	return found
}
