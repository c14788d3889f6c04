package book

import (
	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/fontmap"
	"github.com/hintread/hintread/tex/internal/node"
)

// char writes a character, or with the characters that it stands for a ligature.
func (e *encoder) char(c *node.Char, original string, s *scope) {
	if s.stale(&e.pen) {
		e.pen.update(s)
	}
	shapes := e.fonts.of(c.Font)
	switch shape := e.fonts.shape(shapes, c.Code); {
	case shape.marks != nil:
		e.composite(c, shape.marks)
	case original == "":
		e.n.Glyph = shape.glyph
		e.write(hint.KindGlyph)
	default:
		var codes []byte
		for _, code := range []byte(original) {
			codes = hint.AppendCode(codes, shapes.realCode(code))
		}
		e.n.Ligature = hint.Ligature{Glyph: shape.glyph, Original: codes}
		e.write(hint.KindLigature)
	}
}

// word writes a character, and as many of the following as are glyphs of the same font. It returns their number.
func (e *encoder) word(first *node.Char, rest node.List, s *scope) (more int) {
	shapes := e.fonts.of(first.Font)
	start := &shapes.chars[first.Code]
	if !start.known || start.marks != nil || s.stale(&e.pen) {
		e.char(first, "", s)
		return 0
	}
	codes := append(e.codes[:0], byte(start.glyph.Code))
	for _, n := range rest {
		c, isChar := n.(*node.Char)
		if !isChar || c.Font != first.Font {
			break
		}
		shape := &shapes.chars[c.Code]
		if !shape.known || shape.marks != nil || shape.glyph.Font != start.glyph.Font {
			break
		}
		codes = append(codes, byte(shape.glyph.Code))
	}
	e.w.Glyphs(start.glyph.Font, codes)
	e.codes = codes
	return len(codes) - 1
}

// composite writes a character of a virtual font as a box of what it draws.
func (e *encoder) composite(c *node.Char, marks []fontmap.Mark) {
	e.w.BeginList(hint.PlainList)
	var x scaled.Length
	for _, mark := range marks {
		if mark.Kind == fontmap.Special {
			continue
		}
		if mark.H != x {
			e.kern(Fixed(mark.H-x), false)
		}
		if mark.Kind == fontmap.Rule {
			e.rule(&node.Rule{Width: mark.Width, Height: mark.Height - mark.V, Depth: mark.V})
			x = mark.H + mark.Width
			continue
		}
		e.shiftedGlyph(mark)
		x = mark.H + mark.Font.Metrics.Chars[mark.Char].Width
	}
	if x != c.Width {
		e.kern(Fixed(c.Width-x), false)
	}
	e.n.Box = hint.Box{List: e.w.EndList(), Width: c.Width, Height: c.Height, Depth: c.Depth}
	e.write(hint.KindHBox)
}

func (e *encoder) shiftedGlyph(mark fontmap.Mark) {
	if mark.V != 0 {
		e.w.BeginList(hint.PlainList)
	}
	e.n.Glyph = e.fonts.glyph(mark.Font, mark.Char)
	if e.write(hint.KindGlyph); mark.V != 0 {
		size := &mark.Font.Metrics.Chars[mark.Char]
		e.n.Box = hint.Box{List: e.w.EndList(), Width: size.Width, Height: size.Height, Depth: size.Depth, Shift: mark.V}
		e.write(hint.KindHBox)
	}
}

// disc writes a discretionary, which is followed by rest.
func (e *encoder) disc(d *node.Disc, rest node.List, s *scope) {
	const mostReplaced = 31
	replace := d.Replace
	if replace > 0 {
		if replace = written(rest[:min(replace, len(rest))]); replace > mostReplaced {
			return
		}
		// No colour node may come among those that are counted.
		e.pen.update(s)
	}
	if !s.text || !e.sharedDisc(d, uint8(replace)) {
		e.n.Disc = e.discOf(d, uint8(replace), s)
		e.write(hint.KindDisc)
	}
}

func (e *encoder) discOf(d *node.Disc, replace uint8, s *scope) hint.Disc {
	return hint.Disc{Pre: e.list(d.Pre, scope{}, s), Post: e.list(d.Post, scope{}, s), Replace: replace, Explicit: !d.Automatic}
}

// written returns how many nodes are written for those that a discretionary replaces.
func written(list node.List) (count int) {
	for _, n := range list {
		switch n := n.(type) {
		case *Group:
			count += written(n.List)
		case *Glue, *Kern, *Pack, *Image:
			count++
		case node.Whatsit:
		default:
			count++
		}
	}
	return count
}
