package text

import (
	"slices"

	"github.com/hintread/hintread/hint"
)

// readPlainRun reads ASCII glyphs, and the word spaces, kerns and hyphenation
// points between them, without decoding. They are nearly all of a book. It stops
// before any other node or font, and before a glyph that has not been looked up
// yet. It reports whether it read anything.
func readPlainRun(w *walk, c *hint.Cursor) bool {
	const longest = 1 << 16 // so that the walk sees a block fill up
	run, out := c.Run().From(0, longest), &w.out
	length, room := len(out.text), run.Len()/hint.ShortSize
	text, pos := slices.Grow(out.text, room)[:length+room], slices.Grow(out.pos, room)[:length+room]
	out.text, out.pos = text[:length], pos[:length]
	font := out.last.key.font
	ascii, start := &w.glyphs.ascii[font], c.Pos()
	done := 0 // bytes of the run, up to its last glyph
	for at, i := 0, length; ; {
		node := run.At(at)
		if other, code, ok := node.Glyph(); ok {
			if text[i], pos[i] = ascii[code], start+hint.Pos(at); text[i] == 0 || other != font {
				break
			}
			at, i = at+hint.GlyphSize, i+1
			done, length = at, i
			continue
		}
		if number, ok := node.Glue(); ok && w.wordSpaces[number] && i == length {
			text[i], pos[i] = ' ', pos[i-1]
			i++
		} else if _, ok := node.Kern(); !ok {
			if _, ok := node.Disc(); !ok {
				break
			}
		}
		at += hint.ShortSize
	}
	if done == 0 {
		return false
	}
	_, code, _ := run.At(done - hint.GlyphSize).Glyph()
	out.text, out.pos = text[:length], pos[:length]
	out.appended(w.glyphs.plain(hint.Glyph{Code: uint32(code), Font: font}))
	c.Advance(done)
	return true
}
