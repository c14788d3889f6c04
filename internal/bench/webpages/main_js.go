// Webpages pages the book in JavaScript's variable "book" at 420x600 pt, as "hnt pages" does.
// It leaves the number of pages in "pages".
package main

import (
	"context"
	"log"
	"syscall/js"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/pagebuild"
)

func main() {
	data := make([]byte, js.Global().Get("book").Length())
	js.CopyBytesToGo(data, js.Global().Get("book"))
	doc, err := hint.Parse(data)
	if err != nil {
		log.Fatal(err)
	}
	layout, pages := pagebuild.NewBook(doc).Layout(pagebuild.Size{Width: 420 * hint.Pt, Height: 600 * hint.Pt}, pagebuild.Options{Tolerant: true}), 0
	for _, err := range layout.Pages(context.Background()) {
		if pages++; err != nil {
			log.Fatal(err)
		}
	}
	js.Global().Set("pages", pages)
}
