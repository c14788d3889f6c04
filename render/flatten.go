package render

import (
	"slices"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/font"
	"github.com/hintread/hintread/linebreak/box"
	"github.com/hintread/hintread/pagebuild"
)

// Flatten returns what a page draws, in the colours of day or of night. In a
// tolerant layout, a page that is past a limit draws only a placeholder.
func Flatten(layout *pagebuild.Layout, page pagebuild.Page, dark bool) (*List, error) {
	composed, err := layout.Compose(page)
	if err != nil {
		return nil, err
	}
	return flatten(composed, layout.Book().Doc, layout.Size(), page.Anchor(), dark)
}

// FlattenStrip returns what a strip of a column draws, as a page of the strip's height.
func FlattenStrip(column pagebuild.Column, strip pagebuild.Strip, dark bool) (*List, error) {
	composed, err := column.Compose(strip)
	if err != nil {
		return nil, err
	}
	layout := column.Layout()
	size := pagebuild.Size{Width: layout.Size().Width, Height: max(composed.Box.Height, 0)}
	return flatten(composed, layout.Book().Doc, size, strip.Anchor(), dark)
}

func flatten(composed *pagebuild.Composition, doc *hint.Document, size pagebuild.Size, anchor hint.Place, dark bool) (*List, error) {
	f := flattener{
		page: composed, doc: doc, walker: doc.Walker(), copies: hint.MaxLeaderCopies,
		list:  &List{Width: size.Width, Height: size.Height, Dark: dark, Glyphs: make([]Glyph, 0, expectedGlyphs(size))},
		right: box.Sum(size.Width), bottom: box.Sum(size.Height),
	}
	f.list.Paper = f.paper(composed.Colour)
	f.box(&composed.Box, box.Sum(composed.X), box.Sum(composed.Y)+box.Sum(composed.Box.Height), inherited{colour: composed.Colour})
	if err := composed.Tolerate(f.err); err != nil {
		return nil, err
	}
	if f.err != nil {
		return placeholderPage(f.list, anchor), nil
	}
	markOpenEnds(f.list.Rules)
	f.list.Backgrounds = slices.DeleteFunc(f.list.Backgrounds, func(b Fill) bool { return b.Width <= 0 || b.Height <= 0 })
	if dark {
		f.keepLabelsByDay()
	}
	f.list.Bounds = rect(f.left, f.top, f.right-f.left, f.bottom-f.top)
	return f.list, nil
}

// placeholderPage stands in for a page whose list could not be finished.
func placeholderPage(unfinished *List, anchor hint.Place) *List {
	width, height := unfinished.Width, unfinished.Height
	return &List{
		Width: width, Height: height, Dark: unfinished.Dark, Paper: unfinished.Paper, Bounds: Rect{Width: width, Height: height},
		Images: []Image{{Rect: Rect{width / 10, height / 10, width - width/5, height - height/5}, Section: damagedText, Place: anchor}},
	}
}

// expectedGlyphs guesses from the page's area, to spare the list most of its growing.
func expectedGlyphs(size pagebuild.Size) int {
	const squarePointsPerGlyph = 100
	return int(min(size.Width.Points()*size.Height.Points()/squarePointsPerGlyph, 8000))
}

// A flattener walks the boxes of a page as TeX does when it ships them out.
type flattener struct {
	page *pagebuild.Composition
	doc  *hint.Document
	list *List
	err  error

	walker hint.Walker
	pieces pieces
	copies int // that leaders may still make

	left, top, right, bottom box.Sum // of the page and all that is drawn
}

// inherited is what a box takes over from the list it stands in.
type inherited struct {
	colour hint.ColourNumber
	pos    hint.Pos // for items that come from a definition
	copied bool     // the box repeats content, as a running head does
}

func rect(x, y, width, height box.Sum) Rect {
	return Rect{x.Scaled(), y.Scaled(), width.Scaled(), height.Scaled()}
}

// cover notes a rectangle that is drawn on.
func (f *flattener) cover(x, y, width, height box.Sum) Rect {
	f.left, f.top = min(f.left, x), min(f.top, y)
	f.right, f.bottom = max(f.right, x+width), max(f.bottom, y+height)
	return rect(x, y, width, height)
}

func (f *flattener) placeOf(it *box.Item, in inherited) hint.Place {
	switch {
	case in.copied:
		return f.page.Place(hint.NoPos)
	case it.Pos.InContent():
		return f.page.Place(it.Pos)
	}
	return f.page.Place(in.pos)
}

func (f *flattener) open(it *box.Item) box.Contents {
	if f.err != nil {
		return box.Contents{}
	}
	contents, err := f.page.Open(it)
	if err == nil {
		err = f.page.Spend(len(contents.List)+1, it.Pos)
	}
	if f.err = err; err != nil {
		return box.Contents{}
	}
	return contents
}

// box draws a box with its reference point at x, y.
func (f *flattener) box(it *box.Item, x, y box.Sum, in inherited) {
	if err := f.walker.Descend(it.Pos); f.err == nil {
		f.err = err
	}
	switch {
	case it.Pos == hint.NoPos:
		in.copied = true
	case it.End() > 0 && it.Pos.InContent():
		in.pos = it.Pos
	case f.walker.Depth() == 1:
		in.pos = hint.NoPos
	}
	contents := f.open(it)
	if it.Kind == box.HBox {
		f.hlist(it, &contents, x, y, in)
	} else {
		f.vlist(it, &contents, x, y-box.Sum(it.Height), in)
	}
	f.walker.Leave()
}

// A glueRun sizes the glue of one list.
type glueRun struct {
	set             box.GlueSet
	shares, applied box.Sum
}

func (g *glueRun) size(glue *box.Item) box.Sum {
	size := box.Sum(glue.Width)
	if share := g.set.Share(glue); share != 0 {
		g.shares += share
		adjustment := g.set.Adjustment(g.shares)
		size, g.applied = size+adjustment-g.applied, adjustment
	}
	return size
}

func (f *flattener) hlist(outer *box.Item, contents *box.Contents, left, y box.Sum, in inherited) {
	glue := glueRun{set: contents.Glue}
	spans := newSpans(f, in, true, y-box.Sum(outer.Height), box.Sum(outer.Height)+box.Sum(outer.Depth))
	x := left
	for i := range contents.List {
		it := &contents.List[i]
		width := box.Sum(it.Width)
		switch it.Kind {
		case box.Word:
			f.word(it, x, y, in)
		case box.Glyph:
			f.glyph(it, x, y, in.colour, f.placeOf(it, in))
		case box.HBox, box.VBox:
			f.box(it, x, y+box.Sum(it.Shift), in)
		case box.Rule:
			f.hrule(it, outer, x, y, width, in)
		case box.Image:
			f.image(it, x, y, in)
		case box.Colour, box.Link:
			in.colour = spans.change(it, x)
		case box.Glue:
			if width = glue.size(it); it.Contents == nil {
				break
			}
			if leader := &it.Contents.List[0]; leader.Kind == box.Rule {
				f.hrule(leader, outer, x, y, width, in.within(it))
			} else {
				for at := range f.repeat(it, left, x, width, box.Sum(leader.Width)) {
					f.box(leader, at, y+box.Sum(leader.Shift), in.within(it))
				}
			}
		}
		x += width
	}
	spans.finish(x)
}

func (in inherited) within(it *box.Item) inherited {
	if it.Pos.InContent() {
		in.pos = it.Pos
	}
	return in
}

func (f *flattener) vlist(outer *box.Item, contents *box.Contents, x, top box.Sum, in inherited) {
	glue := glueRun{set: contents.Glue}
	spans := newSpans(f, in, false, x, box.Sum(outer.Width))
	y := top
	for i := range contents.List {
		it := &contents.List[i]
		size := box.Sum(it.Height) + box.Sum(it.Depth)
		switch it.Kind {
		case box.HBox, box.VBox:
			f.box(it, x+box.Sum(it.Shift), y+box.Sum(it.Height), in)
		case box.Rule:
			f.rule(it, x, y, running(it.Width, outer.Width), size, in)
		case box.Image:
			f.image(it, x, y+size, in)
		case box.Colour, box.Link:
			in.colour = spans.change(it, y)
		case box.Kern:
			size = box.Sum(it.Width)
		case box.Glue:
			if size = glue.size(it); it.Contents == nil {
				break
			}
			if leader := &it.Contents.List[0]; leader.Kind == box.Rule {
				f.rule(leader, x, y, running(leader.Width, outer.Width), size, in.within(it))
			} else {
				for at := range f.repeat(it, top, y, size, box.Sum(leader.Height)+box.Sum(leader.Depth)) {
					f.box(leader, x+box.Sum(leader.Shift), at+box.Sum(leader.Height), in.within(it))
				}
			}
		}
		y += size
	}
	spans.finish(y)
}

func running(side, outer hint.Scaled) box.Sum {
	if side == hint.Running {
		return box.Sum(outer)
	}
	return box.Sum(side)
}

func (f *flattener) word(word *box.Item, x, y box.Sum, in inherited) {
	place := f.placeOf(word, in)
	own := place.At == word.Pos
	letters := f.open(word).List
	for i := range letters {
		if it := &letters[i]; it.Kind == box.Glyph {
			if own {
				place.At = it.Pos
			}
			f.glyph(it, x, y, in.colour, place)
		}
		x += box.Sum(letters[i].Width)
	}
}

func (f *flattener) glyph(it *box.Item, x, y box.Sum, set hint.ColourNumber, place hint.Place) {
	f.cover(x, y-box.Sum(it.Height), box.Sum(it.Width), box.Sum(it.Height)+box.Sum(it.Depth))
	f.list.Glyphs = append(f.list.Glyphs, Glyph{
		X: x.Scaled(), Y: y.Scaled(), Code: font.Glyph(it.Code()), Font: it.Font,
		Set: set, Colour: f.colours(set).Foreground, Place: place,
	})
	if it.Depth > it.Height {
		f.pieces.add(f.list.Glyphs, it.Height, it.Depth)
	}
}

func (f *flattener) hrule(it, outer *box.Item, x, y, width box.Sum, in inherited) {
	height := running(it.Height, outer.Height)
	f.rule(it, x, y-height, width, height+running(it.Depth, outer.Depth), in)
}

func (f *flattener) rule(it *box.Item, x, y, width, height box.Sum, in inherited) {
	if width > 0 && height > 0 {
		f.list.Rules = append(f.list.Rules, Fill{Rect: f.cover(x, y, width, height), Set: in.colour, Colour: f.colours(in.colour).Foreground, Place: f.placeOf(it, in)})
	}
}

func (f *flattener) image(it *box.Item, x, baseline box.Sum, in inherited) {
	if it.Width > 0 && it.Height > 0 {
		area := f.cover(x, baseline-box.Sum(it.Height), box.Sum(it.Width), box.Sum(it.Height))
		f.list.Images = append(f.list.Images, Image{Rect: area, Section: it.Contents.Image.Section, Description: it.Contents.Image.Description, Place: f.placeOf(it, in)})
	}
}
