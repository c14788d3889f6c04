package browser

import (
	"syscall/js"

	"github.com/hintread/hintread/viewer/internal/dom"
	"github.com/hintread/hintread/viewer/internal/trail"
	"github.com/hintread/hintread/viewer/reader"
)

// history is the browser's, for one site.
type history struct{ site trail.Site }

func location() string { return js.Global().Get("location").Get("href").String() }

func (history) object() js.Value { return js.Global().Get("history") }

func (h history) Push(e trail.Entry)    { h.write("pushState", e) }
func (h history) Replace(e trail.Entry) { h.write("replaceState", e) }
func (h history) Go(steps int)          { h.object().Call("go", steps) }

func (h history) write(method string, e trail.Entry) {
	dom.Try(h.object(), method, []any{e.Walk, e.Depth}, "", h.site.Format(e.Address)) // reading goes on if it is refused
}

func (h history) present() trail.Entry {
	e := trail.Entry{Address: h.site.Parse(location())}
	if state := h.object().Get("state"); state.InstanceOf(js.Global().Get("Array")) {
		e.Walk, e.Depth = int64(state.Index(0).Float()), state.Index(1).Int()
		if e.Place == nil { // we have left it out, so it is the start
			e.Place = new(reader.Bookmark)
		}
	}
	return e
}

// shield keeps Gio from adding an entry of its own when it makes its window.
func (h history) shield() (restore func()) {
	nothing := js.FuncOf(func(js.Value, []js.Value) any { return nil })
	h.object().Set("pushState", nothing)
	return func() {
		h.object().Delete("pushState") // the prototype's shows again
		nothing.Release()
	}
}
