package main_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"image"
	"image/png"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/hintread/hintread/internal/chromium"
	"github.com/hintread/hintread/internal/fixture"
)

var shots = flag.String("shots", "", "keep the screenshots in this `folder`")

type params = chromium.Params

// A site is the published folder on a server, with a browser for it.
type site struct {
	folder  string
	server  *httptest.Server
	routes  *http.ServeMux
	browser *chromium.Browser
}

// publish builds a site whose book is links.hnt, and serves it below the root.
func publish(t *testing.T) *site {
	program, err := chromium.Find()
	if err != nil {
		fixture.Missing(t, err)
	}
	s := &site{folder: t.TempDir(), routes: http.NewServeMux()}
	dependOnSources(t)
	output(t, "sh", "assets/web/build.sh", s.folder, fixture.Path("links.hnt"))
	s.routes.Handle("/shelf/", http.StripPrefix("/shelf/", http.FileServer(http.Dir(s.folder))))
	s.routes.Handle("/books/", http.StripPrefix("/books/", http.FileServer(http.Dir(fixture.Path("")))))
	s.server = httptest.NewServer(s.routes)
	t.Cleanup(s.server.Close)
	if s.browser, err = chromium.Start(program, t.TempDir()); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(s.browser.Close)
	return s
}

// dependOnSources looks at the files that the site is made of, or Go would reuse a stale result of the test.
func dependOnSources(t *testing.T) {
	folders := output(t, "env", "GOOS=js", "GOARCH=wasm", "go", "list", "-deps", "-f", "{{if .Module}}{{if .Module.Main}}{{.Dir}}{{end}}{{end}}", "./cmd/hintweb")
	for folder := range strings.Lines(folders + filepath.Join(fixture.Root(), "assets", "web")) {
		if _, err := os.ReadDir(strings.TrimSpace(folder)); err != nil {
			t.Fatal(err)
		}
	}
}

func output(t *testing.T, program string, args ...string) string {
	cmd := exec.Command(program, args...)
	cmd.Dir, cmd.Stderr = fixture.Root(), os.Stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatal(program, args, err)
	}
	return string(out)
}

// A page is a tab as a user works it. Whatever goes wrong ends the test.
type page struct {
	*testing.T
	site      *site
	tab       *chromium.Tab
	downloads string
}

func (s *site) newPage(t *testing.T) *page {
	p := &page{T: t, site: s, downloads: t.TempDir()}
	var err error
	p.tab, err = s.browser.NewTab(p.downloads)
	p.check(err)
	t.Cleanup(func() { p.tab.Close() })
	p.call("Page.enable", nil)
	p.call("Emulation.setFocusEmulationEnabled", params{"enabled": true})
	p.resize(640, 480, 1)
	return p
}

func (p *page) check(err error) {
	p.Helper()
	if err != nil {
		p.Fatal(err)
	}
}

func (p *page) call(method string, with params) {
	p.Helper()
	p.check(p.tab.Call(method, with, nil))
}

// value returns what JavaScript gives, as text.
func (p *page) value(script string) (text string) {
	p.Helper()
	p.check(p.tab.Evaluate("(async () => String(await ("+script+")))()", &text))
	return text
}

// prepare has a script run in each page before its own.
func (p *page) prepare(script string) {
	p.call("Page.addScriptToEvaluateOnNewDocument", params{"source": script})
}

func (p *page) resize(width, height int, ratio float64) {
	p.call("Emulation.setDeviceMetricsOverride", params{"width": width, "height": height, "deviceScaleFactor": ratio, "mobile": ratio > 1})
}

func (p *page) visit(query string) {
	p.call("Page.navigate", params{"url": p.site.server.URL + "/shelf/" + query})
}

func (p *page) open(query string) {
	p.Helper()
	p.visit(query)
	p.awaitBook()
}

func (p *page) reload() {
	p.Helper()
	p.value("window.old = true")
	p.call("Page.reload", nil)
	p.awaitBook()
}

func (p *page) awaitBook() {
	p.Helper()
	p.await(`!window.old && document.title.endsWith(" – hintread") && document.getElementById("card").hidden`)
}

func (p *page) until(what string, done func() bool) {
	p.Helper()
	for start := time.Now(); !done(); time.Sleep(30 * time.Millisecond) {
		if time.Since(start) > time.Minute {
			p.look("failure")
			p.Fatalf("still waiting for %s at %s, which says %q", what, p.value("location.href"), p.value("document.body.innerText"))
		}
	}
}

// await waits for a condition in JavaScript, also while the page is being replaced.
func (p *page) await(condition string) {
	p.Helper()
	p.until(condition, func() (holds bool) {
		return p.tab.Evaluate("Boolean("+condition+")", &holds) == nil && holds
	})
}

func (p *page) awaitText(text string) {
	p.Helper()
	p.await("document.body.textContent.includes(" + quoted(text) + ")")
}

func quoted(text string) string {
	data, _ := json.Marshal(text) // a string cannot fail
	return string(data)
}

func (p *page) place() string { return p.value("location.hash") }

// moves does something, and returns the place that it leads to, which must be another.
func (p *page) moves(act func()) string {
	p.Helper()
	before := p.place()
	act()
	p.await("location.hash != " + quoted(before))
	return p.place()
}

func (p *page) awaitPlace(place string) {
	p.Helper()
	p.await("location.hash == " + quoted(place))
}

// frames waits until the reader has had the time to answer.
func (p *page) frames() {
	p.value("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")
}

// press takes the DOM's names of keys, such as "PageDown Ctrl+f". A capital after Ctrl is with Shift.
func (p *page) press(keys string) {
	for name := range strings.FieldsSeq(keys) {
		event := params{"type": "keyDown", "key": name}
		if key, cut := strings.CutPrefix(name, "Ctrl+"); cut {
			event["key"], event["modifiers"] = key, 2
			if key != strings.ToLower(key) {
				event["modifiers"] = 2 | 8
			}
		} else if len(name) == 1 {
			event["text"] = name
		}
		p.call("Input.dispatchKeyEvent", event)
		event["type"] = "keyUp"
		p.call("Input.dispatchKeyEvent", event)
		p.frames()
	}
}

func (p *page) click(x, y, count int) {
	now := time.Now().Unix() // for all, so that a busy machine does not part a double click
	for range count {
		for _, kind := range []string{"mousePressed", "mouseReleased"} {
			p.call("Input.dispatchMouseEvent", params{"type": kind, "x": x, "y": y, "button": "left", "clickCount": 1, "timestamp": now})
		}
	}
	p.frames()
}

// fingers sends an event of a kind, such as "touchStart", with the fingers that are down after it.
func (p *page) fingers(kind string, at ...image.Point) {
	points := []params{}
	for i, finger := range at {
		points = append(points, params{"id": i, "x": finger.X, "y": finger.Y})
	}
	p.call("Input.dispatchTouchEvent", params{"type": kind, "touchPoints": points})
}

func (p *page) stroke(from, to []image.Point) {
	p.fingers("touchStart", from...)
	p.fingers("touchMove", to...)
	p.fingers("touchEnd")
	p.frames()
}

func (p *page) tap(x, y int) {
	p.fingers("touchStart", image.Pt(x, y))
	p.fingers("touchEnd")
	p.frames()
}

// A sight is a screenshot.
type sight struct{ image.Image }

func (p *page) look(name string) sight {
	p.Helper()
	p.frames()
	var shot struct{ Data []byte }
	p.check(p.tab.Call("Page.captureScreenshot", params{"optimizeForSpeed": true}, &shot))
	picture, err := png.Decode(bytes.NewReader(shot.Data))
	if *shots != "" {
		err = errors.Join(err, os.WriteFile(filepath.Join(*shots, fmt.Sprintf("%s-%s.png", filepath.Base(p.Name()), name)), shot.Data, 0o666))
	}
	p.check(err)
	return sight{picture}
}

// awaitSight waits until the page looks as it did.
func (p *page) awaitSight(name string, earlier sight) {
	p.Helper()
	p.until("the sight "+name, func() bool { return p.look(name).difference(earlier) == 0 })
}

// share returns the share of pixels for which something holds. The bars are left out, since the
// page numbers come later and the buttons follow the history.
func (s sight) share(holds func(x, y int) bool) float64 {
	body, count := s.Bounds(), 0
	body.Min.Y, body.Max.Y = body.Dy()/10, body.Dy()*9/10
	for y := body.Min.Y; y < body.Max.Y; y++ {
		for x := range body.Dx() {
			if holds(x, y) {
				count++
			}
		}
	}
	return float64(count) / float64(body.Dx()*body.Dy())
}

func (s sight) difference(other sight) float64 {
	return s.share(func(x, y int) bool { return s.At(x, y) != other.At(x, y) })
}

func (s sight) darkness() float64 {
	return s.share(func(x, y int) bool {
		_, green, _, _ := s.At(x, y).RGBA()
		return green < 0x8000
	})
}
