package wheel

import (
	"slices"
	"testing"
	"time"
)

type event struct {
	ms       int
	distance float32
}

func swipe(from int, distance float32) (events []event) {
	for i := range 80 {
		events = append(events, event{from + 12*i, distance * float32(80-i) / 80})
	}
	return events
}

// notches returns the events of a steadily turned wheel, each sent a number of times.
func notches(count, interval int, distance float32, times int) (events []event) {
	for i := range count * times {
		events = append(events, event{1000 + i/times*interval + i%times, distance})
	}
	return events
}

func steps(events []event, step func(*Gesture, time.Duration, float32) int) (steps []int) {
	var g Gesture
	for _, e := range events {
		if s := step(&g, time.Duration(e.ms)*time.Millisecond, e.distance); s != 0 {
			steps = append(steps, s)
		}
	}
	return steps
}

func TestANotchOrAGlideTurnsOnePage(t *testing.T) {
	for name, c := range map[string]struct {
		events []event
		want   []int
	}{
		"a notch on X11":        {[]event{{1000, 10}, {1001, 10}}, []int{1}},
		"three slow notches":    {[]event{{1000, 120}, {1200, 120}, {1400, 120}}, []int{1, 1, 1}},
		"down and up at once":   {[]event{{1000, 120}, {1040, -120}}, []int{1, -1}},
		"a steady wheel":        {notches(4, 50, 120, 1), []int{1, 1, 1, 1}},
		"a spinning wheel":      {notches(3, 8, -150, 1), []int{-1, -1, -1}},
		"a steady wheel on X11": {notches(4, 50, 10, 2), []int{1, 1, 1, 1}},
		"a touchpad on X11":     {append(notches(9, 8, 10, 2), event{1120, 10}, event{1120, 10}), []int{1}},
		"a swipe with inertia":  {swipe(1000, 40), []int{1}},
		"two swipes":            {append(swipe(1000, -6), swipe(2300, -6)...), []int{-1, -1}},
		"resting fingers":       {[]event{{1000, 1}, {1010, -2}, {1020, 1}}, nil},
		"a twitch at the end":   {[]event{{1000, 30}, {1010, -2}, {1020, 30}}, []int{1}},
	} {
		if got := steps(c.events, (*Gesture).Turn); !slices.Equal(got, c.want) {
			t.Errorf("%s: turns %v, want %v", name, got, c.want)
		}
	}
}

func TestEachNotchIsOneStep(t *testing.T) {
	events := []event{{1000, -10}, {1001, -10}, {1100, -10}, {1100, -10}, {1200, -10}, {1202, -10}}
	if got := steps(events, (*Gesture).Step); !slices.Equal(got, []int{-1, -1, -1}) {
		t.Errorf("three notches gave the steps %v", got)
	}
}
