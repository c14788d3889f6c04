package desktop

import (
	"testing"
	"time"

	"github.com/hintread/hintread/viewer/internal/state"
	"github.com/hintread/hintread/viewer/internal/x11"
)

func TestTheSavedSizeIsThatOfTheOrdinaryWindow(t *testing.T) {
	const small, medium, full, maximise, pause = 400, 600, 1900, -1, -2
	for name, c := range map[string]struct {
		events []int
		want   int
	}{
		"the mode comes first":      {[]int{small, pause, maximise, full}, small},
		"the size comes first":      {[]int{small, pause, full, maximise}, small},
		"the user has just resized": {[]int{small, pause, medium, maximise, full}, medium},
		"the size never changes":    {[]int{small, pause, medium, pause, maximise}, medium},
	} {
		p, now := placement{settings: new(state.Window)}, time.Unix(1, 0)
		for _, event := range c.events {
			switch event {
			case pause:
				now = now.Add(time.Minute)
			case maximise:
				p.setMode(x11.Mode{Maximized: true}, now)
			default:
				p.resized([2]int{event, event}, now)
			}
		}
		if p.settings.Width != c.want || !p.settings.Maximized {
			t.Errorf("if %s, the settings are %+v", name, p.settings)
		}
	}
}
