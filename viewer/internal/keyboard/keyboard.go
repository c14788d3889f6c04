// Package keyboard hears keys, typed text and pasted text in the order in which they came.
// Gio's focus stays on one [Listener], and the window decides where each goes.
package keyboard

import (
	"image"
	"io"
	"strings"

	"gioui.org/io/clipboard"
	"gioui.org/io/event"
	"gioui.org/io/key"
	"gioui.org/io/pointer"
	"gioui.org/io/transfer"
	"gioui.org/layout"
)

// An Event is a [Key], [Typed] or [Pasted].
type Event interface{ keyboardEvent() }

// Typed is text from the keys or from an input method.
type Typed struct {
	Text      string
	TakenBack int // characters before it, which the input method replaces
}

// Pasted is the clipboard's text, as one line.
type Pasted string

func (Typed) keyboardEvent()  {}
func (Pasted) keyboardEvent() {}

// A Listener hears the keyboard of one window. The zero value is ready for use.
type Listener struct {
	composer composer
	typing   bool // a field has the caret

	// pasting is new for each paste. Gio ignores a receiver that is still waiting for the
	// clipboard, and after a failed paste one waits for ever.
	pasting *receiver
}

type receiver struct{ _ byte } // has a size, so that each has its own address

// Next returns the next event. It is called in each frame until there is none.
func (l *Listener) Next(gtx layout.Context) (Event, bool) {
	const anyModifier = key.ModCtrl | key.ModCommand | key.ModShift | key.ModAlt | key.ModSuper
	for {
		filters := []event.Filter{
			key.FocusFilter{Target: l},
			key.Filter{Optional: anyModifier},
			key.Filter{Name: key.NameTab, Optional: key.ModShift}, // or Gio would move the focus
		}
		if l.pasting != nil {
			filters = append(filters, transfer.TargetFilter{Target: l.pasting, Type: "application/text"})
		}
		e, more := gtx.Event(filters...)
		if !more {
			return nil, false
		}
		switch e := e.(type) {
		case key.Event:
			if name := spell(e); e.State == key.Press && name != "" {
				return Key{e, name}, true
			}
		case key.EditEvent:
			return l.composer.edit(e), true
		case key.SelectionEvent:
			l.composer.selection = key.Range(e)
		case transfer.DataEvent:
			return pasted(e), true
		}
	}
}

func pasted(e transfer.DataEvent) Pasted {
	const most = 4 << 10
	data := e.Open()
	defer data.Close()
	text, _ := io.ReadAll(io.LimitReader(data, most)) // what has been read will do
	return Pasted(strings.Join(strings.Fields(strings.ToValidUTF8(string(text), "")), " "))
}

// Paste asks for the clipboard's text, which comes later if there is any.
func (l *Listener) Paste(gtx layout.Context) {
	l.pasting = new(receiver)
	gtx.Execute(clipboard.ReadCmd{Tag: l.pasting})
}

// A Caret is where typing goes.
type Caret struct {
	Before string // the text up to there
	At     image.Rectangle
}

// Layout keeps Gio's focus, and tells the input method of the caret. That is nil if no field has one.
func (l *Listener) Layout(gtx layout.Context, caret *Caret) {
	pass := pointer.PassOp{}.Push(gtx.Ops)
	event.Op(gtx.Ops, l)
	pass.Pop()
	if !gtx.Focused(l) {
		gtx.Execute(key.FocusCmd{Tag: l})
		l.composer = composer{}
		return
	}
	if typing := caret != nil; typing != l.typing {
		l.typing = typing
		gtx.Execute(key.SoftKeyboardCmd{Show: typing})
	}
	if caret == nil {
		caret = new(Caret)
	}
	l.composer.report(gtx, l, *caret)
}
