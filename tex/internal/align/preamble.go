package align

import (
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/core"
	"github.com/hintread/hintread/tex/internal/input"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/state"
	"github.com/hintread/hintread/tex/internal/token"
)

// A column holds its template, and the tabskip after it.
type column struct {
	before, after []token.Token // after ends with token.EndTemplate
	tabskip       node.Spec
}

// noRepeat is the start of the repeated columns in a preamble without &&.
const noRepeat = -1

// A preamble is the columns of an alignment.
type preamble struct {
	firstTabskip node.Spec
	columns      []column
	repeat       int // the column that an additional one copies
}

// extend adds a column, and reports whether the preamble has one to repeat.
func (p *preamble) extend() bool {
	if p.repeat == noRepeat {
		return false
	}
	p.columns, p.repeat = append(p.columns, p.columns[p.repeat]), p.repeat+1
	return true
}

// A preambleReader reads a preamble after its left brace.
type preambleReader struct {
	*core.Core
	preamble
	text    input.Buffer
	tabskip command.Meaning
}

func readPreamble(c *core.Core, name token.Token) preamble {
	r := &preambleReader{Core: c, tabskip: c.Primitives.Named("tabskip")}
	r.firstTabskip, r.repeat = c.State.Skip(node.TabSkip), noRepeat
	outer := c.In.Absorbing
	c.In.Absorbing, c.In.Balance = input.Absorption{What: input.Preamble, Name: name, Buffer: &r.text}, -input.NotInCell
	for more := true; more; {
		col := column{before: r.before()}
		col.after, more = r.after()
		col.tabskip = c.State.Skip(node.TabSkip)
		r.columns = append(r.columns, col)
	}
	c.In.Absorbing = outer
	return r.preamble
}

// next returns the next token. It expands the one after \span, and obeys assignments to \tabskip.
func (r *preambleReader) next() command.Command {
	for {
		r.In.CheckLength(r.text.Tokens)
		c := r.In.Next()
		for c.Kind == command.Span {
			if c = r.In.Next(); c.Kind.Expands() {
				r.Expander.Expand(c)
				c = r.In.Next()
			}
		}
		if c.Kind == command.EndCell {
			r.In.Interwoven()
		}
		if c.Meaning != r.tabskip {
			return c
		}
		// Unlike an assignment, this keeps a zero as it was written.
		r.Scan.OptionalEquals()
		r.State.Glues.Set(int32(node.TabSkip), r.Scan.Glue(false), r.State.Int(state.GlobalDefs) > 0)
	}
}

func (r *preambleReader) endsColumn(c command.Command) bool {
	return (c.Kind == command.Tab || c.Kind == command.Cr || c.Kind == command.CrCr) && r.In.Balance == -input.NotInCell
}

func (r *preambleReader) take() []token.Token {
	text := r.text.Tokens
	r.text.Tokens = nil
	return text
}

// before reads up to #.
func (r *preambleReader) before() []token.Token {
	for {
		switch c, empty := r.next(), len(r.text.Tokens) == 0; {
		case c.Kind == command.Parameter:
			return r.take()
		case r.endsColumn(c) && empty && c.Kind == command.Tab && r.repeat == noRepeat:
			r.repeat = len(r.columns)
		case r.endsColumn(c):
			r.In.Back(c.Token)
			r.Errors.Error("Each column of a preamble needs one.", "Missing # inserted in alignment preamble")
			return r.take()
		case c.Kind != command.Space || !empty:
			r.text.Tokens = append(r.text.Tokens, c.Token)
		}
	}
}

// after reads the rest of a column, and reports whether another follows.
func (r *preambleReader) after() (text []token.Token, more bool) {
	for {
		switch c := r.next(); {
		case r.endsColumn(c):
			return append(r.take(), token.EndTemplate), c.Kind == command.Tab
		case c.Kind == command.Parameter:
			r.Errors.Error("This one is skipped.", "Only one # is allowed per tab")
		default:
			r.text.Tokens = append(r.text.Tokens, c.Token)
		}
	}
}
