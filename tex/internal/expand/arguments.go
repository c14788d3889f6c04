package expand

import (
	"fmt"
	"slices"

	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/input"
	"github.com/hintread/hintread/tex/internal/report"
	"github.com/hintread/hintread/tex/internal/show"
	"github.com/hintread/hintread/tex/internal/token"
	"github.com/hintread/hintread/tex/internal/transcript"
)

// A matcher reads the arguments of a macro.
//
// The parameter text is a prefix, and then for each parameter a [token.Match]
// and its delimiter, which may be empty. All arguments go into one buffer.
type matcher struct {
	in     *input.Reader
	text   show.Text
	out    *transcript.Transcript
	errors *report.Reporter

	// banned is the token that must not come: \par, unless the macro is \long.
	banned token.Token
}

// match returns the arguments, or nil after an error.
func (m *matcher) match(c command.Command, traced bool) *input.Buffer {
	outer, arguments := m.in.Absorbing, m.in.NewBuffer()
	m.in.Absorbing = input.Absorption{What: input.Arguments, Name: c.Token, Buffer: arguments}
	if m.banned = m.in.Par; c.Has(command.Long) {
		m.banned = token.None
	}
	matched := m.matchAll(c.Text.Tokens()[:c.BodyStart()-1], arguments, traced)
	if m.in.Absorbing = outer; !matched {
		m.in.Release(arguments)
		return nil
	}
	return arguments
}

func (m *matcher) matchAll(pattern []token.Token, arguments *input.Buffer, traced bool) bool {
	prefix, pattern := cutDelimiter(pattern)
	if len(prefix) > 0 && !m.matchPrefix(prefix) {
		return false
	}
	for n := 0; len(pattern) > 0; n++ {
		marker, start := pattern[0], len(arguments.Tokens)
		m.in.Absorbing.From = int32(start)
		var delimiter []token.Token
		var braced, ok bool
		if delimiter, pattern = cutDelimiter(pattern[1:]); len(delimiter) == 0 {
			braced, ok = m.undelimited(arguments)
		} else {
			braced, ok = m.delimited(arguments, delimiter)
		}
		if !ok {
			return false
		}
		end := len(arguments.Tokens)
		if braced {
			start, end = start+1, end-1
		}
		if arguments.Arguments[n] = [2]int32{int32(start), int32(end)}; traced {
			m.traceArgument(marker, n+1, arguments.Tokens[start:end])
		}
	}
	m.in.CheckLength(arguments.Tokens)
	return true
}

func cutDelimiter(pattern []token.Token) (delimiter, rest []token.Token) {
	for i, t := range pattern {
		if t.Is(token.Match) {
			return pattern[:i], pattern[i:]
		}
	}
	return pattern, nil
}

func (m *matcher) matchPrefix(prefix []token.Token) bool {
	for _, wanted := range prefix {
		if m.in.Next().Token != wanted {
			m.errors.Error("The macro must be followed by the tokens that its definition has there. It is skipped.",
				"Use of %s doesn't match its definition", m.text.Name(m.in.Absorbing.Name))
			return false
		}
	}
	m.endDelimiter(prefix)
	return true
}

// endDelimiter takes back the brace of #{, which the macro's body ends with again.
func (m *matcher) endDelimiter(delimiter []token.Token) {
	if delimiter[len(delimiter)-1].Is(token.BeginGroup) {
		m.in.Balance--
	}
}

// undelimited reads one token or group, and reports whether it was a group.
func (m *matcher) undelimited(arguments *input.Buffer) (braced, ok bool) {
	if m.in.Runs().AtGroup() {
		return true, m.group(arguments, 0)
	}
	for {
		switch t := m.in.Next().Token; {
		case t == token.Blank:
		case t.Is(token.BeginGroup):
			arguments.Tokens = append(arguments.Tokens, t)
			return true, m.group(arguments, 1)
		case t.Is(token.EndGroup):
			m.extraBrace(t)
		case m.ends(t):
			return false, false
		default:
			arguments.Tokens = append(arguments.Tokens, t)
			return false, true
		}
	}
}

// delimited reads up to the delimiter, and reports whether there was nothing but one group.
func (m *matcher) delimited(arguments *input.Buffer, delimiter []token.Token) (braced, ok bool) {
	start, firstGroupEnd := len(arguments.Tokens), -1
	for matched := 0; matched < len(delimiter); {
		if matched == 0 {
			arguments.Tokens = m.in.Runs().AppendUntil(arguments.Tokens, delimiter[0], m.in.Par)
		}
		t := m.in.Next().Token
		if t == delimiter[matched] {
			matched++
			continue
		}
		if matched > 0 {
			still := stillMatched(delimiter, matched, t)
			arguments.Tokens = append(arguments.Tokens, delimiter[:min(matched, matched+1-still)]...)
			if matched = still; still > 0 {
				continue
			}
		}
		switch first := len(arguments.Tokens) == start; {
		case t.Is(token.BeginGroup):
			if arguments.Tokens = append(arguments.Tokens, t); !m.group(arguments, 1) {
				return false, false
			}
			if first {
				firstGroupEnd = len(arguments.Tokens)
			}
		case t.Is(token.EndGroup):
			m.extraBrace(t)
		case m.ends(t):
			return false, false
		default:
			arguments.Tokens = append(arguments.Tokens, t)
		}
	}
	m.endDelimiter(delimiter)
	return firstGroupEnd == len(arguments.Tokens), true
}

// stillMatched returns the length of the longest start of the delimiter with
// which its first matched tokens, followed by t, end.
func stillMatched(delimiter []token.Token, matched int, t token.Token) int {
	for kept := matched - 1; kept >= 0; kept-- {
		if delimiter[kept] == t && slices.Equal(delimiter[:kept], delimiter[matched-kept:matched]) {
			return kept + 1
		}
	}
	return 0
}

// group reads to the end of a group, of which depth left braces have been read.
func (m *matcher) group(arguments *input.Buffer, depth int32) bool {
	for {
		if arguments.Tokens, depth = m.in.Runs().AppendGroup(arguments.Tokens, depth, 0, m.in.Par); depth == 0 {
			return true
		}
		t := m.in.Next().Token
		if m.ends(t) {
			m.in.Balance -= depth
			return false
		}
		if arguments.Tokens, depth = append(arguments.Tokens, t), depth+t.Nesting(); depth == 0 {
			return true
		}
	}
}

// ends reports whether t is a \par that gives up the macro.
func (m *matcher) ends(t token.Token) bool { return t == m.in.Par && m.parEnds() }

func (m *matcher) parEnds() bool {
	if m.in.Absorbing.Interrupted {
		return true
	}
	if m.banned == token.None {
		return false
	}
	m.in.Absorbing.Runaway(&m.in.Stack)
	m.in.Back(m.in.Par)
	m.errors.Error("A right brace is probably missing. The macro is skipped.",
		"Paragraph ended before %s was complete", m.text.Name(m.in.Absorbing.Name))
	return true
}

func (m *matcher) extraBrace(t token.Token) {
	m.in.Back(t)
	m.in.Balance++
	m.banned, m.in.Absorbing.Interrupted = m.in.Par, false
	m.in.Insert(m.in.Par)
	m.errors.Error("This right brace matches nothing in the argument. A paragraph's end is inserted before it.",
		"Argument of %s has an extra }", m.text.Name(m.in.Absorbing.Name))
}

func (m *matcher) traceMacro(c command.Command) {
	m.out.Diagnostic(func() {
		m.out.EndLine()
		m.out.Print(m.text.Tokens([]token.Token{c.Token}) + m.text.Tokens(c.Text.Tokens()))
	})
}

func (m *matcher) traceArgument(marker token.Token, number int, argument []token.Token) {
	m.out.Diagnostic(func() {
		m.out.FreshLine(fmt.Sprintf("%s%d<-%s", []byte{marker.Code()}, number, m.text.Abridged(argument, 1000)))
	})
}
