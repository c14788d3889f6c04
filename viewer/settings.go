package viewer

import (
	"image"
	"image/color"

	"gioui.org/unit"

	"github.com/hintread/hintread/viewer/internal/command"
	"github.com/hintread/hintread/viewer/internal/pageview"
	"github.com/hintread/hintread/viewer/internal/panel"
	"github.com/hintread/hintread/viewer/internal/state"
	"github.com/hintread/hintread/viewer/internal/ui"
	"github.com/hintread/hintread/viewer/reader"
)

// A setting is what an action changes in the window's saved state.
type setting struct {
	on     bool
	change func()
}

// settingOf returns the setting of an action, if it has one.
func settingOf(a command.Action, s *state.Window) (setting, bool) {
	flag := func(field *bool, on bool) (setting, bool) {
		return setting{*field == on, func() { *field = !*field }}, true
	}
	margins := func(choice reader.Margins) (setting, bool) {
		return setting{s.Margins == int(choice), func() { s.Margins = int(choice) }}, true
	}
	switch a {
	case command.ToggleDark:
		return flag(&s.Dark, true)
	case command.ToggleSepia:
		return flag(&s.Sepia, true)
	case command.ToggleBlackNight:
		return flag(&s.BlackNight, true)
	case command.ToggleScroll:
		return flag(&s.Scroll, true)
	case command.ToggleTwoPages:
		return flag(&s.SinglePage, false)
	case command.ToggleComfort:
		return flag(&s.FullWidth, false)
	case command.ToggleFit:
		return flag(&s.Fit, true)
	case command.NarrowMargins:
		return margins(reader.NarrowMargins)
	case command.OwnMargins:
		return margins(reader.OwnMargins)
	case command.WideMargins:
		return margins(reader.WideMargins)
	}
	return setting{}, false
}

func themeOf(s *state.Window) ui.Theme {
	switch {
	case s.Dark && s.BlackNight:
		theme := ui.Dark()
		theme.Paper = color.NRGBA{A: 0xFF}
		return theme
	case s.Dark:
		return ui.Dark()
	case s.Sepia:
		return ui.Sepia()
	}
	return ui.Light()
}

// windowView fills in the parts of a view that belong to the window rather than the book.
func windowView(view reader.View, settings *state.Window, room [2]unit.Dp) reader.View {
	view.Width, view.Height = float64(room[0])/pageview.DpPerPoint, float64(room[1])/pageview.DpPerPoint
	view.Dark, view.FullWidth, view.SinglePage = settings.Dark, settings.FullWidth, settings.SinglePage
	view.Continuous, view.Margins = settings.Scroll, reader.Margins(settings.Margins)
	view.Tinted = settings.Dark && !settings.BlackNight || !settings.Dark && settings.Sepia
	return view
}

// expectedView guesses the view that a book will get in a body, so that its first page can be made ahead.
func expectedView(settings *state.Window, body [2]unit.Dp) reader.View {
	body[0] -= panel.SidebarWidth(settings, body[0])
	return windowView(reader.View{}, settings, body)
}

func sizeInDp(c *ui.Canvas, r image.Rectangle) [2]unit.Dp {
	return [2]unit.Dp{c.Metric.PxToDp(r.Dx()), c.Metric.PxToDp(r.Dy())}
}
