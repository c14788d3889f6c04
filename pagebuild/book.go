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
	"slices"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/font"
	"github.com/hintread/hintread/pagebuild/internal/galley"
)

// A Book is a document with what all its layouts share. It is safe for
// concurrent use.
type Book struct {
	Doc   *hint.Document
	Fonts *font.Set

	index *galley.Index
}

// NewBook prepares a document for layout. It does not read the content.
func NewBook(doc *hint.Document) *Book {
	return &Book{Doc: doc, Fonts: font.NewSet(doc), index: galley.NewIndex(doc)}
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
	return hint.Place{Top: b.index.Top(pos), At: min(pos, b.Doc.End())}, nil
}
