// Package wheel turns streams of scroll events into steps.
package wheel

import "time"

const (
	// pause ends a gesture. A touchpad and its inertia send events much closer together,
	// and the notches of a wheel that is turned page by page come further apart.
	pause = 160 * time.Millisecond

	// notch is the least distance that any platform reports for one notch of a wheel.
	notch = 10

	// stepInterval keeps X11's two events for each notch from counting twice.
	stepInterval = 70 * time.Millisecond
)

// A Gesture follows the events of one scrolling device. The zero value is ready for use.
type Gesture struct {
	last, stepped time.Duration // times of the latest event and the latest step
	direction     int
	distance      float32
	spent         bool
}

// Turn returns -1 or +1 once in each gesture, however long it lasts, and otherwise 0.
func (g *Gesture) Turn(at time.Duration, distance float32) int {
	g.follow(at, distance)
	if g.spent || g.distance < notch {
		return 0
	}
	g.spent = true
	return g.direction
}

// Spend uses the gesture up, so that one which has scrolled within a page does not also turn it.
func (g *Gesture) Spend(at time.Duration, distance float32) {
	g.follow(at, distance)
	g.spent = true
}

// Step returns -1 or +1 again and again while the gesture lasts, at a steady pace.
func (g *Gesture) Step(at time.Duration, distance float32) int {
	g.follow(at, distance)
	if g.spent && at-g.stepped < stepInterval {
		g.distance = 0
	}
	if g.distance < notch {
		return 0
	}
	g.spent, g.stepped, g.distance = true, at, 0
	return g.direction
}

func (g *Gesture) follow(at time.Duration, distance float32) {
	direction := 1
	if distance < 0 {
		direction = -1
	}
	distance *= float32(direction)
	// Fingers that leave a touchpad often twitch the other way.
	reversed := direction != g.direction && (distance >= notch || !g.spent)
	if gap := at - g.last; gap > pause || gap < 0 || reversed {
		*g = Gesture{direction: direction}
	}
	g.last = at
	if direction == g.direction {
		g.distance += distance
	}
}
