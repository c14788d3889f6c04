package wholefile

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestAFailureLeavesWhatWasThere(t *testing.T) {
	folder := t.TempDir()
	path, full := filepath.Join(folder, "book.pdf"), errors.New("the disk is full")
	for _, c := range []struct {
		text string
		err  error
		want string
	}{{"one", full, ""}, {"two", nil, "two"}, {"three", full, "two"}, {"four", nil, "four"}} {
		err := Write(path, func(w io.Writer) error {
			io.WriteString(w, strings.Repeat(c.text, 100_000))
			return c.err
		})
		got, _ := os.ReadFile(path)
		files, _ := os.ReadDir(folder)
		if err != c.err || string(got) != strings.Repeat(c.want, 100_000) || len(files) != min(len(c.want), 1) {
			t.Errorf("writing %q gives %v, %d bytes and the files %v", c.text, err, len(got), files)
		}
	}
	missing := filepath.Join(folder, "no", "book.pdf")
	if err := Write(missing, nil); err == nil || !strings.Contains(err.Error(), missing) {
		t.Errorf("the error is %v", err)
	}
}
