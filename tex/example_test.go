package tex_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/hintread/hintread/tex"
)

func ExampleCompile() {
	result, err := tex.Compile(context.Background(), "paper.tex", tex.Options{
		Progress: func(p tex.Progress) { fmt.Println(p) },
	})
	for _, d := range result.Diagnostics {
		fmt.Println(d)
	}
	if err == nil {
		err = os.WriteFile(result.BookPath, result.Book, 0o666)
	}
	if err != nil {
		log.Fatal(err)
	}
}
