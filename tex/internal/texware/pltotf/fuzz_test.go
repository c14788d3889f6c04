package pltotf

import (
	"bufio"
	"io"
	"os"
	"path/filepath"
	"testing"

	"github.com/hintread/hintread/internal/fixture"
	"github.com/hintread/hintread/internal/font/tfm"
	"github.com/hintread/hintread/tex/internal/texware/pl"
)

func FuzzAnyListGivesAFont(f *testing.F) {
	seed, err := os.ReadFile(filepath.Join(fixture.Root(), "tex", "texware", "testdata", "everything.pl"))
	if err != nil {
		f.Fatal(err)
	}
	f.Add(seed)
	f.Fuzz(func(t *testing.T, list []byte) {
		file, _ := translate(list, &pl.Report{Writer: bufio.NewWriter(io.Discard)})
		if _, err := tfm.Parse(file); err != nil && file != nil {
			t.Fatal(err)
		}
	})
}
