package notebook

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/internal/fixture"
	"github.com/hintread/hintread/viewer/internal/state"
	"github.com/hintread/hintread/viewer/internal/ui"
	"github.com/hintread/hintread/viewer/internal/uitest"
	"github.com/hintread/hintread/viewer/reader"
)

// A window is a reader with its notebook.
type window struct {
	*uitest.Driver
	*Notebook
	t       *testing.T
	notices []string
}

func open(t *testing.T, path string, store *state.Store) *window {
	w := &window{Driver: uitest.New(t), t: t}
	r := w.Driver.Open(path, reader.View{Width: 300, Height: 300})
	w.Notebook = Open(r, path, NewKeeper(store), w.Mail, func(text string) { w.notices = append(w.notices, text) })
	w.Show(new(ui.Widget).Update, func(*ui.Canvas) { w.Update() })
	t.Cleanup(func() { w.keeper.Flush() })
	return w
}

// spanOf returns the span from the first hit of some words to that of others.
func (w *window) spanOf(from, to string) reader.Span {
	place := func(words string) hint.Place {
		w.reader.First()
		w.reader.Search(words)
		w.Await(words, func() bool { _, _, done := w.reader.Hits(); return done })
		return w.reader.Hit(0).Place
	}
	return reader.Span{First: place(from), Last: place(to)}
}

// awaitMarks waits until the marks are at some words. One that is lost has its own words in brackets.
func (w *window) awaitMarks(want ...string) {
	w.t.Helper()
	var got []string
	defer func() {
		if w.t.Failed() {
			w.t.Logf("the marks are at %q", got)
		}
	}()
	w.Await(fmt.Sprintf("marks at %q", want), func() bool {
		got = nil
		for _, e := range w.Entries() {
			switch passage := w.reader.Book().Passage(e.Span); {
			case !w.Placed(e):
				got = append(got, "("+e.Text+")")
			case e.Highlight:
				got = append(got, passage.Text+e.Note)
			default:
				got = append(got, passage.Start.Words[:12])
			}
		}
		return slices.Equal(got, want)
	})
}

// compile writes a book of numbered paragraphs, after some replacements in its source.
func compile(t *testing.T, path string, replacements ...string) {
	var source strings.Builder
	for n := range 40 {
		fmt.Fprintf(&source, "Paragraph %d starts. It is worth %d points, and has the key k%dz. It ends with %d.\\par\n", n, n*7919%10007, n, n*104729%99991)
	}
	folder := t.TempDir()
	os.WriteFile(filepath.Join(folder, "book.tex"), []byte(strings.NewReplacer(replacements...).Replace(source.String())+"\\bye\n"), 0o644)
	hitex := exec.Command(fixture.Tool(t, "hitex"), "-interaction=batchmode", "book.tex")
	hitex.Dir = folder
	err := hitex.Run()
	if err == nil {
		err = os.Rename(filepath.Join(folder, "book.hnt"), path)
	}
	if err != nil {
		t.Fatal(err)
	}
}

func TestMarksHoldOnToTheirWords(t *testing.T) {
	folder, store := t.TempDir(), state.In(t.TempDir())
	path, renamed, copied := filepath.Join(folder, "a.hnt"), filepath.Join(folder, "b.hnt"), filepath.Join(folder, "c.hnt")
	compile(t, path)
	w := open(t, path, store)
	w.Add(w.spanOf("k12z", "z. It ends with 56856"), true)
	w.Add(w.spanOf("Paragraph 20", "k20z"), false)
	w.SetNote(w.Add(w.spanOf("Paragraph 30", "k31z"), true), "!")
	long := w.Entries()[2].Text + "!"
	w.awaitMarks("k12z", "Paragraph 20", long)

	edits := []string{"Paragraph 0 ", "A new opening. Paragraph 0 ", "Paragraph 11 starts", "Paragraph 11 now starts quite differently", "Paragraph 20 starts", "Paragraph 20 begins", "k30z", "thirty"}
	long = strings.Replace(long, "k30z", "thirty", 1)
	compile(t, path, edits...)
	old := w.reader.Book()
	w.reader.Reload(true)
	w.Await("the reload", func() bool { return w.reader.Book() != old })
	w.awaitMarks("k12z", "Paragraph 20", long)

	os.Rename(path, renamed)
	compile(t, renamed, append(edits, "k12z", "twelve", "k5z", "k12z")...)
	open(t, renamed, store).awaitMarks("(k12z)", "Paragraph 20", long)

	data, _ := os.ReadFile(renamed)
	os.WriteFile(copied, data, 0o644)
	w = open(t, copied, store)
	w.awaitMarks("(k12z)", "Paragraph 20", long)
	w.Remove(w.Entries()[1])
	w.keeper.Flush()
	compile(t, renamed, edits...)
	open(t, renamed, store).awaitMarks("k12z", "Paragraph 20", long)
}

func TestTwoWindowsAndAFullDiskLoseNothing(t *testing.T) {
	store, path := state.In(t.TempDir()), fixture.Path("words.hnt")
	one, two := open(t, path, store), open(t, path, store)
	one.Add(one.spanOf("The", "e office"), true)
	two.Add(two.spanOf("staff", "aff found"), true)
	one.awaitMarks("The", "sta")
	two.awaitMarks("The", "sta")

	os.Mkdir(store.MarksPath()+".new", 0o700) // nothing can be written now
	one.SetNote(one.Entries()[0], "!")
	one.Await("a notice", func() bool { return len(one.notices) > 0 })
	one.awaitMarks("The!", "sta")
	os.Remove(store.MarksPath() + ".new")
	two.Remove(two.Entries()[1])
	one.awaitMarks("The!")
	two.Undo()
	two.awaitMarks("The!", "sta")
	if one.keeper.Failing() {
		t.Error("the failure outlasts the write")
	}
}

func TestInMarkdownTheBooksTextStaysText(t *testing.T) {
	entries := []Entry{
		{Mark: state.Mark{Highlight: true, Section: "#1 <b>", Text: "a_i * [x](y) `z` $5 & \\n\n    1. code\n- www.x.org http://x\x1b", Note: "> 2) me"}},
		{Mark: state.Mark{Section: "#1 <b>", Text: "==="}, Lost: true},
	}
	want := strings.Join([]string{
		`# \*Title\*`, `## \#1 \<b\>`,
		"> a\\_i \\* \\[x\\](y) \\`z\\` \\$5 \\& \\\\n\n>\n> 1\\. code\n>\n> \\- www\\.x.org http\\://x" + hint.Printable("\x1b"),
		`\> 2) me`, `> **Bookmark:** \===`, "*These words are no longer in the book.*\n",
	}, "\n\n")
	if got := Markdown("*Title*", entries); got != want {
		t.Errorf("the Markdown is\n%s\nwant\n%s", got, want)
	}
}
