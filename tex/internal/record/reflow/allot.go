package reflow

import (
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/book"
	"github.com/hintread/hintread/tex/internal/node"
)

// leastColumn is the width below which words no longer fit a column of text.
const leastColumn = 55 * pt

// A claim is a box or a column that gives way, and stands beside others.
type claim struct {
	print node.Dimen
	give  give
	least scaled.Length
}

// A remainder is the sum of all else in the line.
type remainder struct {
	print scaled.Length
	width book.Length
}

func (m *remainder) add(print scaled.Length, width book.Length) {
	m.print, m.width = m.print+print, m.width.Plus(width)
}

// allot divides a room. Each claim gets the width that it asks for, if the
// line then fits a narrow page. Otherwise the line takes the same part of the
// room as in print, and the claims share what the remainder leaves of that.
// Pictures never grow, so a line of them may take all of the room.
func (r room) allot(claims []claim, rest remainder) []book.Length {
	widths := make([]book.Length, len(claims))
	total, claimed, onlyPictures := rest.width, scaled.Length(0), true
	for i, c := range claims {
		if widths[i] = book.Fixed(c.print.Print); c.give == flows {
			widths[i], onlyPictures = atLeast(r.fit(c.print), c.print.Print, c.least), false
		}
		total, claimed = total.Plus(widths[i]), claimed+c.print.Print
	}
	line := claimed + rest.print
	full := ratio(line, r.print.Print) >= 0.98 && !r.growth().IsZero()
	if claimed <= 0 || !full && total.At(narrow) <= r.width.At(narrow)+pt/2 {
		return widths
	}
	spare := r.part(min(line, r.print.Print)).Minus(rest.width)
	if onlyPictures {
		spare = r.width.Minus(rest.width).Minus(book.Fixed(pt / 100)) // lest rounding break the line
	}
	for i, c := range claims {
		widths[i] = atLeast(spare.Times(ratio(c.print.Print, claimed)), c.print.Print, c.least)
	}
	return widths
}
