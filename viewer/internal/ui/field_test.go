package ui

import (
	"image"
	"strings"
	"testing"

	"gioui.org/io/key"
	"gioui.org/layout"
	"gioui.org/op"
)

func TestEditingAField(t *testing.T) {
	var f Field
	press := func(name key.Name, modifiers key.Modifiers) {
		f.Key(new(Canvas), key.Event{Name: name, Modifiers: modifiers})
	}
	expect := func(want string) {
		t.Helper()
		if got := string(f.text[:f.caret]) + "|" + string(f.text[f.caret:]); got != want {
			t.Errorf("the field is %q, want %q", got, want)
		}
	}
	f.Insert("très\tgrand\x1b livre", 0)
	expect("très grand livre|")
	press(key.NameLeftArrow, key.ModShortcutAlt)
	press(key.NameDeleteBackward, key.ModShortcutAlt)
	expect("très |livre")
	press(key.NameHome, key.ModShift)
	f.Insert("a", 0)
	f.Insert("ä", 1) // an input method replaces what it has composed so far
	expect("ä|livre")
	press(key.NameDeleteForward, 0)
	press(key.NameEnd, 0)
	press(key.NameRightArrow, 0)
	expect("äivre|")
	press("A", key.ModShortcut)
	press(key.NameDeleteBackward, 0)
	press(key.NameDeleteBackward, 0)
	expect("|")
}

func TestLabelsFitAndTheirCacheIsBounded(t *testing.T) {
	var c Canvas
	for n := range 600 {
		c.Begin(layout.Context{Ops: new(op.Ops)})
		if c.sprites.bytes > spriteBudget {
			t.Fatalf("the labels take %d bytes", c.sprites.bytes)
		}
		if width := c.Label(image.Rect(0, 0, n, 20), strings.Repeat("wide ", 1000), Style{Size: 30}); width > n || width < n-70 {
			t.Fatalf("a label for %d pixels takes %d", n, width)
		}
	}
	text := "a few words and /one/very/long/path/that/cannot/stay/whole"
	lines := c.Wrap(text, Style{}, 100)
	for _, line := range lines {
		if c.Width(line, Style{}) > 100 {
			t.Errorf("the line %q is too wide", line)
		}
	}
	if strings.Join(strings.Fields(strings.Join(lines, "")), "") != strings.Join(strings.Fields(text), "") {
		t.Errorf("wrapping gives %q", lines)
	}
}
