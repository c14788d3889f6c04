package state

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"runtime"
	"sync"
	"testing"
	"time"

	"github.com/hintread/hintread/hint"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func storeWith(t *testing.T, content string) *Store {
	t.Helper()
	s := In(t.TempDir())
	must(t, os.WriteFile(s.places.path, []byte(content), 0o600))
	return s
}

func load(t *testing.T, s *Store) State {
	t.Helper()
	state, err := s.Load()
	must(t, err)
	return state
}

func contentOf(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	must(t, err)
	return string(data)
}

// Every release must read this file. Add samples for new versions; never change this one.
func TestVersion1StaysReadable(t *testing.T) {
	want := State{
		Window: Window{Width: 900, Height: 1100, Maximized: true, Fullscreen: true, Dark: true, SinglePage: true, FullWidth: true, Contents: true, Fit: true},
		Books: []Book{
			{
				Path: "/books/Größe.hnt", Title: "Größe und Maß", Place: hint.Place{Top: 1200, At: 1345},
				Words: "the difficult flight", Zoom: 125, Template: "wide", Read: time.Date(2026, 3, 1, 9, 30, 0, 0, time.UTC),
			},
			{Path: "/books/caf\xe9.hnt", Read: time.Date(2026, 2, 1, 18, 0, 0, 0, time.UTC)},
		},
	}
	sample := contentOf(t, "testdata/version1.json")
	for _, content := range []string{sample, "\uFEFF" + sample} {
		s := storeWith(t, content)
		for range 2 {
			if got := load(t, s); !reflect.DeepEqual(got, want) {
				t.Fatalf("got %+v\nwant %+v", got, want)
			}
			must(t, s.SaveWindow(want.Window))
		}
	}
}

func TestLoadingNothingWritesNothing(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "new")
	if got := load(t, In(dir)); !reflect.DeepEqual(got, State{}) {
		t.Errorf("got %+v", got)
	}
	if _, err := os.Stat(dir); err == nil {
		t.Error("Load made the folder")
	}
}

func TestABookIsFoundUnderAnyName(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("a.hnt", nil, 0o600))
	must(t, os.Symlink("a.hnt", "link.hnt"))
	s := In(t.TempDir())
	must(t, s.SaveBook(Book{Path: "a.hnt", Zoom: 50}))
	must(t, s.SaveBook(Book{Path: "link.hnt", Zoom: 150}))
	state := load(t, s)
	if len(state.Books) != 1 {
		t.Fatalf("got %+v", state.Books)
	}
	absolute, _ := filepath.Abs("link.hnt")
	for _, name := range []string{"a.hnt", "./link.hnt", absolute} {
		if b, ok := state.Book(name); !ok || b.Zoom != 150 {
			t.Errorf("%s: got %+v, %v", name, b, ok)
		}
	}
	if _, ok := state.Book("other.hnt"); ok {
		t.Error("found a book that was never saved")
	}
}

func TestRecentListsExistingFilesNewestFirst(t *testing.T) {
	t.Chdir(t.TempDir())
	s := In(t.TempDir())
	for _, name := range []string{"a", "b", "c"} {
		must(t, os.WriteFile(name, nil, 0o600))
	}
	for _, name := range []string{"a", "b", "c", "a", "gone", ""} {
		must(t, s.SaveBook(Book{Path: name, Title: name}))
	}
	state := load(t, s)
	if got := state.Recent(2); len(got) != 2 || got[0].Title != "a" || got[1].Title != "c" {
		t.Errorf("got %+v", got)
	}
	if _, ok := state.Book(""); !ok {
		t.Error("the guide's place is lost")
	}
}

func TestTheOldestBookGivesWay(t *testing.T) {
	s := In(t.TempDir())
	var full State
	for i := range maxBooks {
		full.Books = append(full.Books, Book{Path: fmt.Sprint("/", i)})
	}
	must(t, s.places.write(full))
	must(t, s.SaveBook(Book{Path: "/new"}))
	if books := load(t, s).Books; len(books) != maxBooks || books[maxBooks-1].Path != fmt.Sprint("/", maxBooks-2) {
		t.Errorf("%d books, the last is %+v", len(books), books[len(books)-1])
	}
}

func TestWindowsKeepEachOthersPlaces(t *testing.T) {
	const windows, saves = 6, 8
	dir := t.TempDir()
	var wg sync.WaitGroup
	for w := range windows {
		wg.Go(func() {
			s := In(dir)
			for at := range hint.Pos(saves) {
				_, err := s.Load()
				err = errors.Join(err, s.SaveBook(Book{Path: fmt.Sprint("/book", w), Place: hint.Place{At: at + 1}}), s.SaveWindow(Window{Dark: true}))
				if err != nil {
					t.Error(err)
				}
			}
		})
	}
	wg.Wait()
	state := load(t, In(dir))
	for w := range windows {
		if b, _ := state.Book(fmt.Sprint("/book", w)); b.Place.At != saves {
			t.Errorf("window %d: got %+v", w, b)
		}
	}
}

func TestDamagedFilesAreSetAside(t *testing.T) {
	s := In(t.TempDir())
	damaged := []string{"", `{"version": 1, "books": [{"pa`, `{"books": []}`, `{"version": 1, "books": 7}`, "\x00\x00"}
	for i, content := range damaged {
		must(t, os.WriteFile(s.places.path, []byte(content), 0o600))
		var err error
		if i%2 == 0 {
			_, err = s.Load()
			must(t, s.SaveWindow(Window{Dark: true}))
		} else {
			err = s.SaveWindow(Window{Dark: true})
		}
		if !errors.Is(err, ErrDamaged) || !load(t, s).Window.Dark {
			t.Errorf("%q: got %v, then %+v", content, err, load(t, s))
		}
	}
	for i, content := range damaged {
		if got := contentOf(t, fmt.Sprintf("%s.damaged-%d", s.places.path, i+1)); got != content {
			t.Errorf("copy %d holds %q, want %q", i+1, got, content)
		}
	}
}

func TestANewerFileIsLeftAlone(t *testing.T) {
	const newer = `{"version": 2, "books": {"by": "path"}}`
	s := storeWith(t, newer)
	_, loadErr := s.Load()
	for _, err := range []error{loadErr, s.SaveBook(Book{Path: "/a"}), s.SaveWindow(Window{})} {
		if !errors.Is(err, ErrNewer) {
			t.Errorf("got %v", err)
		}
	}
	if got := contentOf(t, s.places.path); got != newer {
		t.Errorf("the file now holds %q", got)
	}
}

func TestAFailedSaveKeepsTheOldFile(t *testing.T) {
	s := In(t.TempDir())
	must(t, s.SaveWindow(Window{Dark: true}))
	must(t, os.Mkdir(s.places.path+".new", 0o700))
	if err := s.SaveWindow(Window{}); err == nil || !load(t, s).Window.Dark {
		t.Errorf("got %v, then %+v", err, load(t, s))
	}
}

func TestAnImpossibleSizeIsDropped(t *testing.T) {
	s := storeWith(t, `{"version": 1, "window": {"width": 2000000, "height": 600, "dark": true}}`)
	if got := load(t, s).Window; got != (Window{Dark: true}) {
		t.Errorf("got %+v", got)
	}
}

func TestDefaultFolder(t *testing.T) {
	dir := t.TempDir()
	t.Setenv("XDG_STATE_HOME", dir)
	if got := filepath.Dir(Default().places.path); got != filepath.Join(dir, "hintread") {
		t.Errorf("got %s", got)
	}
	if runtime.GOOS != "linux" {
		return
	}
	t.Setenv("XDG_STATE_HOME", "relative")
	t.Setenv("HOME", "/home/reader")
	if got := filepath.Dir(Default().places.path); got != "/home/reader/.local/state/hintread" {
		t.Errorf("got %s", got)
	}
	t.Setenv("HOME", "")
	if err := Default().SaveWindow(Window{}); err == nil {
		t.Error("saved without a home")
	}
}
