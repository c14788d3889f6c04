package reflow

import (
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/book"
	"github.com/hintread/hintread/tex/internal/node"
)

const (
	pt = scaled.Pt

	// narrow is the width of the text on a page of 250 pt, where all that can give way must fit.
	narrow = 207 * pt
	// usualHeight is the height of the text on a page of 600 pt.
	usualHeight = 487 * pt
)

// A room is the space that a list had in print, and what it gets on screen.
type room struct {
	print node.Dimen
	vsize node.Dimen
	width book.Length

	// The room of an opened box starts at left. If around is not zero, it is centred in that width.
	left, around book.Length

	main      bool  // the list is the main vertical list itself
	top       bool  // its nodes go to the top level of the book
	breakable bool  // they go there or into a note, where pages can break
	boxed     bool  // the list is that of an opened box
	note      bool  // the list is that of an insert
	overlay   bool  // it is that of a box of no width, which lies over the room
	keep      int32 // the least penalty for a page break in it
}

func pageRoom(area Area) room {
	return room{print: area.Hsize, vsize: area.Vsize, width: book.Length{Wide: 1}, main: true, top: true, breakable: true}
}

// inner returns the room within a box that stays closed.
func (r room) inner(print node.Dimen, width book.Length) room {
	return room{print: print, vsize: r.vsize, width: width}
}

// opened returns the room within a box whose contents join the list of r.
func (r room) opened(print node.Dimen, left, width book.Length) room {
	r.print, r.left, r.width, r.main = print, r.left.Plus(left), width, false
	return r
}

// growth returns by how much the room is wider on screen.
func (r room) growth() book.Length { return r.width.Minus(book.Fixed(r.print.Print)) }

// scale returns a length whose shares follow the room.
func (r room) scale(d node.Dimen) book.Length {
	length := book.Fixed(d.Print)
	if whole := nonZero(r.print.Share.Wide, r.print.Print); d.Share.Wide != 0 && whole > 0 {
		length = length.Plus(r.growth().Times(ratio(d.Share.Wide, whole)))
		// A difference such as (\hsize-400pt)/2 must not change its sign on a narrow page.
		if d.Print > 0 {
			length = atLeast(length, d.Print, 0)
		} else if d.Print < 0 {
			length = atLeast(length.Times(-1), -d.Print, 0).Times(-1)
		}
	}
	if whole := nonZero(r.vsize.Share.Tall, r.vsize.Print); d.Share.Tall != 0 && whole > 0 {
		length = length.Plus(book.Length{Base: -float64(r.vsize.Print), Tall: 1}.Times(ratio(d.Share.Tall, whole)))
	}
	return length
}

// part returns the length that is the same part of the room as in print.
func (r room) part(length scaled.Length) book.Length {
	if r.print.Print <= 0 {
		return book.Fixed(length)
	}
	return r.width.Times(ratio(length, r.print.Print))
}

// fit returns the width of text or of a box that holds some. A constant
// follows the room too if it is a large part of that: it may have lost its
// share by passing through \the.
func (r room) fit(d node.Dimen) book.Length {
	switch {
	case d.Print > r.print.Print && r.print.Print > 0 && !r.width.IsFixed():
		return r.width
	case d.Share.Wide != 0 && r.print.Share.Wide != 0:
		return r.scale(d)
	case d.Share.Wide != 0 || d.Print >= r.print.Print/2 || d.Print > narrow:
		return r.part(d.Print)
	}
	return book.Fixed(d.Print)
}

// margin returns a margin that stays as it is up to firm, and beyond that follows the room.
func (r room) margin(length, firm scaled.Length) book.Length {
	if length <= firm {
		return book.Fixed(length)
	}
	return book.Fixed(firm).Plus(r.part(length - firm))
}

// fills reports whether a printed width is about that of the room, or more.
func (r room) fills(width scaled.Length) bool {
	return r.print.Print > 0 && ratio(width, r.print.Print) >= 0.9
}

// atLeast returns a width that follows the window like want, but only so far
// that it is least on a narrow page, and still positive on a much narrower one.
func atLeast(want book.Length, printed, least scaled.Length) book.Length {
	least, follow := min(least, printed), 1.0
	if got := want.At(narrow); got < least {
		follow = ratio(printed-least, printed-got)
	}
	if got := want.At(narrow / 2); got < least/4 {
		follow = min(follow, ratio(printed-least/4, printed-got))
	}
	if follow == 1 {
		return want
	}
	return book.Fixed(printed).Plus(want.Minus(book.Fixed(printed)).Times(follow))
}

func ratio(a, b scaled.Length) float64 { return float64(a) / float64(b) }

func nonZero(length, otherwise scaled.Length) scaled.Length {
	if length > 0 {
		return length
	}
	return otherwise
}

func near(a, b, slack scaled.Length) bool { return scaled.Abs(a-b) <= slack }

func widthOf(b *node.Box) node.Dimen { return node.Dimen{Print: b.Width, Share: b.WidthShare} }

// fil returns glue of no width that stretches without limit.
func fil(units scaled.Length) *node.Glue {
	return &node.Glue{Spec: node.Spec{Stretch: units * pt, StretchOrder: scaled.Fil}}
}

func penalty(value int32) *node.Penalty { return &node.Penalty{Value: value} }

func kern(width scaled.Length) *node.Kern { return &node.Kern{Width: width} }

func hpack(list ...node.Node) *book.Pack { return &book.Pack{List: list} }

func hpackTo(width book.Length, list ...node.Node) *book.Pack {
	return &book.Pack{List: list, Size: width, Exact: true}
}

func vpack(list ...node.Node) *book.Pack { return &book.Pack{List: list, Vertical: true} }
