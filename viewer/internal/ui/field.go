package ui

import (
	"image"
	"slices"
	"sort"
	"unicode"

	"gioui.org/io/key"
	"gioui.org/io/pointer"
)

const longestField = 2000

// A Field is one line of text that can be edited. Unlike Gio's editor it takes no focus of its
// own and has no blinking caret. The window hands it keys, so they keep their order however fast
// they follow the key that opened the field, and an open field draws no frames.
type Field struct {
	text          []rune
	caret, anchor int             // the selection lies between them
	first         int             // the first character that is shown
	caretAt       image.Rectangle // in the latest layout
	edited        bool
}

// Text returns the text.
func (f *Field) Text() string { return string(f.text) }

// Set replaces the text, and puts the caret at its end.
func (f *Field) Set(text string) {
	*f = Field{}
	f.Insert(text, 0)
	f.edited = false
}

// Edited reports whether the user has changed the text since the last call.
func (f *Field) Edited() bool {
	edited := f.edited
	f.edited = false
	return edited
}

// Caret returns the text before what typing would replace, and where the caret was last drawn.
func (f *Field) Caret() (before string, at image.Rectangle) {
	from, _ := f.selection()
	return string(f.text[:from]), f.caretAt
}

// SelectAll makes the next typing replace the text.
func (f *Field) SelectAll() { f.anchor, f.caret = 0, len(f.text) }

// Selected returns the selected text.
func (f *Field) Selected() string {
	from, to := f.selection()
	return string(f.text[from:to])
}

func (f *Field) selection() (from, to int) { return min(f.caret, f.anchor), max(f.caret, f.anchor) }

// Insert replaces the selection, and as many characters before it as an input method takes back.
func (f *Field) Insert(text string, takenBack int) {
	from, to := f.selection()
	from = max(0, from-takenBack)
	var typed []rune
	for _, r := range text {
		if unicode.IsSpace(r) {
			r = ' '
		}
		if !unicode.IsControl(r) && len(f.text)-(to-from)+len(typed) < longestField {
			typed = append(typed, r)
		}
	}
	f.text = slices.Replace(f.text, from, to, typed...)
	f.caret = from + len(typed)
	f.anchor, f.edited = f.caret, true
}

// Key edits the text, and reports whether the key is one that edits.
func (f *Field) Key(c *Canvas, e key.Event) bool {
	byWord, extend := e.Modifiers.Contain(key.ModShortcutAlt), e.Modifiers.Contain(key.ModShift)
	if e.Modifiers&^(key.ModShortcutAlt|key.ModShortcut|key.ModShift) != 0 {
		return false
	}
	from, to := f.selection()
	shortcut := e.Modifiers == key.ModShortcut
	switch {
	case e.Name == key.NameLeftArrow && from < to && !extend:
		f.move(from, false)
	case e.Name == key.NameRightArrow && from < to && !extend:
		f.move(to, false)
	case e.Name == key.NameLeftArrow:
		f.move(f.beside(-1, byWord), extend)
	case e.Name == key.NameRightArrow:
		f.move(f.beside(+1, byWord), extend)
	case e.Name == key.NameHome:
		f.move(0, extend)
	case e.Name == key.NameEnd:
		f.move(len(f.text), extend)
	case e.Name == key.NameDeleteBackward:
		f.erase(-1, byWord)
	case e.Name == key.NameDeleteForward:
		f.erase(+1, byWord)
	case shortcut && e.Name == "A":
		f.SelectAll()
	case shortcut && (e.Name == "C" || e.Name == "X") && from < to:
		c.Copy(f.Selected())
		if e.Name == "X" {
			f.Insert("", 0)
		}
	default:
		return false
	}
	return true
}

func (f *Field) move(to int, extend bool) {
	if f.caret = to; !extend {
		f.anchor = to
	}
}

func (f *Field) erase(direction int, byWord bool) {
	if f.caret == f.anchor {
		f.caret = f.beside(direction, byWord)
	}
	f.Insert("", 0)
}

// beside returns the position one character or word from the caret.
func (f *Field) beside(direction int, byWord bool) int {
	at, inWord := f.caret, false
	for at+direction >= 0 && at+direction <= len(f.text) {
		passed := f.text[min(at, at+direction)]
		letter := unicode.IsLetter(passed) || unicode.IsDigit(passed)
		if at != f.caret && (!byWord || inWord && !letter) {
			break
		}
		at, inWord = at+direction, letter
	}
	return at
}

// FieldLook is what surrounds the text of a field.
type FieldLook struct {
	Name    string
	Icon    []byte
	Hint    string // shown while the field is empty
	Note    string // shown at the right
	Alarm   bool   // the note is bad news
	Focused bool
	Focus   func()
}

// Layout draws the field as part of a widget.
func (f *Field) Layout(c *Canvas, w *Widget, r image.Rectangle, look FieldLook) {
	edge := c.Line
	if look.Focused {
		edge = c.Accent
	}
	c.Rounded(r, 6, edge)
	c.Rounded(r.Inset(c.Hairline()), 5, c.Field)
	style, quiet := Style{Colour: c.Text, Ground: c.Field}, Style{Colour: c.Quiet, Ground: c.Field}
	line := r
	c.Icon(CutLeft(&line, c.Dp(28)), look.Icon, 16, c.Quiet, c.Field)
	CutRight(&line, c.Dp(8))
	if note := (Style{Colour: c.Quiet, Ground: c.Field, Size: 12, Align: Right}); look.Note != "" {
		if look.Alarm {
			note.Colour = c.Warning
		}
		c.Label(CutRight(&line, c.Width(look.Note, note)+c.Dp(6)), look.Note, note)
	}

	widthOf := func(from, to int) int { return c.Width(string(f.text[from:to]), style) }
	f.first = sort.Search(f.caret, func(first int) bool { return widthOf(first, f.caret) < line.Dx() })
	x := func(i int) int { return min(line.Min.X+widthOf(f.first, max(i, f.first)), line.Max.X) }
	w.Area(c, ID{Name: look.Name}, r, Handler{Cursor: pointer.CursorText, Drag: func(e pointer.Event) {
		if e.Kind == pointer.Press || e.Kind == pointer.Drag {
			look.Focus()
			f.first = min(f.first, len(f.text))
			nearest := sort.Search(len(f.text), func(i int) bool { return (x(i)+x(i+1))/2 > int(e.Position.X) })
			f.move(nearest, e.Kind == pointer.Drag)
		}
	}})
	band := Centre(line, line.Dx(), c.Dp(17))
	f.caretAt = image.Rect(x(f.caret), band.Min.Y, x(f.caret)+c.Hairline(), band.Max.Y)
	if from, to := f.selection(); look.Focused {
		c.Fill(image.Rect(x(from), band.Min.Y, x(to), band.Max.Y), c.Chosen)
		c.Fill(f.caretAt, c.Text)
	}
	if len(f.text) == 0 {
		c.Label(line.Add(image.Pt(c.Dp(2), 0)), look.Hint, quiet)
	}
	c.Label(line, string(f.text[f.first:]), style)
}
