//go:build linux

package viewer

import (
	"bytes"
	"image"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hintread/hintread/internal/fixture"
)

func TestTheRealWindow(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a book.hnt")
	copyFile(t, fixture.Path("links.hnt"), path)
	s := newScreen(t, 1400, 1000)
	p := s.open(Options{Path: path})
	first := p.awaitText("page 1", func(r report) bool { return r.Page == 1 })
	if title := s.tool("xdotool", "getwindowname %s", p.window); !strings.HasPrefix(title, "a book.hnt") {
		t.Errorf("the title is %q", title)
	}
	firstPixels := s.snapshot(first.Text)

	p.do("key Next")
	second := p.awaitText("page 2", func(r report) bool { return r.Page == 2 && !bytes.Equal(s.snapshot(first.Text), firstPixels) })
	secondPixels := s.snapshot(second.Text)
	isSecond := func(r report) bool { return r.Top == second.Top && bytes.Equal(s.snapshot(second.Text), secondPixels) }

	p.do("windowsize %s 450 600", p.window)
	p.awaitText("a smaller window", func(r report) bool {
		return r.Size.X == 450 && r.Pages > second.Pages && r.Top <= second.Top && r.Top > first.Top
	})
	p.do("key plus plus")
	p.awaitText("a zoom", func(r report) bool { return r.Zoom == 120 })
	p.do("key 0 windowsize %s %d %d", p.window, second.Size.X, second.Size.Y)
	p.await("the same pixels after undoing both", isSecond)

	p.pointAt(second.Link)
	p.await("a preview", func(r report) bool { return r.Preview })
	p.do("click 1 mousemove 2 300")
	target := p.awaitText("the link's target", func(r report) bool { return r.Top != second.Top })
	p.do("key alt+Left")
	p.await("the same pixels after going back", isSecond)
	p.do("click 9")
	p.await("forward by the side button", func(r report) bool { return r.Top == target.Top })
	p.do("click 8")
	p.await("back by the side button", isSecond)
	p.do("click --repeat 4 --delay 100 5")
	p.await("a page for each notch of the wheel", func(r report) bool { return r.Page == 6 })
	p.do("click --repeat 5 --delay 100 4")
	p.await("page 1 by the wheel", func(r report) bool { return r.Page == 1 })

	p.do("key ctrl+t")
	p.pointAt(p.await("the contents", func(r report) bool { return !r.Entry.Empty() }).Entry)
	p.do("click 1")
	p.awaitText("part 6", func(r report) bool {
		return r.Section == "Office typography table" && strings.Contains(r.Words, "Part 6")
	})
	p.do("key F9")
	p.await("the contents to close", func(r report) bool { return r.Entry.Empty() })

	p.do("key --delay 0 Home slash p a r t space 2 Return")
	p.await("the second hit", func(r report) bool { return strings.HasPrefix(r.Tally, "2 of ") && !strings.HasSuffix(r.Tally, "…") })
	p.do("key Escape Home")
	p.await("page 1 without marks", func(r report) bool { return bytes.Equal(s.snapshot(first.Text), firstPixels) })

	line := image.Pt(first.Text.Min.X+3, first.Text.Min.Y+6)
	p.do("mousemove %d %d mousedown 1 mousemove %d %d mouseup 1", line.X, line.Y, line.X+200, line.Y+32)
	selected := p.await("a selection", func(r report) bool { return strings.HasPrefix(r.Selection, "Part 0\nLetter this for if weather") }).Selection
	p.await("the primary selection", func(report) bool { return s.selection("primary") == selected })
	if copied := s.selection("clipboard"); copied != "" {
		t.Errorf("selecting alone has copied %q", copied)
	}
	p.do("key ctrl+c")
	p.await("the clipboard", func(report) bool { return s.selection("clipboard") == selected })

	p.do("key ctrl+d")
	p.awaitText("dark mode", func(r report) bool {
		dark, light := s.shades(image.Rectangle{Max: r.Size})
		return r.Dark && dark > 10*light
	})

	copyFile(t, fixture.Path("prose.hnt"), path)
	p.awaitText("a reload", func(r report) bool { return r.Pages != first.Pages && r.Link.Empty() })
	p.do("key 3 Return plus")
	left := p.await("page 3, larger", func(r report) bool { return r.Page >= 3 && r.Zoom == 110 })
	p.do("key ctrl+q")
	<-p.ended
	if err := p.cmd.Wait(); err != nil || p.errors.Len() > 0 {
		t.Fatalf("quitting: %v: %s", err, &p.errors)
	}

	s.open(Options{Path: path}).awaitText("the same place, zoom and mode", func(r report) bool {
		return r.Top == left.Top && r.Zoom == left.Zoom && r.Dark && r.Size == left.Size
	})
}

func TestWhatIsLackingIsSaidInOneLine(t *testing.T) {
	s := newScreen(t, 800, 900)
	nowhere := filepath.Join(t.TempDir(), "nothing")
	for _, c := range []struct {
		want string
		env  []string
	}{
		{"no display", []string{"DISPLAY="}},
		{"cannot connect to the display", []string{"DISPLAY=nonsense"}},
		{"no usable graphics driver", []string{"__EGL_VENDOR_LIBRARY_FILENAMES=" + nowhere}},
	} {
		cmd := s.command(os.Args[0])
		cmd.Env = append(append(cmd.Env, optionsVariable+"={}"), c.env...)
		var errors bytes.Buffer
		cmd.Stderr = &errors
		if err := cmd.Run(); err == nil || !strings.HasPrefix(errors.String(), c.want) || strings.Count(errors.String(), "\n") != 1 {
			t.Errorf("with %q: %v: %s", c.env, err, &errors)
		}
	}
}

func TestScrollingDownAndUpShowsTheSamePixels(t *testing.T) {
	t.Parallel()
	s := newScreen(t, 800, 900)
	p := s.open(Options{Path: fixture.Path("notes.hnt"), Scroll: true, Zoom: 110})
	body := image.Rect(0, 40, 700, 800)
	start := p.awaitText("the start", func(report) bool { return true })
	pixels := s.snapshot(body)
	p.do("key Next Down Down click --repeat 3 --delay 30 5")
	p.await("a place further down", func(r report) bool { return r.Top > start.Top && !bytes.Equal(s.snapshot(body), pixels) })
	p.do("key Up Prior Up click --repeat 3 --delay 30 4")
	p.await("the same pixels", func(r report) bool { return r.Top == start.Top && bytes.Equal(s.snapshot(body), pixels) })
}
