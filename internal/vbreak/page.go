package vbreak

import "github.com/hintread/hintread/internal/scaled"

// A Page is the account of a page that is being filled. Inserts do not add to
// its totals, but lower its goal. The zero Page has seen no break.
type Page struct {
	Totals
	Goal            scaled.Sum
	InsertPenalties int64

	saved int64 // by the best break so far, against Awful
}

// A Verdict is the rating of a break.
type Verdict struct {
	Badness int32
	Cost    int64
	Best    bool // no earlier break is cheaper, so the caller should remember this one
	Final   bool // the page ends at the best break now
}

// Consider rates a break after the material so far. Its penalty must be below [scaled.NoBreak].
func (p *Page) Consider(penalty int32) Verdict {
	v := Verdict{Badness: p.Badness(p.Goal)}
	v.Cost = Cost(v.Badness, penalty, p.InsertPenalties)
	if v.Best = Awful-v.Cost >= p.saved; v.Best {
		p.saved = Awful - v.Cost
	}
	v.Final = v.Cost == Awful || penalty <= scaled.ForcedBreak
	return v
}

// ForgetBreaks makes the next break the best so far.
func (p *Page) ForgetBreaks() { p.saved = 0 }

// Left returns the height that is free if no glue shrinks.
func (p *Page) Left() scaled.Sum { return p.Goal - p.Height - p.Depth }

// A Class is the account of one class of inserts on a page.
type Class struct {
	Magnification int32      // thousandths of an insert's height that the page loses: \count
	Limit         scaled.Sum // of Height: \dimen
	Height        scaled.Sum // of the inserts on the page
}

const unmagnified = 1000

// Magnified returns how much of the page a height in the class takes.
func (c *Class) Magnified(height scaled.Sum) scaled.Sum {
	if c.Magnification == unmagnified {
		return height
	}
	return height / unmagnified * scaled.Sum(c.Magnification)
}

// Reserve makes room for the glue that goes with the first insert of a class: \skip.
func (p *Page) Reserve(size, stretch scaled.Length, order scaled.Order, shrink scaled.Length) {
	p.Goal -= scaled.Sum(size)
	p.AddFlex(stretch, order, shrink)
}

// Fits reports whether a class can take a height, if need be by shrinking the page.
func (p *Page) Fits(c *Class, height scaled.Sum) bool {
	need := c.Magnified(height)
	return (need <= 0 || need <= p.Left()+p.Shrink) && c.Height+height <= c.Limit
}

// Space returns the height to which an insert that does not fit is split.
func (p *Page) Space(c *Class) scaled.Sum {
	space := p.Left()
	if c.Magnification <= 0 {
		space = scaled.Sum(scaled.Max)
	} else if c.Magnification != unmagnified {
		space = space / scaled.Sum(c.Magnification) * unmagnified
	}
	return min(space, c.Limit-c.Height)
}

// Take adds a height to a class.
func (p *Page) Take(c *Class, height scaled.Sum) {
	c.Height += height
	p.Goal -= c.Magnified(height)
}
