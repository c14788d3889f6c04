package setter

import (
	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/font"
	"github.com/hintread/hintread/linebreak/box"
)

// Running text is nearly all of a book, and repeats a few hundred short nodes.
// The general decoder sees each of those once; from then on they are known at a
// glance. A run of glyphs, with the kerns and hyphenation points between them,
// becomes a single item that points into the file. It is taken apart again only
// if its paragraph needs hyphens, or its page is drawn.

// A vocabulary holds the short nodes that a setter has seen, and reads text made of them.
type vocabulary struct {
	metrics *metrics

	short        [hint.ShortKeys]*box.Item
	kerns, discs [256]*box.Item // those that stand within words, by their number

	// wide holds ligatures and glyphs with codes above 255. Of two that share
	// a slot, the later replaces the earlier.
	wide [64]wideGlyph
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
		if dimen, ok := node.Kern(); ok {
			v.kerns[dimen] = v.short[key]
		}
	} else if _, _, common := node.Glyph(); it.Kind == box.Glyph && !common {
		if key, size := run.Character(0); size > 0 {
			*v.wideSlot(key) = wideGlyph{key, font.Metrics{Width: it.Width, Height: it.Height, Depth: it.Depth}}
		}
	}
}

// A reading tells how running text is read.
type reading struct {
	most        int  // items
	wholeWords  bool // words run on over automatic discretionaries
	closedBoxes bool // of a finished box only the size is wanted
}

// read appends items, and moves the cursor, for as long as it knows the nodes.
func (v *vocabulary) read(c *hint.Cursor, items []box.Item, how reading) []box.Item {
	run, base, at := c.Run(), c.Pos(), 0
	for most := len(items) + how.most; len(items) < most; {
		if key, ok := run.At(at).Key(); ok {
			known := v.short[key]
			if known == nil || known.Kind == box.Disc && known.Replace() > 0 {
				break
			}
			items = append(items, *known)
			items[len(items)-1].Pos = base + hint.Pos(at)
			at += hint.ShortSize
			continue
		}
		items = append(items, box.Item{})
		it := &items[len(items)-1]
		size := v.recognise(run, at, it, how)
		if size == 0 {
			items = items[:len(items)-1]
			break
		}
		it.Pos = base + hint.Pos(at)
		if at += size; it.Solid() {
			it.SetEnd(base + hint.Pos(at))
		}
	}
	c.Advance(at)
	return items
}

// recognise fills in an empty item from the nodes at an offset, and returns
// their size in bytes, or 0 if they need the general decoder.
func (v *vocabulary) recognise(run hint.Run, at int, it *box.Item, how reading) (size int) {
	const longestWord = 1 << 10 // bytes; keeps a word's glyphs few when it is drawn
	switch kind := run.Kind(at); kind {
	case hint.KindGlyph, hint.KindLigature:
		return v.measureWord(run.From(at, longestWord), it, how.wholeWords)
	case hint.KindMath:
		starts, size := run.Math(at)
		*it = box.NewMath(starts)
		return size
	case hint.KindLink:
		link, size := run.Link(at)
		*it = box.NewLink(link)
		return size
	case hint.KindHBox, hint.KindVBox:
		if !how.closedBoxes {
			return 0
		}
		if it.Kind = box.HBox; kind == hint.KindVBox {
			it.Kind = box.VBox
		}
		it.Height, it.Depth, it.Width, size = run.SmallBox(at)
	}
	return size
}

// measureWord sizes the word at the start of a run, and returns its length in
// bytes. A word starts and ends with a glyph.
func (v *vocabulary) measureWord(run hint.Run, word *box.Item, whole bool) (size int) {
	var width box.Sum
	var height, depth hint.Scaled
	owed := 0 // nodes that must follow, because a discretionary replaces them
	for at := 0; ; {
		var m *font.Metrics
		node := run.At(at)
		if number, code, ok := node.Glyph(); ok {
			table := v.metrics.common[number]
			if table == nil || !table[code].known {
				break
			}
			m, at = &table[code].Metrics, at+hint.GlyphSize
		} else if _, ok := node.Key(); ok {
			if dimen, ok := node.Kern(); ok && v.kerns[dimen] != nil {
				width, owed = width+box.Sum(v.kerns[dimen].Width), owed-1
			} else if number, ok := node.Disc(); ok && whole && owed <= 0 && v.discs[number] != nil && !v.discs[number].Explicit {
				word.SetHyphenable()
				owed = v.discs[number].Replace()
			} else {
				break
			}
			at += hint.ShortSize
			continue
		} else if key, length := run.Character(at); length > 0 && v.wideSlot(key).key == key {
			m, at = &v.wideSlot(key).Metrics, at+length
		} else {
			break
		}
		width += box.Sum(m.Width)
		height, depth = max(height, m.Height), max(depth, m.Depth)
		if owed--; owed <= 0 {
			size, word.Width, word.Height, word.Depth = at, hint.Scaled(width), height, depth
		}
	}
	if word.Kind = box.Word; max(width, -width) > box.Sum(hint.MaxDimen) {
		return 0 // glyph by glyph, nothing overflows
	}
	return size
}
