// Package hitex adds HiTeX's primitives, and the few of our own with which
// macros tell what only they know about a document. It also holds the macro
// files that the formats for books are made from.
package hitex

import (
	"embed"

	"github.com/hintread/hintread/tex/internal/core"
	"github.com/hintread/hintread/tex/internal/hintnode"
	"github.com/hintread/hintread/tex/internal/rewind"
)

// The first lines with which INITEX, in extended mode, builds the formats for books.
const (
	PlainFormat = `\input hnt-plain.ini`
	LaTeXFormat = `\input hnt-latex.ini`
)

// Macros holds the macro files.
//
//go:embed *.ini *.tex
var Macros embed.FS

// Paragraphs is what the primitives need of the engine's modes.
type Paragraphs interface {
	// Reset gives the next paragraph the usual shape.
	Reset()
	// End ends the paragraph, if there is one.
	End()
}

// Install adds the primitives. The document is complete when the run has ended.
func Install(c *core.Core, paragraphs Paragraphs, listener hintnode.Listener) *hintnode.Document {
	document := &hintnode.Document{}
	c.Keep(rewind.Value(document), rewind.Log(&document.Outline), rewind.Slice(&document.Templates), rewind.Log(&document.Streams))
	c.Integer("HINTversion", func() int32 { return 2 })
	c.Integer("HINTminorversion", func() int32 { return 2 })
	lists := lists{c, paragraphs}
	installLinks(lists, document, installColours(c, document))
	installImages(c)
	installTemplates(lists, document)
	installHints(c, document, listener)
	c.Parts = append(c.Parts, part{c, document})
	return document
}
