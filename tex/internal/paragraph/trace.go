package paragraph

import (
	"fmt"
	"strconv"

	"github.com/hintread/hintread/internal/knuthplass"
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/node"
)

// A Trace prints what \tracingparagraphs shows. Each call of Line and Short starts a new line.
type Trace interface {
	Line(text string)
	// Short prints the short form of a list. Font is the one that was named
	// last, or nil; Short returns the one that it named last.
	Short(list node.List, font *node.Font) *node.Font
	// Esc returns the name of a primitive with the current \escapechar.
	Esc(name string) string
}

// A tracer words the steps of the search as TeX does.
type tracer struct {
	out     Trace
	list    node.List
	font    *node.Font
	at      int // the latest breakpoint that was shown
	printed int // how many nodes have been shown
}

func (t *tracer) announce(out Trace, pass knuthplass.Pass, hasFirstPass bool) {
	*t = tracer{out: out, at: -1}
	if pass != knuthplass.SecondPass || hasFirstPass {
		out.Line([...]string{"@firstpass", "@secondpass", "@emergencypass"}[pass])
	}
}

func (t *tracer) Line(line knuthplass.TracedLine) {
	breakNode := nodeAt(t.list, line.At)
	if line.At != t.at {
		end := min(line.At+1, len(t.list))
		t.font = t.out.Short(t.list[min(t.printed, end):end], t.font)
		t.at, t.printed = line.At, end
		if disc, ok := breakNode.(*node.Disc); ok {
			t.printed += disc.Replace
		}
	}
	badness, demerits := strconv.Itoa(int(line.Badness)), strconv.Itoa(int(int32(line.Demerits)))
	if line.Badness == knuthplass.Overfull {
		badness = "*"
	}
	if line.LastResort {
		demerits = "*"
	}
	t.out.Line(fmt.Sprintf("@%s via @@%d b=%s p=%d d=%s", t.nameOf(breakNode), line.From, badness, line.Penalty, demerits))
}

func (t *tracer) nameOf(breakNode node.Node) string {
	switch breakNode.(type) {
	case nil:
		return t.out.Esc("par")
	case *node.Penalty:
		return t.out.Esc("penalty")
	case *node.Disc:
		return t.out.Esc("discretionary")
	case *node.Kern:
		return t.out.Esc("kern")
	case *node.Math:
		return t.out.Esc("math")
	}
	return ""
}

func (t *tracer) Break(b knuthplass.TracedBreak) {
	hyphen, setting := "", ""
	if b.Hyphenated {
		hyphen = "-"
	}
	if b.HasSetting {
		glue := "g"
		if t.at == len(t.list) {
			glue = "a"
		}
		setting = fmt.Sprintf(" s=%s %s=%s", scaled.Format(b.Setting.Shortfall), glue, scaled.Format(b.Setting.Glue))
	}
	t.out.Line(fmt.Sprintf("@@%d: line %d.%d%s t=%d%s -> @@%d", b.Number, b.Line, b.Fitness, hyphen, b.Total, setting, b.Previous))
}
