// Package book writes lists of nodes as a HINT 2.2 file.
//
// The engine's own nodes are written as they were printed. The nodes of this
// package add what follows the reader's window: paragraphs, boxes to pack,
// lengths in terms of the text area. The caller deals in values only. Fonts,
// glues, colours, labels and files are numbered here as they come, and where
// the format has no number left, the nearest value stands in.
package book

import (
	"context"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/fontmap"
	"github.com/hintread/hintread/tex/internal/node"
)

// A Book is all that goes into a file.
type Book struct {
	Title     string
	Content   node.List // vertical
	Templates []Template
	Outline   []Entry
	Files     []string // those that a [node.Source] counts

	// The colours of the page and of links; nil leaves those of the format.
	PageColours, LinkColours *hint.ColourSet
}

// Home is the name of the label that a reader's home key leads to.
const Home = "HINT.home"

// An Entry is a line of the outline. Its title is a horizontal list or a text.
type Entry struct {
	List  node.List
	Text  string
	Depth int // only the order of depths matters
	Label string
}

// A Template tells how a page is put together.
type Template struct {
	Number, Priority uint8
	Name             string
	Width, Height    Length // with the margins
	TopSkip          node.Spec
	MaxDepth         scaled.Length
	List             node.List // with a [Slot] for each stream
	Streams          []Stream
}

// A Stream tells how a template treats a class of inserts.
type Stream struct {
	Number, Preferred, Next uint8
	Magnification, Ratio    uint16
	Width, MaxHeight        Length
	Room                    node.Spec // what Before and After take
	Before, After           node.List
}

// Encode returns the book as a file that is not compressed.
func (b *Book) Encode(ctx context.Context, library *fontmap.Library) ([]byte, error) {
	e := newEncoder(ctx, library)
	e.nodes(b.Content, &scope{vertical: true, top: true})
	e.labels.finish()
	e.w.BeginDefinitions()
	e.defining = true
	e.defineShared()
	for i := range b.Templates {
		e.template(&b.Templates[i])
	}
	extras := hint.Extras{Title: b.Title, Outline: e.outline(b.Outline), Addresses: e.labels.addresses, PaintedWords: e.described}
	e.colours.define(e.w, b.PageColours, b.LinkColours)
	e.fonts.define(e.w, &e.files)
	if extras.Title != "" || extras.PaintedWords || len(extras.Outline)+len(extras.Addresses) > 0 {
		e.files.add("extras", func() (hint.File, error) { return extras.File(), nil })
	}
	if sources := e.sources.finish(b.Files); len(sources.Marks) > 0 {
		e.files.add("sources", func() (hint.File, error) { return sources.File(), nil })
	}
	files, err := e.files.make()
	for _, err := range []error{ctx.Err(), e.fonts.err, err} {
		if err != nil {
			return nil, err
		}
	}
	return e.w.Finish(files)
}
