package reflow

import (
	"slices"

	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/pdfnode"
	"github.com/hintread/hintread/tex/internal/picture"
)

// give tells how a box can change its width.
type give uint8

const (
	rigid   give = iota
	shrinks      // it holds pictures, and is at most as wide as it is allowed
	flows        // it holds text, and takes the width that it is given
)

const (
	leastText    = 75 * pt // narrower paragraphs of constant width are labels
	leastPicture = 50 * pt // narrower pictures are symbols
	widestText   = 2000 * pt
)

// traits are what a box holds, at any depth.
type traits struct {
	give    give
	ink     bool
	content bool // ink other than rules
	lines   bool // lines of a paragraph, with ink
	follows bool // lengths that follow the window
	special bool // nodes that cannot be written as they are
	split   bool // a part of what \vsplit divided
	drawing bool // the box itself is one
	framed  bool // the box itself only decorates or turns running text
}

func (t *traits) add(inner traits) {
	t.ink, t.content, t.lines = t.ink || inner.ink, t.content || inner.content, t.lines || inner.lines
	t.follows, t.special, t.split = t.follows || inner.follows, t.special || inner.special, t.split || inner.split
}

// asPrinted reports whether the box keeps its size and the places of its contents.
func (t traits) asPrinted() bool { return t.give == rigid && !t.follows }

// A survey finds the traits of boxes, and which columns of tables give way.
type survey struct {
	adapt   bool
	painter *picture.Painter
	splits  *splits
	known   map[*node.Box]traits
	grids   grids
}

func newSurvey(adapt bool, painter *picture.Painter, splits *splits) *survey {
	return &survey{adapt: adapt, painter: painter, splits: splits, known: map[*node.Box]traits{}, grids: newGrids()}
}

// tables looks at all boxes but lines, so that each row of a long table is known before the first is set.
func (s *survey) tables(list node.List) {
	for _, n := range list {
		if b, isBox := n.(*node.Box); isBox && lineOf(b) == nil {
			s.box(b)
		}
	}
}

func (s *survey) node(n node.Node) traits {
	switch n := n.(type) {
	case *node.Char, *node.Ligature:
		return traits{ink: true, content: true}
	case *node.Box:
		return s.box(n)
	case *node.Rule:
		return traits{ink: isVisible(n), follows: n.WidthShare.Wide != 0}
	case *node.Glue:
		t := traits{follows: n.Share.Wide != 0}
		if n.Fill != nil {
			t.ink, t.special = true, s.node(n.Fill).special
		}
		return t
	case *node.Kern:
		return traits{follows: n.Share.Wide != 0}
	case *node.Object:
		return traits{give: pictureGive(n.Width), ink: true, content: true, special: true}
	case *node.Disc:
		pre, post := s.list(n.Pre), s.list(n.Post)
		return traits{special: pre.special || post.special, follows: pre.follows || post.follows}
	case *node.Insert, *node.Adjust, node.Whatsit:
		return traits{special: true}
	}
	return traits{}
}

func isVisible(r *node.Rule) bool {
	runs := r.Height == scaled.Running || r.Depth == scaled.Running
	return (r.Width > 0 || r.Width == scaled.Running) && (runs || r.Height+r.Depth > 0)
}

func pictureGive(width scaled.Length) give {
	if width < leastPicture {
		return rigid
	}
	return shrinks
}

func (s *survey) list(list node.List) (t traits) {
	for _, n := range list {
		if _, isChar := n.(*node.Char); isChar {
			t.ink, t.content = true, true
			continue
		}
		inner := s.node(n)
		t.add(inner)
		t.give = max(t.give, inner.give)
	}
	return t
}

func (s *survey) box(b *node.Box) traits {
	if len(b.List) == 0 {
		return traits{follows: b.WidthShare.Wide != 0 || b.ShiftShare.Wide != 0}
	}
	t, known := s.known[b]
	if known {
		return t
	}
	t = s.list(b.List)
	t.split = t.split || b.Vertical && s.splits.holdsPiece(b.List)
	switch line := lineOf(b); {
	case t.special && s.painter.IsDrawing(b):
		t = s.drawing(b, t)
	case line != nil:
		if t.lines = t.lines || t.ink; t.ink && isRunningText(line.Paragraph) {
			t.give = flows
		}
	default:
		s.bound(b, &t)
	}
	if row, isRow := b.Origin.Role.(*node.Row); isRow {
		if s.grids.note(b, row, s) {
			t.give = flows
		}
	}
	t.follows = t.follows || b.WidthShare.Wide != 0 && !t.drawing || b.ShiftShare.Wide != 0
	if b.Nesting > 1 || t.special || len(b.List) > 8 {
		s.known[b] = t
	}
	return t
}

func isRunningText(p *node.Paragraph) bool {
	return p.Hsize.Share.Wide != 0 || leastText <= p.Hsize.Print && p.Hsize.Print <= widestText
}

func (s *survey) drawing(b *node.Box, inside traits) traits {
	t := traits{give: pictureGive(b.Width), ink: true, content: true, special: true, drawing: true, split: inside.split}
	if s.turned(b) != nil || s.painter.Frame(b, pdfnode.Colours{}) != nil {
		t.give, t.lines, t.framed = flows, true, true
	} else if t.give == shrinks && !s.painter.CanShrink(b) {
		t.give = rigid
	}
	return t
}

// bound tells what becomes of the give of a box's contents.
func (s *survey) bound(b *node.Box, t *traits) {
	if t.give == rigid {
		if !b.Vertical && b.Width > narrow && (isBareText(b) != nil || s.isSpread(b)) {
			t.give = flows
		}
		return
	}
	natural := naturalWidth(b)
	switch _, isCell := b.Origin.Role.(*node.Cell); {
	case isCell:
	case b.Width < natural/2 || b.Width <= 0:
		t.give, t.follows = rigid, t.follows || t.give == flows && s.widest(b) > narrow
	case b.Vertical && s.widest(b) < b.Width/2:
		t.give, t.follows = rigid, true
	case t.give == shrinks && b.Width > natural+2*pt:
		t.give = flows
	case t.give == flows && !b.Vertical:
		t.framed = s.hasBackdrop(b)
	}
}

// isSpread reports whether infinite glue fills a box to its width, and nothing in it is placed by coordinates.
func (s *survey) isSpread(b *node.Box) bool {
	return b.Origin.Role == nil && b.WidthShare.Wide == 0 && b.Glue.Sign > 0 && b.Glue.Order != scaled.Finite &&
		!slices.ContainsFunc(b.List, func(n node.Node) bool { return node.Width(n) <= 0 && s.node(n).content })
}

// widest returns the greatest width of the nodes in a box that give way.
func (s *survey) widest(b *node.Box) (width scaled.Length) {
	for _, n := range b.List {
		if s.node(n).give != rigid {
			width = max(width, node.Width(n))
		}
	}
	return width
}

// isOverlay reports whether a box takes no room in one direction, so that its contents lie over other things.
func isOverlay(b *node.Box) bool { return b.Width < pt || b.Height+b.Depth < pt }

func naturalWidth(b *node.Box) scaled.Length {
	if b.Vertical {
		return node.MeasureV(b.List).Width
	}
	return node.MeasureH(b.List).Width
}

func lineOf(b *node.Box) *node.Line {
	line, _ := b.Origin.Role.(*node.Line)
	return line
}

// soleBox returns the one box that holds all that is not a rule in a list, or nil.
func (s *survey) soleBox(list node.List) (sole *node.Box) {
	for _, n := range list {
		if s.node(n).content {
			b, isBox := n.(*node.Box)
			if !isBox || sole != nil {
				return nil
			}
			sole = b
		}
	}
	return sole
}
