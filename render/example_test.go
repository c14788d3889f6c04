package render_test

import (
	"bytes"
	"fmt"
	"image/png"
	"log"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/pagebuild"
	"github.com/hintread/hintread/render"
)

// From a file to a PNG of its first page.
func Example() {
	doc, err := hint.Open("../testdata/books/prose.hnt")
	if err != nil {
		log.Fatal(err)
	}
	defer doc.Close()
	book := pagebuild.NewBook(doc)
	layout := book.Layout(pagebuild.Size{Width: 420 * hint.Pt, Height: 600 * hint.Pt}, pagebuild.Options{})
	page, err := layout.First()
	if err != nil {
		log.Fatal(err)
	}
	list, err := render.Flatten(layout, page, false)
	if err != nil {
		log.Fatal(err)
	}
	picture, err := render.NewCache(book).Draw(list, 2) // pixels per point
	if err != nil {
		log.Fatal(err)
	}
	var file bytes.Buffer
	if err := png.Encode(&file, picture); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s of %v pixels\n", file.Bytes()[1:4], picture.Bounds().Size())
	// Output: PNG of (840,1200) pixels
}
