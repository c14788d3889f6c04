package pagebuild_test

import (
	"context"
	"fmt"
	"log"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/pagebuild"
)

// Count a book's pages, then keep the place of one of them through a resize.
func Example() {
	doc, err := hint.Open("../testdata/books/prose.hnt")
	if err != nil {
		log.Fatal(err)
	}
	defer doc.Close()
	book := pagebuild.NewBook(doc)

	var pages []pagebuild.Page
	layout := book.Layout(pagebuild.Size{Width: 420 * hint.Pt, Height: 600 * hint.Pt}, pagebuild.Options{})
	for page, err := range layout.Pages(context.Background()) {
		if err != nil {
			log.Fatal(err)
		}
		pages = append(pages, page)
	}
	fmt.Println(len(pages), "pages")

	place := pages[10].Anchor()
	narrow := book.Layout(pagebuild.Size{Width: 250 * hint.Pt, Height: 360 * hint.Pt}, pagebuild.Options{})
	page, err := narrow.Top(place)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(narrow.Shows(page, place))
	// Output:
	// 22 pages
	// true
}
