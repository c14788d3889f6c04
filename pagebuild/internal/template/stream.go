package template

import (
	"slices"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/linebreak/box"
	"github.com/hintread/hintread/pagebuild/internal/setter"
)

// Text is the number of the stream that holds the main text.
const Text = 0

// A Stream is a stream definition at one page size.
type Stream struct {
	*hint.StreamDef
	Limit      box.Sum  // of its height
	Skip       box.Item // above its first box
	Surrounded box.Item // glue as large as its before and after lists

	// Route lists the streams that may take an insert of this one, in the order
	// in which they are tried. If it is empty, nothing would show the insert.
	Route []uint8
	// Aside is the route without the text.
	Aside []uint8
}

// Floats reports whether inserts stand in the text if they fit there.
func (s *Stream) Floats() bool { return len(s.Route) > 0 && s.Route[0] == Text }

// IsMark reports whether the stream is a first, last or top stream.
func (s *Stream) IsMark() bool { return s.Kind != hint.NormalStream }

// Streams holds the streams of a template by their numbers.
type Streams [256]*Stream

// Of returns the stream of an insert, or nil if the template ignores it.
func (all *Streams) Of(insert *box.Item) *Stream {
	if s := all[insert.Contents.Insertion.Stream]; s != nil && len(s.Route) > 0 {
		return s
	}
	return nil
}

// Shows reports whether an item is an insert whose own list the pages show.
func (all *Streams) Shows(it *box.Item) bool {
	return it.Kind == box.Insert && all.Of(it) != nil && !all.Of(it).IsMark()
}

func (all *Streams) define(defs []hint.StreamDef, area setter.Area) {
	for i := range defs {
		if def := &defs[i]; def.Number != Text && def.Number != hint.NoStream {
			all[def.Number] = &Stream{
				StreamDef: def, Limit: box.Sum(area.Length(def.MaxHeight)),
				Skip: area.Glue(def.TopSkip), Surrounded: area.Glue(def.Total),
			}
		}
	}
}

// connect finds the routes, given which streams have a place in the template.
func (all *Streams) connect(placed *[256]bool) {
	for _, s := range all {
		if s != nil {
			s.Route = all.route(s, placed)
			s.Aside = slices.DeleteFunc(slices.Clone(s.Route), func(number uint8) bool { return number == Text })
		}
	}
}

func (all *Streams) route(from *Stream, placed *[256]bool) (route []uint8) {
	add := func(number uint8) {
		s := all[number]
		takes := number == Text || s != nil && (placed[number] || s.Ratio > 0) && s.Kind == from.Kind
		if takes && !slices.Contains(route, number) {
			route = append(route, number)
		}
	}
	var visited [256]bool
	for s := from; s != nil && !visited[s.Number]; s = all[s.Next] {
		visited[s.Number] = true
		if s.Ratio > 0 { // preferred and next get their shares only when the page is composed
			add(s.Number)
			break
		}
		add(s.Preferred)
		if add(s.Number); s.Next == Text {
			add(Text)
		}
	}
	return route
}
