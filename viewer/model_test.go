package viewer

import (
	"fmt"
	"image"
	"slices"
	"testing"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/internal/fixture"
	"github.com/hintread/hintread/viewer/internal/command"
	"github.com/hintread/hintread/viewer/internal/state"
)

// sight returns what tells the pages that are shown from any others.
func (b *bench) sight() (text string) {
	for _, page := range b.reader().Pages() {
		if page.List != nil && len(page.List.Glyphs) > 0 {
			glyphs := page.List.Glyphs
			last := glyphs[len(glyphs)-1]
			text += fmt.Sprintf("[%d glyphs from %d to %d at %d,%d]", len(glyphs), glyphs[0].Place.At, last.Place.At, last.X, last.Y)
		}
	}
	return text
}

// mayNavigate reports whether a key may move the anchor. While a query is typed, any change to it may.
func (b *bench) mayNavigate(name string) bool {
	a, bound := command.ForKey(name)
	switch {
	case !bound:
		return false
	case b.dialog != nil:
		return false
	case a == command.ToggleWholeWords:
		return b.desk.search.IsOpen()
	case b.desk.focus == command.OnSearch && (len(name) == 1 || name == "Space" || name == "Shift+Space" || name == "Backspace"):
		return true
	}
	return slices.Contains([]command.Action{
		command.NextPage, command.PreviousPage, command.FirstPage, command.LastPage, command.HomePage,
		command.Back, command.Forward, command.FollowLink, command.NextHit, command.PreviousHit,
	}, a)
}

// checkModel asserts the reading model. It leaves the pages as they were.
func (b *bench) checkModel(after string) {
	b.t.Helper()
	r, size := b.reader(), b.Size
	anchor, sight := r.Anchor(), b.sight()
	if sight == "" || !r.Shows(anchor) {
		b.t.Fatalf("%s, the anchor %v is not on the pages %s", after, anchor, sight)
	}
	if first, last, total := r.Numbers(); last < first || last > first+1 || total > 0 && (first == 0 || last > total) {
		b.t.Errorf("%s, the pages are %d to %d of %d", after, first, last, total)
	}
	if f := b.desk.focus; f == command.OnSidebar && !b.Has("sidebar", 0) || f == command.OnSearch && !b.Has("search field", 0) {
		b.t.Errorf("%s, the keys go to part %d, which is not shown", after, f)
	}

	b.Size.Y += 90
	if b.Step(); r.Anchor() != anchor || !r.Shows(anchor) {
		b.t.Errorf("%s, a resize moves or hides the anchor", after)
	}
	b.Size = size
	if b.Step(); b.sight() != sight {
		b.t.Errorf("%s, a resize that is undone gives %s, want %s", after, b.sight(), sight)
	}
	if r.Scroll(3) && (!r.Scroll(-3) || b.sight() != sight) {
		b.t.Errorf("%s, down and up again gives %s, want %s", after, b.sight(), sight)
	}
	for _, direction := range []int{+1, -1} {
		if !r.View().Continuous && r.Turn(direction) && (!r.Turn(-direction) || b.sight() != sight) {
			b.t.Errorf("%s, a turn by %d and back gives %s, want %s", after, direction, b.sight(), sight)
		}
	}
}

// Any key may come at any time and at any size.
func TestEveryKeyInEveryState(t *testing.T) {
	sizes := []image.Point{{720, 860}, {1, 1}, {280, 220}, {1900, 300}, {40, 900}}
	for i, opening := range []string{"", "F1", "F10", "F9", "/ t h", "1 2", "Tab", "Ctrl+Shift+B", "Ctrl+Shift+F e", "Ctrl+N"} {
		t.Run(opening, func(t *testing.T) {
			if t.Parallel(); testing.Short() && i%4 != 0 {
				t.Skip("under the race detector, three states take as long as all do without it")
			}
			b, n := openBench(t, fixture.Path("links.hnt")), i
			for a := range command.Actions() {
				for _, name := range a.Keys() {
					n++
					b.Size = sizes[n%len(sizes)]
					b.settings.Scroll = n%3 == 0
					b.Step()
					b.reader().Seek(float64(n%9)/8, false)
					b.Step()
					b.pressAndCheck(opening, name)
				}
			}
			if !b.quit {
				t.Error("Ctrl+Q was not heard")
			}
		})
	}
}

func (b *bench) pressAndCheck(opening, name string) {
	b.t.Helper()
	after := fmt.Sprintf("at %v after %s %s", b.Size, opening, name)
	b.Press(opening)
	b.awaitSearch()
	book, anchor, free := b.reader().Book(), b.reader().Anchor(), b.mayNavigate(name)
	if name == "a number" {
		name = "7"
		free = b.desk.focus == command.OnSearch
	}
	b.Press(name)
	if a, _ := command.ForKey(name); a == command.ReloadBook { // which keeps the top line
		top := b.reader().Top()
		b.Await("the reload", func() bool { return b.reader().Book() != book })
		if anchor = b.reader().Anchor(); anchor != (hint.Place{}) && !b.reader().Shows(top) {
			b.t.Errorf("%s, the top line is gone", after)
		}
	}
	b.awaitSearch()
	b.Await("the file dialog", func() bool { return !b.errands.choosing })
	if !free && b.reader().Anchor() != anchor {
		b.t.Errorf("%s, the anchor has moved from %v to %v", after, anchor, b.reader().Anchor())
	}
	b.checkModel(after)

	anchor = b.reader().Anchor()
	if b.Press("Esc Esc Esc Esc Esc"); b.dialog != nil || b.field() != nil || b.desk.search.IsOpen() || b.reader().Anchor() != anchor {
		b.t.Fatalf("%s, Esc does not lead back to the same page", after)
	}
}

func TestEveryKeyWithoutABook(t *testing.T) {
	b := newBench(t, Options{Path: fixture.Path("missing.hnt")}, state.In(t.TempDir()))
	for _, opening := range []string{"", "F1", "F10"} {
		for a := range command.Actions() {
			b.Press(opening + " " + a.Key())
			b.Await("the key's work", func() bool { return !b.errands.choosing && !b.session.Opening() })
			if b.Press("Esc"); b.dialog != nil || !b.Has("open another", 0) {
				t.Fatalf("after %s %s and Esc, the window does not explain itself", opening, a.Key())
			}
		}
	}
}
