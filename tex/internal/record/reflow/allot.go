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
		const gap, rounding = 6 * pt, pt / 100
		between := min(max(0, r.print.Print-line), gap*scaled.Length(len(claims)-1))
		spare = r.width.Minus(rest.width).Minus(book.Fixed(between + rounding))
	}
	return shareOut(spare, claims)
}

// shareOut divides a width among claims by their printed widths. What some need beyond that is taken from the others.
func shareOut(spare book.Length, claims []claim) []book.Length {
	widths, settled := make([]book.Length, len(claims)), make([]bool, len(claims))
	for again := true; again; {
		var claimed scaled.Length
		for i, c := range claims {
			if !settled[i] {
				claimed += c.print.Print
			}
		}
		again = false
		left := spare
		for i, c := range claims {
			if settled[i] || claimed <= 0 {
				continue
			}
			want := spare.Times(ratio(c.print.Print, claimed))
			if widths[i] = atLeast(want, c.print.Print, c.least); widths[i] != want {
				settled[i], again, left = true, true, left.Minus(widths[i])
			}
		}
		spare = left
	}
	return widths
}
