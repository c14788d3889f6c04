package template

import (
	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/linebreak/box"
	"github.com/hintread/hintread/pagebuild/internal/setter"
)

// A Frame is what the page builder needs to know of a template's list and streams.
type Frame struct {
	*Template
	Goal    box.Sum // the height left for text and inserts
	Streams Streams
	Colour  hint.ColourNumber // of the whole page
	Err     error

	listArea setter.Area // at which the template's own list is set
	height   hint.Scaled // that the list is packed to
	width    hint.Scaled // that is centred on the page
	boxed    bool        // the text stands in a box that grows with it

	// holdsMargins is set for a template that is wider than the text. It covers
	// the whole page, as the specification wants; HiTeX's only cover the text.
	holdsMargins bool
}

func newFrame(t *Template, s *setter.Setter) *Frame {
	f := &Frame{Template: t, Goal: box.Sum(t.Area.VSize), listArea: t.Area, height: t.Area.VSize, width: t.Area.HSize}
	if t.Number == 0 {
		return f
	}
	f.Streams.define(t.def.Streams, t.Area)
	trial := newTrial(f, s)
	f.fitWidth(box.MeasureV(trial.full).Width)
	if trial.hasText() {
		// A box of the text's height leaves no room for a head above it.
		top := (t.page.Height - f.height) / 2
		if height := box.MeasureV(trial.empty).Height; height > box.Sum(t.page.Height-top) {
			f.listArea.VSize = max(0, box.Sum(t.Area.VSize)-height+box.Sum(f.height)).Scaled()
			trial = newTrial(f, s)
		}
		f.Goal = max(0, min(f.Goal, trial.room(trial.empty, trial.full, box.Sum(f.height))))
		f.boxed = trial.boxed()
	}
	f.Colour, f.Err = trial.pageColour(trial.empty, hint.PageColour), trial.err
	f.Streams.connect(&trial.placed)
	return f
}

// fitWidth places a template that has a given width with its text in it.
func (f *Frame) fitWidth(width box.Sum) {
	whole := f.Area.Length(f.def.Width)
	if f.holdsMargins = width >= box.Sum(whole)-box.Sum(hint.Pt) && whole > f.Area.HSize+hint.Pt; f.holdsMargins {
		f.height = f.page.Height
	} else if margin := (f.page.Width - f.Area.HSize) / 2; width > box.Sum(f.page.Width-margin) {
		f.width = width.Scaled()
	}
}

// A Filled frame is a page as one box.
type Filled struct {
	Box  box.Item
	X, Y hint.Scaled // of the box's top left corner on the page
}

// Fill puts the material of each stream in its place. After an error the box
// holds what could be set.
func (f *Frame) Fill(s *setter.Setter, material map[uint8][]box.Item) (Filled, error) {
	list, text := material[Text], material[Text]
	var err error
	if f.Number > 0 && f.Err == nil {
		list, err = f.fillList(s, material, text)
	}
	if f.boxed && err == nil && f.Err == nil {
		list, err = f.fillList(s, material, f.spreadText(text, list))
	}
	page := Filled{box.VPack(list, box.To(f.height), f.MaxDepth), max(0, (f.page.Width-f.width)/2), (f.page.Height - f.height) / 2}
	if f.holdsMargins {
		page.X = max(0, (f.page.Width-page.Box.Width)/2)
	}
	return page, err
}

// fillList sets the template's list. A stream is used up by its first place.
func (f *Frame) fillList(s *setter.Setter, material map[uint8][]box.Item, text []box.Item) ([]box.Item, error) {
	var used [256]bool
	return s.Fill(f.def.List, f.listArea, func(number uint8) setter.Filling {
		items, stream := material[number], f.Streams[number]
		if used[number] {
			return setter.Filling{}
		}
		if used[number] = true; number == Text {
			return setter.Filling{Items: text}
		}
		if stream == nil || len(items) == 0 {
			return setter.Filling{Items: items}
		}
		return setter.Filling{Before: stream.Before, Items: append(stream.skipAbove(items), items...), After: stream.After}
	})
}

// skipAbove returns the glue that brings the first baseline of a stream down to its top skip.
func (s *Stream) skipAbove(items []box.Item) []box.Item {
	var toBaseline box.Extent
	for i := range items {
		if toBaseline.AddV(&items[i]); items[i].Solid() {
			return []box.Item{box.Above(s.Skip, max(0, toBaseline.Height).Scaled())}
		}
	}
	return nil
}

// spreadText returns the text in a box that makes the filled list as tall as
// the frame. The frame's own setting of glue does not reach into its boxes.
func (f *Frame) spreadText(text, filled []box.Item) []box.Item {
	whole, own := box.MeasureV(filled), box.MeasureV(text)
	whole.LimitDepth(f.MaxDepth)
	spread := max(box.Sum(f.height)-whole.Height, -own.Shrink[hint.Finite])
	if spread > 0 && whole.Stretch.Order() != hint.Finite { // the template says where the spare room goes
		return text
	}
	return []box.Item{box.VPack(text, box.Goal{Size: spread.Scaled(), Additional: true}, hint.MaxDimen)}
}
