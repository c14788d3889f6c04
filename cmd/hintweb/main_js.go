// Hintweb is the reader as a program for the page in assets/web. "make web" builds both.
package main

import (
	"context"
	"log"

	"github.com/hintread/hintread/viewer"
)

func main() {
	if err := viewer.Run(context.Background(), viewer.Options{}); err != nil {
		log.Fatal(err)
	}
}
