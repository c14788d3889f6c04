// Package ui has the few widgets that surround the page.
//
// Widgets are drawn at explicit rectangles, and register what a click on them does. The next
// frame begins by running those handlers, so it is drawn from a state that is already up to
// date and no second frame is needed. Text and icons are rasterised on the CPU with corrected
// coverage, like the page: Gio's own text is thin beside it, and costs a stencil pass per frame.
package ui

import (
	"image"
	"image/color"

	"gioui.org/layout"
	"gioui.org/op"
	"gioui.org/op/clip"
	"gioui.org/op/paint"
	"gioui.org/unit"

	"github.com/hintread/hintread/viewer/internal/ink"
)

// A Theme holds the colours of everything but the page.
type Theme struct {
	Desk, Bar, Card, Field    color.NRGBA // grounds
	Hover, Chosen             color.NRGBA // grounds of rows and buttons
	Line, Track               color.NRGBA
	Text, Quiet, Faint        color.NRGBA
	Accent, Warning, Backdrop color.NRGBA
}

// Light returns the theme for the day.
func Light() Theme {
	c := ink.Colour[uint32]
	return Theme{
		Desk: c(0xECEBE8FF), Bar: c(0xF8F7F5FF), Card: c(0xFFFFFFFF), Field: c(0xFFFFFFFF),
		Hover: c(0xEAE9E5FF), Chosen: c(0xDDE7F5FF), Line: c(0xDCDAD5FF), Track: c(0xC2C0BAFF),
		Text: c(0x26262AFF), Quiet: c(0x66666BFF), Faint: c(0xBDBCB8FF),
		Accent: c(0x2A62B0FF), Warning: c(0xB3401FFF), Backdrop: c(0x00000070),
	}
}

// Dark returns the theme for the night.
func Dark() Theme {
	c := ink.Colour[uint32]
	return Theme{
		Desk: c(0x141517FF), Bar: c(0x1D1E21FF), Card: c(0x26272BFF), Field: c(0x121315FF),
		Hover: c(0x34363BFF), Chosen: c(0x283A55FF), Line: c(0x36383DFF), Track: c(0x55585FFF),
		Text: c(0xE2E2E4FF), Quiet: c(0x9FA1A7FF), Faint: c(0x53555AFF),
		Accent: c(0x8AB4F8FF), Warning: c(0xF29B7EFF), Backdrop: c(0x000000B0),
	}
}

// A Kit draws widgets, and keeps what they need from frame to frame.
// The zero value is ready for [Kit.Begin].
type Kit struct {
	layout.Context
	Theme

	frame   int
	areas   map[ID]*area
	active  []*area // those of the latest frame, in drawing order
	fonts   fonts
	sprites sprites
	tip     tooltip
}

// Begin starts a frame, and runs the handlers for the pointer events since the last.
func (k *Kit) Begin(gtx layout.Context) {
	k.Context = gtx
	k.dispatch()
	k.sprites.trim(k.frame)
	k.frame++
}

// Fill paints a rectangle.
func (k *Kit) Fill(r image.Rectangle, colour color.NRGBA) {
	if !r.Empty() {
		paint.FillShape(k.Ops, colour, clip.Rect(r).Op())
	}
}

// Rounded paints a rectangle with round corners.
func (k *Kit) Rounded(r image.Rectangle, radius unit.Dp, colour color.NRGBA) {
	if !r.Empty() {
		paint.FillShape(k.Ops, colour, clip.UniformRRect(r, min(k.Dp(radius), r.Dx()/2, r.Dy()/2)).Op(k.Ops))
	}
}

// Hairline returns the thickness of a dividing line.
func (k *Kit) Hairline() int { return max(1, int(k.Metric.PxPerDp)) }

// Outline paints the edge of a rectangle, on its outside.
func (k *Kit) Outline(r image.Rectangle, thickness int, colour color.NRGBA) {
	o := r.Inset(-thickness)
	k.Fill(image.Rect(o.Min.X, o.Min.Y, o.Max.X, r.Min.Y), colour)
	k.Fill(image.Rect(o.Min.X, r.Max.Y, o.Max.X, o.Max.Y), colour)
	k.Fill(image.Rect(o.Min.X, r.Min.Y, r.Min.X, r.Max.Y), colour)
	k.Fill(image.Rect(r.Max.X, r.Min.Y, o.Max.X, r.Max.Y), colour)
}

// Raise paints a card that floats over the window.
func (k *Kit) Raise(r image.Rectangle, ground color.NRGBA) {
	for spread := unit.Dp(8); spread > 0; spread -= 2 {
		k.Rounded(r.Inset(-k.Dp(spread)).Add(image.Pt(0, k.Dp(2))), 7+spread, color.NRGBA{A: 11})
	}
	k.Rounded(r.Inset(-k.Hairline()), 8, k.Line)
	k.Rounded(r, 7, ground)
}

// Clip confines drawing and pointer areas to a rectangle until the result is popped.
func (k *Kit) Clip(r image.Rectangle) clip.Stack { return clip.Rect(r).Push(k.Ops) }

func (k *Kit) blit(texture paint.ImageOp, at image.Point) {
	defer op.Offset(at).Push(k.Ops).Pop()
	texture.Add(k.Ops)
	paint.PaintOp{}.Add(k.Ops)
}

// CutLeft takes a strip off the left of a rectangle and returns it.
func CutLeft(r *image.Rectangle, width int) image.Rectangle {
	strip := *r
	r.Min.X = min(r.Min.X+width, r.Max.X)
	strip.Max.X = r.Min.X
	return strip
}

// CutRight takes a strip off the right of a rectangle and returns it.
func CutRight(r *image.Rectangle, width int) image.Rectangle {
	strip := *r
	r.Max.X = max(r.Max.X-width, r.Min.X)
	strip.Min.X = r.Max.X
	return strip
}

// CutTop takes a strip off the top of a rectangle and returns it.
func CutTop(r *image.Rectangle, height int) image.Rectangle {
	strip := *r
	r.Min.Y = min(r.Min.Y+height, r.Max.Y)
	strip.Max.Y = r.Min.Y
	return strip
}

// CutBottom takes a strip off the bottom of a rectangle and returns it.
func CutBottom(r *image.Rectangle, height int) image.Rectangle {
	strip := *r
	r.Max.Y = max(r.Max.Y-height, r.Min.Y)
	strip.Min.Y = r.Max.Y
	return strip
}

// Centre returns a rectangle of a size in the middle of r, no larger than r.
func Centre(r image.Rectangle, width, height int) image.Rectangle {
	size := image.Pt(min(width, r.Dx()), min(height, r.Dy()))
	corner := r.Min.Add(r.Size().Sub(size).Div(2))
	return image.Rectangle{corner, corner.Add(size)}
}

// Within moves r by the least distance that brings it inside bounds, or to their top left.
func Within(r, bounds image.Rectangle) image.Rectangle {
	r = r.Add(image.Pt(min(0, bounds.Max.X-r.Max.X), min(0, bounds.Max.Y-r.Max.Y)))
	return r.Add(image.Pt(max(0, bounds.Min.X-r.Min.X), max(0, bounds.Min.Y-r.Min.Y)))
}
