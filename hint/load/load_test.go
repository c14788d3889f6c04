package load_test

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/load"
	"github.com/hintread/hintread/hint/long"
	"github.com/hintread/hintread/internal/fixture"
)

func check(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

func read(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	check(t, err)
	return data
}

func write(t *testing.T, name string, data []byte) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	check(t, os.WriteFile(path, data, 0o666))
	return path
}

func gzipped(t *testing.T, data []byte) []byte {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	_, err := w.Write(data)
	check(t, err, w.Close())
	return out.Bytes()
}

func zipped(t *testing.T, files map[string][]byte) []byte {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for name, data := range files {
		w, err := archive.Create(name)
		check(t, err)
		_, err = w.Write(data)
		check(t, err)
	}
	check(t, archive.Close())
	return out.Bytes()
}

// pipe returns the end of a pipe that gives what r gives.
func pipe(t *testing.T, r io.Reader) *os.File {
	out, in, err := os.Pipe()
	check(t, err)
	t.Cleanup(func() { out.Close() })
	go func() {
		_, _ = io.Copy(in, r) // the reader may stop early
		in.Close()
	}()
	return out
}

func setStdin(t *testing.T, r io.Reader) {
	stdin := os.Stdin
	t.Cleanup(func() { os.Stdin = stdin })
	os.Stdin = pipe(t, r)
}

// opensAs holds that path gives the content and the files of want.
func opensAs(t *testing.T, path string, options load.Options, want *hint.Document) {
	t.Helper()
	doc, err := load.Open(path, options)
	check(t, err)
	defer doc.Close()
	for i := int(hint.ContentSection); i < len(want.Sections); i++ {
		got, err := doc.SectionData(hint.SectionNumber(i))
		if data, _ := want.SectionData(hint.SectionNumber(i)); err != nil || !bytes.Equal(got, data) {
			t.Fatalf("%s: section %d differs (%v)", path, i, err)
		}
	}
}

func TestEveryFormGivesTheSameBook(t *testing.T) {
	plain, want := read(t, fixture.Path("words.hnt")), fixture.Open(t, fixture.Path("words.hnt"))
	for name, data := range map[string][]byte{
		"book.hnt":         plain,
		"BOOK.HNT":         plain,
		"моя книга 本":      plain,
		"wrong.pdf":        plain,
		"book.hnt.gz":      gzipped(t, plain),
		"padded.gz":        append(gzipped(t, plain), make([]byte, 5000)...),
		"one byte more.gz": append(gzipped(t, plain), '\n'),
		"two members.gz":   slices.Concat(gzipped(t, plain[:9]), gzipped(t, plain[9:])),
		"book.zip":         zipped(t, map[string][]byte{"a/": nil, "a/Book.HNT": plain, "a/README": []byte("x"), "__MACOSX/a/._Book.HNT": {0}}),
		"no ending.zip":    zipped(t, map[string][]byte{"book": plain, "README": []byte("x")}),
		"gzip inside.zip":  zipped(t, map[string][]byte{"book.hnt.gz": gzipped(t, plain), "README": []byte("x")}),
		"with source.zip":  zipped(t, map[string][]byte{"book.hnt": plain, "book.hint": []byte("HINT 2.0")}),
		"strange name.zip": zipped(t, map[string][]byte{`../..\book.hnt`: plain}),
	} {
		t.Run(name, func(t *testing.T) {
			path := write(t, name, data)
			link := filepath.Join(t.TempDir(), "link")
			check(t, os.Symlink(path, link), os.Chmod(path, 0o444), os.Chmod(filepath.Dir(path), 0o555))
			defer os.Chmod(filepath.Dir(path), 0o755)
			opensAs(t, path, load.Options{}, want)
			opensAs(t, link, load.Options{Copy: true}, want)
			setStdin(t, bytes.NewReader(data))
			opensAs(t, "-", load.Options{}, want)
			if runtime.GOOS != "windows" { // as the shell's <(...) gives it
				opensAs(t, "/dev/fd/"+strconv.Itoa(int(pipe(t, bytes.NewReader(data)).Fd())), load.Options{}, want)
			}
		})
	}
}

func TestLongFormatFindsItsFiles(t *testing.T) {
	rare := filepath.Join(fixture.Root(), "testdata", "rare")
	want, folder := fixture.Open(t, filepath.Join(rare, "forms-1.4.hnt")), t.TempDir()
	path := filepath.Join(folder, "book.hint")
	check(t, long.Stretch(want, path, long.SaveOptions{}))
	text, link := read(t, path), filepath.Join(t.TempDir(), "link")
	check(t, os.Symlink(path, link), os.WriteFile(path+".gz", gzipped(t, text), 0o666))
	archive := write(t, "a.zip", zipped(t, map[string][]byte{
		"x/book.hint": text, "x/book.rel/a.tfm": read(t, filepath.Join(rare, "a.tfm")), "x/a.pfb": read(t, filepath.Join(rare, "a.pfb")),
	}))
	for _, path := range []string{path, path + ".gz", link, archive} {
		opensAs(t, path, load.Options{}, want)
	}
	if _, err := load.Open(write(t, "alone.hint", text), load.Options{}); err == nil || !strings.Contains(err.Error(), "line 3, column 12: 'a.tfm': not found") {
		t.Errorf("without its files: %v", err)
	}
	t.Chdir(rare)
	setStdin(t, bytes.NewReader(text))
	opensAs(t, "-", load.Options{}, want)
}

func TestCorpusArchives(t *testing.T) {
	for _, name := range []string{"real/1.4/hiformat.hnt.gz", "real/sample2e.hnt.zip"} {
		doc, err := load.Open(fixture.Corpus(t, name), load.Options{})
		check(t, err)
		check(t, doc.Check()...)
	}
}

func TestACopySurvivesTheFile(t *testing.T) {
	path := write(t, "book.hnt", read(t, fixture.Path("prose.hnt")))
	doc, err := load.Open(path, load.Options{Copy: true})
	check(t, err, os.Truncate(path, 0))
	check(t, doc.Check()...)
}

func TestMessagesSayWhatAFileIsAndWhatToDo(t *testing.T) {
	plain := read(t, fixture.Path("words.hnt"))
	gz, archive := gzipped(t, plain), zipped(t, map[string][]byte{"a.hnt": plain})
	badSum := slices.Clone(gz)
	badSum[len(gz)-6]++
	for _, c := range []struct {
		data         []byte
		what, advice string
	}{
		{[]byte("%PDF-1.7\n"), "a PDF file", "PDF reader"},
		{[]byte("\xF7\x02\x01\x83\x92\xC0"), "a DVI file", "run hitex"},
		{read(t, fixture.Path("prose.tex")), "a TeX source", "run hitex"},
		{[]byte("Hello, world.\n\\bye\n"), "a TeX source", "run hitex"},
		{[]byte("\n<!DOCTYPE html>"), "a web page", "fetch the book"},
		{[]byte("\x00\x01\x02"), "not a HINT file", "open a .hnt file"},
		{[]byte("hint of spring\n"), "names no version", ""},
		{[]byte("<directory 2>\n<definitions"), "long format", "HINT 2.2"},
		{[]byte("HINT\u00a02.2\n<directory 2>\n<definitions"), `starts with "HINT\u00a02.2"`, "HINT 2.2"},
		{nil, "empty", "download it again"},
		{plain[:3], "cut off", "download it again"},
		{plain[:20], "cut off", "download it again"},
		{plain[:len(plain)-1], "cut off", "download it again"},
		{gz[:5], "gzip archive is cut off", "download it again"},
		{gz[:len(gz)/2], "gzip archive is cut off", "download it again"},
		{gz[:len(gz)-2], "gzip archive is cut off", "download it again"},
		{badSum, "gzip archive is damaged", "download it again"},
		{archive[:len(archive)/2], "zip archive is damaged or cut off", "download it again"},
		{gzipped(t, []byte("%PDF-1.4")), "inside the gzip archive: this is a PDF file", "PDF reader"},
		{gzipped(t, gzipped(t, gz)), "archives within archives", "unpack"},
		{zipped(t, nil), "no HINT book", "look for"},
		{zipped(t, map[string][]byte{"a\x1b.hnt": plain, "b.hnt": plain}), "holds 2 books", "unpack"},
		{zipped(t, map[string][]byte{"a.pdf": []byte("%PDF-")}), "a.pdf in the archive: this is a PDF file", "PDF reader"},
	} {
		for _, options := range []load.Options{{}, {Copy: true}} {
			_, err := load.Open(write(t, "book.hnt", c.data), options)
			if err == nil || !strings.Contains(err.Error(), c.what) || !strings.Contains(err.Error(), c.advice) || hint.Printable(err.Error()) != err.Error() {
				t.Errorf("got %q, want %q and %q", err, c.what, c.advice)
			}
		}
	}
	_, err := load.Open(filepath.Dir(write(t, "book.hnt", plain)), load.Options{})
	if !errors.Is(err, hint.ErrNotHINT) || !strings.Contains(err.Error(), "a folder") || !strings.Contains(err.Error(), "book.hnt") {
		t.Errorf("a folder: %v", err)
	}
}

type zeros struct{}

func (zeros) Read(p []byte) (int, error) {
	clear(p)
	return len(p), nil
}

func TestHugeInputIsRefusedInBoundedMemory(t *testing.T) {
	const banner = "hint 2.2 \n"
	bomb := slices.Concat(gzipped(t, []byte(banner)), bytes.Repeat(gzipped(t, make([]byte, 8<<20)), 100))
	sparse := write(t, "sparse.hint", []byte("HINT 2.2\n"))
	check(t, os.Truncate(sparse, hint.MaxLongFileSize+1))
	refused := func(path, want string) {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := load.Open(path, load.Options{})
		runtime.ReadMemStats(&after)
		if used := (after.TotalAlloc - before.TotalAlloc) >> 20; err == nil || !strings.Contains(err.Error(), want) || used > 180 {
			t.Errorf("%s: %v, after allocating %d MB", path, err, used)
		}
	}
	refused(write(t, "bomb.gz", bomb), "larger than the limit")
	refused(sparse, "larger than the limit")
	setStdin(t, io.MultiReader(strings.NewReader(banner), zeros{}))
	refused("-", "larger than the limit")
	setStdin(t, zeros{})
	refused("-", "not a HINT file")
}
