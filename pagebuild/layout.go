package pagebuild

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/pagebuild/internal/galley"
	"github.com/hintread/hintread/pagebuild/internal/template"
)

// Size is the size of the whole page, margins included.
type Size struct{ Width, Height hint.Scaled }

// Options choose among ways to lay out a book.
type Options struct {
	// Template names the page template to use wherever it is valid. Without a
	// name, priorities decide.
	Template string

	// Tolerant puts a placeholder where a node is damaged or a page is past a
	// limit, and goes on; see [Layout.Problems]. Otherwise these are errors.
	Tolerant bool
}

// A Layout is a book at one size. It keeps the paragraphs that it has set
// lately, and is for one goroutine at a time.
type Layout struct {
	book *Book
	size Size
	err  error // of the size or the options
	stock
	ending ending
}

// A stock is what pages are made from.
type stock struct {
	galley    *galley.Galley
	index     *galley.Index
	templates *template.Set
	problems  *galley.Problems
}

// Layout returns the book at a size. It sets nothing yet.
func (b *Book) Layout(size Size, options Options) *Layout {
	l := &Layout{book: b, size: size}
	if min(size.Width, size.Height) <= 0 || max(size.Width, size.Height) > hint.MaxPageSide {
		l.err = fmt.Errorf("the sides of a page must be above 0 and at most %.0f pt", float64(hint.MaxPageSide/hint.Pt))
	} else if options.Template != "" && !slices.Contains(b.Templates(), options.Template) {
		l.err = fmt.Errorf("there is no page template %q", options.Template)
	}
	l.index, l.problems = b.index, &galley.Problems{Tolerant: options.Tolerant}
	l.templates = template.NewSet(b.Doc, b.Fonts, template.Size(size), options.Template)
	l.galley = galley.New(l.source(), l.problems)
	l.ending = newEnding(l.stock)
	return l
}

func (l *Layout) source() galley.Source {
	return galley.Source{Index: l.index, Fonts: l.book.Fonts, AreaAt: l.templates.AreaAt}
}

// frameAt returns the frame in force at a block.
func (st *stock) frameAt(b *galley.Block) *template.Frame { return st.templates.At(b.Start).Frame() }

// Book returns the book that is laid out.
func (l *Layout) Book() *Book { return l.book }

// Size returns the size of the pages.
func (l *Layout) Size() Size { return l.size }

// TextWidth returns the length of a line (TeX's \hsize) at the start of the book.
func (l *Layout) TextWidth() hint.Scaled { return l.templates.AreaAt(0).HSize }

// Problems returns the damage that a tolerant layout has passed over so far.
func (l *Layout) Problems() []error { return l.problems.Passed() }

// ready starts a call from outside.
func (l *Layout) ready() error {
	l.galley.Trim()
	return l.err
}

// First returns the first page. A book without content has one blank page.
func (l *Layout) First() (Page, error) {
	if err := l.ready(); err != nil {
		return Page{}, err
	}
	built, err := forwardFrom(l.stock, boundary{})
	if errors.Is(err, io.EOF) {
		return l.blankPage(), nil
	}
	return built.Page, err
}

func (l *Layout) blankPage() Page {
	return Page{end: boundary{at: l.index.End()}, template: l.templates.At(0).Number}
}

// Next returns the page that starts where p ends, or [io.EOF] after the last.
func (l *Layout) Next(p Page) (Page, error) {
	if err := l.ready(); err != nil {
		return Page{}, err
	}
	built, err := forwardFrom(l.stock, p.end)
	if err == nil && !built.hasText && l.ending.blankFrom(p.end) {
		return Page{}, io.EOF
	}
	return built.Page, err
}

// Previous builds backward the page that ends where p starts, or returns
// [io.EOF] before the first. It need not be the page that p was reached from.
func (l *Layout) Previous(p Page) (Page, error) {
	if err := l.ready(); err != nil {
		return Page{}, err
	}
	return backward(l.stock, p.start)
}

// Last builds the last page backward from the end of the book.
func (l *Layout) Last() (Page, error) {
	page, err := l.Previous(Page{start: boundary{at: l.index.End()}})
	if errors.Is(err, io.EOF) {
		return l.First()
	}
	for err == nil && l.ending.blankFrom(page.start) {
		blank := page
		if page, err = l.Previous(blank); errors.Is(err, io.EOF) {
			return blank, nil
		}
	}
	return page, err
}

// Top returns the page that starts with the line that holds a place.
func (l *Layout) Top(place hint.Place) (Page, error) { return l.show(place, locator.top) }

// Bottom returns the page that ends with the line that holds a place.
func (l *Layout) Bottom(place hint.Place) (Page, error) { return l.show(place, locator.bottom) }

// Around returns the best page that shows a place: one that starts at a good
// break above it, such as a heading, or else with its paragraph.
func (l *Layout) Around(place hint.Place) (Page, error) { return l.show(place, locator.around) }

func (l *Layout) show(place hint.Place, build func(locator, location) (Page, error)) (Page, error) {
	if err := l.ready(); err != nil {
		return Page{}, err
	}
	at, err := locator{l.stock}.locate(place)
	var page Page
	if err == nil {
		page, err = build(locator{l.stock}, at)
	}
	if err != nil && l.toleratesLimit(err) {
		page, err = l.Next(Page{end: boundary{at: galley.Address{Top: place.Top}}})
	}
	if errors.Is(err, io.EOF) || err == nil && l.ending.blankFrom(page.start) {
		return l.Last()
	}
	return page, err
}

// Shows reports whether a page holds the line of a place. A place after the
// last line is on the last page.
func (l *Layout) Shows(page Page, place hint.Place) bool {
	if l.ready() != nil {
		return false
	}
	at, err := locator{l.stock}.locate(place)
	if err == nil && page.holds(at) {
		return true
	}
	if err == nil && at.Address().Before(page.end.at) || err != nil && !errors.Is(err, io.EOF) {
		return false
	}
	_, err = l.Next(page)
	return errors.Is(err, io.EOF)
}
