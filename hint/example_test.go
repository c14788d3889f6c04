package hint_test

import (
	"fmt"
	"log"

	"github.com/hintread/hintread/hint"
)

// Walk the top-level nodes of a book. Package render goes on from here to a PNG.
func Example() {
	doc, err := hint.Open("../testdata/books/links.hnt")
	if err != nil {
		log.Fatal(err)
	}
	defer doc.Close()

	paragraphs := 0
	var node hint.Node
	content := doc.Content()
	for content.Next(&node) {
		if node.Kind == hint.KindPar {
			paragraphs++
		}
	}
	if err := content.Err(); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("HINT %v: %d paragraphs, %d outline entries\n", doc.Version, paragraphs, len(doc.Defs.Outlines))
	// Output: HINT 2.0: 50 paragraphs, 25 outline entries
}
