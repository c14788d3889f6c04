package reader

import (
	"errors"
	"io"

	"github.com/hintread/hintread/hint"
)

// notices collects what the user should be told.
type notices struct {
	fresh    []string
	reported map[string]bool // the damage in this version of the book
}

func (n *notices) add(text string) { n.fresh = append(n.fresh, hint.Printable(text)) }

func (n *notices) take() []string {
	fresh := n.fresh
	n.fresh = nil
	return fresh
}

// welcome starts on another version of the book.
func (n *notices) welcome(doc *hint.Document) {
	n.reported = map[string]bool{}
	if doc.Version.Newer() {
		n.add("This book is in HINT " + doc.Version.String() + ", which is newer than hintread. Parts of it may be missing.")
	}
}

// report tells of damage, once.
func (n *notices) report(problem error) {
	const most = 100 // a book that is damaged all through has said so by then
	if text := "Part of this book cannot be shown: " + problem.Error(); !n.reported[text] && len(n.reported) < most {
		n.reported[text] = true
		n.add(text)
	}
}

// failed reports whether there is an error, and tells of it unless it is the book's end.
func (n *notices) failed(err error) bool {
	if err != nil && !errors.Is(err, io.EOF) {
		n.report(err)
	}
	return err != nil
}
