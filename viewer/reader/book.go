package reader

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"strings"

	"github.com/hintread/hintread/assets"
	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/load"
	"github.com/hintread/hintread/hint/text"
	"github.com/hintread/hintread/pagebuild"
	"github.com/hintread/hintread/render"
)

// A Book is one version of a file, held in memory. It may be shared between goroutines.
type Book struct {
	path, title string
	textSize    hint.Scaled
	pages       *pagebuild.Book
	text        *text.Text
	cache       *render.Cache
}

// Load reads a book from a file, from standard input for "-", or for "" the guide.
// The file is copied, so that nothing happens to the book when the file is rewritten.
func Load(path string) (*Book, error) {
	var doc *hint.Document
	var err error
	if path == "" {
		doc, err = hint.Parse(assets.Guide)
	} else {
		doc, err = load.Open(path, load.Options{Copy: true})
	}
	if failure := new(fs.PathError); errors.As(err, &failure) && failure.Path == path {
		err = failure.Err
	}
	if err != nil && path == "-" {
		return nil, fmt.Errorf("standard input: %w", err)
	} else if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	b := &Book{path: path, textSize: textSize(doc), pages: pagebuild.NewBook(doc)}
	b.text, b.cache = text.New(doc, b.pages.Fonts), render.NewCache(b.pages)
	switch path {
	case "":
		b.title = "Guide"
	case "-":
		b.title = cmp.Or(b.text.Title(), "Standard input")
	default:
		b.title = cmp.Or(b.text.Title(), hint.Printable(filepath.Base(path)))
	}
	return b, nil
}

// Path returns the path that the book was loaded from.
func (b *Book) Path() string { return b.path }

// Title returns the title on the book's first page, or else the name of its file. It is printable.
func (b *Book) Title() string { return b.title }

// Templates returns the names of the page templates that the reader can choose from.
func (b *Book) Templates() []string { return b.pages.Templates() }

// Cache returns the glyph masks and pictures with which to draw the book's pages.
func (b *Book) Cache() *render.Cache { return b.cache }

// share returns how much of the book lies before a place, from 0 to 1.
func (b *Book) share(place hint.Place) float64 {
	return min(float64(place.At)/float64(max(b.pages.Doc.End(), 1)), 1)
}

// A Bookmark is a place that can be found again in a later version of a book.
// The zero Bookmark is the start.
type Bookmark struct {
	Place hint.Place
	Words string // that stood at the place
}

// Bookmark returns the bookmark for a place.
func (b *Book) Bookmark(place hint.Place) Bookmark {
	if place == (hint.Place{}) {
		return Bookmark{}
	}
	return Bookmark{place, b.text.WordsAt(place)}
}

// find returns the place of a bookmark, which need not be trusted: that of its words, or if they
// are gone the nearest to where they were.
func (b *Book) find(ctx context.Context, mark Bookmark) hint.Place {
	if mark == (Bookmark{}) {
		return hint.Place{}
	}
	end := b.pages.Doc.End()
	if p := mark.Place; p.Top <= p.At && p.At < end && strings.TrimSpace(mark.Words) != "" && b.text.WordsAt(p) == mark.Words {
		return p
	}
	if place, found := b.text.Find(ctx, mark.Words, mark.Place.At); found {
		return place
	}
	nearest, err := b.pages.PlaceAt(min(mark.Place.At, end))
	if err != nil {
		return hint.Place{}
	}
	return nearest
}

// Resume is [New] at a bookmark. If the book has changed, it takes as long as a search.
func Resume(ctx context.Context, book *Book, view View, mark Bookmark, wake func()) *Reader {
	return New(book, view, book.find(ctx, mark), wake)
}

// Top returns the place at which the pages that are shown begin.
func (r *Reader) Top() hint.Place { return r.shown.top(r.shape.columns) }
