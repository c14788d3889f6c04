// Package pagebuild sets a HINT document at a given page size: it turns nodes
// into lines and boxes, and breaks those into pages as TeX would.
//
// Lines depend only on the size. Pages can be built forward ([Layout.Next]),
// backward ([Layout.Previous]) and around any place ([Layout.Top],
// [Layout.Bottom], [Layout.Around]), each time from only the nodes nearby.
// A [Page] just records where a page starts and ends; [Layout.Compose] gives
// its boxes.
package pagebuild

import (
	"fmt"
	"slices"
	"sync"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/font"
)

// A Book is a document with what all its layouts share. It is safe for
// concurrent use.
type Book struct {
	Doc   *hint.Document
	Fonts *font.Set

	gaps  func() []span
	marks func() map[uint8][]hint.Place
}

// NewBook prepares a document for layout. It does not read the content.
func NewBook(doc *hint.Document) *Book {
	b := &Book{Doc: doc, Fonts: font.NewSet(doc)}
	b.gaps = sync.OnceValue(b.findGaps)
	b.marks = sync.OnceValue(b.findMarks)
	return b
}

// Templates returns the names of the document's page templates.
func (b *Book) Templates() (names []string) {
	for number, template := range b.Doc.Defs.Templates {
		if number > 0 && b.Doc.Defs.Defined(hint.KindPage, number) && !slices.Contains(names, template.Name) {
			names = append(names, template.Name)
		}
	}
	return names
}

// PlaceAt returns the place for any offset, such as one stored for an earlier
// version of the file. It passes over all top-level nodes before it.
func (b *Book) PlaceAt(pos hint.Pos) (hint.Place, error) {
	if err := b.Doc.Wait(); err != nil {
		return hint.Place{}, err
	}
	for top := hint.Pos(0); top < b.Doc.End(); {
		end, _ := b.nodeEnd(top) // a damaged stretch counts as one node
		if pos < end {
			return hint.Place{Top: top, At: pos}, nil
		}
		top = end
	}
	return hint.Place{Top: b.Doc.End(), At: b.Doc.End()}, nil
}

// Size is the size of the whole page, margins included.
type Size struct{ Width, Height hint.Scaled }

// Options choose among ways to lay out a book.
type Options struct {
	// Template names the page template to use wherever it is valid. Without a
	// name, priorities decide.
	Template string

	// Tolerant puts a placeholder where a node is damaged and goes on; see
	// [Layout.Problems]. Otherwise damage is an error.
	Tolerant bool
}

// A Layout is a book at one size. It keeps the paragraphs that it has set
// lately, and is for one goroutine at a time.
type Layout struct {
	book      *Book
	size      Size
	options   Options
	templates *templates
	galley    galley
	problems  []error
	err       error // of the size or the options
}

// Layout returns the book at a size. It sets nothing yet.
func (b *Book) Layout(size Size, options Options) *Layout {
	l := &Layout{book: b, size: size, options: options}
	if min(size.Width, size.Height) <= 0 || max(size.Width, size.Height) > hint.MaxPageSide {
		l.err = fmt.Errorf("the sides of a page must be above 0 and at most %.0f pt", float64(hint.MaxPageSide/hint.Pt))
	} else if options.Template != "" && !slices.Contains(b.Templates(), options.Template) {
		l.err = fmt.Errorf("there is no page template %q", options.Template)
	}
	l.templates = newTemplates(b, size, options.Template)
	l.galley = galley{layout: l, setter: newSetter(b, true), blocks: map[hint.Pos]*block{}}
	return l
}

// Book returns the book that is laid out.
func (l *Layout) Book() *Book { return l.book }

// Size returns the size of the pages.
func (l *Layout) Size() Size { return l.size }

// TextWidth returns the length of a line (TeX's \hsize) at the start of the book.
func (l *Layout) TextWidth() hint.Scaled { return l.templates.at(0).area.hsize }

// Problems returns the damage that a tolerant layout has passed over so far.
func (l *Layout) Problems() []error { return slices.Clone(l.problems) }

// tolerate returns err, or in a tolerant layout notes it and returns nil.
func (l *Layout) tolerate(err error) error {
	const mostProblems = 100
	if err == nil || !l.options.Tolerant {
		return err
	}
	same := func(known error) bool { return known.Error() == err.Error() }
	if len(l.problems) < mostProblems && !slices.ContainsFunc(l.problems, same) {
		l.problems = append(l.problems, err)
	}
	return nil
}
