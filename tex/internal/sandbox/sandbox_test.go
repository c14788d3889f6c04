package sandbox

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/hintread/hintread/tex/internal/texmf"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// world makes a tree, a project and its surroundings. Each file holds its own path.
func world(t *testing.T) (root string, options Options) {
	root = t.TempDir()
	for _, name := range strings.Fields(`texmf/tex/a/macros.sty texmf/tex/a/.private.tex inputs/mine.tex out/old.aux
		work/paper/main.tex work/paper/main work/paper/Figure.PDF work/paper/.hidden.tex work/paper/.git/config
		work/common/shared.tex elsewhere/notes.tex elsewhere/deep/x.tex`) {
		check(t, os.MkdirAll(filepath.Dir(filepath.Join(root, name)), 0o700))
		check(t, os.WriteFile(filepath.Join(root, name), []byte(name), 0o600))
	}
	for link, target := range map[string]string{
		"work/paper/out.tex": "../../elsewhere/notes.tex", "work/paper/away": "../../elsewhere/deep", "work/paper/in.tex": "main.tex",
		"work/paper/config.tex": ".git/config", "texmf/tex/a/linked.sty": "../../../elsewhere/notes.tex",
	} {
		check(t, os.Symlink(target, filepath.Join(root, link)))
	}
	environment := map[string]string{"HOME": root, "TEXMFCNF": root, "TEXINPUTS": root + "/inputs:"}
	return root, Options{
		Installation: texmf.Open("pdflatex", func(name string) string { return environment[name] }),
		Folder:       filepath.Join(root, "work/paper"), Output: filepath.Join(root, "out"), Allow: []string{filepath.Join(root, "work")},
		Builtin: fstest.MapFS{"ours.tex": {Data: []byte("ours")}}, Strict: true,
	}
}

func TestWhatAStrangerMayRead(t *testing.T) {
	root, options := world(t)
	files := New(options)
	for name, want := range map[string]string{
		"main": "work/paper/main.tex", `"ma"in.tex`: "work/paper/main.tex", "in": "work/paper/main.tex", "figure.pdf": "work/paper/Figure.PDF",
		"../common/shared": "work/common/shared.tex", root + "/work/common/shared": "work/common/shared.tex",
		"macros.sty": "texmf/tex/a/macros.sty", root + "/texmf/tex/a/macros.sty": "texmf/tex/a/macros.sty",
		"linked.sty": "elsewhere/notes.tex", "mine": "inputs/mine.tex", "old.aux": "out/old.aux", "./old.aux": "out/old.aux", "ours": "ours",
	} {
		if file, err := files.Read(name, texmf.TeX); err != nil || string(file.Data) != want {
			t.Errorf("%s: got %q, %v, want %q", name, file.Data, err, want)
		}
	}
	for name, want := range map[string]string{
		"../../elsewhere/notes": "--allow " + root + "/elsewhere ", root + "/elsewhere/notes.tex": "outside",
		"out": "link", "away/x": "link", "away/../notes": "--allow", "away/../../elsewhere/notes": "--allow",
		root + "/texmf/../elsewhere/notes": "outside",
		".hidden":                          "hidden", ".git/config": "hidden", "config": "hidden", ".private": "hidden", "|date": "programs",
	} {
		file, err := files.Read(name, texmf.TeX)
		_, statErr := files.Stat(name, texmf.TeX)
		if !errors.Is(err, fs.ErrPermission) || !strings.Contains(err.Error(), want) || statErr == nil || file.Data != nil {
			t.Errorf("%s: got %q, %v, want a refusal with %q", name, file.Data, err, want)
		}
	}
	for _, name := range []string{"nothing", "$HOME/elsewhere/notes", "~/elsewhere/notes", "../common", ""} {
		if _, err := files.Read(name, texmf.TeX); !errors.Is(err, fs.ErrNotExist) {
			t.Errorf("%s: got %v", name, err)
		}
	}
	if n := len(files.Refusals()); n != 12 {
		t.Errorf("%d refusals were kept", n)
	}
}

func TestABareRunReadsAnything(t *testing.T) {
	_, options := world(t)
	options.Strict, options.Output = false, ""
	for name, want := range map[string]string{"main": "./main.tex", "out": "./out.tex", ".hidden": "./.hidden.tex", "../../elsewhere/notes": "../../elsewhere/notes.tex"} {
		if file, err := New(options).Read(name, texmf.TeX); err != nil || file.Path != want {
			t.Errorf("%s: got %q, %v", name, file.Path, err)
		}
	}
}

func TestWriting(t *testing.T) {
	root, options := world(t)
	files := New(options)
	for _, name := range []string{"../x.tex", "a/../../x.tex", root + "/x.tex", ".profile", "a/.b/c.tex", "|date", ""} {
		if _, err := files.Create(name); !errors.Is(err, fs.ErrPermission) {
			t.Errorf("%s: got %v", name, err)
		}
	}
	for _, name := range []string{"main.tex", "part/one.aux"} {
		w, err := files.Create(name)
		check(t, err)
		io.WriteString(w, "new")
		if file, err := files.Read(name, texmf.TeX); err != nil || string(file.Data) != "new" || file.Path != "./"+name {
			t.Errorf("%s, still open: got %+v, %v", name, file, err)
		}
	}
	check(t, files.Close())
	if data, _ := os.ReadFile(filepath.Join(options.Folder, "main.tex")); string(data) != "work/paper/main.tex" {
		t.Errorf("the source became %q", data)
	}
	if got := files.Written(); !slices.Equal(got, []string{"main.tex", "part/one.aux"}) || len(files.Lookups()) > 0 {
		t.Errorf("wrote %q, and depends on %v", got, files.Lookups())
	}
}

func TestWritingEnds(t *testing.T) {
	_, options := world(t)
	files := New(options)
	files.outputs.limit = 1 << 20
	w, err := files.Create("long.log")
	for err == nil {
		_, err = w.Write(make([]byte, 1000))
	}
	if err := files.Close(); err == nil || !strings.Contains(err.Error(), "more than 1 MB") {
		t.Errorf("got %v", err)
	}
}

func TestChangesAreSeen(t *testing.T) {
	root, options := world(t)
	files := New(options)
	for _, name := range []string{"main", "macros.sty", "later", "mine", "ours", "old.aux"} {
		files.Read(name, texmf.TeX)
	}
	files.Stat("Figure.PDF", texmf.Picture)
	changed := func() (names []string) {
		for _, lookup := range New(options).Changed(files.Lookups()) {
			names = append(names, lookup.Name)
		}
		return names
	}
	check(t, os.WriteFile(filepath.Join(root, "work/paper/main.tex"), []byte("work/paper/main.tex"), 0o600))
	if got := changed(); got != nil {
		t.Errorf("%q changed, though saved as it was", got)
	}
	for _, name := range []string{"work/paper/macros.sty", "work/paper/later.tex", "inputs/mine.tex", "work/paper/Figure.PDF"} {
		check(t, os.WriteFile(filepath.Join(root, name), []byte("other"), 0o600))
	}
	if got := changed(); !slices.Equal(got, []string{"macros.sty", "later", "mine", "Figure.PDF"}) {
		t.Errorf("%q changed", got)
	}
}
