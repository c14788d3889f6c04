// Package pdftex holds the primitives that pdfTeX 1.40.24 adds to e-TeX, one family in each file.
//
// They read what pdfTeX reads and give what it gives. No PDF file is written: what would go into
// one is collected in a [pdfnode.Document] and in whatsits. Fonts are never expanded, and the
// spaces and kerns that \pdfadjustinterwordglue and its kin ask for are not made. Objects
// have other numbers than in pdfTeX, which gives some to pages and fonts.
package pdftex

import (
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/core"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/pdfnode"
)

// Options connect the primitives with the rest of the engine. Each may be nil.
type Options struct {
	// Drawing is called once, when it is clear that something will have to be rendered.
	Drawing func()
	// InsertHeight returns how much of a class of insertions is on the current page.
	InsertHeight func(class int32) scaled.Length
}

// PDFTeX is what the rest of the engine needs of these families.
type PDFTeX struct {
	Document *pdfnode.Document
	pages    *pages
}

// Install adds all families to a core.
func Install(c *core.Core, options Options) *PDFTeX {
	b := newBackend(c, options.Drawing)
	installParameters(c)
	installIdentity(c)
	installStrings(c)
	installFiles(c)
	installMatching(c)
	installRandom(c)
	installComparisons(c)
	installFontCodes(c)
	installFonts(b)
	installObjects(b)
	installImages(b)
	installDrawing(b)
	installLinks(b)
	return &PDFTeX{b.document, installPages(b, options.InsertHeight)}
}

// Shipping must be told of each page before its whatsits go to [core.Core.OnShip].
func (p *PDFTeX) Shipping(page *node.Box) { p.pages.begin(page) }
