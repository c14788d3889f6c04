package viewer

import (
	"context"
	"image"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"gioui.org/f32"
	"gioui.org/io/event"
	"gioui.org/io/input"
	"gioui.org/io/key"
	"gioui.org/io/pointer"
	"gioui.org/layout"
	"gioui.org/op"
	"gioui.org/unit"

	"github.com/hintread/hintread/internal/fixture"
	"github.com/hintread/hintread/viewer/internal/chooser"
	"github.com/hintread/hintread/viewer/internal/state"
	"github.com/hintread/hintread/viewer/internal/ui"
)

// patience is how long a test waits for what takes a moment on an idle machine.
const patience = 60 * time.Second

// A bench drives a viewer through Gio's router, with no window and a clock of its own.
type bench struct {
	*viewer
	t      testing.TB
	router input.Router
	ops    op.Ops
	size   image.Point
	clock  time.Duration
	woken  chan struct{}
}

func newBench(t testing.TB, options Options, store *state.Store) *bench {
	b := &bench{t: t, size: image.Pt(720, 860), woken: make(chan struct{}, 1)}
	b.viewer = newViewer(options, store, func() {
		select {
		case b.woken <- struct{}{}:
		default:
		}
	}, func(context.Context, string) (string, error) { return "", chooser.ErrUnavailable })
	t.Cleanup(func() { b.close() })
	b.await("the book", func() bool { return !b.session.Opening() })
	b.step()
	return b
}

func openBench(t testing.TB, path string) *bench {
	b := newBench(t, Options{Path: path}, state.In(t.TempDir()))
	b.awaitCount()
	return b
}

// draw makes one frame.
func (b *bench) draw(events ...event.Event) {
	b.router.Queue(events...)
	b.update()
	b.ops.Reset()
	b.frame(layout.Context{
		Ops: &b.ops, Source: b.router.Source(), Now: time.Unix(1, 0).Add(b.clock),
		Metric: unit.Metric{PxPerDp: 1, PxPerSp: 1}, Constraints: layout.Exact(b.size),
	})
	b.router.Frame(&b.ops)
}

func (b *bench) step(events ...event.Event) {
	b.draw(events...)
	b.settle()
}

func (b *bench) await(what string, condition func() bool) {
	b.t.Helper()
	for b.step(); !condition(); b.step() {
		select {
		case <-b.woken:
		case <-time.After(patience):
			b.t.Fatal("gave up waiting for", what)
		}
	}
}

func (b *bench) awaitCount() {
	b.t.Helper()
	b.await("the count", func() bool { _, _, total := b.reader().Numbers(); return total > 0 })
}

// keyEvents returns what a platform sends for a key, spelled as in the table of commands.
func keyEvents(name string) []event.Event {
	var e key.Event
	for prefix, modifier := range map[string]key.Modifiers{"Ctrl+": key.ModShortcut, "Alt+": key.ModAlt, "Shift+": key.ModShift} {
		if strings.Contains(name, prefix) {
			name, e.Modifiers = strings.Replace(name, prefix, "", 1), e.Modifiers|modifier
		}
	}
	special := map[string]key.Name{
		"Enter": key.NameReturn, "Esc": key.NameEscape, "Home": key.NameHome, "End": key.NameEnd,
		"PgUp": key.NamePageUp, "PgDn": key.NamePageDown, "Backspace": key.NameDeleteBackward,
	}
	if e.Name = special[name]; e.Name == "" {
		e.Name = key.Name(name)
	}
	switch {
	case name == "Space":
		return []event.Event{e, key.EditEvent{Text: " "}}
	case len(name) == 1 && e.Modifiers == 0:
		return []event.Event{e, key.EditEvent{Text: name}}
	}
	return []event.Event{e}
}

// press sends keys, all before the same frame.
func (b *bench) press(names string) {
	var events []event.Event
	for _, name := range strings.Fields(names) {
		events = append(events, keyEvents(name)...)
	}
	b.step(events...)
}

func (b *bench) mouse(kind pointer.Kind, at image.Point, buttons pointer.Buttons) {
	b.step(pointer.Event{Kind: kind, Source: pointer.Mouse, Position: layout.FPt(at), Buttons: buttons, Time: b.clock})
}

func (b *bench) middleOf(name string, index int) image.Point {
	b.t.Helper()
	r, found := b.Find(ui.ID{Name: name, Index: index})
	if !found {
		b.t.Fatalf("the window has no %s %d", name, index)
	}
	return r.Min.Add(r.Max).Div(2)
}

func (b *bench) clickAt(at image.Point) {
	b.mouse(pointer.Move, at, 0)
	b.mouse(pointer.Press, at, pointer.ButtonPrimary)
	b.mouse(pointer.Release, at, 0)
}

func (b *bench) click(a action) {
	b.t.Helper()
	b.clickAt(b.middleOf(b.commands[a].text, 0))
}

func (b *bench) scroll(by f32.Point, modifiers key.Modifiers) {
	b.step(pointer.Event{Kind: pointer.Scroll, Position: layout.FPt(b.size.Div(2)), Scroll: by, Modifiers: modifiers, Time: b.clock})
}

func (b *bench) expectPage(after string, want int) {
	b.t.Helper()
	if page, _, _ := b.reader().Numbers(); page != want {
		b.t.Fatalf("after %s the page is %d, want %d", after, page, want)
	}
}

func copyFile(t testing.TB, from, to string) {
	t.Helper()
	data, err := os.ReadFile(from)
	if err == nil {
		err = os.WriteFile(to, data, 0o644)
	}
	if err != nil {
		t.Fatal(err)
	}
}

func TestKeysTurnPagesAndZoom(t *testing.T) {
	b := openBench(t, fixture.Path("prose.hnt"))
	_, _, last := b.reader().Numbers()
	for _, c := range []struct {
		keys string
		page int
	}{
		{"Space PgDn → ↓", 5}, {"Shift+Space PgUp ←", 2}, {"↑ ↑ ↑", 1}, {"End Space", last}, {"Backspace", 1}, {"Alt+→", last},
		{"1 0 Enter", 10}, {"7 7 Backspace Enter", 7}, {"9 Esc Enter", 7}, {"9 Space", 8}, {"Ctrl+H", 1}, {"Alt+←", 8}, {"Home", 1},
		{"F1 Space Ctrl+H End ?", 1}, {"/ Space → Esc Space", 2},
	} {
		b.press(c.keys)
		b.expectPage(c.keys, c.page)
	}
	for _, c := range []struct {
		keys string
		zoom float64
	}{{"+ = Ctrl++", 135}, {"- Ctrl+-", 110}, {"0", 100}, {"+ Ctrl+0", 100}, {"/ + - - Esc", 100}} {
		if b.press(c.keys); b.reader().View().Zoom != c.zoom {
			t.Errorf("after %s the zoom is %v, want %v", c.keys, b.reader().View().Zoom, c.zoom)
		}
	}
}

func TestTheMouseAloneGetsAround(t *testing.T) {
	b := openBench(t, fixture.Path("links.hnt"))
	for range 30 {
		b.clock += 10 * time.Millisecond
		b.scroll(f32.Pt(0, 8), 0)
	}
	b.expectPage("a long swipe", 2)
	b.click(previousPage)
	b.expectPage("the status line's button", 1)

	b.mouse(pointer.Move, b.middleOf("link", 0), 0)
	if b.router.Cursor() != pointer.CursorPointer || !b.pages.preview.owner.Empty() {
		t.Errorf("on reaching a link the cursor is %v, and the preview is at %v", b.router.Cursor(), b.pages.preview.owner)
	}
	b.clock += previewDelay
	if b.step(); b.pages.preview.list == nil {
		t.Error("resting on a link shows no preview")
	}
	b.clickAt(b.middleOf("link", 0))
	if words := b.reader().Book().Bookmark(b.reader().Top()).Words; !strings.Contains(words, "Part 9") || !b.reader().Marked() {
		t.Errorf("the link leads to %q, marked %v", words, b.reader().Marked())
	}
	b.clock += markTime
	if b.step(); b.reader().Marked() {
		t.Error("the mark stays")
	}
	b.press("Backspace")
	b.step()
	b.clock += time.Minute
	if b.step(); !b.pages.preview.owner.Empty() {
		t.Error("a link that comes under a parked pointer opens its preview")
	}
	b.click(goForward)
	b.click(goBack)
	b.expectPage("the back button", 1)

	slider := b.middleOf("slider", 0)
	b.mouse(pointer.Press, slider, pointer.ButtonPrimary)
	b.mouse(pointer.Move, image.Pt(b.size.X+50, 0), pointer.ButtonPrimary)
	b.mouse(pointer.Release, slider, 0)
	_, _, last := b.reader().Numbers()
	b.expectPage("dragging the slider to its end", last)
	b.click(goBack)
	b.expectPage("going back from a drag", 1)

	b.click(zoomIn)
	b.clock += time.Second
	if b.scroll(f32.Pt(0, -120), key.ModCtrl); b.reader().View().Zoom != 120 {
		t.Errorf("a click and a notch zoom to %v", b.reader().View().Zoom)
	}
}

func TestClicksSelectWordsAndParagraphs(t *testing.T) {
	b := openBench(t, fixture.Path("words.hnt"))
	text, _ := b.Find(ui.ID{Name: "text"})
	for _, want := range []string{"", "office", "The office staff found the difficult flight baffling."} {
		b.clickAt(text.Min.Add(image.Pt(70, 8)))
		if got := b.reader().Selection()(); got != want {
			t.Fatalf("selected %q, want %q", got, want)
		}
	}
	b.press("Ctrl+C")
	b.await("the clipboard", func() bool {
		_, copied, written := b.router.WriteClipboard()
		return written && string(copied) == b.reader().Selection()()
	})
}

func TestContentsAndLinksByKeys(t *testing.T) {
	b := openBench(t, fixture.Path("links.hnt"))
	expect := func(keys, section string) {
		t.Helper()
		if b.press(keys); b.section(0) != section {
			t.Fatalf("after %s the section is %q, want %q", keys, b.section(0), section)
		}
	}
	b.press("F9")
	expect("↓ ← ← ↓ Enter", "Archipelago mountain half-finished")
	expect("F6 v a l l e y Space c i r Enter", "Valley chapter circumstances")
	expect("F6 Esc Home Enter", "Navigation letter")
	expect("F9 Tab Tab Shift+Tab Enter", b.reader().Contents().Title(9))

	b.size.X = 400
	b.press("F9")
	width := b.reader().PageSize().Width
	if b.press("Enter"); b.settings.Contents || b.reader().PageSize().Width != width {
		t.Error("in a narrow window the contents reflow the page, or stay over it")
	}
}

func TestSearchBar(t *testing.T) {
	b := openBench(t, fixture.Path("prose.hnt"))
	size := b.reader().PageSize()
	for _, c := range [][2]string{
		{"/ d i f f i c u l t", "1 of 96"}, {"Enter F3 Ctrl+G", "4 of 96"}, {"Shift+Enter Shift+F3 Ctrl+Shift+G Shift+F3", "96 of 96"},
		{"Ctrl+F q q", "no hits"},
	} {
		b.press(c[0])
		b.await(c[1], func() bool { text, _ := b.tally(); return text == c[1] })
	}
	if b.reader().PageSize() != size {
		t.Error("searching reflows the page")
	}
}

func TestOversizePagesArePannedOrShrunk(t *testing.T) {
	b := openBench(t, fixture.Path("maths.hnt"))
	b.size = image.Pt(280, 600)
	for b.press("+ + + + + +"); !b.pages.tooWide(); b.step() {
		if !b.reader().Turn(+1) {
			t.Fatal("no page is too wide")
		}
	}
	c, top := &b.pages.columns[0], b.reader().Top()
	b.press(strings.Repeat("Shift+→ ", 30))
	b.scroll(f32.Pt(100, 0), 0)
	if content := c.pixels(c.page.List.Bounds); content.Max.X > c.frame.Max.X || b.reader().Top() != top {
		t.Errorf("after panning, the content is at %v and the frame at %v", content, c.frame)
	}
	b.press("Ctrl+E")
	if content := c.pixels(c.page.List.Bounds); !content.In(c.frame.Inset(-1)) {
		t.Errorf("after shrinking, the content is at %v and the frame at %v", content, c.frame)
	}
}

func TestOwnFileDialog(t *testing.T) {
	folder := t.TempDir()
	os.Mkdir(filepath.Join(folder, "shelf"), 0o755)
	first, second := filepath.Join(folder, "first.hnt"), filepath.Join(folder, "shelf", "второй.hnt")
	copyFile(t, fixture.Path("words.hnt"), first)
	copyFile(t, fixture.Path("prose.hnt"), second)
	b := openBench(t, first)
	choose := func(offered, keys string) {
		t.Helper()
		b.await(offered+" in the dialog", func() bool {
			files, open := b.dialog.(*fileDialog)
			return open && slices.ContainsFunc(files.items, func(item menuItem) bool { return item.text == offered })
		})
		b.press(keys)
	}
	b.press("Ctrl+O")
	choose("shelf", "s h Enter")
	choose("второй.hnt", "↓ Enter")
	b.await("the second book", func() bool { return b.path() == second })
	b.press("Ctrl+O")
	choose("Recent", "Enter")
	b.await("the recent book", func() bool { return filepath.Base(b.path()) == "first.hnt" })
}

func TestAFileThatCannotBeOpenedIsExplained(t *testing.T) {
	path := filepath.Join(t.TempDir(), "paper.hnt")
	os.WriteFile(path, []byte("%PDF-1.5\n"), 0o644)
	b := newBench(t, Options{Path: path}, state.In(t.TempDir()))
	if err := b.session.Failure; err == nil || !strings.Contains(err.Error(), "paper.hnt") || !strings.Contains(err.Error(), "PDF") {
		t.Fatalf("the window says %v", err)
	}
	b.clickAt(b.middleOf("open the guide", 0))
	b.await("the guide", func() bool { return b.reader() != nil })
	b.open(path)
	b.await("a notice over the open book", func() bool { return len(b.toasts) == 1 && b.reader() != nil })
	b.clock += time.Minute
	if b.step(); len(b.toasts) > 0 {
		t.Error("the notice stays")
	}
}

// Any key may come at any time, at any size, with a book or without.
func TestEveryKeyInEveryState(t *testing.T) {
	for _, path := range []string{fixture.Path("links.hnt"), fixture.Path("missing.hnt")} {
		b := newBench(t, Options{Path: path}, state.In(t.TempDir()))
		sizes := []image.Point{{720, 860}, {1, 1}, {280, 220}, {1900, 300}, {40, 900}}
		for i, state := range []string{"", "F1", "F10", "F9", "/ t h", "1 2", "Tab"} {
			for j, c := range b.commands {
				b.size = sizes[(i+j)%len(sizes)]
				b.press("Esc Esc Esc Esc " + state)
				b.press(c.keys[0])
			}
		}
		if !b.quit {
			t.Error("Ctrl+Q was not heard")
		}
	}
}

func TestAnIdleWindowAsksForNoFrames(t *testing.T) {
	b := openBench(t, fixture.Path("links.hnt"))
	b.press("Tab Enter F9 / t h e")
	b.awaitCount()
	b.await("the search", func() bool { _, _, done := b.reader().Hits(); return done })
	b.mouse(pointer.Move, image.Pt(300, 50), 0)
	b.clock += time.Minute
	b.step()
	b.router.WakeupTime()
	b.step()
	b.router.Queue(pointer.Event{Kind: pointer.Move, Source: pointer.Mouse, Position: f32.Pt(305, 55)})
	if at, wanted := b.router.WakeupTime(); wanted {
		t.Errorf("a frame is wanted at %v", at)
	}
}

func TestTheManualListsEveryKey(t *testing.T) {
	manual, err := os.ReadFile(filepath.Join(fixture.Root(), "docs", "reading.md"))
	if err != nil {
		t.Fatal(err)
	}
	all := commands()
	if len(all) != int(actionCount) {
		t.Fatalf("%d commands for %d actions", len(all), actionCount)
	}
	for _, c := range all {
		row := "| `" + strings.Join(c.keys, "`, `") + "` | " + c.text + " |"
		if !strings.Contains(strings.ReplaceAll(string(manual), ", then ", ", "), row) {
			t.Errorf("docs/reading.md lacks the row %s", row)
		}
	}
}
