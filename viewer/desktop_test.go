//go:build linux

package viewer

import (
	"fmt"
	"image"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/godbus/dbus/v5"

	"github.com/hintread/hintread/internal/fixture"
	"github.com/hintread/hintread/viewer/internal/uitest"
)

// Keys are pressed by their codes, as a keyboard does: given a name, xdotool would change the layout to suit.
const (
	codeQ, codeE, codeO, codeD, codeF     = 24, 26, 32, 40, 41
	codeRightOfP                          = 34
	codeKeypad9, codeKeypad5, codeKeypad3 = 81, 84, 89
	codeMenu                              = 135
)

func (p *program) awaitField(want string) {
	p.t.Helper()
	p.await(fmt.Sprintf("the field to hold %q", want), func(r report) bool { return r.Field == want })
}

func TestDeadKeysAndComposeInALocaleWithoutATable(t *testing.T) {
	t.Parallel()
	s := newScreen(t, 800, 900)
	s.env = append(s.env, "LC_ALL=", "LC_CTYPE=", "LANG=en_IN")
	p := s.open(Options{Path: fixture.Path("words.hnt")})
	p.layout("fr -option compose:menu")
	p.do("key ctrl+%d %d %d", codeF, codeRightOfP, codeO)
	p.awaitField("ô")
	p.do("key shift+%d %d %d %d %d", codeRightOfP, codeE, codeMenu, codeO, codeE)
	p.awaitField("ôëœ")
	if stop(p.cmd); p.errors.Len() > 0 {
		t.Errorf("the program says: %s", &p.errors)
	}
}

// layout sets the layout of the keyboard that xdotool types on.
func (p *program) layout(arguments string) {
	p.t.Helper()
	p.tool("setxkbmap", "%s", arguments)
}

func TestShortcutsInOtherScriptsAndOnTheKeypad(t *testing.T) {
	t.Parallel()
	p := newScreen(t, 800, 900).open(Options{Path: fixture.Path("prose.hnt")})
	p.do("key %[1]d %[1]d %d %d", codeKeypad3, codeKeypad5, codeKeypad9)
	p.await("page 2 by the keypad", func(r report) bool { return r.Page == 2 })
	for i, c := range [][2]string{{"ru,us", "ущ"}, {"ru", "ущ"}, {"gr,us", "εο"}} {
		p.layout(c[0])
		p.do("key --delay 0 ctrl+%d ctrl+%d %d %d", codeD, codeF, codeE, codeO)
		p.await("shortcuts in "+c[0], func(r report) bool { return r.Dark == (i%2 == 0) && r.Field == c[1] })
		p.do("key Escape")
		p.awaitField("")
	}
	p.do("key ctrl+%d", codeQ) // a semicolon in Greek
	select {
	case <-p.ended:
	case <-time.After(time.Minute):
		t.Error("Ctrl+Q is not heard")
	}
}

func TestPastingWorksAfterAFailedPaste(t *testing.T) {
	t.Parallel()
	p := newScreen(t, 800, 900).open(Options{Path: fixture.Path("words.hnt")})
	p.do("key slash ctrl+v a")
	p.awaitField("a")
	owner := p.command(fixture.Tool(t, "xclip"), "-quiet", "-selection", "clipboard")
	owner.Stdin = strings.NewReader("n\nöffice")
	start(t, owner)
	p.await("the clipboard", func(report) bool { return p.selection("clipboard") != "" })
	p.do("key ctrl+v")
	p.awaitField("an öffice")
}

// An inputMethod stands in for IBus. It gathers letters, and a space commits them as capitals.
type inputMethod struct {
	bus *dbus.Conn

	mu      sync.Mutex
	letters string
}

const (
	ibusName, ibusPath           = "org.freedesktop.IBus", "/org/freedesktop/IBus"
	ibusContext, ibusContextPath = ibusName + ".InputContext", ibusPath + "/InputContext_1"
)

func (m *inputMethod) ProcessKeyEvent(symbol, _, modifiers uint32) (bool, *dbus.Error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	switch {
	case modifiers == 0 && 'a' <= symbol && symbol <= 'z':
		m.letters += string(rune(symbol))
	case symbol == ' ' && m.letters != "":
		m.bus.Emit(ibusContextPath, ibusContext+".CommitText", ibusText(strings.ToUpper(m.letters)))
		m.letters = ""
	default:
		return false, nil
	}
	return true, nil
}

func ibusText(text string) dbus.Variant {
	return dbus.MakeVariant(struct {
		Kind  string
		Extra map[string]dbus.Variant
		Text  string
	}{Kind: "IBusText", Text: text})
}

// show sends the letters so far. The test repeats that, as Gio listens only once it has had the answer to the first key.
func (m *inputMethod) show() {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.letters != "" {
		m.bus.Emit(ibusContextPath, ibusContext+".UpdatePreeditText", ibusText(m.letters), uint32(len(m.letters)), true)
	}
}

func (m *inputMethod) Reset() *dbus.Error {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.letters = ""
	return nil
}

func (m *inputMethod) SetCapabilities(uint32) *dbus.Error { return nil }

func (m *inputMethod) CreateInputContext(string) (string, *dbus.Error) { return ibusContextPath, nil }

func TestAnInputMethodComposesOverSeveralKeys(t *testing.T) {
	t.Parallel()
	address := uitest.Bus(t)
	bus, err := dbus.Connect(address)
	if err != nil {
		t.Fatal(err)
	}
	defer bus.Close()
	method := &inputMethod{bus: bus}
	bus.Export(method, ibusPath, ibusName)
	bus.Export(method, ibusContextPath, ibusContext)
	bus.RequestName(ibusName, 0)

	s := newScreen(t, 800, 900)
	s.env = append(s.env, "XMODIFIERS=@im=ibus", "IBUS_ADDRESS="+address)
	p := s.open(Options{Path: fixture.Path("words.hnt")})
	p.do("key ctrl+f 1")
	p.awaitField("1")
	for _, c := range [][2]string{{"n", "1n"}, {"i", "1ni"}, {"space", "1NI"}, {"h", "1NIh"}, {"a", "1NIha"}, {"space", "1NIHA"}, {"BackSpace", "1NIH"}} {
		p.do("key %s", c[0])
		p.await(c[1], func(r report) bool {
			if len(r.Field) < len(c[1]) {
				method.show()
			}
			return r.Field == c[1]
		})
	}
}

func TestTheWindowManagersModesAreNoticed(t *testing.T) {
	t.Parallel()
	s := newScreen(t, 1200, 1000)
	s.env = append(s.env, "HOME="+t.TempDir(), "XDG_CONFIG_HOME=", "XDG_CACHE_HOME=")
	ready := filepath.Join(t.TempDir(), "ready")
	start(t, s.command(fixture.Tool(t, "openbox"), "--sm-disable", "--startup", "touch "+ready))
	for begin := time.Now(); time.Since(begin) < uitest.Patience; time.Sleep(10 * time.Millisecond) {
		if _, err := os.Stat(ready); err == nil {
			break
		}
	}
	options := Options{Path: fixture.Path("words.hnt")}
	p, normal := s.open(options), image.Pt(600, 500)
	expect := func(what string, maximized, fullscreen bool) {
		t.Helper()
		p.await(what, func(r report) bool {
			saved := r.Settings
			return (r.Size != normal) == (maximized || fullscreen) && (r.Size.Y == 1000) == fullscreen &&
				saved.Maximized == maximized && saved.Fullscreen == fullscreen && image.Pt(saved.Width, saved.Height) == normal
		})
	}
	p.do("windowsize %s %d %d", p.window, normal.X, normal.Y)
	expect("a resize", false, false)
	s.tool("wmctrl", "-ir %s -b add,fullscreen", p.window)
	expect("the manager's full screen", false, true)
	p.do("key F11")
	expect("F11 to leave it", false, false)
	s.tool("wmctrl", "-ir %s -b add,maximized_vert,maximized_horz", p.window)
	expect("the manager's maximising", true, false)
	p.do("key F11")
	expect("F11", true, true)
	p.do("key Escape")
	expect("Esc", true, false)
	stop(p.cmd)

	p = s.open(options)
	expect("the next window", true, false)
	s.tool("wmctrl", "-ir %s -b remove,maximized_vert,maximized_horz", p.window)
	expect("the saved size", false, false)
}

// standIn puts a program first on the screen's PATH, and returns a function that gives its arguments once it has run.
func (s *screen) standIn(name string) (arguments func() string) {
	folder := s.t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, name), []byte("#!/bin/sh\nprintf '[%s]' \"$@\" >\"$0.log\"\n"), 0o755); err != nil {
		s.t.Fatal(err)
	}
	s.env = append(s.env, "PATH="+folder+":"+os.Getenv("PATH"))
	return func() string {
		log, _ := os.ReadFile(filepath.Join(folder, name+".log"))
		return string(log)
	}
}

func TestTheBrowserGetsTheAddressAsOneArgument(t *testing.T) {
	t.Parallel()
	s := newScreen(t, 800, 900)
	opened := s.standIn("xdg-open")
	p := s.open(Options{Path: webBook(t)})
	p.do("key Tab Return")
	p.await("the dialog", func(r report) bool { return r.Dialog })
	p.do("sleep 0.6 key Return")
	p.await("the browser", func(report) bool { return opened() == "["+webAddress+"]" })
}

func TestSavingAndPrintingGivePDFFiles(t *testing.T) {
	t.Parallel()
	s, folder := newScreen(t, 800, 900), t.TempDir()
	opened := s.standIn("xdg-open")
	s.env = append(s.env, "XDG_CACHE_HOME="+folder, "LC_ALL=", "LC_PAPER=en_US.UTF-8")
	copyFile(t, fixture.Path("links.hnt"), filepath.Join(folder, "links.hnt"))
	p := s.open(Options{Path: filepath.Join(folder, "links.hnt"), Zoom: 120})
	pages := p.await("the count", func(report) bool { return true }).Pages
	awaitFile := func(name, want string) {
		t.Helper()
		p.await(name+" with "+want, func(report) bool {
			info, _ := exec.Command(fixture.Tool(t, "pdfinfo"), filepath.Join(folder, name)).Output()
			return strings.Contains(strings.Join(strings.Fields(string(info)), " "), want)
		})
	}
	p.do("key ctrl+s Return")
	awaitFile("links-reflowed.pdf", fmt.Sprintf("Pages: %d ", pages))
	p.do("key ctrl+s Up Up ctrl+a a 4 Return")
	awaitFile("a4", "(A4)")
	p.do("key ctrl+p")
	p.await("the system's viewer", func(report) bool { return opened() == "["+filepath.Join(folder, "hintread", "print.pdf")+"]" })
	awaitFile("hintread/print.pdf", "(letter)")
}
