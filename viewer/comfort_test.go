package viewer

import (
	"image"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"gioui.org/io/pointer"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/internal/fixture"
	"github.com/hintread/hintread/viewer/internal/command"
	"github.com/hintread/hintread/viewer/internal/state"
)

func TestWithoutAFileTheLastBookResumes(t *testing.T) {
	store := state.In(t.TempDir())
	b := newBench(t, Options{Scroll: true}, store)
	if b.Title() != "Guide – hintread" {
		t.Errorf("the first start shows %q", b.Title())
	}
	b.open(fixture.Path("prose.hnt"))
	b.Await("the book", func() bool { return b.session.Path() != "" })
	b.Press("PgDn PgDn")
	top := b.reader().Top()
	b.open("")
	b.Await("the guide", func() bool { return b.session.Path() == "" })
	b.close()
	if b = newBench(t, Options{}, store); filepath.Base(b.session.Path()) != "prose.hnt" || b.reader().Top() != top || !b.reader().View().Continuous {
		t.Errorf("the next start shows %q at %v in %+v", b.Title(), b.reader().Top(), b.reader().View())
	}
}

func TestFullScreenHidesTheBarsUntilTheyAreWanted(t *testing.T) {
	b := openBench(t, fixture.Path("prose.hnt"))
	b.Press("F11")
	size := b.reader().PageSize()
	for _, c := range []struct {
		what  string
		do    func()
		shown bool
	}{
		{"the pointer on the page", func() { b.Mouse(pointer.Move, image.Pt(300, 20), 0) }, false},
		{"the pointer at the top", func() { b.Mouse(pointer.Move, image.Pt(300, 0), 0) }, true},
		{"the pointer on the toolbar", func() { b.Mouse(pointer.Move, image.Pt(300, 20), 0); b.Wait(time.Minute) }, true},
		{"the pointer away", func() { b.Mouse(pointer.Move, image.Pt(300, 300), 0); b.Wait(time.Minute) }, false},
		{"a search", func() { b.Press("/") }, true},
		{"its end", func() { b.Press("Esc") }, false},
		{"a page number", func() { b.Press("2") }, true},
	} {
		if c.do(); b.Has("toolbar", 0) != c.shown || b.Has("slider", 0) != c.shown || b.reader().PageSize() != size {
			t.Fatalf("with %s the bars are shown: %v, or the page has reflowed", c.what, !c.shown)
		}
	}
}

func TestPaperAndMargins(t *testing.T) {
	b := openBench(t, fixture.Path("prose.hnt"))
	for _, c := range []struct {
		action     command.Action
		paper, ink hint.Colour
	}{
		{command.ToggleSepia, 0xF5EDDA, 0x33271C}, {command.ToggleDark, 0x1C1D20, 0xD8D5CE},
		{command.ToggleBlackNight, 0x000000, 0xFFFFFF}, {command.ToggleDark, 0xF5EDDA, 0x33271C}, {command.ToggleSepia, 0xFFFFFF, 0x000000},
	} {
		b.do(c.action)
		b.Step()
		list, blank := b.reader().Pages()[0].List, b.canvas.Paper
		if list.Paper>>8 != c.paper || list.Glyphs[0].Colour>>8 != c.ink || blank.R != uint8(c.paper>>16) {
			t.Errorf("after %q the ink is %08x on %08x, and a blank window %v", c.action.Text(), list.Glyphs[0].Colour, list.Paper, blank)
		}
	}

	b.Size.X = 480
	narrower := b.Size.X
	for _, a := range []command.Action{command.NarrowMargins, command.OwnMargins, command.WideMargins} {
		b.do(a)
		b.Step()
		text := b.Rect("text", 0)
		if text.Dx() > narrower-25 || text.Min.X < 12 || max(text.Min.X+text.Max.X-480, 480-text.Min.X-text.Max.X) > 12 || b.Has("pan across", 0) || !b.isOn(a) {
			t.Errorf("with %q margins the text is at %v", a.Text(), text)
		}
		narrower = text.Dx()
	}
}

func TestTheSidebarWidensAndExplainsItself(t *testing.T) {
	b := openBench(t, fixture.Path("links.hnt"))
	b.Size.X = 1000
	b.Press("F9")
	drag := func(to int) {
		b.Mouse(pointer.Press, b.Middle("sidebar's edge", 0), pointer.ButtonPrimary)
		b.Mouse(pointer.Move, image.Pt(to, 300), pointer.ButtonPrimary)
		b.Mouse(pointer.Release, image.Pt(to, 300), 0)
	}
	tip := func(at image.Point) string {
		b.Mouse(pointer.Move, at, 0)
		b.Wait(time.Second)
		return b.canvas.Bubbled()
	}
	entry := 0
	for !strings.HasPrefix(b.reader().Contents().Title(entry), "Archipelago mountain") {
		entry++
	}
	if drag(50); b.Rect("sidebar", 0).Dx() != 200 || tip(b.Middle("entry", entry)) != "Archipelago mountain half-finished" {
		t.Errorf("in a sidebar of %v a cut title has the tip %q", b.Rect("sidebar", 0), b.canvas.Bubbled())
	}
	if drag(500); b.settings.Sidebar != 500 || b.Rect("pages", 0).Min.X != 500 || tip(b.Middle("entry", entry)) != "" {
		t.Errorf("in a sidebar of %v a whole title has the tip %q", b.Rect("sidebar", 0), b.canvas.Bubbled())
	}
	end, contents := image.Pt(b.Size.X-2, b.Middle("slider", 0).Y), b.reader().Contents()
	if named := tip(end); !strings.HasSuffix(named, contents.Title(contents.Len()-1)) || b.reader().CanGoBack() {
		t.Errorf("the slider's end is named %q, or hovering has moved the page", named)
	}
}
