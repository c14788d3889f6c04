package tex_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/font"
	"github.com/hintread/hintread/hint/text"
	"github.com/hintread/hintread/internal/fixture"
	"github.com/hintread/hintread/tex"
)

// TestMain gives the tests one cache, so that each format is built once.
func TestMain(m *testing.M) {
	folder, err := os.MkdirTemp("", "cache")
	if err != nil {
		panic(err)
	}
	defer os.RemoveAll(folder)
	for _, name := range []string{"XDG_CACHE_HOME", "LocalAppData"} {
		os.Setenv(name, folder)
	}
	m.Run()
}

func save(t *testing.T, folder, name, content string) string {
	t.Helper()
	fixture.Tool(t, "kpsewhich")
	path := filepath.Join(folder, name)
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, []byte(content), 0o600)); err != nil {
		t.Fatal(err)
	}
	return path
}

func article(preamble, body string) string {
	return "\\documentclass{article}\n" + preamble + "\n\\begin{document}\n" + body + "\n\\end{document}\n"
}

func wordsOf(t *testing.T, book []byte) string {
	t.Helper()
	doc, err := hint.Parse(book)
	if err != nil {
		return err.Error()
	}
	var words []string
	for paragraph := range text.New(doc, font.NewSet(doc)).Paragraphs(t.Context()) {
		words = append(words, strings.Fields(paragraph.Text)...)
	}
	return strings.Join(words, " ")
}

func expectBook(t *testing.T, source, words string, passes int) *tex.Result {
	t.Helper()
	result, err := tex.Compile(t.Context(), source, tex.Options{})
	if got := wordsOf(t, result.Book); err != nil || !strings.Contains(got, words) || result.Passes != passes {
		t.Errorf("got %q in %d passes, with %v and %v; want %q in %d", got, result.Passes, err, result.Diagnostics, words, passes)
	}
	return result
}

func TestNoWorkIsDoneTwice(t *testing.T) {
	folder := t.TempDir()
	source := save(t, folder, "a.tex", article("", `See \ref{s}. \input{part} \InputIfFileExists{later}{}{}`))
	save(t, folder, "part.tex", `\section{One}\label{s} Old.`)
	expectBook(t, source, "See 1.", 2)
	expectBook(t, source, "See 1.", 0)
	save(t, folder, "part.tex", `\section{One}\label{s} New.`)
	expectBook(t, source, "New.", 1)
	save(t, folder, "later.tex", `Later.`)
	expectBook(t, source, "New. Later.", 1)
	if entries, _ := os.ReadDir(folder); len(entries) != 3 {
		t.Errorf("the folder holds %v", entries)
	}
	expectBook(t, save(t, folder, "short.tex", article("", "Short.")), "Short.", 1)
}

func TestBibliographyAndIndex(t *testing.T) {
	folder := t.TempDir()
	save(t, folder, "refs.bib", `@book{k, author={Ann Author}, title={Title}, publisher={Press}, year=2000}`)
	save(t, folder, "parts/one.tex", `See \cite{k}\index{apple}.`)
	source := save(t, folder, "a.tex", article(`\usepackage{makeidx}\makeindex`,
		`\include{parts/one} \bibliographystyle{plain}\bibliography{refs}\printindex`))
	expectBook(t, source, "See [1]. References [1] Ann Author. Title. Press, 2000. Index apple, 1", 3)
}

func TestSourcesAsPeopleSaveThem(t *testing.T) {
	const name = "Thèse 100% {final} #2"
	clean := article("", `Café \cite{k}.`+"\n\n"+`\bibliography{gone}`)
	var utf16 []byte
	for _, r := range "\ufeff" + clean {
		utf16 = append(utf16, byte(r), byte(r>>8))
	}
	for _, saved := range []string{"\ufeff" + strings.ReplaceAll(clean, "\n", "\r\n"), string(utf16)} {
		folder := t.TempDir()
		save(t, folder, name+".bbl", `\begin{thebibliography}{1}\bibitem{k} Shipped.\end{thebibliography}`)
		expectBook(t, save(t, folder, name+".tex", saved), "Café [1]. References [1] Shipped.", 2)
	}
}

func TestErrorsSayWhereAndWhatToDo(t *testing.T) {
	for _, c := range []struct{ source, want string }{
		{"One\n\\nosuch two\n\\bye", "a.tex:2: error: Undefined control sequence|l.2 \\nosuch\n"},
		{"No end", "no legal \\end"},
		{`\read16 to\x \bye`, "from terminal"},
		{`\input nosuch \bye`, "nosuch.tex is neither beside the source nor installed"},
		{`\font\x=nosuch10 at 5pt \bye`, "nosuch10.tfm is neither"},
		{`\input ../outside \bye`, "--allow"},
		{`\input .hidden \bye`, "hidden files"},
		{`\input "|date" \bye`, "may not run programs"},
		{`\immediate\openout1=../made \bye`, "may not write outside"},
		{`\def\x{\x\x}\x`, "capacity exceeded"},
		{`\directlua{x} \bye`, "needs LuaTeX"},
		{article(`\usepackage{nosuch}`, ""), "a.tex:2: error: LaTeX Error: File `nosuch.sty' not found|l.2 \\usepackage{nosuch}|"},
		{article("", `\input{../outside}`), "--allow"},
		{article(`\usepackage{iftex}\RequireXeTeX`, ""), "needs XeTeX"},
		{article(`\immediate\write18{make table}`, `\input{table}`), "needs shell escape"},
		{article("", `\begin{nosuch}`), "a.tex:4: error: LaTeX Error: Environment nosuch undefined|"},
	} {
		root := t.TempDir()
		save(t, root, "outside.tex", "Outside.")
		save(t, root, "paper/.hidden.tex", "Hidden.")
		result, err := tex.Compile(t.Context(), save(t, root, "paper/a.tex", c.source), tex.Options{})
		i := slices.IndexFunc(result.Diagnostics, func(d tex.Diagnostic) bool { return d.Severity == tex.Error })
		if !errors.Is(err, tex.ErrDocument) || result.Book != nil || i < 0 {
			t.Errorf("%s: got %v and %v", c.source, err, result.Diagnostics)
		} else if d := result.Diagnostics[i]; !strings.Contains(fmt.Sprint(d, "|", d.Context, "|", d.Advice), c.want) {
			t.Errorf("%s: got %#v, want %q", c.source, d, c.want)
		}
	}
}

func TestLoopsEnd(t *testing.T) {
	source := save(t, t.TempDir(), "a.tex", `\def\x{\x}\x`)
	if _, err := tex.Compile(t.Context(), source, tex.Options{Timeout: 50 * time.Millisecond}); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("got %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	if _, err := tex.Compile(ctx, source, tex.Options{Progress: func(tex.Progress) { cancel() }}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestCompilationsAtOnce(t *testing.T) {
	var group sync.WaitGroup
	for _, word := range []string{"Apple", "Pear", "Plum"} {
		source := save(t, t.TempDir(), "a.tex", word+`\bye`)
		for range 2 {
			group.Go(func() {
				if result, err := tex.Compile(t.Context(), source, tex.Options{}); err != nil || wordsOf(t, result.Book) != word {
					t.Errorf("%s: got %q, %v", word, wordsOf(t, result.Book), err)
				}
			})
		}
	}
	group.Wait()
}

func TestWatchFollowsSaves(t *testing.T) {
	folder := t.TempDir()
	source := save(t, folder, "a.tex", `\input part \bye`)
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	looping := false
	steps := []struct {
		want string
		then func()
	}{
		{"", func() { save(t, folder, "part.tex", "One") }},
		{"One", func() { os.Rename(save(t, folder, "new", "Two"), filepath.Join(folder, "part.tex")) }},
		{"Two", func() { save(t, folder, "part.tex", `\def\x{\x}\x`); looping = true }},
		{"Three", cancel},
	}
	options := tex.Options{Progress: func(p tex.Progress) {
		if looping && p.Stage == tex.Typesetting {
			looping = false
			time.AfterFunc(100*time.Millisecond, func() { save(t, folder, "part.tex", "Three") })
		}
	}}
	tex.Watch(ctx, source, options, func(result *tex.Result, err error) {
		if want := steps[0].want; want == "" && err == nil || want != "" && wordsOf(t, result.Book) != want {
			t.Fatalf("got %q and %v, want %q", wordsOf(t, result.Book), err, want)
		}
		steps[0].then()
		steps = steps[1:]
	})
	if len(steps) > 0 {
		t.Errorf("%q never came", steps[0].want)
	}
}
