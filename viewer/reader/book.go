package reader

import (
	"cmp"
	"context"
	"net/url"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/text"
	"github.com/hintread/hintread/pagebuild"
	"github.com/hintread/hintread/render"
)

// A Book is one version of what a source holds, in memory. It may be shared between goroutines.
type Book struct {
	source   Source
	title    string
	partial  bool
	textSize hint.Scaled
	pages    *pagebuild.Book
	text     *text.Text
	cache    *render.Cache
	ruler    ruler
	extras   *hint.Extras
}

// Load reads a book from a file, from standard input for "-", or for "" the guide.
// The file is copied, so that nothing happens to the book when the file is rewritten.
func Load(path string) (*Book, error) { return Read(context.Background(), sourceAt(path, path)) }

// Read reads the book that a source holds now.
func Read(ctx context.Context, source Source) (*Book, error) {
	doc, err := source.Read(ctx)
	if err != nil {
		return nil, err
	}
	b := &Book{source: source, textSize: textSize(doc), pages: pagebuild.NewBook(doc), extras: new(doc.Extras())}
	b.text, b.cache, b.ruler = text.New(doc, b.pages.Fonts), render.NewCache(b.pages), ruler{b.pages.Fonts}
	if growing, grows := source.(Growing); grows {
		b.partial = growing.Partial(doc)
	}
	switch source.(type) {
	case guide:
		b.title = "Guide"
	case standardInput:
		b.title = cmp.Or(b.text.Title(), "Standard input")
	default:
		b.title = cmp.Or(b.text.Title(), hint.Printable(fileName(source.Name())))
	}
	return b, nil
}

// fileName returns the last part of a path or an address.
func fileName(name string) string {
	if address, err := url.Parse(name); err == nil && strings.Contains(name, "://") {
		name = address.Path
	}
	return filepath.Base(name)
}

// Source returns where the book came from.
func (b *Book) Source() Source { return b.source }

// Partial reports whether the book is only the beginning of what a [Growing] source is making.
func (b *Book) Partial() bool { return b.partial }

// Document returns the document that the source has given.
func (b *Book) Document() *hint.Document { return b.pages.Doc }

// Path returns the name of the book's source: for [Load], the path that it was given.
func (b *Book) Path() string { return b.source.Name() }

// Title returns the title on the book's first page, or else the name of its file. It is printable.
func (b *Book) Title() string { return b.title }

// Templates returns the names of the page templates that the reader can choose from.
func (b *Book) Templates() []string { return b.pages.Templates() }

// Cache returns the glyph masks and pictures with which to draw the book's pages.
func (b *Book) Cache() *render.Cache { return b.cache }

// Address returns the web address that a link leads to, if it has one. Nothing about it has been checked.
func (b *Book) Address(link render.Link) (string, bool) {
	address, found := b.extras.Addresses[link.Label]
	return address, found
}

// Length returns the length of the content, which is the same in every form of a file.
func (b *Book) Length() hint.Pos { return b.pages.Doc.End() }

func (b *Book) layout(key editionKey) *pagebuild.Layout {
	return b.pages.Layout(key.size, pagebuild.Options{Template: key.template, Tolerant: true})
}

// Share returns how much of the book lies before a place, from 0 to 1.
func (b *Book) Share(place hint.Place) float64 {
	return min(float64(place.At)/float64(max(b.Length(), 1)), 1)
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

// Opening returns the book's first words.
func (b *Book) Opening() string { return b.text.WordsAt(hint.Place{}) }

// Holds reports whether the words of a bookmark, which need not be trusted, stand at its very place.
func (b *Book) Holds(mark Bookmark) bool {
	p := mark.Place
	return p.Top <= p.At && p.At < b.Length() && strings.TrimSpace(mark.Words) != "" && b.text.WordsAt(p) == mark.Words
}

// Reaches reports whether the book is whole, or at least has the words of a bookmark near where they were.
func (b *Book) Reaches(ctx context.Context, mark Bookmark) bool {
	const near = 16 << 10 // bytes of content, about two pages; similar words further off prove nothing
	if !b.partial || mark == (Bookmark{}) || b.Holds(mark) {
		return true
	}
	place, found := b.text.Find(ctx, mark.Words, mark.Place.At)
	return found && distance(place.At, mark.Place.At) < near
}

// find returns the place of a bookmark: that of its words, or if they are gone the nearest to
// where they were.
func (b *Book) find(ctx context.Context, mark Bookmark) hint.Place {
	if mark == (Bookmark{}) || b.Holds(mark) {
		return mark.Place
	}
	if place, found := b.text.Find(ctx, mark.Words, mark.Place.At); found {
		return place
	}
	nearest, err := b.pages.PlaceAt(min(mark.Place.At, b.Length()))
	if err != nil {
		return hint.Place{}
	}
	return nearest
}

// textSize returns the size of type that is most used in a book's first paragraphs.
// The definitions do not tell: their baseline skip is often that of the title.
func textSize(doc *hint.Document) hint.Scaled {
	const sample = 8000 // nodes
	var uses [256]int
	var node hint.Node
	left := sample
	for content := doc.Content(); left > 0 && content.Next(&node); left-- {
		if node.Kind != hint.KindPar {
			continue
		}
		for words := doc.Walk(node.Par.List); left > 0 && words.Next(&node); left-- {
			if node.Kind == hint.KindGlyph {
				uses[node.Glyph.Font]++
			}
		}
	}
	if font := slices.Index(uses[:], slices.Max(uses[:])); uses[font] > 0 && font < len(doc.Defs.Fonts) {
		return doc.Defs.Fonts[font].Size
	}
	return 10 * hint.Pt
}
