package input

import (
	"fmt"
	"strings"

	"github.com/hintread/hintread/tex/internal/state"
	"github.com/hintread/hintread/tex/internal/token"
	"github.com/hintread/hintread/tex/internal/transcript"
)

// The first line of a pair is at most firstLineLength long, and the second, with its indentation, lineLength.
const (
	firstLineLength = 50
	lineLength      = transcript.LineLength
)

// contextOf returns a pair of lines for each level from the top down to the
// innermost file: what has been read, and below it what has not.
func contextOf(s *Stack) (lines []string) {
	s.top().pos = int32(s.pos)
	sources, allowed := s.sources, s.state.Int(state.ErrorContextLines)
	shown := int32(-1) // the top level does not count
	for i := len(s.levels) - 1; ; i-- {
		l, isTop := &s.levels[i], i == len(s.levels)-1
		var source *Source
		if l.kind == fromSource {
			source, sources = sources[len(sources)-1], sources[:len(sources)-1]
		}
		isBottom := source != nil && (source.Kind == File || source.Kind == Keyboard)
		switch {
		case !isTop && !isBottom && shown >= allowed:
			if shown == allowed {
				lines, shown = append(lines, "..."), shown+1
			}
		case source != nil:
			lines, shown = append(lines, sourceContext(s, source)...), shown+1
		case isTop || l.kind != BackedUp || int(l.pos) < len(l.tokens):
			lines, shown = append(lines, listContext(s, l)...), shown+1
		}
		if isBottom {
			return lines
		}
	}
}

func sourceContext(s *Stack, source *Source) []string {
	label := fmt.Sprintf("l.%d ", source.LineNumber)
	switch {
	case source.Kind == Keyboard:
		label = "<*> "
	case source.Kind == Typed:
		label = "<insert>  "
	case source.Kind == ReadLine && source.Number > 15:
		label = "<read *> "
	case source.Kind == ReadLine:
		label = fmt.Sprintf("<read %d> ", source.Number)
	}
	line := source.Line
	if last := len(line) - 1; last >= 0 && int32(line[last]) == s.state.Int(state.EndLineChar) {
		line = line[:last]
	}
	at := min(source.Pos, len(line))
	return pair(label, s.out.Visible(string(line[:at])), s.out.Visible(string(line[at:])))
}

func listContext(s *Stack, l *level) []string {
	label := [...]string{
		fromArgument: "<argument> ", BeforeCell: "<template> ", AfterCell: "<template> ", BackedUp: "<to be read again> ",
		Inserted: "<inserted text> ", MarkText: "<mark> ", WriteText: "<write> ",
	}[l.kind]
	switch {
	case l.kind == BackedUp && int(l.pos) >= len(l.tokens):
		label = "<recently read> "
	case l.kind == fromMacro:
		label = s.out.Visible(s.text.Tokens([]token.Token{l.name}))
	case l.kind == fromParameter:
		label = "<" + s.state.ParameterNames[state.TokensTable][l.name] + "> "
	}
	read, unread := s.text.Split(l.tokens, min(int(l.pos), len(l.tokens)))
	return pair(label, s.out.Visible(read), s.out.Visible(unread))
}

func pair(label, read, unread string) []string {
	const ellipsis = "..."
	indent := len(label) + len(read)
	if indent > firstLineLength {
		read, indent = ellipsis+read[min(len(read), indent-firstLineLength+len(ellipsis)):], firstLineLength
	}
	if indent+len(unread) > lineLength {
		unread = unread[:lineLength-indent-len(ellipsis)] + ellipsis
	}
	return []string{label + read, strings.Repeat(" ", indent) + unread}
}
