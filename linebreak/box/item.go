package box

import "github.com/hintread/hintread/hint"

// Kind is the kind of an [Item].
type Kind uint8

const (
	Nothing Kind = iota // holds a place in a list and has no effect
	Word                // a run of glyphs and the kerns between them
	Glyph
	HBox
	VBox
	Rule
	Image
	Disc
	Insert
	Adjust
	Colour
	Link
	Glue
	Kern
	Penalty
	Math
)

// An Item is an element of a horizontal or vertical list. Glue and kerns keep
// their size in Width in both.
type Item struct {
	Kind Kind

	Explicit                  bool // of a kern or a discretionary
	StretchOrder, ShrinkOrder hint.Order
	Font                      uint8             // of a glyph
	Colour                    hint.ColourNumber // in force after a colour or link item

	// Deprecated: On means something else for each kind. Use [Item.StartsMath],
	// [Item.StartsLink], [Item.HoldsText] or [Item.Hyphenable].
	On bool

	Form hint.ListForm // of the list that the item's node stands in

	Width, Height, Depth, Shift hint.Scaled
	Stretch, Shrink             hint.Scaled

	Pos   hint.Pos
	value uint32

	// Contents is nil for a word or box that has only been measured.
	Contents *Contents
}

// Contents is what the larger items hold.
type Contents struct {
	List []Item // of a box, insert or adjust; the pre-break list; the box or rule of leaders
	Post []Item // of a discretionary
	Glue GlueSet

	Leaders   hint.LeaderKind
	Insertion *Insertion
	Image     *hint.Image
}

// An Insertion holds the parameters of an insert.
type Insertion struct {
	Stream          uint8
	FloatingPenalty int32
	SplitMaxDepth   hint.Scaled
	SplitTopSkip    Item
}

// One word of an item means different things by kind, which keeps items small.

// End returns where the nodes of a word, box, rule, image or insert end.
func (it *Item) End() hint.Pos { return hint.Pos(it.value) }

// SetEnd sets [Item.End].
func (it *Item) SetEnd(end hint.Pos) { it.value = uint32(end) }

// Penalty returns the value of a penalty.
func (it *Item) Penalty() int32 { return int32(it.value) }

// Code returns the code of a glyph.
func (it *Item) Code() uint32 { return it.value }

// Replace returns how many of the following items a discretionary replaces.
func (it *Item) Replace() int { return int(it.value) }

// Label returns the label that a link leads to.
func (it *Item) Label() uint16 { return uint16(it.value) }

// StartsMath reports whether the item is the start of a formula.
func (it *Item) StartsMath() bool { return it.Kind == Math && it.On }

// StartsLink reports whether the item is the start of a link.
func (it *Item) StartsLink() bool { return it.Kind == Link && it.On }

// HoldsText reports whether the item is a line of a paragraph with a word in it.
func (it *Item) HoldsText() bool { return it.Kind == HBox && it.On }

// Hyphenable reports whether the item is a word that runs on over a discretionary.
func (it *Item) Hyphenable() bool { return it.Kind == Word && it.On }

// SetHyphenable makes a word [Item.Hyphenable].
func (it *Item) SetHyphenable() { it.On = true }

// NewLine returns the box of a paragraph's line, whose size is still to be set.
func NewLine(holdsText bool) Item { return Item{Kind: HBox, On: holdsText} }

// NewMath returns the start or the end of a formula.
func NewMath(starts bool) Item { return Item{Kind: Math, On: starts} }

// SetMath is [NewMath] in place, on a zero item.
func (it *Item) SetMath(starts bool) { it.Kind, it.On = Math, starts }

// NewPenalty returns a penalty.
func NewPenalty(penalty int32) Item { return Item{Kind: Penalty, value: uint32(penalty)} }

// NewGlyph returns a glyph whose size is still to be set.
func NewGlyph(font uint8, code uint32) Item { return Item{Kind: Glyph, Font: font, value: code} }

// NewLink returns the start or the end of a link.
func NewLink(link hint.Link) (it Item) {
	it.SetLink(link)
	return it
}

// SetLink is [NewLink] in place, on a zero item.
func (it *Item) SetLink(link hint.Link) {
	it.Kind, it.On, it.Colour, it.value = Link, link.Start, link.Colour, uint32(link.Label)
}

// NewDisc returns a discretionary. Its Shift and Depth hold the widths of the
// pre-break and the post-break list; see [Item.BreakWidths].
func NewDisc(pre, post []Item, replace uint8, explicit bool) Item {
	return Item{
		Kind: Disc, Explicit: explicit, value: uint32(replace), Contents: &Contents{List: pre, Post: post},
		Shift: MeasureH(pre).Width.Scaled(), Depth: MeasureH(post).Width.Scaled(),
	}
}

// BreakWidths returns the widths of a discretionary's two lists.
func (it *Item) BreakWidths() (pre, post hint.Scaled) { return it.Shift, it.Depth }

// NewGlue evaluates glue for a text area.
func NewGlue(g hint.Glue, hsize, vsize hint.Scaled) Item {
	return Item{
		Kind: Glue, Width: g.Width.At(hsize, vsize),
		Stretch: g.Plus.Scaled(), StretchOrder: g.Plus.Order,
		Shrink: g.Minus.Scaled(), ShrinkOrder: g.Minus.Order,
	}
}

// Solid reports whether the item has a height and a depth of its own.
func (it *Item) Solid() bool { return Word <= it.Kind && it.Kind <= Image }

// Discardable reports whether the item vanishes at the top of a page.
func (it *Item) Discardable() bool { return it.Kind >= Glue }

// DiscardableInLine reports whether the item vanishes at the start of a line.
func (it *Item) DiscardableInLine() bool {
	return it.Kind >= Glue && (it.Kind != Kern || it.Explicit)
}
