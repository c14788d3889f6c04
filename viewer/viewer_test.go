package viewer

import (
	"context"
	"image"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"gioui.org/f32"
	"gioui.org/io/key"
	"gioui.org/io/pointer"
	"gioui.org/layout"

	"github.com/hintread/hintread/internal/fixture"
	"github.com/hintread/hintread/internal/web"
	"github.com/hintread/hintread/viewer/internal/chooser"
	"github.com/hintread/hintread/viewer/internal/command"
	"github.com/hintread/hintread/viewer/internal/pageview"
	"github.com/hintread/hintread/viewer/internal/state"
	"github.com/hintread/hintread/viewer/internal/uitest"
	"github.com/hintread/hintread/viewer/reader"
)

// A bench is a whole viewer without a window.
type bench struct {
	*viewer
	*uitest.Driver
	t testing.TB

	offered string
	browsed chan string
	quit    bool
}

func (b *bench) ChooseFile(context.Context, string) (string, error) {
	return "", chooser.ErrUnavailable
}
func (b *bench) OfferSelection(text string) { b.offered = text }
func (b *bench) SetFullscreen(on bool)      { b.settings.Fullscreen = on }
func (b *bench) Quit()                      { b.quit = true }

func (b *bench) Print(context.Context, string, func(io.Writer, reader.Sheets) error) error {
	return nil
}

func (b *bench) Browse(address web.Address) error {
	b.browsed <- address.String()
	return nil
}

func newBench(t testing.TB, options Options, store *state.Store) *bench {
	b := startBench(t, options, store)
	b.Await("the book", func() bool { return !b.session.Opening() })
	b.Step()
	return b
}

func startBench(t testing.TB, options Options, store *state.Store) *bench {
	b := &bench{t: t, Driver: uitest.New(t), browsed: make(chan string, 10)}
	b.viewer = newViewer(options, store, b)
	b.Canvas, b.Driver.Settle = &b.canvas, b.viewer.Settle
	b.Driver.Frame = func(gtx layout.Context) {
		b.Update()
		b.viewer.Frame(gtx)
	}
	t.Cleanup(func() { b.close() })
	return b
}

func openBench(t testing.TB, path string) *bench {
	b := newBench(t, Options{Path: path}, state.In(t.TempDir()))
	b.awaitCount()
	return b
}

func (b *bench) awaitCount() {
	b.t.Helper()
	b.Await("the count", func() bool { _, _, total := b.reader().Numbers(); return total > 0 })
}

func (b *bench) awaitSearch() {
	b.t.Helper()
	b.Await("the search", func() bool { _, _, done := b.reader().Hits(); return done })
}

func (v *viewer) reader() *reader.Reader { return v.session.Reader }

func (v *viewer) section() string {
	if entry := v.reader().Section(); entry >= 0 {
		return v.reader().Contents().Title(entry)
	}
	return ""
}

func (b *bench) click(a command.Action) {
	b.t.Helper()
	b.Click(a.Text(), 0)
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
		b.Press(c.keys)
		b.expectPage(c.keys, c.page)
	}
	for _, c := range []struct {
		keys string
		zoom float64
	}{{"+ = Ctrl++", 135}, {"- Ctrl+-", 110}, {"0", 100}, {"+ Ctrl+0", 100}, {"/ + - - Esc", 100}} {
		if b.Press(c.keys); b.reader().View().Zoom != c.zoom {
			t.Errorf("after %s the zoom is %v, want %v", c.keys, b.reader().View().Zoom, c.zoom)
		}
	}
}

func TestTheMouseAloneGetsAround(t *testing.T) {
	b := openBench(t, fixture.Path("links.hnt"))
	for range 30 {
		b.Clock += 10 * time.Millisecond
		b.Scroll(f32.Pt(0, 8), 0)
	}
	b.expectPage("a long swipe", 2)
	b.click(command.PreviousPage)
	b.expectPage("the status line's button", 1)

	b.Mouse(pointer.Move, b.Middle("link", 0), 0)
	if b.Router.Cursor() != pointer.CursorPointer || b.Has("preview", 0) {
		t.Errorf("on reaching a link the cursor is %v, or the preview is there at once", b.Router.Cursor())
	}
	b.Clock += pageview.PreviewDelay
	if b.Step(); !b.Has("preview", 0) {
		t.Error("resting on a link shows no preview")
	}
	b.Click("link", 0)
	if words := b.reader().Book().Bookmark(b.reader().Top()).Words; !strings.Contains(words, "Part 9") || !b.reader().Marked() {
		t.Errorf("the link leads to %q, marked %v", words, b.reader().Marked())
	}
	b.Clock += pageview.MarkTime
	if b.Step(); b.reader().Marked() {
		t.Error("the mark stays")
	}
	b.Press("Backspace")
	b.Step()
	b.Clock += time.Minute
	if b.Step(); b.Has("preview", 0) {
		t.Error("a link that comes under a parked pointer opens its preview")
	}
	b.click(command.Forward)
	b.click(command.Back)
	b.expectPage("the back button", 1)

	slider := b.Middle("slider", 0)
	b.Mouse(pointer.Press, slider, pointer.ButtonPrimary)
	b.Mouse(pointer.Move, image.Pt(b.Size.X+50, 0), pointer.ButtonPrimary)
	b.Mouse(pointer.Release, slider, 0)
	_, _, last := b.reader().Numbers()
	b.expectPage("dragging the slider to its end", last)
	b.click(command.Back)
	b.expectPage("going back from a drag", 1)

	b.click(command.ZoomIn)
	b.Clock += time.Second
	if b.Scroll(f32.Pt(0, -120), key.ModCtrl); b.reader().View().Zoom != 120 {
		t.Errorf("a click and a notch zoom to %v", b.reader().View().Zoom)
	}
}

func TestClicksSelectWordsAndParagraphs(t *testing.T) {
	b := openBench(t, fixture.Path("words.hnt"))
	text := b.Rect("text", 0)
	for _, want := range []string{"", "office", "The office staff found the difficult flight baffling."} {
		b.ClickAt(text.Min.Add(image.Pt(70, 8)))
		if got := b.reader().Selection()(); got != want {
			t.Fatalf("selected %q, want %q", got, want)
		}
	}
	b.Await("the primary selection", func() bool { return b.offered == b.reader().Selection()() })
	b.Press("Ctrl+C")
	b.Await("the clipboard", func() bool {
		_, copied, written := b.Router.WriteClipboard()
		return written && string(copied) == b.reader().Selection()()
	})
}

func TestContentsAndLinksByKeys(t *testing.T) {
	b := openBench(t, fixture.Path("links.hnt"))
	expect := func(keys, section string) {
		t.Helper()
		if b.Press(keys); b.section() != section {
			t.Fatalf("after %s the section is %q, want %q", keys, b.section(), section)
		}
	}
	b.Press("F9")
	expect("↓ ← ← ↓ Enter", "Archipelago mountain half-finished")
	expect("F6 v a l l e y Space c i r Enter", "Valley chapter circumstances")
	expect("F6 Esc Home Enter", "Navigation letter")
	expect("F9 Tab Tab Shift+Tab Enter", b.reader().Contents().Title(9))

	b.Size.X = 400
	b.Press("F9")
	width := b.reader().PageSize().Width
	if b.Press("Enter"); b.desk.sidebar.IsOpen() || b.reader().PageSize().Width != width {
		t.Error("in a narrow window the contents reflow the page, or stay over it")
	}
}

func TestTheContentsFollowThePageAndLeaveItTheKeys(t *testing.T) {
	b := openBench(t, fixture.Path("links.hnt"))
	b.click(command.ToggleContents)
	b.awaitCount()
	b.Press("PgDn")
	b.expectPage("a click on the contents button and PgDn", 2)
	for name, move := range map[string]func(){
		"the wheel":  func() { b.Wait(time.Second); b.Scroll(f32.Pt(0, 120), 0) },
		"the slider": func() { b.Click("slider", 0) },
	} {
		b.Press("Home F6 ↓ ↓")
		move()
		tree := b.reader().Contents()
		if b.desk.focus != command.OnPage || tree.Rows()[tree.Cursor()].Entry != b.reader().Section() {
			t.Errorf("after %s the focus is %d, and the cursor in row %d for section %d", name, b.desk.focus, tree.Cursor(), b.reader().Section())
		}
	}

	b.Press("F6")
	wide := b.reader().PageSize()
	b.Size.X = 400
	if b.Step(); b.Has("sidebar", 0) || b.desk.focus != command.OnPage {
		t.Error("narrowing the window leaves the contents over the text, or with the keys")
	}
	b.Size.X = 720
	if b.Step(); !b.Has("sidebar", 0) || b.reader().PageSize() != wide {
		t.Error("widening the window does not bring the contents back")
	}
}

func TestSearchBar(t *testing.T) {
	b := openBench(t, fixture.Path("prose.hnt"))
	size := b.reader().PageSize()
	for _, c := range [][2]string{
		{"/ d i f f i c u l t", "1 of 96"}, {"Enter F3 Ctrl+G", "4 of 96"}, {"Shift+Enter Shift+F3 Ctrl+Shift+G Shift+F3", "96 of 96"},
		{"Ctrl+F q q", "no hits"},
	} {
		b.Press(c[0])
		b.Await(c[1], func() bool { text, _ := b.desk.search.Tally(); return text == c[1] })
	}
	if b.reader().PageSize() != size {
		t.Error("searching reflows the page")
	}
}

// clickOnOffice double-clicks on the second word of words.hnt.
func (b *bench) clickOnOffice() {
	b.Wait(time.Second)
	for range 2 {
		b.ClickAt(b.Rect("text", 0).Min.Add(image.Pt(70, 8)))
	}
}

func TestSearchTakesTheSelectionAndWholeWords(t *testing.T) {
	b := openBench(t, fixture.Path("words.hnt"))
	b.clickOnOffice()
	for _, c := range [][3]string{
		{"Ctrl+F", "office", "1 of 1"}, {"o f f", "off", "1 of 1"}, {"Ctrl+Shift+W", "off", "no hits"},
		{"i c e Space s t a f f", "office staff", "1 of 1"}, {"Backspace", "office staf", "no hits"}, {"Ctrl+A l i g h t", "light", "no hits"}, {"Ctrl+A t h e", "the", "1 of 2"},
		{"Ctrl+Shift+W", "the", "1 of 3"},
	} {
		b.Press(c[0])
		b.awaitSearch()
		if tally, _ := b.desk.search.Tally(); b.field().Text() != c[1] || tally != c[2] {
			t.Errorf("after %s the query is %q with %s, want %q with %s", c[0], b.field().Text(), tally, c[1], c[2])
		}
	}
}

func TestTheHitsAreListed(t *testing.T) {
	b := openBench(t, fixture.Path("prose.hnt"))
	b.Press("Ctrl+Shift+F d i f f i c u l t")
	b.awaitSearch()
	b.Click("hit", 12)
	hit := b.reader().Hit(12)
	if current, _, _ := b.reader().Hits(); current != 13 || !b.reader().Shows(hit.Place) || !strings.EqualFold(hit.Text, "difficult") || !strings.HasSuffix(hit.Before, " ") {
		t.Errorf("a click on %+v leads to hit %d", hit, current)
	}
	b.Press("F6 End Enter")
	if current, total, _ := b.reader().Hits(); current != total || !b.Has("hit", total-1) || b.Has("hit", 0) {
		t.Errorf("the list's end leads to hit %d of %d, or it does not follow", current, total)
	}
}

func TestMarksFromTheKeysAndTheMenu(t *testing.T) {
	folder := t.TempDir()
	path := filepath.Join(folder, "words.hnt")
	copyFile(t, fixture.Path("words.hnt"), path)
	store := state.In(t.TempDir())
	b := newBench(t, Options{Path: path}, store)
	b.Mouse(pointer.Press, b.Rect("text", 0).Min.Add(image.Pt(70, 8)), pointer.ButtonSecondary)
	b.Mouse(pointer.Release, image.Pt(0, 0), 0)
	b.Click("menu item", 2)
	b.clickOnOffice()
	b.Press("Ctrl+N * a Enter Ctrl+B Ctrl+B Ctrl+Z")
	if grounds := len(b.reader().Pages()[0].List.Backgrounds); grounds != 3 {
		t.Errorf("a highlight with a note and a bookmark draw %d grounds", grounds)
	}
	b.close()

	b = newBench(t, Options{Path: path}, store)
	b.Press("Ctrl+Shift+B")
	b.Await("the marks", func() bool { return b.Has("mark", 1) })
	exported := filepath.Join(folder, "words-marks.md")
	os.WriteFile(exported, []byte("mine"), 0o644)
	b.Click("export", 0)
	b.Press("Enter")
	b.Await("a warning", func() bool { return b.Has("warning", 0) })
	b.Press("Enter")
	b.Await("the export", func() bool { return b.toasts.Len() > 0 })
	if text, _ := os.ReadFile(exported); !strings.Contains(string(text), "**Bookmark:** The office staff") || !strings.HasSuffix(string(text), "> office\n\n\\*a\n") {
		t.Errorf("the export is:\n%s", text)
	}

	os.Mkdir(store.MarksPath()+".new", 0o700) // as good as a full disk
	b.Click("remove", 0)
	b.Await("the failure", b.session.Keeper.Failing)
	if b.Press("Ctrl+Q"); b.quit {
		t.Error("the window closes over unsaved marks without a word")
	}
}

func TestSearchingNeverLosesThePlace(t *testing.T) {
	b := openBench(t, fixture.Path("links.hnt"))
	b.Press("2 Enter")
	slowly := func(keys string) {
		for _, name := range strings.Fields(keys) {
			b.Press(name)
			b.awaitSearch()
		}
	}
	start := b.reader().Top()
	for _, c := range []struct {
		keys  string
		moved bool
	}{
		{"/ P a r t Space 9", true}, {"q", false}, {"Backspace", true}, {"Backspace Backspace", false}, {"Space 9 q Esc", false},
		{"/ P a r t Space 9 Ctrl+A Backspace", false},
		{"P a r t Space 9 Esc", true}, {"Backspace", false}, {"Ctrl+F", false}, {"Enter", true},
	} {
		if slowly(c.keys); (b.reader().Top() != start) != c.moved {
			t.Fatalf("after %s the page has moved: %v", c.keys, !c.moved)
		}
	}
	slowly("Ctrl+F l e t t e r Enter")
	before, _, _ := b.reader().Hits()
	for _, c := range []struct {
		keys string
		hit  int
	}{{"Esc F3", before + 1}, {"Esc Shift+F3", before}, {"Esc Ctrl+F", before}} {
		slowly(c.keys)
		if hit, _, _ := b.reader().Hits(); hit != c.hit {
			t.Errorf("after %s the hit is %d, want %d", c.keys, hit, c.hit)
		}
	}
}

func TestOurOwnFileDialogStandsIn(t *testing.T) {
	folder := t.TempDir()
	first, second := filepath.Join(folder, "first.hnt"), filepath.Join(folder, "второй.hnt")
	copyFile(t, fixture.Path("words.hnt"), first)
	copyFile(t, fixture.Path("prose.hnt"), second)
	b := openBench(t, first)
	b.Press("Ctrl+O")
	b.Await("the folder", func() bool { return b.Has("files item", 3) })
	b.Press("↓ ↓ Enter")
	b.Await("the second book", func() bool { return b.session.Path() == second })
	b.Press("Ctrl+O")
	b.Await("the recent book above the folder", func() bool { return b.Has("files item", 5) })
	b.Press("Enter")
	b.Await("the recent book", func() bool { return filepath.Base(b.session.Path()) == "first.hnt" })
}

func TestAFileThatCannotBeOpenedIsExplained(t *testing.T) {
	path := filepath.Join(t.TempDir(), "paper.hnt")
	os.WriteFile(path, []byte("%PDF-1.5\n"), 0o644)
	b := newBench(t, Options{Path: path}, state.In(t.TempDir()))
	if err := b.session.Failure; err == nil || !strings.Contains(err.Error(), "paper.hnt") || !strings.Contains(err.Error(), "PDF") {
		t.Fatalf("the window says %v", err)
	}
	b.Click("open the guide", 0)
	b.Await("the guide", func() bool { return b.reader() != nil })
	b.open(path)
	b.Await("a notice over the open book", func() bool { return b.toasts.Len() == 1 && b.reader() != nil })
	b.Clock += time.Minute
	if b.Step(); b.toasts.Len() > 0 {
		t.Error("the notice stays")
	}
}

func TestAnIdleWindowAsksForNoFrames(t *testing.T) {
	b := openBench(t, fixture.Path("links.hnt"))
	b.Press("Tab Enter F9 / t h e")
	b.awaitCount()
	b.awaitSearch()
	b.Mouse(pointer.Move, image.Pt(300, 50), 0)
	b.Clock += time.Minute
	b.Step()
	b.Router.WakeupTime()
	b.Step()
	b.Router.Queue(pointer.Event{Kind: pointer.Move, Source: pointer.Mouse, Position: f32.Pt(305, 55)})
	if at, wanted := b.Router.WakeupTime(); wanted {
		t.Errorf("a frame is wanted at %v", at)
	}
}
