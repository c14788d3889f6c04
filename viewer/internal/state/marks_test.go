package state

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"sync"
	"testing"
	"time"
)

func TestMarksOfVersion1OpenWhole(t *testing.T) {
	s := In(t.TempDir())
	must(t, os.WriteFile(s.MarksPath(), []byte(contentOf(t, "testdata/marks1.json")), 0o600))
	want := []Mark{{
		ID: "A", Highlight: true, Text: "the difficult flight", Note: "Why?", Section: "Introduction",
		Made: time.Date(2026, 3, 1, 9, 30, 0, 0, time.UTC), Top: 1200, At: 1345, EndTop: 1200, EndAt: 1402, Words: "the difficult flight was",
	}}
	for id, known := range map[Identity]bool{
		{"/books/tex.hnt", 2400517, "This is TeX"}: true, {"/books/tex.hnt", 5, "Rewritten"}: true, {"/moved.hnt", 5, "This is TeX"}: true,
		{Piped, 2400517, "This is TeX"}: true, {"/other.hnt", 2400517, "This is not"}: false, {Piped, 0, ""}: false,
	} {
		if got, _, err := s.Marks(id); err != nil || slices.Equal(got, want) != known {
			t.Errorf("%+v has the marks %+v, %v", id, got, err)
		}
	}
}

func TestWindowsKeepEachOthersMarks(t *testing.T) {
	folder, book := t.TempDir(), Identity{"/books/\xff.hnt", 10, "Words"}
	var windows sync.WaitGroup
	for n := range 8 {
		windows.Go(func() {
			if err := In(folder).ChangeMarks(book, []Change{{Mark: Mark{ID: fmt.Sprint(n)}}}); err != nil {
				t.Error(err)
			}
		})
	}
	windows.Wait()
	if marks, current, err := In(folder).Marks(book); len(marks) != 8 || !current || err != nil {
		t.Errorf("there are %d marks, current %v: %v", len(marks), current, err)
	}
}

func TestAFileOfMarksThatCannotBeReadIsNotOverwritten(t *testing.T) {
	for content, want := range map[string]error{`{"version": 2, "books": 7}`: ErrNewer, `{"version": 1, "bo`: ErrDamaged} {
		s := In(t.TempDir())
		must(t, os.WriteFile(s.MarksPath(), []byte(content), 0o600))
		kept := s.MarksPath()
		if want == ErrDamaged {
			kept += ".damaged-1"
		}
		if err := s.ChangeMarks(Identity{}, []Change{{}}); !errors.Is(err, want) || contentOf(t, kept) != content {
			t.Errorf("%s gives %v", content, err)
		}
	}
}
