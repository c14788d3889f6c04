package reader

import (
	"iter"
	"math"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/pagebuild"
	"github.com/hintread/hintread/render"
)

// These lengths are in points.
const (
	endMargin = 24 // above the first line of the book and below the last
	topMargin = 4  // above a line that is brought to the top: too little for another line
	overlap   = 28 // of two screens
)

// mostStrips bounds any walk over strips, which need not have any height.
const mostStrips = 20_000

// A station is how far the column has been scrolled.
type station struct {
	key    editionKey
	strip  pagebuild.Strip // at the top edge
	offset float64         // how much of it lies above the edge
	top    hint.Place      // of the first line that is whole; zero at the start of the book
}

// scroll is the binding that shows a screenful of one endless column. Strips do not depend on
// how they were reached, so scrolling back by the same distance shows the same.
type scroll struct {
	edition *edition
	strips  strips
	ruler   ruler
	height  float64
}

func newScroll(e *edition, f finish) *scroll {
	return &scroll{e, strips{edition: e, column: e.layout.Column(), finish: f}, e.book.ruler, e.key.size.Height.Points()}
}

func (c *scroll) owns(s spot) bool { return s.station.key == c.edition.key }

// spotAt returns the spot whose top edge lies some way below the top of a strip, which may be nil.
func (c *scroll) spotAt(from *strip, offset float64) spot {
	if from == nil {
		return spot{}
	}
	for n := 0; offset < 0 && n < mostStrips; n++ {
		above := c.strips.beside(from, -1)
		if above == nil {
			break
		}
		from, offset = above, offset+above.height
	}
	for n := 0; offset >= from.height && n < mostStrips; n++ {
		below := c.strips.beside(from, +1)
		if below == nil {
			break
		}
		from, offset = below, offset-from.height
	}
	at := station{key: c.edition.key, strip: from.Strip, offset: max(offset, -endMargin)}
	if at.offset > -endMargin {
		at.top = c.topLine(at)
	}
	return spot{anchor: at.top, station: at}
}

// down yields the strips from a station on, each with the distance of its top below the edge.
func (c *scroll) down(from station) iter.Seq2[*strip, float64] {
	return func(yield func(*strip, float64) bool) {
		s, y := c.strips.get(from.strip), -from.offset
		for n := 0; s != nil && n < mostStrips && yield(s, y); n++ {
			s, y = c.strips.beside(s, +1), y+s.height
		}
	}
}

// topLine returns the place of the first line that is whole, or of a picture that is mostly in sight.
func (c *scroll) topLine(at station) (top hint.Place) {
	for s, y := range c.down(at) {
		edge, highest := points(-y), hint.MaxDimen
		for _, g := range s.list.Glyphs {
			if !g.Place.At.InContent() {
				continue
			}
			if top = g.Place; g.Y > edge && c.ruler.cell(g).Y >= edge {
				highest = g.Y
				break
			}
		}
		for _, picture := range s.list.Images {
			if picture.Place.At.InContent() && picture.Y < highest && picture.Y+picture.Height-min(picture.Height/2, points(c.height/2)) > edge {
				return picture.Place
			}
		}
		if highest != hint.MaxDimen {
			break
		}
	}
	return top
}

// lineOf returns the strip of a place, or nil, and its line there.
func (c *scroll) lineOf(place hint.Place) (s *strip, top, bottom float64) {
	if s = c.strips.found(c.strips.column.At(place)); s != nil {
		if line, found := c.ruler.lineAt(s.list, place); found {
			return s, line.Y.Points(), (line.Y + line.Height).Points()
		}
	}
	return s, 0, 0
}

func (c *scroll) at(place hint.Place) spot {
	if place == (hint.Place{}) {
		return c.spotAt(c.strips.found(c.strips.column.First()), -endMargin)
	}
	s, top, _ := c.lineOf(place)
	return c.spotAt(s, top-topMargin)
}

func (c *scroll) showing(place hint.Place) spot {
	s, top, bottom := c.lineOf(place)
	return c.spotAt(s, top-max(topMargin, (c.height-(bottom-top))/3))
}

func (c *scroll) labelled(label hint.Label) spot {
	if label.Placement == hint.AtTop {
		return c.at(label.Place)
	}
	return c.showing(label.Place)
}

func (c *scroll) counted(index int) spot {
	if index == 0 {
		return c.at(hint.Place{})
	}
	return c.at(c.edition.count.pages[index].Anchor())
}

func (c *scroll) last() spot {
	s := c.strips.found(c.strips.column.Last())
	if s == nil {
		return spot{}
	}
	return c.spotAt(s, s.height+endMargin-c.height)
}

// room returns how far a station can be scrolled down, up to a distance.
func (c *scroll) room(from station, distance float64) (room float64) {
	for s, y := range c.down(from) {
		if room = y + s.height + endMargin - c.height; room >= distance {
			return distance
		}
	}
	return math.Floor(max(room, 0)*1000) / 1000 // what rounding leaves at the end is no room
}

// moved scrolls down by a distance, or up by a negative one, as far as the book goes.
func (c *scroll) moved(s spot, distance float64) (spot, bool) {
	if s.scrolls() && distance > 0 {
		distance = c.room(s.station, distance)
	}
	if !s.scrolls() || distance == 0 || distance < 0 && c.atStart(s) {
		return spot{}, false
	}
	return c.spotAt(c.strips.get(s.station.strip), s.station.offset+distance), true
}

func (c *scroll) turned(s spot, direction int) (spot, bool) {
	return c.moved(s, float64(direction)*(c.height-overlap))
}

func (c *scroll) atStart(s spot) bool { return !s.scrolls() || s.station.offset <= -endMargin }

func (c *scroll) columnOf(s spot, place hint.Place) (int, bool) {
	if !s.scrolls() || place == s.anchor {
		return 0, s.scrolls()
	}
	holder, top, bottom := c.lineOf(place)
	for strip, y := range c.down(s.station) {
		if y > c.height || holder == nil {
			break
		}
		if strip.Strip == holder.Strip {
			const slack = 3 // the margin of a line's rectangle
			seen := min(y+bottom, c.height) - max(y+top, 0)
			return 0, seen >= min(bottom-top, c.height/2)-slack
		}
	}
	return 0, false
}

// numbers gives the number of the page that the top line would be on.
func (c *scroll) numbers(s spot) (first, last int) {
	count := &c.edition.count
	i, known := count.indexAt(s.station.top.At)
	switch {
	case !known || !s.scrolls():
		return 0, 0
	case count.complete && !c.atStart(s) && c.room(s.station, 1) == 0:
		return count.total(), count.total()
	}
	return i + 1, i + 1
}

func (c *scroll) pages(s spot) []Page {
	if !s.scrolls() {
		return []Page{{}}
	}
	first := c.strips.get(s.station.strip)
	sheet := newScreenful(c.ruler, c.strips.finish.size(c.edition.key.size), first.list.Paper, c.strips.finish.dark)
	if above := c.strips.beside(first, -1); above != nil { // what it draws may hang down
		sheet.add(above.list, points(-s.station.offset-above.height))
	}
	for strip, y := range c.down(s.station) {
		if sheet.add(strip.list, points(y)); y > c.height {
			break
		}
	}
	return []Page{{start: s.station.top, plain: sheet.list, scroll: c}}
}

func (c *scroll) nearby(s spot) (lists []*render.List) {
	for strip, y := range c.down(s.station) {
		if y > 2*c.height {
			break
		} else if y > c.height {
			lists = append(lists, strip.list)
		}
	}
	return lists
}
