// Package wheel turns streams of scroll events into steps.
//
// Each notch of a wheel is a step, while a touchpad's glide is one however long it lasts. Gio does
// not say which device an event is from, so they are told apart by their distances: a wheel's are
// round. X11 gives a touchpad the distances of a wheel, but sends them faster than a hand turns one.
package wheel

import (
	"math"
	"runtime"
	"time"
)

const (
	// pause ends a gesture. A touchpad and its inertia send events much closer together.
	pause = 160 * time.Millisecond

	// leastGlide is the distance that fingers must go to mean it.
	leastGlide = 10

	// glideRate is the interval below which X11's notches are taken for a touchpad's.
	glideRate = 20 * time.Millisecond

	// stepInterval is the pace of [Gesture.Step] during a glide.
	stepInterval = 70 * time.Millisecond
)

// A Gesture follows the events of one scrolling device. The zero value is ready for use.
type Gesture struct {
	last, stepped time.Duration // times of the latest event and the latest step
	notched       time.Duration // and of the latest notch, if there was one
	direction     int
	distance      float32
	gliding       bool
	echo          bool // the next event repeats the latest
	spent         bool
}

// Turn returns -1 or +1 for each notch and once in each glide, and otherwise 0.
func (g *Gesture) Turn(at time.Duration, distance float32) int {
	if g.follow(at, distance) || g.gliding && !g.spent && g.distance >= leastGlide {
		g.spent = true
		return g.direction
	}
	return 0
}

// Spend uses a glide up, so that one which has scrolled within a page does not also turn it.
func (g *Gesture) Spend(at time.Duration, distance float32) {
	g.follow(at, distance)
	g.spent = true
}

// Step is like Turn, but a glide goes on stepping at a steady pace.
func (g *Gesture) Step(at time.Duration, distance float32) int {
	notch := g.follow(at, distance)
	if g.spent && at-g.stepped < stepInterval {
		g.distance = 0
	}
	if !notch && (!g.gliding || g.distance < leastGlide) {
		return 0
	}
	g.spent, g.stepped, g.distance = true, at, 0
	return g.direction
}

// follow takes in an event, and reports whether it is a wheel's notch.
func (g *Gesture) follow(at time.Duration, distance float32) (notch bool) {
	direction := 1
	if distance < 0 {
		direction = -1
	}
	distance *= float32(direction)
	// Fingers that leave a touchpad often twitch the other way.
	reversed := direction != g.direction && (distance >= leastGlide || !g.spent)
	if gap := at - g.last; gap > pause || gap < 0 || reversed {
		*g = Gesture{direction: direction, notched: at - pause}
	}
	g.last = at
	if direction == g.direction {
		g.distance += distance
	}
	switch {
	case FromX11(distance) && g.echo:
		g.echo = false
		return false
	case FromX11(distance):
		g.echo, g.gliding = true, g.gliding || at-g.notched < glideRate
	case distance < 100 || math.Mod(float64(distance), 10) != 0: // a notch is 100, 120 or 150
		g.gliding = true
	}
	g.notched = at
	return !g.gliding
}

// FromX11 reports whether a distance is one of those that Gio gives a notch on X11, where it
// reports each twice: when the wheel's button is pressed, and when it is released.
func FromX11(distance float32) bool {
	size := math.Abs(float64(distance))
	return runtime.GOOS == "linux" && (size == 10 || size == 20)
}
