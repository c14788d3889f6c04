package long_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/long"
	"github.com/hintread/hintread/internal/fixture"
)

// withFiles returns an empty document whose files have the names and distinct contents.
func withFiles(t *testing.T, names ...string) *hint.Document {
	var files []hint.File
	for i, name := range names {
		files = append(files, hint.File{Name: name, Data: fmt.Appendf(nil, "file %d", i)})
	}
	w := hint.NewWriter(hint.Version{Major: 2, Minor: 2}, "\x1b[2J", nil, files)
	w.BeginContent()
	return must(hint.Parse(must(w.Finish())(t)))(t)
}

func put(t *testing.T, path string, data []byte) {
	t.Helper()
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, data, 0o666)); err != nil {
		t.Fatal(err)
	}
}

func link(t *testing.T, target, path string) {
	t.Helper()
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.Symlink(target, path)); err != nil {
		t.Fatal(err)
	}
}

// tree returns the contents of the regular files below a folder.
func tree(t *testing.T, folder string) map[string]string {
	files := map[string]string{}
	err := fs.WalkDir(os.DirFS(folder), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Type().IsRegular() {
			files[name] = string(must(os.ReadFile(filepath.Join(folder, name)))(t))
		}
		return err
	})
	return must(files, err)(t)
}

func TestStretchKeepsEveryNameInsideItsFolders(t *testing.T) {
	top := t.TempDir()
	doc := withFiles(t, "/usr/a.tfm", "./b.png", "../../c", "C:/d", "it's", // these are kept
		"..", "", "/", `..\..\e`, "__/__/c", "/USR/A.TFM", "b.png/f", "/usr", "x\x1b[0m", "é", "section-8", strings.Repeat("n", 1000))
	path := filepath.Join(top, "out", "my book.hint")
	put(t, filepath.Join(top, "out", "other"), nil)
	if err := long.Stretch(doc, path, long.SaveOptions{}); err != nil {
		t.Fatal(err)
	}
	files := tree(t, top)
	for i, name := range []string{"abs/usr/a.tfm", "rel/b.png", "rel/__/__/c", "abs/C_/d", "rel/it's"} {
		if got := files["out/my book."+name]; got != fmt.Sprint("file ", i) {
			t.Errorf("%s holds %q", name, got)
		}
	}
	for name := range files {
		if !strings.HasPrefix(name, "out/my book.abs/") && !strings.HasPrefix(name, "out/my book.rel/") && name != "out/my book.hint" && name != "out/other" {
			t.Errorf("wrote %s", name)
		}
	}
	if strings.Contains(files["out/my book.hint"], "\x1b") {
		t.Error("the text holds a control character")
	}
	sameSections(t, openLong(t, path), doc)
}

func TestNothingIsReplacedWithoutForce(t *testing.T) {
	doc := withFiles(t, "a", "b")
	for name, save := range map[string]func(*hint.Document, string, long.SaveOptions) error{
		"book": long.Stretch, "book.rel/b": long.Stretch, "./book": long.Shrink,
	} {
		folder := t.TempDir()
		path := filepath.Join(folder, "book")
		put(t, filepath.Join(folder, name), []byte("mine"))
		before := tree(t, folder)
		if err := save(doc, path, long.SaveOptions{}); !errors.Is(err, fs.ErrExist) || !maps.Equal(tree(t, folder), before) {
			t.Errorf("%s in the way: %v, and now there is %v", name, err, tree(t, folder))
		}
		if err := save(doc, path, long.SaveOptions{Force: true}); err != nil || tree(t, folder)[filepath.Clean(name)] == "mine" {
			t.Errorf("%s with force: %v", name, err)
		}
		if err := save(doc, path, long.SaveOptions{}); err != nil {
			t.Errorf("%s with the same contents: %v", name, err)
		}
	}
}

func TestStretchNeverWritesThroughLinks(t *testing.T) {
	for name, target := range map[string]string{
		"book.rel": "mine", "book.rel/sub": "../mine", "book.rel/sub/a": "../../mine/sub/a", "book.hint": "mine/a",
	} {
		for _, force := range []bool{false, true} {
			folder := t.TempDir()
			put(t, filepath.Join(folder, "mine", "sub", "a"), []byte("mine"))
			put(t, filepath.Join(folder, "mine", "a"), []byte("mine"))
			link(t, target, filepath.Join(folder, name))
			before := tree(t, filepath.Join(folder, "mine"))
			err := long.Stretch(withFiles(t, "sub/a"), filepath.Join(folder, "book.hint"), long.SaveOptions{Force: force})
			if !maps.Equal(tree(t, filepath.Join(folder, "mine")), before) || err == nil && !force {
				t.Errorf("a link at %s, force %v: error %v, files %v", name, force, err, tree(t, folder))
			}
		}
	}
}

func TestAPipeGetsOnlyTheText(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("pipes have no path here")
	}
	out, in, err := os.Pipe()
	defer must(out, err)(t).Close()
	doc := withFiles(t, "a")
	if err := errors.Join(long.Stretch(doc, fmt.Sprint("/dev/fd/", in.Fd()), long.SaveOptions{}), in.Close()); err != nil {
		t.Fatal(err)
	}
	if got := string(must(io.ReadAll(out))(t)); got != textOf(t, doc) {
		t.Errorf("the pipe got %q", got)
	}
}

func TestADamagedDocumentLeavesNoFiles(t *testing.T) {
	short := must(long.Parse([]byte(book("2.2", "", "<kern 1pt>")), standIns))(t)
	short = bytes.Replace(short, []byte{0x32, 0, 1, 0, 0, 0x32}, []byte{0x32, 0, 1, 0, 0, 0x33}, 1)
	folder := t.TempDir()
	err := long.Stretch(must(hint.Parse(short))(t), filepath.Join(folder, "book.hint"), long.SaveOptions{})
	if _, damaged := errors.AsType[*hint.Error](err); !damaged || len(tree(t, folder)) > 0 {
		t.Errorf("error %v, files %v", err, tree(t, folder))
	}
}

func TestATextReachesOnlyItsOwnFiles(t *testing.T) {
	home := t.TempDir()
	t.Setenv("HOME", home)
	font := must(os.ReadFile(rare("a.tfm")))(t)
	for name, data := range map[string][]byte{
		"photo.png": picture(t), "Pictures/private.png": picture(t), "fonts/a.tfm": font,
		"work/book.rel/notes": []byte("any"), "work/book.abs/etc/notes": []byte("any"),
		"work/a.tfm": font, "work/figures/a.png": picture(t), "work/.hidden/a.png": picture(t),
		"work/secret.png": []byte("a password, long enough to be mistaken for a font"),
	} {
		put(t, filepath.Join(home, name), data)
	}
	link(t, "../photo.png", filepath.Join(home, "work", "link.png"))
	link(t, "../secret.png", filepath.Join(home, "work", "book.rel", "link"))
	link(t, ".", filepath.Join(home, "work", "other.rel"))
	for _, c := range []struct {
		book, name string
		found      bool
	}{
		{"work/book.hint", "notes", true},
		{"work/book.HINT.gz", "/etc/notes", true},
		{"work/book.hint", "./a.tfm", true},
		{"work/book.hint", "figures/a.png", true},
		{"work/book.hint", filepath.Join(home, "work/figures/a.png"), true},
		{"book.hint", "photo.png", true},

		{"work/book.hint", "secret.png", false},
		{"work/book.hint", "figures", false},
		{"work/book.hint", "../photo.png", false},
		{"work/book.hint", "figures/../../photo.png", false},
		{"work/book.hint", filepath.Join(home, "photo.png"), false},
		{"work/book.hint", filepath.Join(home, "fonts/a.tfm"), false},
		{"work/book.hint", "/fonts/../../../../../../.." + filepath.Join(home, "fonts/a.tfm"), false},
		{"work/book.hint", ".hidden/a.png", false},
		{"work/book.hint", "link.png", false},
		{"work/book.hint", "link", false},
		{"work/other.hint", "secret.png", false},
		{"book.hint", "Pictures/private.png", false},
	} {
		if data, err := long.Beside(filepath.Join(home, c.book))(c.name); (err == nil) != c.found || (len(data) > 0) != c.found {
			t.Errorf("%s naming %s: %d bytes, %v", c.book, c.name, len(data), err)
		}
	}
}

func TestEveryEmbeddedFileIsRecognisedBesideABook(t *testing.T) {
	for _, path := range fixture.Documents() {
		doc, folder := fixture.Open(t, path), t.TempDir()
		for _, font := range doc.Defs.Fonts {
			for _, number := range slices.DeleteFunc([]hint.SectionNumber{font.Metrics, font.Shapes}, func(n hint.SectionNumber) bool { return n == 0 }) {
				put(t, filepath.Join(folder, "font"), must(doc.SectionData(number))(t))
				if _, err := long.Beside(filepath.Join(folder, "book.hint"))("font"); err != nil {
					t.Errorf("%s: %s: %v", fixture.Name(path), doc.Sections[number].Name, err)
				}
			}
		}
	}
}

func TestShrinkCompresses(t *testing.T) {
	doc, path := fixture.Open(t, fixture.Path("prose.hnt")), filepath.Join(t.TempDir(), "small.hnt")
	if err := long.Shrink(doc, path, long.SaveOptions{Compress: true}); err != nil {
		t.Fatal(err)
	}
	small := fixture.Open(t, path)
	if content := small.Sections[hint.ContentSection]; !content.Compressed || content.StoredSize > content.Size/3 {
		t.Errorf("the content is %+v", content)
	}
	sameSections(t, small, doc)
}

func TestStem(t *testing.T) {
	for path, want := range map[string]string{"a/b.hnt": "a/b", "b.HNT.GZ": "b", "b.zip": "b", "b.2.hint": "b.2", "b.txt": "b.txt", ".hnt": ".hnt"} {
		if got := long.Stem(path); got != want {
			t.Errorf("Stem(%q) = %q", path, got)
		}
	}
}
