// Package pdfnode holds what pdfTeX's primitives make: their whatsits, and the data of a
// document as a whole. The primitives are in package pdftex; packages picture and record
// turn the results into a book.
package pdfnode

import (
	"fmt"

	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/token"
)

// Text is an expanded argument. The zero Text is one that was not given.
type Text struct {
	Tokens []token.Token // for \showbox
	String string
	Given  bool
}

// describe returns an optional argument after its keyword.
func (t Text) describe(d node.Describer, keyword string) string {
	if !t.Given {
		return ""
	}
	return " " + keyword + d.Braced(t.Tokens)
}

// A Size is that of a rule. Each side may be [scaled.Running].
type Size struct{ Width, Height, Depth scaled.Length }

func (s Size) describe() string {
	side := func(length scaled.Length) string {
		if length == scaled.Running {
			return "*"
		}
		return scaled.Format(length)
	}
	return fmt.Sprintf("(%s+%s)x%s", side(s.Height), side(s.Depth), side(s.Width))
}

// LiteralMode tells what is done before operators are written to the page.
type LiteralMode uint8

const (
	AtOrigin LiteralMode = iota // the origin moves to the whatsit's place
	OnPage                      // text ends, and the origin stays where it was
	Direct                      // nothing
)

// A Literal is \pdfliteral.
type Literal struct {
	node.Extension
	Mode LiteralMode
	Text Text
}

// Describe implements [node.Whatsit].
func (l *Literal) Describe(d node.Describer) string {
	return d.Esc("pdfliteral") + [...]string{"", " page", " direct"}[l.Mode] + d.Braced(l.Text.Tokens)
}

// Save is \pdfsave.
type Save struct{ node.Extension }

// Describe implements [node.Whatsit].
func (*Save) Describe(d node.Describer) string { return d.Esc("pdfsave") }

// Restore is \pdfrestore.
type Restore struct{ node.Extension }

// Describe implements [node.Whatsit].
func (*Restore) Describe(d node.Describer) string { return d.Esc("pdfrestore") }

// SetMatrix is \pdfsetmatrix. Its text holds four numbers.
type SetMatrix struct {
	node.Extension
	Text Text
}

// Describe implements [node.Whatsit].
func (m *SetMatrix) Describe(d node.Describer) string {
	return d.Esc("pdfsetmatrix") + d.Braced(m.Text.Tokens)
}

// An Image is a figure that \pdfximage read. \pdfrefximage makes it the content of a [node.Object].
type Image struct {
	node.Extension
	Size
	Name       string // the file, as TeX prints it
	Data       []byte
	Page       int    // of a PDF file, from 1
	PageBox    string // "CropBox" or one of its kin
	Attributes string
}

// Describe implements [node.Whatsit].
func (i *Image) Describe(d node.Describer) string { return d.Esc("pdfrefximage") + i.describe() }

// A Form is a box that \pdfxform saved. \pdfrefxform makes it the content of a [node.Object].
type Form struct {
	node.Extension
	Box                   *node.Box
	Attributes, Resources string
}

// Describe implements [node.Whatsit].
func (f *Form) Describe(d node.Describer) string {
	return d.Esc("pdfrefxform") + Size{f.Box.Width, f.Box.Height, f.Box.Depth}.describe()
}

// An Object is made by \pdfobj, and is the whatsit of \pdfrefobj.
type Object struct {
	node.Extension
	Stream, File     bool
	Attributes, Text Text
	Data             []byte // the text, or the contents of the file that it names
}

// Describe implements [node.Whatsit].
func (o *Object) Describe(d node.Describer) string {
	line := d.Esc("pdfrefobj")
	if o.Stream {
		line += o.Attributes.describe(d, "attr") + " stream"
	}
	if o.File {
		line += " file"
	}
	return line + d.Braced(o.Text.Tokens)
}

// SavePosition is \pdfsavepos.
type SavePosition struct{ node.Extension }

// Describe implements [node.Whatsit].
func (*SavePosition) Describe(d node.Describer) string { return d.Esc("pdfsavepos") }

// An Idle whatsit cannot matter to a book, such as \pdffakespace.
type Idle struct {
	node.Extension
	Primitive, Arguments string
}

// Describe implements [node.Whatsit].
func (i *Idle) Describe(d node.Describer) string { return d.Esc(i.Primitive) + i.Arguments }
