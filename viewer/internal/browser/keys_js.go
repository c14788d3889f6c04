package browser

import (
	"math"
	"strings"
	"syscall/js"

	"github.com/hintread/hintread/viewer/internal/command"
	"github.com/hintread/hintread/viewer/internal/dom"
)

// keys shares the keyboard with the browser. Gio hears keys only while its hidden text area has
// the focus, so that keeps it, and its input mode decides whether a phone shows its keyboard.
type keys struct {
	area   js.Value
	typing bool
}

func (k *keys) attach(container js.Value) {
	k.area = container.Call("querySelector", "textarea")
	k.area.Set("ariaLabel", "Keys for the reader")
	k.area.Set("enterKeyHint", "go")
	k.focus()

	window := js.Global()
	dom.Listen(window, "keydown", k.share)
	dom.Listen(window, "paste", k.paste)
	dom.Listen(window, "beforeinput", k.edit)
	// Gio takes all that is in the area for the text that was composed.
	dom.Listen(window, "compositionend", func(e js.Value) { k.area.Set("value", e.Get("data")) })
	dom.Listen(window, "touchend", k.tap)
	dom.Listen(window, "mousedown", func(js.Value) { k.area.Call("focus") })
}

// keepFocus is called after each frame. It takes nothing from a page that holds ours in a frame.
func (k *keys) keepFocus(typing bool) {
	document := dom.Document()
	if typing != k.typing || !document.Get("activeElement").Equal(k.area) && document.Call("hasFocus").Bool() {
		k.typing = typing
		k.focus()
	}
}

// focus enters the area anew, since only then do phones look at its input mode.
func (k *keys) focus() {
	mode := "none"
	if k.typing {
		mode = "text"
	}
	k.area.Call("blur")
	k.area.Set("inputMode", mode)
	k.area.Call("focus")
}

// tap brings back a keyboard that was put away, if it is on the line of the caret.
func (k *keys) tap(e js.Value) {
	caret, y := k.area.Call("getBoundingClientRect"), e.Get("changedTouches").Index(0).Get("clientY").Float()
	top, height := caret.Get("top").Float(), caret.Get("height").Float()
	if k.typing && math.Abs(y-top-height/2) < height {
		k.area.Call("focus")
		if keyboard := js.Global().Get("navigator").Get("virtualKeyboard"); keyboard.Truthy() {
			keyboard.Call("show")
		}
	}
}

// share keeps a shortcut from the browser if the reader has it, and else from the reader.
func (k *keys) share(e js.Value) {
	name := strings.ToUpper(strings.ReplaceAll(e.Get("key").String(), "=", "+"))
	control := e.Get("ctrlKey").Bool() || e.Get("metaKey").Bool()
	function := len(name) > 1 && name[0] == 'F' && name[1] <= '9'
	if e.Get("altKey").Bool() || !function && !(control && len(name) == 1) {
		return
	}
	if e.Get("shiftKey").Bool() && 'A' <= name[0] && name[0] <= 'Z' {
		name = "Shift+" + name
	}
	if control {
		name = "Ctrl+" + name
	}
	if _, bound := command.ForKey(name); bound {
		e.Call("preventDefault")
	} else if name == "Ctrl+V" { // Gio would read the clipboard in a way that asks for permission
		e.Call("stopPropagation")
	}
}

// edit makes keys of what a phone's keyboard reports only as changes to the text.
func (k *keys) edit(e js.Value) {
	key, stands := map[string]string{"deleteContentBackward": "Backspace", "insertLineBreak": "Enter"}[e.Get("inputType").String()]
	if stands && !e.Get("isComposing").Bool() {
		e.Call("preventDefault")
		k.area.Call("dispatchEvent", js.Global().Get("KeyboardEvent").New("keydown", map[string]any{"key": key}))
	}
}

func (k *keys) paste(e js.Value) {
	e.Call("preventDefault")
	if text := e.Get("clipboardData").Call("getData", "text/plain").String(); k.typing {
		dom.Document().Call("execCommand", "insertText", false, strings.Join(strings.Fields(text), " "))
	}
}
