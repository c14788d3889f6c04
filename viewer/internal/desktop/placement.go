package desktop

import (
	"time"

	"gioui.org/unit"

	"github.com/hintread/hintread/viewer/internal/state"
	"github.com/hintread/hintread/viewer/internal/x11"
)

const smallestWidth, smallestHeight unit.Dp = 280, 220

// Size returns the size with which the window opens.
func Size(settings *state.Window) (width, height unit.Dp) {
	const largest = 16000
	if settings.Width <= 0 || settings.Height <= 0 {
		return 720, 860
	}
	return min(max(unit.Dp(settings.Width), smallestWidth), largest), min(max(unit.Dp(settings.Height), smallestHeight), largest)
}

// A placement keeps the window's mode in the settings, with the size that it has when it is
// neither maximised nor full screen.
//
// A window manager may resize the window before it says why. So a resize just before such a mode
// is taken back. If another follows in that mode, the first was the user's after all.
type placement struct {
	settings *state.Window
	size     [2]int // at present

	earlier   [2]int // the saved size before the latest resize
	resizedAt time.Time
	doubted   *[2]int // the size that was taken back
}

func (p *placement) mode() x11.Mode {
	return x11.Mode{Maximized: p.settings.Maximized, Fullscreen: p.settings.Fullscreen}
}

func (p *placement) windowed() bool { return p.mode() == x11.Mode{} }

// save stores a size, and returns the one that it replaces.
func (p *placement) save(size [2]int) (old [2]int) {
	old = [2]int{p.settings.Width, p.settings.Height}
	p.settings.Width, p.settings.Height = size[0], size[1]
	return old
}

func (p *placement) resized(size [2]int, now time.Time) {
	if p.size = size; p.windowed() {
		p.earlier, p.resizedAt = p.save(size), now
	} else if p.doubted != nil {
		p.save(*p.doubted)
	}
	p.doubted = nil
}

func (p *placement) setMode(mode x11.Mode, now time.Time) {
	// Full screen hides whether the window is maximised beneath it.
	if mode.Maximized = mode.Maximized || mode.Fullscreen && p.settings.Maximized; mode == p.mode() {
		return
	}
	if p.doubted = nil; p.windowed() && now.Sub(p.resizedAt) < time.Second {
		doubted := p.save(p.earlier)
		p.doubted, p.resizedAt = &doubted, time.Time{}
	}
	p.settings.Maximized, p.settings.Fullscreen = mode.Maximized, mode.Fullscreen
}
