package keyboard

import (
	"image"
	"unicode"

	"gioui.org/io/key"
)

// A Key is the press of a key that is more than a character.
type Key struct {
	key.Event
	Name string // such as "Ctrl+Shift+G"
}

func (Key) keyboardEvent() {}

// Arrow returns the direction of an arrow key, or zero.
func (k Key) Arrow() image.Point {
	switch k.Event.Name {
	case key.NameLeftArrow:
		return image.Pt(-1, 0)
	case key.NameRightArrow:
		return image.Pt(+1, 0)
	case key.NameUpArrow:
		return image.Pt(0, -1)
	case key.NameDownArrow:
		return image.Pt(0, +1)
	}
	return image.Point{}
}

// spell names a key as the table of commands does. It is empty for a modifier alone, and for
// a character without Ctrl or Alt, which also arrives as text.
func spell(e key.Event) string {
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
	case key.NameDeleteForward:
		name = "Delete"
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
