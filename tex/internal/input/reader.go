package input

import (
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/report"
	"github.com/hintread/hintread/tex/internal/show"
	"github.com/hintread/hintread/tex/internal/state"
	"github.com/hintread/hintread/tex/internal/token"
	"github.com/hintread/hintread/tex/internal/transcript"
)

// A Reader returns the next token of a [Stack]. On the way it substitutes the
// arguments of macros, counts braces, notices the end of an alignment's cell,
// and keeps \outer macros and the ends of files out of what is being absorbed.
type Reader struct {
	Stack
	Absorbing Absorption

	// Par is the token of a blank line.
	Par token.Token
	// EndInput ends the next file that runs out of its line.
	EndInput bool

	// CellEnded inserts the rest of a cell's template in place of &, \span or \cr.
	CellEnded func(command.Command)
	// SourceEnding is told of a file's end, and SkippingEnded of a forbidden token in skipped text.
	SourceEnding  func(*Source)
	SkippingEnded func(byToken bool)
}

// noticed holds the kinds of token that the reader itself must look at.
const noticed command.Kinds = 1<<command.LeftBrace | 1<<command.RightBrace | 1<<command.Argument | 1<<command.DontExpand |
	endsCell | forbidden

const (
	endsCell  command.Kinds = 1<<command.Tab | 1<<command.Span | 1<<command.Cr | 1<<command.CrCr
	forbidden command.Kinds = 1<<command.OuterMacro | 1<<command.EndTemplate
)

// NewReader returns a reader that has only the keyboard.
func NewReader(text show.Text, out *transcript.Transcript, errors *report.Reporter) *Reader {
	return &Reader{Par: text.State.Names.Of("par"), Stack: Stack{
		Balance: NotInCell, levels: make([]level, 1, 64), sources: []*Source{{Kind: Keyboard}},
		state: text.State, text: text, out: out, errors: errors,
	}}
}

// Next returns the next token, unexpanded. It returns [token.None] only at the end of a line for \read.
func (r *Reader) Next() command.Command {
	if uint(r.pos) < uint(len(r.tokens)) {
		t := r.tokens[r.pos]
		if m := r.state.Meaning(t); !noticed.Has(m.Kind) {
			r.pos++
			return command.Command{Token: t, Meaning: m}
		}
	}
	return r.nextNoticed()
}

func (r *Reader) nextNoticed() command.Command {
	for {
		var t token.Token
		if uint(r.pos) < uint(len(r.tokens)) {
			t = r.tokens[r.pos]
			r.pos++
		} else if r.top().kind != fromSource {
			r.pop()
			continue
		} else if t = r.lex(); t == token.None {
			if r.AtEndOfLine() && r.sources[len(r.sources)-1].Kind == ReadLine {
				return command.Command{}
			}
			continue
		}
		c := command.Command{Token: t, Meaning: r.state.Meaning(t)}
		switch {
		case !noticed.Has(c.Kind):
		case c.Kind == command.Argument:
			r.pushArgument(t.Code())
			continue
		case t.Is(token.BeginGroup):
			r.Balance++
		case t.Is(token.EndGroup):
			r.Balance--
		case c.Kind == command.DontExpand:
			return r.unexpanded()
		case endsCell.Has(c.Kind) && r.Balance == 0:
			r.CellEnded(c)
			continue
		case forbidden.Has(c.Kind) && r.Absorbing.What != Nothing:
			return r.forbid(t)
		}
		return c
	}
}

func (r *Reader) lineEnded() bool {
	source := r.sources[len(r.sources)-1]
	return source.Pos >= len(source.Line)
}

// AtEndOfLine reports whether the token that has just been read was the last of a line.
func (r *Reader) AtEndOfLine() bool { return r.top().kind == fromSource && r.lineEnded() }

// unexpanded returns the token that follows the mark of \noexpand.
func (r *Reader) unexpanded() command.Command {
	t := r.tokens[r.pos]
	r.pos++
	if m := r.state.Meaning(t); !m.Kind.Expands() {
		return command.Command{Token: t, Meaning: m}
	}
	return command.Command{Token: t, Meaning: command.Unexpanded()}
}

// NextAny is [Reader.Next] for those who may read an \outer macro anywhere.
func (r *Reader) NextAny() command.Command {
	what := r.Absorbing.What
	r.Absorbing.What = Nothing
	c := r.Next()
	r.Absorbing.What = what
	return c
}

// lex returns the next token of the source on top, or None after moving on to another line or level.
func (r *Reader) lex() token.Token {
	source := r.sources[len(r.sources)-1]
	switch t := source.Next(r.state.Categories(), r.state.Names); t {
	case token.BlankLine:
		return r.Par
	case token.InvalidChar:
		r.errors.Error("A character of category 15 is skipped.", "Text line contains an invalid character")
	case token.LineEnded:
		r.nextLine(source)
	default:
		return t
	}
	return token.None
}

func (r *Reader) nextLine(source *Source) {
	switch source.Kind {
	case ReadLine:
	case Typed:
		r.PopSource()
	case Keyboard:
		r.promptForLine(source)
	default:
		if r.EndInput {
			source.LineNumber++
		} else if source.Advance(r.state.Int(state.EndLineChar)) {
			return
		} else if !source.sawItsEnd && len(r.state.TokenList(state.EveryEOF)) > 0 {
			source.sawItsEnd, source.Line, source.Pos = true, nil, 0
			r.PushParameter(state.EveryEOF)
			return
		}
		r.endFile(source)
	}
}

func (r *Reader) endFile(source *Source) {
	if r.SourceEnding(source); source.Announced {
		r.out.Print(")")
	}
	r.EndInput = false
	if r.PopSource(); r.Absorbing.What != Nothing {
		r.Absorbing.interrupt(r, false)
	}
}

func (r *Reader) promptForLine(source *Source) {
	if r.out.NeedLog(); r.out.Interaction <= transcript.NonstopMode {
		r.errors.Fatal(`*** (job aborted, no legal \end found)`)
	}
	if len(source.Line) <= 1 {
		r.out.FreshLine("(Please type a command or say `\\end')")
	}
	r.out.EndLine()
	source.Start(r.errors.Prompt("*"), r.state.Int(state.EndLineChar))
}

// forbid keeps an \outer token for later, and returns a space in its place.
func (r *Reader) forbid(t token.Token) command.Command {
	if r.top().kind != fromSource || r.sources[len(r.sources)-1].Kind != ReadLine {
		r.PushCopy(BackedUp, t)
	}
	r.Absorbing.interrupt(r, true)
	return command.Command{Token: token.Blank, Meaning: r.state.Meaning(token.Blank)}
}

// Context implements [report.Input].
func (r *Reader) Context() []string { return contextOf(&r.Stack) }

// InsertLine implements [report.Input].
func (r *Reader) InsertLine(line []byte) {
	source := &Source{Kind: Typed}
	source.Start(line, -1)
	source.StartMidLine()
	r.PushSource(source)
}

// Discard implements [report.Input].
func (r *Reader) Discard(count int) {
	balance := r.Balance
	r.Balance = NotInCell
	for range count {
		r.Next()
	}
	r.Balance = balance
}
