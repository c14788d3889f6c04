package command

import (
	"strings"
	"testing"
	"time"
)

func TestProgressWaitsAndThenErasesItself(t *testing.T) {
	var screen strings.Builder
	p := &progress{terminal: &screen, due: time.Now().Add(time.Hour)}
	p.step("quick", 1, 2)
	p.clear()
	for _, what := range []string{"paging", "fonts"} {
		p.due = time.Time{}
		p.step(what, 1, 4)
	}
	screenWriter{&screen, p}.Write([]byte("result\n"))
	p.due = time.Time{}
	p.step("listing", 1, 2)
	if want := "\rpaging: 25%\rfonts: 25% \r           \rresult\n"; screen.String() != want {
		t.Errorf("got %q, want %q", screen.String(), want)
	}
}
