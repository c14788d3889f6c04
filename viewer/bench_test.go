//go:build linux

package viewer

import (
	"fmt"
	"image"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"gioui.org/gpu/headless"
	"gioui.org/io/event"

	"github.com/hintread/hintread/internal/fixture"
	"github.com/hintread/hintread/viewer/internal/state"
	"github.com/hintread/hintread/viewer/internal/uitest"
)

// Each of these repeats its measurement itself, so run them with -benchtime 1x.

const bible = "real/2.2/bible.hnt"

func median(times []time.Duration) float64 {
	return slices.Sorted(slices.Values(times))[len(times)/2].Seconds() * 1000
}

func build(b *testing.B, pkg string) string {
	binary := filepath.Join(b.TempDir(), "program")
	if output, err := exec.Command("go", "build", "-o", binary, pkg).CombinedOutput(); err != nil {
		b.Fatalf("%v: %s", err, output)
	}
	return binary
}

// BenchmarkLaunch times two programs from their start until the screen shows their picture:
// white for the empty window, and for hintread the ink of a page.
func BenchmarkLaunch(b *testing.B) {
	book := fixture.Corpus(b, bible)
	empty, hintread := build(b, "../internal/bench/emptywindow"), build(b, "../cmd/hintread")
	s := newScreen(b, 800, 900)
	shades := func() (dark, light int) {
		for y := 60; y < 800; y += 7 { // the page, but cheaply
			d, l := s.shades(image.Rect(200, y, 500, y+1))
			dark, light = dark+d, light+l
		}
		return dark, light
	}
	await := func(condition func(dark, light int) bool) {
		for begin := time.Now(); !condition(shades()); time.Sleep(time.Millisecond) {
			if time.Since(begin) > uitest.Patience {
				b.Fatal("nothing came on the screen")
			}
		}
	}
	launch := func(shown func(dark, light int) bool, program string, args ...string) time.Duration {
		await(func(_, light int) bool { return light == 0 })
		cmd := s.command(program, args...)
		cmd.Env = append(cmd.Env, "XDG_STATE_HOME="+b.TempDir())
		begin := time.Now()
		start(b, cmd)
		await(shown)
		defer stop(cmd)
		return time.Since(begin)
	}
	var base, ours []time.Duration
	for range 15 {
		base = append(base, launch(func(dark, _ int) bool { return dark == 0 }, empty))
		ours = append(ours, launch(func(dark, light int) bool { return dark > 20 && light > 4*dark && s.whiteAtFoot() }, hintread, book))
	}
	b.ReportMetric(median(base), "ms-empty-window")
	b.ReportMetric(median(ours), "ms-first-page")
	b.ReportMetric(median(ours)/median(base), "x-empty-window")
}

// whiteAtFoot tells a finished frame from one that has been copied to the screen only in part.
func (s *screen) whiteAtFoot() bool {
	dark, _ := s.shades(image.Rect(200, 858, 500, 859))
	return dark == 0
}

// frameTimer opens the Bible without a window. The function times some input until the GPU has finished its frame.
func frameTimer(b *testing.B, options Options) (*bench, func(...event.Event) time.Duration) {
	options.Path, options.Zoom = fixture.Corpus(b, bible), 175
	v := newBench(b, options, state.In(b.TempDir()))
	v.Size = image.Pt(1200, 1600)
	b.Setenv("EGL_PLATFORM", "surfaceless")
	window, err := headless.NewWindow(v.Size.X, v.Size.Y)
	if err != nil {
		b.Fatal(err)
	}
	b.Cleanup(window.Release)
	v.awaitCount()

	pixel := image.NewRGBA(image.Rect(0, 0, 1, 1))
	return v, func(events ...event.Event) time.Duration {
		begin := time.Now()
		v.Draw(events...)
		if err := window.Frame(&v.Ops); err != nil {
			b.Fatal(err)
		} else if err := window.Screenshot(pixel); err != nil { // waits for the GPU
			b.Fatal(err)
		}
		defer v.viewer.Settle()
		return time.Since(begin)
	}
}

// BenchmarkPageTurn times a turn, and then the same frame again.
func BenchmarkPageTurn(b *testing.B) {
	v, frame := frameTimer(b, Options{})
	var turns, redraws []time.Duration
	for range 2 { // the first round fills the caches
		v.Press("3 0 0 Enter")
		turns, redraws = nil, nil
		for range 40 {
			turns, redraws = append(turns, frame(uitest.Keys("PgDn")...)), append(redraws, frame())
		}
	}
	b.ReportMetric(median(turns), "ms-turn")
	b.ReportMetric(median(redraws), "ms-redraw")
	b.ReportMetric(median(turns)/median(redraws), "x-redraw")
}

// BenchmarkScroll does the same for scrolling, and reports the worst of five places in the book.
// Then it scrolls through all of it, and compares the live memory after each half.
func BenchmarkScroll(b *testing.B) {
	v, frame := frameTimer(b, Options{Scroll: true})
	worst := 0.0
	for share := 0.05; share < 1; share += 0.22 {
		v.reader().Seek(share, false)
		var scrolls, redraws []time.Duration
		for range 30 {
			scrolls, redraws = append(scrolls, frame(uitest.Keys("↓")...)), append(redraws, frame())
		}
		worst = max(worst, median(scrolls)/median(redraws))
	}
	b.ReportMetric(worst, "x-redraw")

	var live [2]float64
	v.reader().First()
	for half := range live {
		for v.reader().Progress() < float64(half+1)/2 {
			v.Press("PgDn")
		}
		var memory runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&memory)
		live[half] = float64(memory.HeapAlloc)
	}
	b.ReportMetric(live[1]/live[0], "x-growth")
}

// BenchmarkIdle watches a window for five seconds, with the contents and a search open.
func BenchmarkIdle(b *testing.B) {
	p := newScreen(b, 800, 900).open(Options{Path: fixture.Corpus(b, bible)})
	p.do("key F9 ctrl+f l i g h t")
	p.await("the search", func(r report) bool { return r.Tally != "" && !strings.HasSuffix(r.Tally, "…") })
	time.Sleep(3 * time.Second) // the place is saved meanwhile
	sample := func() (frames int, cpu time.Duration) {
		threads, _ := filepath.Glob(fmt.Sprintf("/proc/%d/task/*/schedstat", p.cmd.Process.Pid))
		for _, thread := range threads {
			data, _ := os.ReadFile(thread)
			running, _, _ := strings.Cut(string(data), " ")
			nanoseconds, _ := strconv.ParseInt(running, 10, 64)
			cpu += time.Duration(nanoseconds)
		}
		if cpu == 0 {
			b.Fatal("the kernel does not tell the time spent")
		}
		return p.await("a frame", func(report) bool { return true }).Frame, cpu
	}
	framesBefore, cpuBefore := sample()
	time.Sleep(5 * time.Second)
	frames, cpu := sample()
	b.ReportMetric(float64(frames-framesBefore), "frames")
	b.ReportMetric((cpu-cpuBefore).Seconds()*1000, "cpu-ms")
}

// BenchmarkPagingMemory pages through the whole book in the real window, zooming every 40 pages,
// and compares the most memory that is resident in each half.
func BenchmarkPagingMemory(b *testing.B) {
	p := newScreen(b, 800, 900).open(Options{Path: fixture.Corpus(b, bible)})
	var most [2]float64
	zooms := []string{"plus", "plus", "minus", "minus", "minus", "minus", "plus", "plus"}
	for round := 0; ; round++ {
		before := p.await("the count", func(report) bool { return true })
		if before.Page == before.Pages {
			break
		}
		turns := min(40, before.Pages-before.Page)
		for top := before.Top; turns > 0; turns-- {
			p.do("key --delay 0 Next")
			top = p.awaitBusy("a turn", func(r report) bool { return r.Top != top || r.Page == r.Pages }).Top
		}
		half := min(2*before.Page/before.Pages, 1)
		most[half] = max(most[half], p.procField("status", "VmRSS:")/1024)
		p.do("key %s", zooms[round%len(zooms)])
		p.await("a zoom", func(r report) bool { return r.Zoom != before.Zoom })
	}
	b.ReportMetric(most[0], "MB-half")
	b.ReportMetric(most[1], "MB-end")
	b.ReportMetric(most[1]/most[0], "x-growth")
}
