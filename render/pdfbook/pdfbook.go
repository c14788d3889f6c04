// Package pdfbook writes the pages of a layout as a PDF file, with text that can be searched and
// copied, and with pictures, colours, links and the outline.
//
// Pages are written as they come. Fonts, links and the outline follow at the end, when it is
// known which glyphs are used and on which page each label has come to stand.
package pdfbook

import (
	"cmp"
	"encoding/binary"
	"io"
	"slices"
	"sync"
	"unicode/utf16"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/text"
	"github.com/hintread/hintread/internal/pdf"
	"github.com/hintread/hintread/pagebuild"
	"github.com/hintread/hintread/render"
)

// bigPoints is the number of PDF's units in a TeX point.
const bigPoints = 72 / 72.27

// Options say how pages are put on the paper.
type Options struct {
	Scale float64 // by which the paper is larger than the layout's page; 0 means 1
	Fit   bool    // a page with content beyond its edges is shrunk, instead of being cut off
}

// A Writer writes one file.
type Writer struct {
	file    *pdf.Writer
	layout  *pagebuild.Layout
	words   *text.Text
	options Options

	resources pdf.Ref // shared by all pages
	painter   painter
	links     links
	pending   *sheet
	cut       int
}

// A sheet is a page on its paper.
type sheet struct {
	ref         pdf.Ref
	page        pagebuild.Page
	list        *render.List
	paper       pdf.Rect
	toPaper     pdf.Matrix
	annotations pdf.Object // nil if it has no links
}

// New starts a file. The pages that are added must be those of the layout.
func New(out io.Writer, layout *pagebuild.Layout, options Options) *Writer {
	options.Scale = cmp.Or(options.Scale, 1)
	file, book := pdf.NewWriter(out), layout.Book()
	file.Compress = true
	words := text.New(book.Doc, book.Fonts)
	return &Writer{
		file: file, layout: layout, words: words, options: options, resources: file.Reserve(), links: newLinks(file, layout),
		painter: painter{
			reading:  reading{fonts: newFonts(book), words: words, answers: map[question]string{}},
			pictures: newPictures(file, book), alphas: pdf.Dict{}, described: book.Doc.Extras().PaintedWords,
		},
	}
}

// Add takes the next page, and meanwhile writes the one before it.
func (w *Writer) Add(page pagebuild.Page) error {
	var writing sync.WaitGroup
	writing.Go(w.writePending)
	list, err := render.Flatten(w.layout, page, false)
	if writing.Wait(); err != nil {
		return err
	}
	unit := bigPoints * w.options.Scale
	w.pending = &sheet{
		ref: w.file.Reserve(), page: page, list: list,
		paper:   pdf.Between(0, 0, list.Width.Points()*unit, list.Height.Points()*unit),
		toPaper: w.placing(list).Then(pdf.Scaling(unit, unit)),
	}
	w.pending.annotations = w.links.add(w.pending)
	return nil
}

// writePending does not touch the layout, which is for one goroutine at a time.
func (w *Writer) writePending() {
	s := w.pending
	if s == nil {
		return
	}
	w.pending = nil
	contents := w.file.AddData(pdf.Dict{}, w.painter.paint(s.list, s.paper, s.toPaper))
	w.file.SetPage(s.ref, pdf.Dict{"MediaBox": s.paper.Array(), "Resources": w.resources, "Contents": contents, "Annots": s.annotations})
}

// placing returns the map from a list's points, with y upwards from its top edge, to those of the page from its foot.
func (w *Writer) placing(list *render.List) pdf.Matrix {
	const rim = 4 // of paper around a page that has been shrunk
	width, height, whole := list.Width.Points(), list.Height.Points(), pdfRect(list.Bounds)
	if pdf.Between(0, -height, width, 0).Grown(0.5).Holds(whole) {
		return pdf.Translation(0, height)
	}
	if !w.options.Fit {
		w.cut++
		return pdf.Translation(0, height)
	}
	whole = whole.Grown(rim)
	factor := min(width/whole.Width(), height/whole.Height())
	return pdf.Translation(-whole.Min.X, -whole.Max.Y).Then(pdf.Scaling(factor, factor)).Then(pdf.Translation((width-factor*whole.Width())/2, height))
}

func pdfRect(r render.Rect) pdf.Rect {
	x, y := r.X.Points(), -r.Y.Points()
	return pdf.Between(x, y-r.Height.Points(), x+r.Width.Points(), y)
}

// Close ends the file.
func (w *Writer) Close() error {
	w.writePending()
	w.file.Set(w.resources, pdf.Dict{"Font": w.painter.reading.fonts.write(w.file), "XObject": w.painter.pictures.named, "ExtGState": w.painter.alphas})
	w.links.finish()
	catalogue, info := pdf.Dict{}, pdf.Dict{"Producer": pdf.String("hintread")}
	if outline, some := writeOutline(w.file, w.layout.Book().Doc.Defs.Outlines, w.words.Outline(), w.links.destinations); some {
		catalogue["Outlines"] = outline
	}
	if title := w.words.Title(); title != "" {
		info["Title"] = textString(title)
	}
	return w.file.Close(catalogue, info)
}

// CutPages returns how many pages have had content beyond their edges cut off.
func (w *Writer) CutPages() int { return w.cut }

// Problems returns, after Close, why placeholders were drawn, once for each font and picture.
func (w *Writer) Problems() []error {
	return slices.Concat(w.painter.reading.fonts.problems, w.painter.pictures.cache.Problems())
}

// textString encodes text that is meant for people.
func textString(text string) pdf.String {
	return pdf.String(appendUTF16([]byte{0xFE, 0xFF}, hint.Printable(text)))
}

func appendUTF16(out []byte, text string) []byte {
	for _, unit := range utf16.Encode([]rune(text)) {
		out = binary.BigEndian.AppendUint16(out, unit)
	}
	return out
}
