// Package reflow turns what TeX set for paper into lists that follow a window.
//
// It works from the outside in. Each list is converted in a room, which says
// how wide the list was in print and how wide it is to be on screen. Lines
// that are still together become their paragraph again. A box that holds
// paragraphs or pictures gives way: it is allotted its part of the room and
// packed by the reader. A box that is too tall for a page is opened, and its
// contents join the list around it. All else stays as it was printed.
package reflow

import (
	"context"
	"sync"

	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/book"
	"github.com/hintread/hintread/tex/internal/hintnode"
	"github.com/hintread/hintread/tex/internal/hyphen"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/pdfnode"
	"github.com/hintread/hintread/tex/internal/picture"
)

// Options hold what a run has left besides its main vertical list.
type Options struct {
	HINT       *hintnode.Document
	PDF        *pdfnode.Document
	Painter    *picture.Painter
	Dictionary *hyphen.Dictionary
	Labels     map[node.Node]string // the names of the places of other whatsits
	Splits     []*node.Box          // the boxes that \vsplit divided, as they were before
}

// An Area tells the printed size of the text from here on in the main vertical list.
type Area struct {
	node.Extension
	Hsize, Vsize node.Dimen
}

// An Aside is material that was printed elsewhere, such as a float. It is set
// here, or within a paragraph after that.
type Aside struct {
	node.Extension
	List   node.List // vertical
	Serial int64     // orders those of one paragraph

	// Keeps is set for the furniture of a page. That is taken apart into its texts and pictures, and tells which of them count.
	Keeps func(node.Node) bool
	Note  bool // it stood at the foot of the page, and becomes a footnote
}

// A PageStart is where a printed page began. Within a paragraph it moves to the start of that. It
// takes the labels of the page that find no place of their own, such as those of its head.
type PageStart struct {
	node.Extension
	Number int // from 1
	Page   *node.Box
}

// A PageBreak ends a page, if there is anything on it.
type PageBreak struct{ node.Extension }

// A Heading tells that the next paragraph is the title of a section.
type Heading struct {
	node.Extension
	Depth int
}

// A Converter converts the lists of one book, in the order of reading.
type Converter struct {
	ctx     context.Context
	adapt   bool
	painter *picture.Painter

	survey   *survey
	marks    *marks
	splits   *splits
	notes    notes
	headings headings
	hyphens  hyphens
	depth    int  // of the boxes that stay closed
	page     room // of the main vertical list, where the converter is
}

// New returns a converter that stops early when ctx ends.
func New(ctx context.Context, options Options) *Converter {
	splits := newSplits(options.Splits)
	return &Converter{
		ctx: ctx, adapt: options.HINT.Adapt, painter: options.Painter, splits: splits,
		survey:  newSurvey(options.HINT.Adapt, options.Painter, splits),
		marks:   &marks{pdf: options.PDF, labels: options.Labels, placed: map[string]bool{}},
		notes:   notes{classes: options.HINT.Streams, seen: map[*node.Insert]bool{}},
		hyphens: hyphens{dictionary: options.Dictionary},
		page:    pageRoom(Area{Hsize: node.Fixed(345 * scaled.Pt)}),
	}
}

// Content converts the main vertical list.
func (c *Converter) Content(list node.List) node.List {
	c.survey.tables(list)
	v := column{Converter: c}
	v.list(list, c.page)
	v.endPage()
	c.marks.placeRest()
	return v.out
}

// Headings returns the outline that the headings in the content make.
func (c *Converter) Headings() []book.Entry { return c.headings.entries }

// Line converts a horizontal list that is not part of the content.
func (c *Converter) Line(list node.List) node.List {
	c.marks.reset()
	return c.printedList(list)
}

// Template converts a page template.
func (c *Converter) Template(t *hintnode.Template) book.Template {
	r := pageRoom(Area{Hsize: t.Hsize, Vsize: t.Vsize})
	r.main, r.top, r.breakable = false, false, false
	vertical := func(list node.List) node.List {
		c.marks.reset()
		return c.vertical(list, r)
	}
	template := book.Template{
		Number: t.Number, Priority: t.Priority, Name: t.Name, Width: r.scale(t.Width), Height: r.scale(t.Height),
		TopSkip: t.TopSkip, MaxDepth: t.MaxDepth, List: vertical(t.List),
	}
	for _, s := range t.Streams {
		template.Streams = append(template.Streams, book.Stream{
			Number: s.Number, Preferred: s.Preferred, Next: s.Next, Magnification: s.Magnification, Ratio: s.Ratio,
			Width: r.scale(s.Width), MaxHeight: r.scale(s.MaxHeight), Room: s.Room,
			Before: vertical(s.Before), After: vertical(s.After),
		})
	}
	return template
}

// Hyphenate finds the hyphens of the paragraphs, from the last one backwards,
// until stop is closed. Each paragraph finds its own when it is first written,
// so calling this on another goroutine shares the work.
func (c *Converter) Hyphenate(stop <-chan struct{}) {
	for i := len(c.hyphens.texts) - 1; i >= 0; i-- {
		select {
		case <-stop:
			return
		default:
			c.hyphens.texts[i]()
		}
	}
}

// hyphens puts off the hyphenation of paragraphs.
type hyphens struct {
	dictionary *hyphen.Dictionary
	scratch    sync.Pool
	texts      []func() node.List
	lastRules  *node.ParagraphParams // for a line of text that never was a paragraph
}

// later returns a function that gives a list with its hyphens, and then tail.
func (h *hyphens) later(list node.List, rules *node.ParagraphParams, tail node.List) func() node.List {
	text := sync.OnceValue(func() node.List {
		hyphenator, found := h.scratch.Get().(*hyphen.Hyphenator)
		if !found {
			hyphenator = new(hyphen.Hyphenator)
		}
		defer h.scratch.Put(hyphenator)
		if rules != nil {
			list = hyphenator.Hyphenate(h.dictionary, list, rules)
		}
		return append(append(make(node.List, 0, len(list)+len(tail)), list...), tail...)
	})
	h.texts = append(h.texts, text)
	return text
}
