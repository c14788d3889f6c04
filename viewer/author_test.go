package viewer

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hintread/hintread/internal/fixture"
	"github.com/hintread/hintread/tex"
	"github.com/hintread/hintread/viewer/internal/command"
	"github.com/hintread/hintread/viewer/internal/state"
	"github.com/hintread/hintread/viewer/live"
)

// numbered returns a plain TeX source with a paragraph on every other line: paragraph n on line 2n-1.
func numbered(paragraphs int, replacements ...string) []byte {
	var source strings.Builder
	for n := 1; n <= paragraphs; n++ {
		fmt.Fprintf(&source, "Paragraph %d starts. It is worth %d points, has the key k%dz, and ends with %d.\n\n", n, n*7919%10007, n, n*104729%99991)
	}
	return []byte(strings.NewReplacer(replacements...).Replace(source.String()) + "\\bye\n")
}

// A puppet is a compiler that reports what the test tells it to.
type puppet struct {
	reports chan live.Report
	taken   chan struct{}
}

func (puppet) Takes(path string) bool { return filepath.Ext(path) == ".tex" }

func (p puppet) Compile(ctx context.Context, _ string, _ bool, report func(live.Report)) {
	for {
		select {
		case r := <-p.reports:
			report(r)
			p.taken <- struct{}{}
		case <-ctx.Done():
			return
		}
	}
}

func (p puppet) report(r live.Report) {
	p.reports <- r
	<-p.taken
}

func TestTheWindowFollowsACompiler(t *testing.T) {
	fixture.Tool(t, "kpsewhich")
	t.Setenv("XDG_RUNTIME_DIR", shortTempDir(t))
	folder, cache, store := t.TempDir(), t.TempDir(), state.In(t.TempDir())
	path := filepath.Join(folder, "paper.tex")
	bookOf := func(source []byte) []byte {
		os.WriteFile(path, source, 0o644)
		result, err := tex.Compile(t.Context(), path, tex.Options{Cache: cache})
		if err != nil {
			t.Fatal(err)
		}
		return result.Book
	}
	const edit = "A new opening. Paragraph 1 "
	beginning, whole := bookOf(numbered(30)), bookOf(numbered(300))
	most, edited := bookOf(numbered(200, "Paragraph 1 ", edit)), bookOf(numbered(300, "Paragraph 1 ", edit))
	failure := []live.Problem{{Message: "Unused"}, {Error: true, File: path, Line: 3, Message: "Undefined control sequence", Context: "l.3 \\x"}}

	compiler := puppet{make(chan live.Report), make(chan struct{})}
	b := startBench(t, Options{Path: path, Compiler: compiler}, store)
	words := func() string { return b.reader().Book().Bookmark(b.reader().Top()).Words[:14] }
	await := func(r live.Report, what string, condition func() bool) {
		t.Helper()
		compiler.report(r)
		b.Await(what, condition)
	}
	await(live.Report{Progress: "pass 1"}, "the progress", func() bool { return b.Has("waiting", 0) })
	await(live.Report{Problems: failure, Final: true}, "the error without pages", func() bool { return b.Has("problems", 0) })
	await(live.Report{Book: beginning, Partial: true}, "the first pages", func() bool { return b.desk != nil })
	if b.state().Can(command.SaveBook) {
		t.Error("a part of the book can be saved")
	}
	await(live.Report{Book: whole, Final: true, BookPath: filepath.Join(folder, "paper.hnt")}, "the whole book", func() bool {
		return !b.reader().Book().Partial() && !b.Has("problems", 0)
	})
	b.reader().Seek(0.9, false)
	far := words()
	b.reader().Seek(0.5, false)
	middle, book := words(), b.reader().Book()

	await(live.Report{Problems: failure, Final: true}, "the error over the last good pages", func() bool { return b.Has("problem", 1) })
	if b.Press("Esc"); b.Has("problems", 0) || b.author.problems.Summary() != "1 error, 1 warning" || b.reader().Book() != book {
		t.Errorf("Esc leaves the panel, the book is gone, or the summary is %q", b.author.problems.Summary())
	}
	compiler.report(live.Report{Book: beginning, Partial: true})
	await(live.Report{Book: most, Partial: true}, "a part that reaches the place", func() bool {
		if words() != middle {
			t.Fatalf("the page has moved from %q to %q", middle, words())
		}
		return b.reader().Book() != book
	})
	await(live.Report{Book: edited, Final: true, Problems: failure[:1]}, "the edited book", func() bool { return !b.reader().Book().Partial() })
	if b.Press("Backspace"); words() != far || b.Has("problems", 0) {
		t.Errorf("the history leads to %q, want %q; or a warning opens the panel", words(), far)
	}
	if b.Click("summary", 0); !b.Has("problem list", 0) {
		t.Error("a click on the summary does not list the warning")
	}
	b.serve(command.Save{What: command.SaveBook, Path: filepath.Join(folder, "paper.hnt")})
	b.Await("the saved book", func() bool {
		saved, _ := os.ReadFile(filepath.Join(folder, "paper.hnt"))
		return string(saved) == string(edited)
	})
	b.close()

	compiler = puppet{make(chan live.Report), make(chan struct{})}
	b = startBench(t, Options{Compiler: compiler}, store)
	compiler.report(live.Report{Book: most, Partial: true})
	await(live.Report{Book: edited, Final: true}, "the source again", func() bool { return b.desk != nil })
	if words() != far {
		t.Errorf("the source resumes at %q, want %q", words(), far)
	}
}

// shortTempDir is for sockets, whose paths have little room.
func shortTempDir(t testing.TB) string {
	folder, err := os.MkdirTemp("", "run")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { os.RemoveAll(folder) })
	return folder
}
