package viewer

import (
	"image"
	"image/color"
	"slices"
	"time"

	"golang.org/x/exp/shiny/materialdesign/icons"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/viewer/internal/ui"
)

// A toast is a notice that lies over the foot of the page for a while.
type toast struct {
	text  string
	until time.Time
}

func (v *viewer) drawToasts(body image.Rectangle) {
	const most, longest = 3, 5
	for _, text := range v.session.Notices() {
		v.toasts = slices.DeleteFunc(v.toasts, func(t toast) bool { return t.text == text })
		timeToRead := 1500*time.Millisecond + time.Duration(min(len(text), 200))*70*time.Millisecond
		v.toasts = append(v.toasts[max(0, len(v.toasts)+1-most):], toast{text, v.Now.Add(timeToRead)})
	}
	v.toasts = slices.DeleteFunc(v.toasts, func(t toast) bool { return !v.Before(t.until) })

	style, padding, lineHeight := ui.Style{Colour: v.Text, Ground: v.Card}, v.Dp(12), v.Dp(19)
	body = body.Inset(v.Dp(14))
	for i, t := range slices.Backward(v.toasts) {
		lines, width := v.Wrap(t.text, style, min(body.Dx(), v.Dp(560))-2*padding), 0
		lines = lines[:min(len(lines), longest)]
		for _, line := range lines {
			width = max(width, v.Width(line, style))
		}
		strip := ui.CutBottom(&body, len(lines)*lineHeight+padding*3/2)
		ui.CutBottom(&body, v.Dp(8))
		card := ui.Centre(strip, width+2*padding, strip.Dy())
		v.Raise(card, v.Card)
		v.Area(ui.ID{Name: "toast", Index: i}, card, ui.Handler{Click: func() {
			v.toasts = slices.DeleteFunc(v.toasts, func(other toast) bool { return other == t })
		}})
		text := ui.Centre(card, width, len(lines)*lineHeight)
		for _, line := range lines {
			v.Label(ui.CutTop(&text, lineHeight), line, style)
		}
	}
}

// drawBlank fills the window while there is no book, and says why if none is coming.
func (v *viewer) drawBlank(body image.Rectangle) {
	v.pages.room = v.roomIn(image.Rectangle{Max: body.Size().Sub(image.Pt(0, v.Dp(statusHeight)))})
	if v.session.Failure == nil {
		paper := color.NRGBA{0xFF, 0xFF, 0xFF, 0xFF}
		if v.settings.Dark {
			paper = color.NRGBA{A: 0xFF}
		}
		v.Fill(image.Rectangle{Max: v.Constraints.Max}, paper)
		return
	}
	v.Fill(body, v.Desk)
	style, lineHeight := ui.Style{Colour: v.Quiet, Ground: v.Desk, Size: 14, Align: ui.Middle}, v.Dp(21)
	width := min(body.Dx()-v.Dp(32), v.Dp(480))
	lines := v.Wrap(hint.Printable(v.session.Failure.Error()), style, width)
	column := ui.Centre(body, width, v.Dp(170)+len(lines)*lineHeight)
	if body.Dy() > v.Dp(300) {
		v.Icon(ui.CutTop(&column, v.Dp(48)), icons.AlertErrorOutline, 36, v.Quiet, v.Desk)
	}
	v.Label(ui.CutTop(&column, v.Dp(40)), "This file cannot be opened", ui.Style{Colour: v.Text, Ground: v.Desk, Size: 17, Strong: true, Align: ui.Middle})
	for _, line := range lines {
		v.Label(ui.CutTop(&column, lineHeight), line, style)
	}
	ui.CutTop(&column, v.Dp(14))
	buttons := ui.Centre(ui.CutTop(&column, v.Dp(36)), v.Dp(250), v.Dp(36))
	style.Colour, style.Ground, style.Size = v.Accent, v.Card, 13
	for _, b := range []ui.Button{
		{Name: "open another", Label: "Open a book…", Click: v.chooseBook},
		{Name: "open the guide", Label: "Read the guide", Click: func() { v.open("") }},
	} {
		r := ui.CutLeft(&buttons, v.Dp(125))
		v.Rounded(r.Inset(v.Dp(3)), 5, v.Card)
		v.Button(r, b, style)
	}
}
