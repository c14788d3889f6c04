package keyboard

import (
	"slices"

	"gioui.org/f32"
	"gioui.org/io/event"
	"gioui.org/io/key"
	"gioui.org/layout"
)

// A composer follows what the input method believes the text to be. Gio resets the input method
// whenever a frame reports anything else, so the edits are echoed exactly. Only when the field has
// changed in another way is the truth reported, which rightly ends a composition.
type composer struct {
	text      []rune
	selection key.Range

	edited   bool // since the last report
	reported key.SelectionCmd
}

func (c *composer) edit(e key.EditEvent) Typed {
	from, to := min(e.Range.Start, e.Range.End), max(e.Range.Start, e.Range.End)
	within := func(at int) int { return min(max(at, 0), len(c.text)) }
	c.text, c.edited = slices.Replace(c.text, within(from), within(to), []rune(e.Text)...), true
	return Typed{e.Text, to - from}
}

func (c *composer) report(gtx layout.Context, tag event.Tag, caret Caret) {
	if string(c.text) != caret.Before {
		c.text, c.edited = []rune(caret.Before), true
		c.selection = key.Range{Start: len(c.text), End: len(c.text)}
	}
	if c.edited {
		gtx.Execute(key.SnippetCmd{Tag: tag, Snippet: key.Snippet{Range: key.Range{End: len(c.text)}, Text: caret.Before}})
	}
	foot := f32.Pt(float32(caret.At.Min.X), float32(caret.At.Max.Y))
	selection := key.SelectionCmd{Tag: tag, Range: c.selection, Caret: key.Caret{Pos: foot, Ascent: float32(caret.At.Dy())}}
	if selection != c.reported {
		gtx.Execute(selection)
	}
	c.edited, c.reported = false, selection
}
