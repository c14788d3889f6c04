package session

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/internal/fixture"
	"github.com/hintread/hintread/viewer/internal/state"
	"github.com/hintread/hintread/viewer/reader"
)

type rig struct {
	*Session
	t     *testing.T
	woken chan struct{}
}

func open(t *testing.T, store *state.Store, watching bool, request Request) *rig {
	r := &rig{t: t, woken: make(chan struct{}, 1)}
	r.Session = New(store, watching, func() {
		select {
		case r.woken <- struct{}{}:
		default:
		}
	})
	t.Cleanup(func() { r.Close() })
	request.View = reader.View{Width: 300, Height: 300}
	r.Open(request)
	r.await("the book", func() bool { return !r.Opening() })
	return r
}

func (r *rig) await(what string, condition func() bool) {
	r.t.Helper()
	for r.Update(); !condition(); r.Update() {
		select {
		case <-r.woken:
		case <-time.After(time.Minute):
			r.t.Fatal("gave up waiting for", what)
		}
	}
}

func (r *rig) awaitReload(old *reader.Book) {
	r.t.Helper()
	r.await("a reload", func() bool { return r.Reader.Book() != old })
}

// words returns the start of the page's text.
func (r *rig) words() string {
	words := strings.TrimSpace(r.Reader.Book().Bookmark(r.Reader.Top()).Words)
	return words[:min(len(words), 40)]
}

func (r *rig) turn(pages int) {
	r.t.Helper()
	for range pages {
		if !r.Reader.Turn(+1) || len(r.Reader.Pages()[0].List.Glyphs) == 0 {
			r.t.Fatal("the next page cannot be read")
		}
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func read(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	must(t, err)
	return data
}

// hitex returns the command that writes book.hnt, with the numbered paragraphs from first to 400.
func hitex(t *testing.T, folder string, first int) *exec.Cmd {
	var source strings.Builder
	for n := first; n <= 400; n++ {
		for sentence := range 4 {
			fmt.Fprintf(&source, "This is sentence %d of paragraph %d, worth %d points. ", sentence, n, (n*31+sentence)*7919%10007)
		}
		source.WriteString("\\par\n")
	}
	must(t, os.WriteFile(filepath.Join(folder, "book.tex"), []byte(source.String()+"\\bye\n"), 0o644))
	cmd := exec.Command(fixture.Tool(t, "hitex"), "-interaction=batchmode", "book.tex")
	cmd.Dir = folder
	return cmd
}

func TestHiTeXRewritesAnOpenBook(t *testing.T) {
	folder := t.TempDir()
	must(t, hitex(t, folder, 100).Run())
	r := open(t, state.In(t.TempDir()), true, Request{Source: reader.File(filepath.Join(folder, "book.hnt"))})
	r.turn(3)
	left := r.words()
	r.Reader.Seek(0.5, false)
	r.Reader.Turn(-1)
	words := r.words()

	for _, first := range []int{1, 104} { // text is added above, then removed
		old, cmd := r.Reader.Book(), hitex(t, folder, first)
		must(t, cmd.Start())
		finished := make(chan error, 1)
		go func() { finished <- cmd.Wait() }()
		for len(finished) == 0 { // a mapped file would now be cut short under the reader
			r.Reader.Last()
			r.Reader.Pages()
			r.Reader.Back()
			time.Sleep(time.Millisecond)
		}
		must(t, <-finished)
		if r.awaitReload(old); r.words() != words {
			t.Errorf("from paragraph %d on, the page starts %q, want %q", first, r.words(), words)
		}
	}
	if r.Reader.Back(); r.words() != left {
		t.Errorf("the history leads to %q, want %q", r.words(), left)
	}
	if notices := r.Notices(); len(notices) > 0 {
		t.Errorf("notices: %q", notices)
	}
}

func TestTheLastGoodVersionStaysReadable(t *testing.T) {
	path, whole := filepath.Join(t.TempDir(), "book.hnt"), read(t, fixture.Path("prose.hnt"))
	must(t, os.WriteFile(path, whole, 0o644))
	r := open(t, state.In(t.TempDir()), true, Request{Source: reader.File(path)})
	book := r.Reader.Book()
	for _, spoil := range []func() error{
		func() error { return os.Truncate(path, 0) },
		func() error { return os.WriteFile(path, whole[:len(whole)/2], 0o644) },
		func() error { return os.Remove(path) },
	} {
		must(t, spoil())
		r.Reload()
		r.await("a notice", func() bool { return len(r.Notices()) > 0 })
		if r.turn(2); r.Reader.Book() != book {
			t.Fatal("the book was replaced")
		}
	}
	r.Reader.Search("difficult")
	r.await("the search", func() bool { _, _, done := r.Reader.Hits(); return done })
	words := r.words()
	must(t, os.WriteFile(path+".new", whole, 0o644))
	must(t, os.Rename(path+".new", path))
	r.awaitReload(book)
	r.await("the search in the new version", func() bool { _, total, done := r.Reader.Hits(); return done && total == 96 })
	if r.words() != words {
		t.Errorf("after a rename the page starts %q, want %q", r.words(), words)
	}
}

func TestAMissingBookOpensWhenItAppears(t *testing.T) {
	path := filepath.Join(t.TempDir(), "book.hnt")
	r := open(t, state.In(t.TempDir()), true, Request{Source: reader.File(path)})
	if r.Failure == nil || strings.Count(r.Failure.Error(), "book.hnt") != 1 {
		t.Fatalf("the failure is %v", r.Failure)
	}
	must(t, os.WriteFile(path, read(t, fixture.Path("words.hnt")), 0o644))
	r.await("the book", func() bool { return r.Reader != nil && r.Failure == nil })
}

func TestWithoutWatchingOnlyTheUserReloads(t *testing.T) {
	path := filepath.Join(t.TempDir(), "book.hnt")
	must(t, os.WriteFile(path, read(t, fixture.Path("words.hnt")), 0o644))
	store := state.In(t.TempDir())
	still, watching := open(t, store, false, Request{Source: reader.File(path)}), open(t, store, true, Request{Source: reader.File(path)})
	book := still.Reader.Book()
	must(t, os.WriteFile(path, read(t, fixture.Path("prose.hnt")), 0o644))
	watching.awaitReload(watching.Reader.Book())
	if still.Update() {
		t.Error("the file is watched")
	}
	still.Reload()
	still.awaitReload(book)
}

func TestTwoWindowsResumeTheirBooks(t *testing.T) {
	store := state.In(t.TempDir())
	prose, notes := Request{Source: reader.File(fixture.Path("prose.hnt"))}, Request{Source: reader.File(fixture.Path("notes.hnt")), Zoom: 135}
	one, two := open(t, store, false, prose), open(t, store, false, notes)
	one.turn(5)
	two.turn(9)
	one.Window.Dark = true
	must(t, one.Close())
	must(t, two.Close())

	notes.Zoom = 0
	again := open(t, store, false, notes)
	if again.Reader.Top() != two.Reader.Top() || again.Reader.View().Zoom != 135 || !again.Window.Dark {
		t.Errorf("resumed at %q and %v%% with %+v", again.words(), again.Reader.View().Zoom, again.Window)
	}
	var recent []state.Book
	again.Recent(5, func(books []state.Book) { recent = books })
	if again.await("the recent books", func() bool { return recent != nil }); len(recent) != 1 || filepath.Base(recent[0].Path) != "prose.hnt" {
		t.Errorf("the recent books are %+v", recent)
	}
	if again := open(t, store, false, prose); again.Reader.Top() != one.Reader.Top() {
		t.Errorf("resumed at %q, want %q", again.words(), one.words())
	}
	prose.Home = true
	home := open(t, store, false, prose)
	if home.Reader.Turn(-1) {
		t.Error("the home position is not the start")
	}
	if home.Reader.Back(); home.Reader.Top() != one.Reader.Top() {
		t.Error("going home has lost the saved place")
	}
}

func TestABookThatChangedWhileClosedResumesAtItsWords(t *testing.T) {
	folder, store := t.TempDir(), state.In(t.TempDir())
	request := Request{Source: reader.File(filepath.Join(folder, "book.hnt"))}
	must(t, hitex(t, folder, 200).Run())
	before := open(t, store, false, request)
	before.turn(7)
	must(t, before.Close())
	must(t, hitex(t, folder, 150).Run())
	if after := open(t, store, false, request); after.words() != before.words() {
		t.Errorf("resumed at %q, want %q", after.words(), before.words())
	}
}

func TestNoticesOfANewerVersionAndAnUnknownTemplate(t *testing.T) {
	path := filepath.Join(t.TempDir(), "book.hnt")
	data := read(t, fixture.Path("prose.hnt"))
	copy(data, "hint 2.9")
	must(t, os.WriteFile(path, data, 0o644))
	r := open(t, state.In(t.TempDir()), false, Request{Source: reader.File(path), Template: "folio"})
	if notices := strings.Join(r.Notices(), "\n"); !strings.Contains(notices, "2.9") || !strings.Contains(notices, "folio") {
		t.Errorf("the notices are %q", notices)
	}
}

func TestABookIsKnownByItsContentToo(t *testing.T) {
	folder, store := t.TempDir(), state.In(t.TempDir())
	at := func(name string) string { return filepath.Join(folder, name) }
	readOn := func(name string, pages int) (from, to hint.Place) {
		r := open(t, store, false, Request{Source: reader.File(at(name))})
		from = r.Reader.Top()
		r.turn(pages)
		must(t, r.Close())
		return from, r.Reader.Top()
	}
	must(t, os.WriteFile(at("a.hnt"), read(t, fixture.Path("prose.hnt")), 0o644))
	start, left := readOn("a.hnt", 5)
	for _, move := range [][2]string{{"a.hnt", "b.hnt"}, {"b.hnt", "a.hnt"}} {
		must(t, os.Rename(at(move[0]), at(move[1])))
		from, to := readOn(move[1], 2)
		if from != left {
			t.Errorf("renamed to %s, the book resumes at %v, want %v", move[1], from, left)
		}
		left = to
	}
	must(t, os.WriteFile(at("copy.hnt"), read(t, at("a.hnt")), 0o644))
	if from, _ := readOn("copy.hnt", 3); from != left {
		t.Errorf("a copy resumes at %v, want %v", from, left)
	}
	if from, _ := readOn("a.hnt", 0); from != left {
		t.Errorf("reading a copy has moved the original to %v from %v", from, left)
	}
	must(t, os.WriteFile(at("other.hnt"), read(t, fixture.Path("notes.hnt")), 0o644))
	if from, _ := readOn("other.hnt", 0); from.At > start.At+100 {
		t.Errorf("another book starts at %v", from)
	}
}

func TestARelativePathOutlastsTheWorkingFolder(t *testing.T) {
	t.Chdir(filepath.Dir(fixture.Path("prose.hnt")))
	r := open(t, state.In(t.TempDir()), false, Request{Source: reader.File("prose.hnt")})
	t.Chdir(t.TempDir())
	r.Reload()
	r.awaitReload(r.Reader.Book())
}

// A download is a source that is no file.
type download struct {
	data    []byte
	changed func()
}

func (d *download) Name() string                                 { return "https://books.example/prose.hnt" }
func (d *download) Read(context.Context) (*hint.Document, error) { return hint.Parse(d.data) }
func (d *download) Lasting() bool                                { return true }
func (d *download) Watch(_ context.Context, changed func())      { d.changed = changed }

func TestASourceNeedNotBeAFile(t *testing.T) {
	source, store := &download{data: read(t, fixture.Path("prose.hnt"))}, state.In(t.TempDir())
	r := open(t, store, true, Request{Source: source})
	r.turn(4)
	words := r.words()
	source.changed()
	r.awaitReload(r.Reader.Book())
	must(t, r.Close())
	saved, err := store.Load()
	must(t, err)
	if again := open(t, store, true, Request{Source: source}); again.words() != words || saved.Books[0].Path != source.Name() {
		t.Errorf("resumed at %q, want %q, from %+v", again.words(), words, saved.Books)
	}
}
