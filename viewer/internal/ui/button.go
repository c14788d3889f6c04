package ui

import "image"

// A Button is an icon or a word that can be clicked.
type Button struct {
	Name     string // tells it from other buttons
	Index    int    // likewise
	Icon     []byte
	Small    bool
	Label    string
	Tip      string
	On       bool
	Disabled bool
	Click    func()
}

// Layout draws the button as part of a widget, on a ground given by the style.
func (b Button) Layout(c *Canvas, w *Widget, r image.Rectangle, s Style) {
	s.Align = Middle
	if b.Disabled {
		s.Colour, b.Click = c.Faint, nil
	}
	touch := w.Area(c, ID{b.Name, b.Index}, r, Handler{Hover: true, Rest: b.Tip != "", Click: b.Click})
	if b.On {
		s.Colour = c.Accent
	}
	if touch.Hovered && !b.Disabled {
		s.Ground = c.Hover
		c.Rounded(r.Inset(c.Dp(3)), 5, s.Ground)
	}
	if b.Icon != nil && b.Small {
		c.Icon(r, b.Icon, 14, s.Colour, s.Ground)
	} else if b.Icon != nil {
		c.Icon(r, b.Icon, 18, s.Colour, s.Ground)
	} else {
		c.Label(r, b.Label, s)
	}
	c.Tip(r, touch, b.Tip)
}

// A Row is a line of a list that can be clicked.
type Row struct {
	ID
	Chosen bool
	Tip    string
	Click  func()
}

// Layout draws the ground of the row as part of a widget, and returns the style for its text.
func (row Row) Layout(c *Canvas, w *Widget, r image.Rectangle, s Style) Style {
	touch := w.Area(c, row.ID, r, Handler{Pass: true, Hover: true, Rest: row.Tip != "", Click: row.Click})
	c.Tip(r, touch, row.Tip)
	switch {
	case row.Chosen:
		s.Ground = c.Chosen
	case touch.Hovered:
		s.Ground = c.Hover
	default:
		return s
	}
	c.Rounded(image.Rect(r.Min.X+c.Dp(6), r.Min.Y+c.Dp(1), r.Max.X-c.Dp(6), r.Max.Y-c.Dp(1)), 5, s.Ground)
	return s
}
