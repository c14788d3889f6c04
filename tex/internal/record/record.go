// Package record turns a run of the engine into a book that reflows.
//
// The engine sets the document for paper, exactly as pdfTeX would, and a
// [Recorder] watches. Afterwards package galley decides what the book holds,
// package reflow makes that follow the window, and package book writes it.
// docs/reflow.md tells the whole design.
package record

import (
	"cmp"
	"context"
	"fmt"
	"sync"

	"github.com/hintread/hintread/tex/internal/book"
	"github.com/hintread/hintread/tex/internal/fontmap"
	"github.com/hintread/hintread/tex/internal/hintnode"
	"github.com/hintread/hintread/tex/internal/hyphen"
	"github.com/hintread/hintread/tex/internal/pdfnode"
	"github.com/hintread/hintread/tex/internal/picture"
	"github.com/hintread/hintread/tex/internal/record/contents"
	"github.com/hintread/hintread/tex/internal/record/galley"
	"github.com/hintread/hintread/tex/internal/record/reflow"
	"github.com/hintread/hintread/tex/internal/rewind"
	"github.com/hintread/hintread/tex/internal/studio"
)

// maxNodes bounds a book's nodes. Copies of boxes let a short source stand for any number.
const maxNodes = 100_000_000

// A Recorder watches one run. The zero Recorder is ready.
type Recorder struct {
	galley.Log
	contents.Places
}

// Saver returns the saver of a recorder, for checkpoints.
func (r *Recorder) Saver() rewind.Saver { return rewind.All(r.Log.Saver(), r.Places.Saver()) }

// A Run is what a run has left when it has ended.
type Run struct {
	HINT       *hintnode.Document
	PDF        *pdfnode.Document
	Dictionary *hyphen.Dictionary
	Fonts      *fontmap.Library
	Studio     *studio.Studio
	Files      []string // those that a [node.Source] counts
	Warn       func(message string)
}

// Book returns the book as a file that is not compressed.
func (r *Recorder) Book(ctx context.Context, run Run) ([]byte, error) {
	if r.Nodes() > maxNodes {
		return nil, fmt.Errorf("the book would have more than %d million characters, spaces and boxes", maxNodes/1_000_000)
	}
	for _, change := range run.PDF.FontMaps {
		if change.IsFile {
			run.Fonts.MapFile(change.Text)
		} else {
			run.Fonts.MapLine(change.Text)
		}
	}
	labels, sections := r.Read()
	converter := reflow.New(ctx, reflow.Options{
		HINT: run.HINT, PDF: run.PDF, Dictionary: run.Dictionary, Labels: labels, Splits: r.Splits(),
		Painter: picture.NewPainter(ctx, picture.Options{Document: run.PDF, Fonts: run.Fonts, Studio: run.Studio, Warn: run.Warn}),
	})
	b := book.Book{
		Title:       cmp.Or(run.PDF.Title(), contents.Plain(run.HINT.Title)),
		Content:     converter.Content(r.Galley(run.HINT.Adapt)),
		Files:       run.Files,
		PageColours: run.HINT.PageColours, LinkColours: run.HINT.LinkColours,
	}
	b.Outline = outline(run, converter, sections)
	for i := range run.HINT.Templates {
		b.Templates = append(b.Templates, converter.Template(&run.HINT.Templates[i]))
	}
	var helper sync.WaitGroup
	written := make(chan struct{})
	helper.Go(func() { converter.Hyphenate(written) })
	defer helper.Wait()
	defer close(written)
	return b.Encode(ctx, run.Fonts)
}

// outline returns the best of the outlines that a document has. The author's
// own comes first; a later kind wins only if it has many more entries.
func outline(run Run, converter *reflow.Converter, sections []book.Entry) (best []book.Entry) {
	for _, e := range run.HINT.Outline {
		best = append(best, book.Entry{List: converter.Line(e.Title), Depth: int(e.Depth), Label: e.Label})
	}
	if len(best) > 0 {
		return best
	}
	for _, mark := range run.PDF.Bookmarks() {
		if label := reflow.TargetLabel(mark.Target); label != "" && mark.Title != "" {
			best = append(best, book.Entry{Text: mark.Title, Depth: mark.Depth, Label: label})
		}
	}
	const enough = 8
	for _, other := range [][]book.Entry{sections, converter.Headings()} {
		if len(best) < enough && len(other) > 2*len(best) {
			best = other
		}
	}
	return best
}
