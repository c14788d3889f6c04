package command

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hintread/hintread/internal/fixture"
)

// A writable book is copied, so emptying it changes nothing. A write-protected one is mapped.
func TestTheBookIsEmptiedWhileItIsRead(t *testing.T) {
	book, err := fixture.Open(t, fixture.Path("prose.hnt")).Encode(false)
	if err != nil {
		t.Fatal(err)
	}
	for mode, want := range map[os.FileMode]string{0o600: "", 0o400: "cut short"} {
		path := filepath.Join(t.TempDir(), "book.hnt")
		if err := os.WriteFile(path, book, mode); err != nil {
			t.Fatal(err)
		}
		err := Run(path, func(j *Job) error {
			if err := os.Chmod(path, 0o600); err != nil {
				return err
			}
			if err := os.Truncate(path, 0); err != nil {
				return err
			}
			return newCensus(j.doc).content(j.progress)
		})
		if (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("mode %o: got %v, want %q", mode, err, want)
		}
	}
}
