package panel

import (
	"errors"
	"image"
	"slices"
	"testing"
	"time"

	"github.com/hintread/hintread/internal/fixture"
	"github.com/hintread/hintread/viewer/internal/command"
	"github.com/hintread/hintread/viewer/internal/ui"
	"github.com/hintread/hintread/viewer/internal/uitest"
	"github.com/hintread/hintread/viewer/reader"
)

func openLinks(t *testing.T) (*uitest.Driver, *reader.Reader) {
	d := uitest.New(t)
	return d, d.Open(fixture.Path("links.hnt"), reader.View{Width: 300, Height: 300})
}

func expectRequests(t *testing.T, d *uitest.Driver, after string, want ...command.Request) {
	t.Helper()
	if got := d.Requests(); !slices.Equal(got, want) {
		t.Errorf("after %s the requests are %#v, want %#v", after, got, want)
	}
}

func allOff(command.Action) bool { return false }

func TestTheToolbarAsksOnlyForWhatIsPossible(t *testing.T) {
	d, r := openLinks(t)
	var bar Toolbar
	d.Show(bar.Update, func(c *ui.Canvas) { bar.Layout(c, image.Rect(0, 0, d.Size.X, 38), State{Reader: r, On: allOff}) })
	d.Click(command.Back.Text(), 0)
	d.Click(command.ZoomIn.Text(), 0)
	expectRequests(t, d, "back with no history, and zoom", command.ZoomIn)
	r.Last()
	d.Click(command.Back.Text(), 0)
	expectRequests(t, d, "back", command.Back)

	d.Size.X = 280
	d.Step()
	if left, right := d.Rect(command.Forward.Text(), 0), d.Rect(command.ZoomOut.Text(), 0); left.Max.X > right.Min.X || right.Dx() < 25 {
		t.Errorf("in the narrowest window the middle buttons are at %v and %v", left, right)
	}
}

func TestTheStatusLineGoesToANumberOrAShare(t *testing.T) {
	d, r := openLinks(t)
	line := NewStatusLine(r)
	d.Show(line.Update, func(c *ui.Canvas) { line.Layout(c, image.Rect(0, 100, d.Size.X, 132), "") })
	if line.Digit('0') || line.Key("Enter") {
		t.Error("a zero or Enter alone starts a number")
	}
	for _, digit := range "107" {
		line.Digit(digit)
	}
	line.Key("Backspace")
	line.Key("Enter")
	d.Await("page 10", func() bool { page, _, _ := r.Numbers(); return page == 10 })
	if d.Click("slider", 0); r.Progress() < 0.45 || r.Progress() > 0.5 {
		t.Errorf("the slider's middle leads to %v of the book", r.Progress())
	}
}

func TestTheContentsFilterAndPick(t *testing.T) {
	d, r := openLinks(t)
	contents := NewContents(r)
	d.Show(contents.Update, func(c *ui.Canvas) { contents.Layout(c, image.Rect(0, 0, 270, 400), true) })
	d.Click("entry", 6)
	if expectRequests(t, d, "a click", command.Picked{}); r.Section() != 6 {
		t.Errorf("a click on entry 6 leads to section %d", r.Section())
	}
	if r.Last(); d.Requests() != nil || !d.Has("entry", r.Section()) {
		t.Error("the last section is not scrolled into view")
	}
	contents.Field().Insert(r.Contents().Title(9), 0)
	d.Step()
	if contents.Key("Enter"); r.Section() != 9 || d.Has("entry", 6) {
		t.Errorf("the filter leads to section %d, or leaves other entries", r.Section())
	}
	if !contents.Key("Esc") || contents.Key("Esc") {
		t.Error("Esc is not used just once, to clear the filter")
	}
}

func TestTheSearchBarSearchesAsItIsTypedInto(t *testing.T) {
	d, r := openLinks(t)
	bar := NewSearchBar(r, "")
	bar.Open()
	d.Show(bar.Update, func(c *ui.Canvas) { bar.Layout(c, image.Rect(0, 0, 460, 38), State{Reader: r, On: allOff}, true) })
	await := func(want string) { d.Await(want, func() bool { tally, _ := bar.Tally(); return tally == want }) }
	bar.Field().Insert("Part 19", 0)
	await("1 of 1")
	bar.Field().Insert("q", 0)
	await("no hits")
	if d.Click(command.Escape.Text(), 0); bar.IsOpen() || r.CanGoBack() {
		t.Error("the bar stays, or a failed search has left history")
	}
}

func TestTheMenuClosesBeforeItAsks(t *testing.T) {
	d := uitest.New(t)
	menu := NewMenu(State{On: allOff})
	d.Show(menu.Update, menu.Layout)
	for _, name := range []string{"↓", "↓", "↓", "↓", "↓", "Enter"} {
		menu.Key(name)
	}
	expectRequests(t, d, "the fifth item that works without a book", command.Dismiss{}, command.OpenBook)
	d.ClickAt(image.Pt(5, 500))
	expectRequests(t, d, "a click beside it", command.Dismiss{})
}

func TestTheHelpScrollsAndOffersTheGuide(t *testing.T) {
	d := uitest.New(t)
	d.Size = image.Pt(360, 400)
	var help Help
	d.Show(help.Update, help.Layout)
	if !help.Key("PgDn") || help.Key("F1") || help.scroll.Offset == 0 {
		t.Error("PgDn does not scroll, or F1 is swallowed")
	}
	d.Click("Read the guide", 0)
	expectRequests(t, d, "a click", command.Dismiss{}, command.Open{})
}

func TestToastsGoByThemselvesOrByAClick(t *testing.T) {
	d := uitest.New(t)
	var toasts Toasts
	d.Show(toasts.Update, func(c *ui.Canvas) { toasts.Layout(c, c.Window()) })
	for _, text := range []string{"one", "two", "one", "three", "four"} {
		toasts.Add(d.Canvas.Now, text)
	}
	d.Step()
	if d.Click("toast", 0); toasts.Len() != 2 || toasts.shown[0].text != "three" {
		t.Errorf("the notices are %v", toasts.shown)
	}
	if d.Wait(time.Minute); toasts.Len() > 0 {
		t.Error("the notices stay")
	}
}

func TestAFailureOffersAWayOn(t *testing.T) {
	d := uitest.New(t)
	var failure Failure
	d.Show(failure.Update, func(c *ui.Canvas) { failure.Layout(c, c.Window(), errors.New("no book")) })
	d.Click("open another", 0)
	expectRequests(t, d, "a click", command.OpenBook)
}
