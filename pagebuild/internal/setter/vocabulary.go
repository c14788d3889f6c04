package setter

import (
	"slices"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/font"
	"github.com/hintread/hintread/linebreak/box"
)

// Running text is nearly all of a book, and repeats a few hundred short nodes.
// The general decoder sees each of those once; from then on they are known at a
// glance. A run of glyphs, with the kerns and hyphenation points between them,
// becomes a single item that points into the file. It is taken apart again only
// if its paragraph needs hyphens, or its page is drawn. Where lines are only
// measured, a word also takes in the small boxes and links that touch it.

// A vocabulary holds the short nodes that a setter has seen, and reads text made of them.
type vocabulary struct {
	metrics     *metrics
	measureOnly bool

	short [hint.ShortKeys]*box.Item
	discs [256]*box.Item // by their number, which is how a text list names them

	// wide holds ligatures and glyphs with codes above 255. Of two that share
	// a slot, the later replaces the earlier.
	wide [64]wideGlyph

	// What is being read. As arguments, these would crowd the loops out of the registers.
	run hint.Run
	how reading
}

type wideGlyph struct {
	key uint64
	font.Metrics
}

// forget drops what depends on the size of the text.
func (v *vocabulary) forget() {
	clear(v.short[:])
	clear(v.discs[:])
}

func (v *vocabulary) wideSlot(key uint64) *wideGlyph {
	const goldenRatio = 0x9E3779B97F4A7C15
	return &v.wide[key*goldenRatio>>58]
}

// learn notes the item that the first node of a run has given.
func (v *vocabulary) learn(run hint.Run, it *box.Item) {
	node := run.At(0)
	if key, ok := node.Key(); ok && v.short[key] == nil {
		v.short[key] = new(*it)
	} else if _, _, common := node.Glyph(); it.Kind == box.Glyph && !common {
		if key, size := run.Character(0); size > 0 {
			*v.wideSlot(key) = wideGlyph{key, font.Metrics{Width: it.Width, Height: it.Height, Depth: it.Depth}}
		}
	}
}

// space returns the item of a node if it is a known glue, kern or penalty.
func (v *vocabulary) space(node hint.Short) *box.Item {
	if key, ok := node.Key(); ok && v.short[key] != nil && v.short[key].Discardable() {
		return v.short[key]
	}
	return nil
}

// A reading tells how running text is read.
type reading struct {
	most        int  // items
	wholeWords  bool // words run on over automatic discretionaries
	closedBoxes bool // of a finished box only the size is wanted
}

// read appends items, and moves the cursor, for as long as it knows the nodes.
func (v *vocabulary) read(c *hint.Cursor, items []box.Item, how reading) []box.Item {
	run, pos := c.Run(), c.Pos()
	for most := len(items) + how.most; len(items) < most; {
		items = slices.Grow(items, 1)
		room := items[len(items):min(most, cap(items))]
		count, size := v.fill(room, run.From(int(pos-c.Pos()), run.Len()), pos, how)
		if items, pos = items[:len(items)+count], pos+hint.Pos(size); count < len(room) {
			break
		}
	}
	c.Advance(int(pos - c.Pos()))
	return items
}

// fill makes items in place from a run that starts at pos. It returns their
// number, and the bytes that they have taken.
func (v *vocabulary) fill(room []box.Item, run hint.Run, pos hint.Pos, how reading) (count, at int) {
	v.run, v.how = run, how
	for count = range room {
		it, size := &room[count], hint.ShortSize
		if key, ok := v.run.At(at).Key(); ok {
			known := v.short[key]
			if known == nil || known.Kind == box.Disc && known.Replace() > 0 {
				return count, at
			}
			*it = *known
		} else if size = v.recognise(at, it); size == 0 {
			return count, at
		} else if it.Solid() {
			it.SetEnd(pos + hint.Pos(at+size))
		}
		it.Pos = pos + hint.Pos(at)
		at += size
	}
	return len(room), at
}

// recognise makes an item of the nodes at an offset, and returns their size in
// bytes, or 0 if they need the general decoder.
func (v *vocabulary) recognise(at int, it *box.Item) (size int) {
	*it = box.Item{}
	switch kind := v.run.Kind(at); kind {
	case hint.KindGlyph, hint.KindLigature:
		return v.measureWord(at, it)
	case hint.KindMath:
		starts, size := v.run.Math(at)
		it.SetMath(starts)
		return size
	case hint.KindLink:
		link, size := v.run.Link(at)
		it.SetLink(link)
		return size
	case hint.KindHBox, hint.KindVBox:
		if !v.how.closedBoxes {
			return 0
		}
		if v.measureOnly {
			return v.measureWord(at, it)
		}
		if it.Kind = box.HBox; kind == hint.KindVBox {
			it.Kind = box.VBox
		}
		it.Height, it.Depth, it.Width, size = v.run.SmallBox(at)
	}
	return size
}

// measureWord sizes the word at an offset, and returns its length in
// bytes. A word does not end with a kern or a discretionary.
func (v *vocabulary) measureWord(start int, word *box.Item) (size int) {
	const longest = 1 << 10 // bytes; keeps a word's glyphs few when it is drawn
	run := v.run.From(start, longest)
	var width box.Sum
	var height, depth hint.Scaled
	owed := 0            // nodes that must follow, because a discretionary replaces them
	word.Kind = box.HBox // until it has a glyph
	for at := 0; ; {
		var m font.Metrics
		node := run.At(at)
		if number, code, ok := node.Glyph(); ok {
			table := v.metrics.common[number]
			if table == nil || !table[code].known {
				break
			}
			m, at, word.Kind = table[code].Metrics, at+hint.GlyphSize, box.Word
		} else if _, ok := node.Glue(); ok {
			break
		} else if key, ok := node.Key(); ok {
			joint := v.short[key]
			if joint == nil {
				break
			}
			if _, implicit := node.Kern(); implicit || joint.Kind == box.Kern && v.measureOnly {
				width, owed = width+box.Sum(joint.Width), owed-1
			} else if joint.Kind == box.Disc && !joint.Explicit && v.how.wholeWords && owed <= 0 && word.Kind == box.Word {
				word.SetHyphenable()
				owed = joint.Replace()
			} else {
				break
			}
			at += hint.ShortSize
			continue
		} else {
			var length int
			if m, length = v.rarePart(run, at, word); length == 0 {
				break
			}
			at += length
		}
		width += box.Sum(m.Width)
		height, depth = max(height, m.Height), max(depth, m.Depth)
		if owed--; owed <= 0 {
			size, word.Width, word.Height, word.Depth = at, hint.Scaled(width), height, depth
		}
	}
	if max(width, -width) > box.Sum(hint.MaxDimen) {
		return 0 // node by node, nothing overflows
	}
	return size
}

// rarePart measures a part of a word other than a common glyph, and returns its
// length in bytes, or 0 if the word ends before it.
func (v *vocabulary) rarePart(run hint.Run, at int, word *box.Item) (m font.Metrics, length int) {
	switch kind := run.Kind(at); {
	case kind == hint.KindGlyph || kind == hint.KindLigature:
		if key, length := run.Character(at); length > 0 && v.wideSlot(key).key == key {
			word.Kind = box.Word
			return v.wideSlot(key).Metrics, length
		}
	case !v.measureOnly:
	case kind == hint.KindHBox || kind == hint.KindVBox:
		m.Height, m.Depth, m.Width, length = run.SmallBox(at)
	case kind == hint.KindLink:
		_, length = run.Link(at)
	}
	return m, length
}
