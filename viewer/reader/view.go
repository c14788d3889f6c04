package reader

import (
	"math"
	"slices"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/pagebuild"
)

// The limits of the zoom, in percent.
const (
	MinZoom = 25
	MaxZoom = 500
)

const (
	// comfortableEms is the longest line by default. It holds about 85 characters.
	comfortableEms = 39

	// Two pages are shown if each gets this share of the comfortable width.
	narrowestPair = 0.85

	// smallestPage, in points, keeps a few words on a page whatever the window and the zoom.
	smallestPage = 100
)

// A View is the room that the pages have, and how the user wants to see them.
type View struct {
	Width, Height float64 // in TeX points at 100%
	Zoom          float64 // in percent; 0 means 100
	Template      string  // the name of a page template; empty for the document's choice
	Dark          bool
	FullWidth     bool // lines may be longer than is comfortable
	SinglePage    bool // never show two pages side by side
	Continuous    bool // one column that scrolls, in place of pages
	Tinted        bool // sepia by day, and by night a softer contrast than white on black
	Margins       Margins
}

// Margins is a choice of the side margins, relative to the book's own.
type Margins int8

const (
	NarrowMargins Margins = iota - 1
	OwnMargins
	WideMargins
)

func (v View) sensible() View {
	if v.Zoom == 0 || math.IsNaN(v.Zoom) {
		v.Zoom = 100
	}
	v.Zoom = min(max(v.Zoom, MinZoom), MaxZoom)
	v.Width, v.Height = max(v.Width, 1), max(v.Height, 1)
	v.Margins = min(max(v.Margins, NarrowMargins), WideMargins)
	return v
}

// Zoomed returns the view one step larger, for a positive direction, or one step smaller.
func (v View) Zoomed(direction int) View {
	steps := []float64{MinZoom, 33, 50, 67, 80, 90, 100, 110, 120, 135, 150, 175, 200, 250, 300, 400, MaxZoom}
	v = v.sensible()
	i, onStep := slices.BinarySearch(steps, v.Zoom)
	if direction < 0 {
		i--
	} else if onStep {
		i++
	}
	v.Zoom = steps[min(max(i, 0), len(steps)-1)]
	return v
}

// A shape is how pages lie in a view.
type shape struct {
	size    pagebuild.Size // at which they are set
	columns int
	scale   float64
	finish  finish
}

func points(length float64) hint.Scaled { return hint.Round(length * float64(hint.Pt)) }

// A shaper fits a book's pages into views. It remembers the comfortable page width for the
// latest height and template.
type shaper struct {
	book          *Book
	height, width hint.Scaled
	template      string
}

func (c *shaper) shape(v View) shape {
	s := shape{columns: 1, scale: min(v.Zoom/100, v.Width/smallestPage, v.Height/smallestPage)}
	width := v.Width / s.scale
	s.size.Height = points(v.Height / s.scale)
	comfortable := c.comfortable(s.size.Height, v.Template).Points()
	if !v.SinglePage && !v.Continuous && width >= 2*narrowestPair*comfortable {
		s.columns, width = 2, width/2
	}
	longest := comfortable
	if v.FullWidth {
		longest = math.Inf(1)
	}
	s.size.Width = points(min(width, longest))
	s.finish = finish{v.Dark, v.Tinted, c.crop(editionKey{s.size, v.Template}, v.Margins)}
	s.size.Width = points(min(width+2*s.finish.crop.Points(), longest))
	return s
}

// crop returns how much to take off each side of a page. Margins are the template's business,
// so other ones are had by setting a wider or a narrower page than is shown.
func (c *shaper) crop(key editionKey, margins Margins) hint.Scaled {
	if margins == OwnMargins {
		return 0
	}
	const narrowest = 14 * hint.Pt
	if margins == WideMargins {
		return -key.size.Width / 12
	}
	return max(0, (key.size.Width-c.book.layout(key).TextWidth())/2-narrowest)
}

// comfortable returns the page width that gives lines of a comfortable length. Margins and
// columns are the template's business, so the width is found by asking what each guess leaves.
func (c *shaper) comfortable(height hint.Scaled, template string) hint.Scaled {
	if c.height == height && c.template == template {
		return c.width
	}
	wanted := comfortableEms * min(max(c.book.textSize.Points(), 9), 24)
	width := wanted
	for range 6 {
		text := c.book.layout(editionKey{pagebuild.Size{Width: points(width), Height: height}, template}).TextWidth()
		width = min(max(width+wanted-text.Points(), wanted), 3*wanted)
	}
	c.height, c.width, c.template = height, points(math.Round(width)), template
	return c.width
}
