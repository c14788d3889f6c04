package language

import (
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/core"
	"github.com/hintread/hintread/tex/internal/input"
	"github.com/hintread/hintread/tex/internal/journal"
	"github.com/hintread/hintread/tex/internal/rewind"
	"github.com/hintread/hintread/tex/internal/state"
	"github.com/hintread/hintread/tex/internal/token"
	"github.com/hintread/hintread/tex/internal/transcript"
)

// keyboardStream is the number of every stream outside of 0 to 15.
const keyboardStream = 16

// reading holds the streams of \read.
type reading struct {
	*core.Core
	streams [keyboardStream + 1]*journal.Text // nil if closed
}

func installReading(c *core.Core) {
	r := &reading{Core: c}
	c.Keep(rewind.Value(r))
	c.Command("openin", r.open)
	c.Command("closein", func(command.Command) { r.streams[c.Scan.FourBits()] = nil })
	c.Condition("ifeof", func() bool {
		const shell = 18 // it is never open
		n := c.Scan.Int()
		if n != shell && (n < 0 || n >= keyboardStream) {
			c.Errors.Error("It must lie between 0 and 15. 0 is taken.", "Bad number (%d)", n)
			n = 0
		}
		return n == shell || r.streams[n] == nil
	})
	c.Primitives.Add(command.Primitive{Name: "read", Assign: func(_ command.Command, p command.Prefixes) { r.read(p, false) }})
	c.Primitives.Add(command.Primitive{Name: "readline", Assign: func(_ command.Command, p command.Prefixes) { r.read(p, true) }})
}

func (r *reading) open(c command.Command) {
	stream := &r.streams[r.Scan.FourBits()]
	*stream = nil
	r.Scan.OptionalEquals()
	*stream, _ = r.Files.Open(r.Scan.FileName(c.Token))
}

// read defines a macro as the next line, or as many as its braces need. Verbatim lines have no braces.
func (r *reading) read(prefixes command.Prefixes, verbatim bool) {
	number := r.Scan.Int()
	if !r.Scan.Keyword("to") {
		r.Errors.Error("The form is \\read<number> to \\name.", "Missing `to' inserted")
	}
	name, text := r.Scan.Definable(), &input.Buffer{Tokens: []token.Token{token.EndMatch}}
	outer, balance := r.In.Absorbing, r.In.Balance
	r.In.Absorbing, r.In.Balance = input.Absorption{What: input.Definition, Name: name, Buffer: text}, input.NotInCell
	for first := true; first || r.In.Balance != input.NotInCell; first = false {
		source := &input.Source{Kind: input.ReadLine, Number: number}
		if number < 0 || number > keyboardStream {
			source.Number = keyboardStream
		}
		r.In.PushSource(source)
		source.Start(r.nextLine(source.Number, name, first && number >= 0), r.State.Int(state.EndLineChar))
		if verbatim {
			text.Tokens = token.AppendText(text.Tokens, source.Line)
		} else {
			r.tokenize(text)
		}
		r.In.PopSource()
	}
	r.In.Absorbing, r.In.Balance = outer, balance
	r.State.Define(name, command.NewMacro(command.NewText(text.Tokens), 1, 0), prefixes.Global())
}

// tokenize appends the tokens of a line, up to a right brace that matches nothing.
func (r *reading) tokenize(text *input.Buffer) {
	for t := r.In.Next().Token; t != token.None; t = r.In.Next().Token {
		if r.In.Balance < input.NotInCell {
			for r.In.Next().Token != token.None {
			}
			r.In.Balance = input.NotInCell
			return
		}
		text.Tokens = append(text.Tokens, t)
	}
}

func (r *reading) nextLine(number int32, name token.Token, prompt bool) []byte {
	if r.streams[number] == nil {
		return r.typedLine(name, prompt)
	}
	line, found := r.streams[number].Line()
	if found {
		return line
	}
	if r.streams[number] = nil; r.In.Balance != input.NotInCell {
		r.In.Absorbing.Runaway(&r.In.Stack)
		r.In.Balance = input.NotInCell
		r.Errors.Error("The braces in the file do not balance.", `File ended within \read`)
	}
	return nil
}

func (r *reading) typedLine(name token.Token, prompt bool) []byte {
	if r.Out.Interaction <= transcript.NonstopMode {
		r.Errors.Fatal(`*** (cannot \read from terminal in nonstop modes)`)
	}
	if !prompt {
		return r.Errors.Prompt("")
	}
	r.Out.EndLine()
	return r.Errors.Prompt(r.Show.Name(name) + "=")
}
