//go:build linux

package viewer

import (
	"bufio"
	"bytes"
	"context"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"image"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/edsrzf/mmap-go"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/internal/compiler"
	"github.com/hintread/hintread/internal/fixture"
	"github.com/hintread/hintread/viewer/internal/desktop"
	"github.com/hintread/hintread/viewer/internal/state"
	"github.com/hintread/hintread/viewer/internal/ui"
	"github.com/hintread/hintread/viewer/internal/uitest"
)

// optionsVariable makes the test binary open the real window, and describe each frame on its output.
const optionsVariable = "VIEWER_TEST_OPTIONS"

func TestMain(m *testing.M) {
	compiler.Serve()
	var options Options
	if json.Unmarshal([]byte(os.Getenv(optionsVariable)), &options) != nil {
		m.Run()
		return
	}
	options.Compiler = compiler.Process{}
	ctx, stop := signal.NotifyContext(context.Background(), syscall.SIGTERM)
	defer stop()
	if err := run(ctx, options, func(v *viewer) desktop.Content { return &reporter{viewer: v} }); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

// A reporter is a viewer that describes each frame on the standard output.
type reporter struct {
	*viewer
	frames int
}

func (r *reporter) Settle() {
	r.viewer.Settle()
	r.frames++
	json.NewEncoder(os.Stdout).Encode(describe(r.viewer, r.frames))
}

// A report tells what a frame has shown.
type report struct {
	Frame             int
	Size              image.Point
	Focused           bool
	Top               hint.Pos
	Words, Section    string
	Page, Pages       int
	Zoom              float64
	Dark, Busy        bool
	Tally, Selection  string
	Marked, Problems  string
	Field             string
	Preview, Dialog   bool
	Settings          state.Window
	Text, Link, Entry image.Rectangle
}

func describe(v *viewer, frame int) report {
	c := &v.canvas
	d := report{Frame: frame, Size: c.Constraints.Max, Focused: c.Focused(&v.keys), Dark: v.settings.Dark, Settings: *v.settings, Dialog: v.dialog != nil}
	if field := v.field(); field != nil {
		d.Field = field.Text()
	}
	if v.author != nil {
		d.Problems = v.author.problems.Summary()
	}
	if r := v.reader(); r != nil {
		if r.Marked() {
			d.Marked = fmt.Sprintf("%.30s", r.Book().Bookmark(r.Anchor()).Words)
		}
		d.Top, d.Words, d.Section, d.Zoom = r.Top().At, r.Book().Bookmark(r.Top()).Words, v.section(), r.View().Zoom
		d.Page, _, d.Pages = r.Numbers()
		d.Tally, _ = v.desk.search.Tally()
		d.Selection, d.Busy = r.Selection()(), r.Marked() || d.Pages == 0
		_, d.Preview = c.Find(ui.ID{Name: "preview"})
		d.Text, _ = c.Find(ui.ID{Name: "text"})
		d.Link, _ = c.Find(ui.ID{Name: "link"})
		d.Entry, _ = c.Find(ui.ID{Name: "entry", Index: 6})
	}
	return d
}

// A screen is an X server of the test's own, whose pixels can be read from a file.
type screen struct {
	t      testing.TB
	env    []string
	pixels []byte // four bytes each
	stride int
}

func newScreen(t testing.TB, width, height int) *screen {
	folder := t.TempDir()
	server := exec.Command(fixture.Tool(t, "Xvfb"), "-displayfd", "1", "-screen", "0", fmt.Sprintf("%dx%dx24", width, height),
		"-fbdir", folder, "-nolisten", "tcp", "-noreset", "-nocursor")
	number, err := bufio.NewReader(start(t, server)).ReadString('\n')
	if err != nil {
		t.Fatal("Xvfb did not start:", err)
	}
	file, err := os.Open(filepath.Join(folder, "Xvfb_screen0"))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	dump, err := mmap.Map(file, mmap.RDONLY, 0)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { dump.Unmap() })
	const headerSize, bytesPerLine, colours, colourSize = 0, 12, 19, 12 // of the XWD format
	field := func(n int) int { return int(binary.BigEndian.Uint32(dump[4*n:])) }
	return &screen{
		t: t, pixels: dump[field(headerSize)+field(colours)*colourSize:], stride: field(bytesPerLine),
		env: append(os.Environ(), "DISPLAY=:"+strings.TrimSpace(number), "WAYLAND_DISPLAY=", "XMODIFIERS=", "XDG_STATE_HOME="+t.TempDir(),
			"DBUS_SESSION_BUS_ADDRESS=unix:path="+filepath.Join(folder, "no-bus")),
	}
}

// start runs a program until the test ends, and returns its output.
func start(t testing.TB, cmd *exec.Cmd) *os.File {
	output, input, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	defer input.Close()
	cmd.Stdout = input
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		stop(cmd)
		output.Close()
	})
	return output
}

func stop(cmd *exec.Cmd) error {
	cmd.Process.Signal(syscall.SIGTERM)
	defer time.AfterFunc(uitest.Patience, func() { cmd.Process.Kill() }).Stop()
	return cmd.Wait()
}

func (s *screen) command(program string, args ...string) *exec.Cmd {
	cmd := exec.Command(program, args...)
	cmd.Env = slices.Clone(s.env)
	return cmd
}

// tool runs an X client. Its arguments are the words of a formatted line.
func (s *screen) tool(name, format string, args ...any) string {
	s.t.Helper()
	output, err := s.command(fixture.Tool(s.t, name), strings.Fields(fmt.Sprintf(format, args...))...).CombinedOutput()
	if err != nil {
		s.t.Fatalf("%s %s: %v: %s", name, format, err, output)
	}
	return strings.TrimSpace(string(output))
}

// selection returns what a paste from "primary" or "clipboard" would give.
func (s *screen) selection(which string) string {
	text, _ := s.command(fixture.Tool(s.t, "xclip"), "-o", "-selection", which).Output()
	return string(text)
}

// shades counts the dark and the light pixels in a rectangle.
func (s *screen) shades(r image.Rectangle) (dark, light int) {
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for x := r.Min.X; x < r.Max.X; x++ {
			if s.pixels[y*s.stride+4*x+1] < 128 {
				dark++
			} else {
				light++
			}
		}
	}
	return dark, light
}

func (s *screen) snapshot(r image.Rectangle) (pixels []byte) {
	for y := r.Min.Y; y < r.Max.Y; y++ {
		pixels = append(pixels, s.pixels[y*s.stride+4*r.Min.X:y*s.stride+4*r.Max.X]...)
	}
	return pixels
}

// A program is the real window on a screen.
type program struct {
	*screen
	cmd    *exec.Cmd
	errors bytes.Buffer
	window string
	ended  chan struct{}

	mu     sync.Mutex
	latest report
}

func (s *screen) launch(options Options) *program {
	encoded, _ := json.Marshal(options)
	p := &program{screen: s, cmd: s.command(os.Args[0]), ended: make(chan struct{})}
	p.cmd.Env, p.cmd.Stderr = append(p.cmd.Env, optionsVariable+"="+string(encoded)), &p.errors
	reports := json.NewDecoder(start(s.t, p.cmd))
	go func() {
		defer close(p.ended)
		for {
			var r report
			if reports.Decode(&r) != nil {
				return
			}
			p.mu.Lock()
			p.latest = r
			p.mu.Unlock()
		}
	}()
	return p
}

// open launches the program, waits for its book and gives it the keyboard.
func (s *screen) open(options Options) *program {
	s.t.Helper()
	p := s.launch(options)
	p.await("the book", func(r report) bool { return r.Zoom > 0 })
	p.window = s.tool("xdotool", "search --name hintread$")
	s.tool("xdotool", "mousemove 2 300 windowfocus --sync %s", p.window)
	p.await("the keyboard", func(r report) bool { return r.Focused })
	for _, open := range []bool{true, false} { // at xdotool's first key the window reads the layout and the modifiers anew
		p.do("key F1")
		p.await("the list of keys", func(r report) bool { return r.Dialog == open })
	}
	return p
}

// await returns the first report that meets a condition, when the window has no work left.
func (p *program) await(what string, condition func(report) bool) report {
	p.t.Helper()
	return p.awaitBusy(what, func(r report) bool { return !r.Busy && condition(r) })
}

func (p *program) awaitBusy(what string, condition func(report) bool) report {
	p.t.Helper()
	for deadline := time.Now().Add(uitest.Patience); ; {
		p.mu.Lock()
		r := p.latest
		p.mu.Unlock()
		if r.Frame > 0 && condition(r) {
			return r
		}
		select {
		case <-p.ended:
			p.t.Fatalf("waiting for %s, the program ended: %v: %s", what, p.cmd.Wait(), &p.errors)
		case now := <-time.After(4 * time.Millisecond):
			if now.After(deadline) {
				p.t.Fatalf("gave up waiting for %s; the latest frame is %+v", what, r)
			}
		}
	}
}

// awaitText waits until the screen shows text: a little ink on much paper.
func (p *program) awaitText(what string, condition func(report) bool) report {
	p.t.Helper()
	return p.await(what+", with text on the screen", func(r report) bool {
		ink, paper := p.shades(r.Text)
		if r.Dark {
			ink, paper = paper, ink
		}
		return condition(r) && ink > 2000 && ink < paper/5
	})
}

func (p *program) do(format string, args ...any) {
	p.t.Helper()
	p.tool("xdotool", format, args...)
}

func (p *program) pointAt(r image.Rectangle) {
	p.t.Helper()
	p.do("mousemove %d %d", (r.Min.X+r.Max.X)/2, (r.Min.Y+r.Max.Y)/2)
}

// procField returns a number from a file of the process, such as VmRSS from its status.
func (p *program) procField(file, name string) float64 {
	data, _ := os.ReadFile(fmt.Sprintf("/proc/%d/%s", p.cmd.Process.Pid, file))
	fields := strings.Fields(string(data))
	value, err := strconv.ParseFloat(fields[slices.Index(fields, name)+1], 64)
	if err != nil {
		p.t.Fatal(err)
	}
	return value
}
