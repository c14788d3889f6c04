package viewer

import (
	"image"
	"io"
	"slices"
	"strings"
	"unicode"

	"gioui.org/io/clipboard"
	"gioui.org/io/event"
	"gioui.org/io/key"
	"gioui.org/io/transfer"

	"github.com/hintread/hintread/viewer/internal/ui"
)

// A dialog lies over the window, and gets the keys first.
type dialog interface {
	draw(v *viewer, window image.Rectangle)
	key(v *viewer, name string) (used bool)
}

// readKeys handles keys, typed text and pasted text in the order in which they came. Gio's focus
// stays on the viewer itself, which decides where each goes.
func (v *viewer) readKeys() {
	const anyModifier = key.ModCtrl | key.ModCommand | key.ModShift | key.ModAlt | key.ModSuper
	for {
		e, more := v.Event(
			key.FocusFilter{Target: v},
			key.Filter{Optional: anyModifier},
			key.Filter{Name: key.NameTab, Optional: key.ModShift}, // or Gio would move the focus
			transfer.TargetFilter{Target: v, Type: "application/text"},
		)
		if !more {
			break
		}
		switch e := e.(type) {
		case key.Event:
			if e.State == key.Press {
				v.pressed(e)
			}
		case key.EditEvent:
			v.typed(e.Text, max(e.Range.End-e.Range.Start, e.Range.Start-e.Range.End))
		case transfer.DataEvent:
			v.paste(e)
		}
	}
	event.Op(v.Ops, v)
	if !v.Focused(v) {
		v.Execute(key.FocusCmd{Tag: v})
	}
}

// field returns the field that typing goes to, or nil.
func (v *viewer) field() *ui.Field {
	switch files, choosing := v.dialog.(*fileDialog); {
	case choosing:
		return &files.field
	case v.dialog != nil:
		return nil
	case v.focus == onSearch:
		return &v.search.field
	case v.focus == onContents:
		return &v.contents.filter
	}
	return nil
}

// edited passes the text of the field on to what it controls.
func (v *viewer) edited() {
	switch files, choosing := v.dialog.(*fileDialog); {
	case choosing:
		files.filter()
	case v.focus == onSearch:
		v.reader().Search(v.search.field.Text())
	case v.focus == onContents:
		v.filterContents()
	}
}

func (v *viewer) paste(e transfer.DataEvent) {
	const most = 4 << 10
	data := e.Open()
	defer data.Close()
	if text, err := io.ReadAll(io.LimitReader(data, most)); err == nil && v.field() != nil {
		v.typed(strings.Join(strings.Fields(string(text)), " "), 0)
	}
}

// typed handles text. Keys such as + and ? are known by their text, since that is the same on
// every keyboard layout.
func (v *viewer) typed(text string, takenBack int) {
	if field := v.field(); field != nil {
		field.Insert(text, takenBack)
		v.edited()
		return
	}
	for _, r := range text {
		switch {
		case v.dialog != nil && r != '?':
		case v.dialog == nil && v.typeDigit(r):
		case r == '=':
			v.run("+")
		default:
			v.run(string(r))
		}
	}
}

func (v *viewer) pressed(e key.Event) {
	name, field := keyName(e), v.field()
	switch {
	case name == "" || field != nil && strings.TrimPrefix(name, "Shift+") == "Space":
	case v.dialog != nil && v.dialog.key(v, name):
	case v.dialog == nil && (v.numberKey(name) || v.contentsKey(name) || v.searchKey(name)):
	case field != nil && name == "Ctrl+V":
		v.Execute(clipboard.ReadCmd{Tag: v})
	case field != nil && field.Key(&v.Kit, e):
		v.edited()
	case v.dialog == nil && v.panKey(e):
	default:
		v.run(name)
	}
}

// run does the action that a key is bound to.
func (v *viewer) run(name string) {
	for a, c := range v.commands {
		if action(a) != enterNumber && c.run != nil && slices.Contains(c.keys, name) && (v.dialog == nil || c.anytime) {
			v.do(action(a))
			return
		}
	}
}

// keyName spells a key as the table of commands does. It is empty for a modifier alone, and for
// a character without Ctrl or Alt, which also arrives as text.
func keyName(e key.Event) string {
	name, modifiers := string(e.Name), e.Modifiers
	switch e.Name {
	case key.NameCtrl, key.NameShift, key.NameAlt, key.NameSuper, key.NameCommand:
		return ""
	case key.NameReturn, key.NameEnter:
		name = "Enter"
	case key.NameEscape:
		name = "Esc"
	case key.NameHome:
		name = "Home"
	case key.NameEnd:
		name = "End"
	case key.NamePageUp:
		name = "PgUp"
	case key.NamePageDown:
		name = "PgDn"
	case key.NameDeleteBackward:
		name = "Backspace"
	case "=":
		name = "+"
	}
	if len(name) == 1 && modifiers&^key.ModShift == 0 {
		return ""
	}
	if len(name) == 1 && !unicode.IsLetter(rune(name[0])) {
		modifiers &^= key.ModShift // some layouts need it for the character itself
	}
	if modifiers.Contain(key.ModShift) {
		name = "Shift+" + name
	}
	if modifiers.Contain(key.ModAlt) {
		name = "Alt+" + name
	}
	if modifiers&(key.ModCtrl|key.ModCommand) != 0 {
		name = "Ctrl+" + name
	}
	if modifiers.Contain(key.ModSuper) {
		name = "Super+" + name
	}
	return name
}
