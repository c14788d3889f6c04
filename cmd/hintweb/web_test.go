package main_test

import (
	"compress/gzip"
	"image"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/hintread/hintread/internal/fixture"
)

// TestInChromium builds the site once, and gives each part a tab with empty storage.
func TestInChromium(t *testing.T) {
	s := publish(t)
	t.Run("size", s.testSize)
	for name, test := range map[string]func(*page){
		"reading": testReading, "marks": testMarks, "phone": testPhone,
		"failures": testFailures, "no storage": testNoStorage, "no WebGL": testNoWebGL,
	} {
		t.Run(name, func(t *testing.T) { test(s.newPage(t)) })
	}
}

func (s *site) testSize(t *testing.T) {
	const most = 5_000_000
	files, err := filepath.Glob(filepath.Join(s.folder, "*"))
	var total counter
	for _, path := range files {
		data, _ := os.ReadFile(path)
		switch filepath.Ext(path) {
		case ".hnt", ".txt": // the book, and the licences
		case ".gz":
			total.Write(data)
		default:
			packer := gzip.NewWriter(&total)
			packer.Write(data)
			packer.Close()
		}
	}
	if t.Logf("the download has %d bytes", total); err != nil || total > most || total < most/5 {
		t.Errorf("it may have %d (%v)", most, err)
	}
}

type counter int

func (c *counter) Write(p []byte) (int, error) {
	*c += counter(len(p))
	return len(p), nil
}

func testReading(p *page) {
	p.open("")
	entries := p.value("history.length")
	first := p.look("first")
	p.awaitPlace("")
	if ink := first.darkness(); ink < 0.01 || ink > 0.2 {
		p.Fatalf("%.3f of the first page is ink", ink)
	}
	secondPlace := p.moves(func() { p.press("PageDown") })
	second := p.look("second")
	if second.difference(first) < 0.02 || p.value("history.length") != entries {
		p.Error("a turn shows the same page, or adds to the history")
	}

	p.resize(420, 560, 1)
	p.await(`document.querySelector("canvas").width == 420`)
	if narrow := p.look("narrow"); narrow.darkness() < 0.01 || narrow.difference(second) < 0.02 {
		p.Error("the page is not set again for a narrow window")
	}
	p.resize(640, 480, 1)
	p.awaitSight("wide again", second)

	targetPlace := p.moves(func() { p.press("Tab Enter") })
	p.value("history.back()")
	p.awaitPlace(secondPlace)
	p.awaitSight("back", second)
	p.value("history.forward()")
	p.awaitPlace(targetPlace)
	target := p.look("target")
	p.press("Backspace") // the reader's own Back takes the browser's along
	p.awaitPlace(secondPlace)
	p.value("history.forward()")
	p.awaitSight("forward", target)

	p.reload()
	p.awaitSight("reloaded", target)
	p.value("history.back()")
	p.awaitSight("back after a reload", second)

	// A link into an earlier version of the book has other numbers, and the same words.
	_, words, _ := strings.Cut(targetPlace, "&")
	p.value("location.hash = " + quoted("at=7.9&"+words))
	p.awaitPlace(targetPlace)
	p.visit("?book=../books/links.hnt#at=4000000000.1")
	p.await(`history.state && location.search.includes("books") && !location.hash.includes("4000000000")`)
}

func testMarks(p *page) {
	p.open("?book=../books/prose.hnt")
	place := p.moves(func() { p.press("PageDown") })
	plain := p.look("plain")
	p.click(300, 200, 2)
	p.value(`navigator.clipboard.writeText = text => window.copied = text`)
	p.press("Ctrl+c")
	p.await("window.copied")
	word := p.value("copied")
	p.press("Ctrl+m")
	p.await(`localStorage["hintread/marks.json"]?.includes(` + quoted(word) + ")")
	marked := p.look("marked")
	if marked.difference(plain) == 0 {
		p.Error("the highlight does not show")
	}

	p.value("window.old = true")
	p.open("?book=../books/prose.hnt&again")
	p.awaitPlace(place)
	p.awaitSight("resumed", marked)

	p.press("Ctrl+B")
	p.click(100, 426, 1)
	p.until("the exported marks", func() bool {
		text, _ := os.ReadFile(filepath.Join(p.downloads, "book-marks.md"))
		return strings.Contains(string(text), word)
	})

	p.press("Ctrl+d")
	if p.look("dark").darkness() < 0.8 {
		p.Error("the night is not dark")
	}
	p.press("Ctrl+1")
	p.moves(func() {
		p.call("Input.dispatchMouseEvent", params{"type": "mouseWheel", "x": 500, "y": 200, "deltaX": 0, "deltaY": 100})
	})

	drop := params{"x": 300, "y": 200, "data": params{"items": []params{}, "files": []string{fixture.Path("maths.hnt")}, "dragOperationsMask": 1}}
	for _, drop["type"] = range []string{"dragEnter", "dragOver", "drop"} {
		p.call("Input.dispatchDragEvent", drop)
	}
	p.await(`location.search.endsWith("maths.hnt")`)
	p.value("history.back()")
	p.await(`location.search.endsWith("prose.hnt") && history.state`)

	var dialog struct{ BackendNodeID int }
	p.call("Page.setInterceptFileChooserDialog", params{"enabled": true})
	p.press("Ctrl+o")
	p.check(p.site.browser.Await("Page.fileChooserOpened", &dialog))
	p.call("DOM.setFileInputFiles", params{"backendNodeId": dialog.BackendNodeID, "files": []string{fixture.Path("notes.hnt")}})
	p.await(`location.search.endsWith("notes.hnt")`)

	p.resize(640, 480, 0.75) // as on another screen
	p.press("PageDown")
	p.await(`document.querySelector("canvas").width == 480`)
}

func testPhone(p *page) {
	p.resize(360, 640, 2)
	p.call("Emulation.setTouchEmulationEnabled", params{"enabled": true, "maxTouchPoints": 2})
	p.open("?book=../books/article.hnt")
	p.look("first")
	keyboard := func(mode string) { p.await(`document.activeElement.inputMode == "` + mode + `"`) }
	keyboard("none")
	p.await(`document.querySelector("canvas").width == 720`)

	p.until("a swipe", func() bool {
		p.stroke([]image.Point{{300, 300}}, []image.Point{{100, 310}})
		p.press("Escape") // on a busy machine the finger may have rested, and opened a menu
		return p.place() != ""
	})
	upright := p.look("second")
	p.resize(640, 360, 2)
	p.await(`document.querySelector("canvas").width == 1280`)
	p.look("on its side")
	p.resize(360, 640, 2)
	p.awaitSight("upright", upright)

	p.stroke([]image.Point{{130, 300}, {230, 300}}, []image.Point{{115, 300}, {245, 300}})
	p.await(`JSON.parse(localStorage["hintread/state.json"]).books[0].zoom > 100`)
	p.look("zoomed")

	p.tap(272, 19)
	keyboard("text")
	for _, word := range []string{"Wave ", "window ", "waves"} { // as a phone's keyboard types
		p.call("Input.imeSetComposition", params{"text": word, "selectionStart": len(word), "selectionEnd": len(word)})
		p.call("Input.insertText", params{"text": word})
		p.frames()
	}
	p.call("Input.dispatchKeyEvent", params{"type": "keyDown", "key": "Unidentified", "commands": []string{"deleteBackward"}})
	p.await(`document.activeElement.value == "Wave window wave" && location.hash.match(/\d+/) > 50000`)
	p.look("search")
	p.press("Escape")
	keyboard("none")
}

func testFailures(p *page) {
	book, err := os.ReadFile(fixture.Path("prose.hnt"))
	p.check(err)
	elsewhere := httptest.NewServer(http.FileServer(http.Dir(fixture.Path(""))))
	defer elsewhere.Close()
	seen := make(chan struct{})
	p.site.routes.HandleFunc("/slow.hnt", func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Length", strconv.Itoa(len(book)))
		w.Write(book[:len(book)/2])
		http.NewResponseController(w).Flush()
		select {
		case <-seen:
		case <-r.Context().Done():
		}
	})
	p.site.routes.HandleFunc("/silent.hnt", func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) })

	p.visit("?book=/slow.hnt")
	p.await(`message.textContent.includes("slow.hnt") && Math.abs(progress.value - 0.5) < 0.01`)
	p.look("loading")
	close(seen)
	p.awaitText("slow.hnt: it broke off")

	const markup = "<img src=x onerror=alert(1)>"
	for _, c := range [][2]string{
		{"missing.hnt", `answers "404 Not Found"`},
		{"/silent.hnt", "cannot be reached"},
		{"./", "this is a web page, not a HINT book"},
		{"javascript:alert(1)", "must start with http"},
		{"device:///mine.hnt", "only when you pick or drop it"},
		{markup, markup + ": the download failed"},
		{elsewhere.URL + "/prose.hnt", "does not let pages from other sites read this book"},
	} {
		// As by Back to an earlier book, which spares the time of starting again.
		p.value(`(history.pushState(null, "", ` + quoted("?book="+url.PathEscape(c[0])) + `), dispatchEvent(new PopStateEvent("popstate")))`)
		p.awaitText(c[1])
	}
	p.look("refused")
	if p.value("document.images.length") != "0" {
		p.Error("text from the address has become markup")
	}
}

func testNoStorage(p *page) {
	p.open("?book=")
	p.await(`document.title.startsWith("Guide") && localStorage["hintread/state.json"]`)
	p.look("guide")
	p.value(`{ toString() { for (let size = 1 << 23, key = 0; size; key++) try { localStorage[key] = "x".repeat(size) } catch { size >>= 1 } } }`)
	p.press("Ctrl+b")
	p.awaitText("the browser's storage for this site is full")
	p.moves(func() { p.press("PageDown") })
	p.look("full")

	p = p.site.newPage(p.T)
	p.prepare(`Object.defineProperty(window, "localStorage", { get() { throw new DOMException("denied", "SecurityError") } })`)
	p.open("")
	p.awaitText("the browser does not let this page store anything")
	p.moves(func() { p.press("PageDown") })
	p.look("refused")
}

func testNoWebGL(p *page) {
	p.prepare("HTMLCanvasElement.prototype.getContext = () => null")
	p.visit("")
	p.awaitText("The reader needs WebGL")
	p.look("message")
}
