package chooser

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func names(t *testing.T, all bool) (names []string) {
	t.Helper()
	entries, err := List(".", all)
	must(t, err)
	for _, e := range entries {
		if info, err := os.Stat(e.Path); err != nil || info.IsDir() != e.Folder || !filepath.IsAbs(e.Path) {
			t.Errorf("%+v: %v", e, err)
		}
		names = append(names, e.Name)
	}
	return names
}

func TestListShowsFoldersThenBooks(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"Part10.HNT", "part2.hnt", "part02b.hint", "a.hnt.gz", "b.zip", "c.tar.gz", "d.csv.gz", "e.tex", "README", ".hidden.hnt"} {
		must(t, os.WriteFile(name, []byte("hint about something"), 0o600))
	}
	must(t, os.WriteFile("bare", []byte("hint 2.2 banner\n"), 0o600))
	must(t, os.Mkdir("shelf", 0o700))
	must(t, os.Symlink("shelf", "linked"))
	must(t, os.Symlink("nowhere", "broken.hnt"))

	want := []string{"..", "linked", "shelf", "a.hnt.gz", "b.zip", "bare", "c.tar.gz", "e.tex", "part2.hnt", "part02b.hint", "Part10.HNT"}
	if got := names(t, false); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	if got := names(t, true); len(got) != len(want)+3 {
		t.Errorf("all: got %q", got)
	}
}

func TestListedNamesArePrintable(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("a\x1b[31m\n.hnt", nil, 0o600))
	if got := names(t, false); len(got) != 2 || strings.ContainsFunc(got[1], unicode.IsControl) {
		t.Errorf("got %q", got)
	}
}

func TestListOfAMissingFolderFails(t *testing.T) {
	if _, err := List(filepath.Join(t.TempDir(), "missing"), false); err == nil {
		t.Error("no error")
	}
}
