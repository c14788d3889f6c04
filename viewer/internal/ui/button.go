package ui

import (
	"image"
	"time"
)

const tipDelay = 600 * time.Millisecond

// A Button is an icon or a word that can be clicked.
type Button struct {
	Name     string // tells it from other buttons
	Icon     []byte
	Label    string
	Tip      string
	On       bool
	Disabled bool
	Click    func()
}

type tooltip struct {
	text  string
	owner image.Rectangle
}

// Button draws a button on a ground given by the style.
func (k *Kit) Button(r image.Rectangle, b Button, s Style) {
	s.Align = Middle
	if b.Disabled {
		s.Colour, b.Click = k.Faint, nil
	}
	touch := k.Area(ID{Name: b.Name}, r, Handler{Hover: true, Rest: b.Tip != "", Click: b.Click})
	if b.On {
		s.Colour = k.Accent
	}
	if touch.Hovered && !b.Disabled {
		s.Ground = k.Hover
		k.Rounded(r.Inset(k.Dp(3)), 5, s.Ground)
	}
	if b.Icon != nil {
		k.Icon(r, b.Icon, 18, s.Colour, s.Ground)
	} else {
		k.Label(r, b.Label, s)
	}
	if b.Tip != "" && k.Rested(touch, tipDelay) {
		k.tip = tooltip{b.Tip, r}
	}
}

// End finishes a frame with what lies over everything else.
func (k *Kit) End() {
	if k.tip.text != "" {
		k.Bubble(image.Pt((k.tip.owner.Min.X+k.tip.owner.Max.X)/2, k.tip.owner.Max.Y+k.Dp(18)), k.tip.text)
	}
	k.tip = tooltip{}
}

// Bubble draws a short text centred on a point, as far as the window allows.
func (k *Kit) Bubble(centre image.Point, text string) {
	style := Style{Colour: k.Bar, Ground: k.Text, Size: 12, Align: Middle}
	window := image.Rectangle{Max: k.Constraints.Max}.Inset(k.Dp(4))
	half := image.Pt(min(k.Width(text, style)/2+k.Dp(10), window.Dx()/2), k.Dp(12))
	r := Within(image.Rectangle{centre.Sub(half), centre.Add(half)}, window)
	k.Rounded(r, 5, style.Ground)
	k.Label(r.Inset(k.Dp(4)), text, style)
}
