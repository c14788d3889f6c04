// Package ui has what the window's widgets are made of: a canvas, areas that listen to the
// pointer, buttons, fields and scroll bars.
//
// As in Gio, a widget handles its input in Update and draws itself in Layout. It is drawn at an
// explicit rectangle. Each frame updates all widgets before it lays out any, so it is drawn from a
// state that is already up to date and no second frame is needed. Text and icons are rasterised on
// the CPU with corrected coverage, like the page: Gio's own text is thin beside it, and costs a
// stencil pass per frame.
package ui

import (
	"image"
	"image/color"
	"io"
	"strings"
	"time"

	"gioui.org/io/clipboard"
	"gioui.org/layout"
	"gioui.org/op"
	"gioui.org/op/clip"
	"gioui.org/op/paint"
	"gioui.org/unit"
)

// A Canvas is one window's frame, with what drawing keeps from one to the next.
// The zero value is ready for [Canvas.Begin].
type Canvas struct {
	layout.Context
	Theme

	frame     int
	areas     []*area // of all widgets
	placed    int     // the frame of those areas
	lettering lettering
	sprites   sprites
	tip       tooltip
	bubbled   string
}

type tooltip struct {
	text  string
	owner image.Rectangle
}

// Begin starts a frame.
func (c *Canvas) Begin(gtx layout.Context) {
	c.Context, c.tip, c.bubbled = gtx, tooltip{}, ""
	c.sprites.trim(c.frame)
	c.frame++
}

// End finishes a frame with what lies over everything else.
func (c *Canvas) End() {
	if tip := c.tip; tip.text != "" {
		c.Bubble(image.Pt((tip.owner.Min.X+tip.owner.Max.X)/2, tip.owner.Max.Y+c.Dp(18)), tip.text)
	}
}

// Window returns the rectangle of the whole window.
func (c *Canvas) Window() image.Rectangle { return image.Rectangle{Max: c.Constraints.Max} }

// Before reports whether a time is yet to come, and if so asks for a frame then.
func (c *Canvas) Before(t time.Time) bool {
	if c.Now.Before(t) {
		c.Execute(op.InvalidateCmd{At: t})
		return true
	}
	return false
}

// Tip explains what lies in a rectangle, if the pointer has rested on that.
func (c *Canvas) Tip(owner image.Rectangle, t Touch, text string) {
	const delay = 600 * time.Millisecond
	if text != "" && t.Rested(c, delay) {
		c.tip = tooltip{text, owner}
	}
}

// Bubbled returns the text of the latest bubble in this frame, if any.
func (c *Canvas) Bubbled() string { return c.bubbled }

// Unrest closes what a resting pointer has opened, until it moves again.
func (c *Canvas) Unrest() {
	for _, a := range c.areas {
		a.Since = time.Time{}
	}
}

// Find returns where an area was in the latest frame.
func (c *Canvas) Find(id ID) (image.Rectangle, bool) {
	for _, a := range c.areas {
		if a.id == id && a.frame == c.frame {
			return a.rect, true
		}
	}
	return image.Rectangle{}, false
}

func (c *Canvas) place(a *area) {
	if c.placed != c.frame {
		clear(c.areas)
		c.areas = c.areas[:0]
	}
	c.areas, c.placed = append(c.areas, a), c.frame
}

// Copy puts text on the clipboard.
func (c *Canvas) Copy(text string) {
	c.Execute(clipboard.WriteCmd{Type: "application/text", Data: io.NopCloser(strings.NewReader(text))})
}

// Fill paints a rectangle.
func (c *Canvas) Fill(r image.Rectangle, colour color.NRGBA) {
	if !r.Empty() {
		paint.FillShape(c.Ops, colour, clip.Rect(r).Op())
	}
}

// Rounded paints a rectangle with round corners.
func (c *Canvas) Rounded(r image.Rectangle, radius unit.Dp, colour color.NRGBA) {
	if !r.Empty() {
		paint.FillShape(c.Ops, colour, clip.UniformRRect(r, min(c.Dp(radius), r.Dx()/2, r.Dy()/2)).Op(c.Ops))
	}
}

// Hairline returns the thickness of a dividing line.
func (c *Canvas) Hairline() int { return max(1, int(c.Metric.PxPerDp)) }

// Outline paints the edge of a rectangle, on its outside.
func (c *Canvas) Outline(r image.Rectangle, thickness int, colour color.NRGBA) {
	o := r.Inset(-thickness)
	c.Fill(image.Rect(o.Min.X, o.Min.Y, o.Max.X, r.Min.Y), colour)
	c.Fill(image.Rect(o.Min.X, r.Max.Y, o.Max.X, o.Max.Y), colour)
	c.Fill(image.Rect(o.Min.X, r.Min.Y, r.Min.X, r.Max.Y), colour)
	c.Fill(image.Rect(r.Max.X, r.Min.Y, o.Max.X, r.Max.Y), colour)
}

// Raise paints a card that floats over the window.
func (c *Canvas) Raise(r image.Rectangle, ground color.NRGBA) {
	for spread := unit.Dp(8); spread > 0; spread -= 2 {
		c.Rounded(r.Inset(-c.Dp(spread)).Add(image.Pt(0, c.Dp(2))), 7+spread, color.NRGBA{A: 11})
	}
	c.Rounded(r.Inset(-c.Hairline()), 8, c.Line)
	c.Rounded(r, 7, ground)
}

// Clip confines drawing and pointer areas to a rectangle until the result is popped.
func (c *Canvas) Clip(r image.Rectangle) clip.Stack { return clip.Rect(r).Push(c.Ops) }

// Width returns the width of a label in pixels.
func (c *Canvas) Width(label string, s Style) int { return c.lettering.width(c.Context, label, s) }

// Wrap breaks text into lines of at most a width. A word that is wider is broken too.
func (c *Canvas) Wrap(paragraph string, s Style, width int) []string {
	return wrap(paragraph, width, func(line string) int { return c.Width(line, s) })
}

// Label draws one line of text in a rectangle, shortened if it must be, and returns its width.
func (c *Canvas) Label(r image.Rectangle, label string, s Style) int {
	label = shorten(label, r.Dx(), func(line string) int { return c.Width(line, s) })
	if label == "" {
		return 0
	}
	key := faceKeyOf(c.Context, s)
	face := c.lettering.face(key)
	width, complete := face.measure(label)
	left := func(width int) int { return r.Min.X + (r.Dx()-width)*int(s.Align)/2 }
	if !complete {
		drawing, size := c.lettering.foreign(c.Context, label, s)
		defer op.Offset(image.Pt(left(size.X), r.Min.Y+(r.Dy()-size.Y)/2)).Push(c.Ops).Pop()
		drawing.Add(c.Ops)
		return size.X
	}
	texture := c.sprites.get(spriteKey{text: label, face: key, inks: inks{s.Colour, s.Ground}}, c.frame, func() *image.Alpha {
		return face.mask(label, width)
	})
	capHeight := key.pixels * 72 / 100
	c.blit(texture, image.Pt(left(width), r.Min.Y+(r.Dy()+capHeight+1)/2).Sub(face.origin()))
	return width
}

// Icon draws an IconVG picture in the middle of a rectangle.
func (c *Canvas) Icon(r image.Rectangle, icon []byte, size unit.Dp, colour, ground color.NRGBA) {
	side := c.Dp(size)
	key := spriteKey{icon: &icon[0], face: faceKey{pixels: side}, inks: inks{colour, ground}}
	texture := c.sprites.get(key, c.frame, func() *image.Alpha { return iconMask(icon, side) })
	c.blit(texture, r.Min.Add(r.Size().Sub(texture.Size()).Div(2)))
}

// Bubble draws a text whose first line is centred on a point, as far as the window allows.
func (c *Canvas) Bubble(centre image.Point, text string) {
	const widest, longest = 480, 8
	c.bubbled = text
	style, window := Style{Colour: c.Bar, Ground: c.Text, Size: 12}, c.Window().Inset(c.Dp(4))
	pad, line, width := image.Pt(c.Dp(10), c.Dp(4)), c.Dp(16), 0
	lines := c.Wrap(text[:min(len(text), 2*longestLabel)], style, min(c.Dp(widest), window.Dx())-2*pad.X)
	lines = lines[:min(len(lines), longest)]
	for _, text := range lines {
		width = max(width, c.Width(text, style))
	}
	corner := centre.Sub(image.Pt(width/2, line/2))
	r := Within(image.Rectangle{corner.Sub(pad), corner.Add(pad).Add(image.Pt(width, len(lines)*line))}, window)
	c.Rounded(r, 5, style.Ground)
	r = image.Rectangle{r.Min.Add(pad), r.Max.Sub(pad)}
	for _, text := range lines {
		c.Label(CutTop(&r, line), text, style)
	}
}

func (c *Canvas) blit(texture paint.ImageOp, at image.Point) {
	defer op.Offset(at).Push(c.Ops).Pop()
	texture.Add(c.Ops)
	paint.PaintOp{}.Add(c.Ops)
}
