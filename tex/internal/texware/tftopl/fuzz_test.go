package tftopl

import (
	"bufio"
	"io"
	"os"
	"path/filepath"
	"testing"

	"github.com/hintread/hintread/internal/fixture"
	"github.com/hintread/hintread/tex/internal/texware/pl"
)

func FuzzEveryPropertyIsClosed(f *testing.F) {
	seed, err := os.ReadFile(filepath.Join(fixture.Root(), "testdata", "rare", "a.tfm"))
	if err != nil {
		f.Fatal(err)
	}
	f.Add(seed)
	f.Fuzz(func(t *testing.T, data []byte) {
		var out list
		err := translate(data, &out, &report{Report: pl.Report{Writer: bufio.NewWriter(io.Discard)}})
		if err == nil && out.depth != 0 {
			t.Fatalf("%d properties are open in\n%s", out.depth, out.text)
		}
	})
}
