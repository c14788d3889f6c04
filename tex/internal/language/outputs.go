package language

import (
	"fmt"
	"io"
	"path"
	"strings"

	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/core"
	"github.com/hintread/hintread/tex/internal/input"
	"github.com/hintread/hintread/tex/internal/nest"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/place"
	"github.com/hintread/hintread/tex/internal/rewind"
	"github.com/hintread/hintread/tex/internal/token"
	"github.com/hintread/hintread/tex/internal/transcript"
)

// shellStream is the stream whose text pdfTeX would run as a command.
const shellStream = 18

// Outputs holds the streams of \write, and \special.
type Outputs struct {
	*core.Core
	// OnWrite is told of each text that goes to a file.
	OnWrite func(stream *node.Stream, text string)

	files [16]io.WriteCloser
	write token.Token
}

func installOutputs(c *core.Core) *Outputs {
	o := &Outputs{Core: c, write: c.State.Names.Of("write")}
	c.Keep(rewind.Value(&o.files))
	o.add("openout", func(cmd command.Command) *node.Stream {
		s := &node.Stream{Action: node.OpenOut, Number: c.Scan.FourBits()}
		c.Scan.OptionalEquals()
		s.Name = c.Scan.FileName(cmd.Token)
		return s
	})
	o.add("write", func(cmd command.Command) *node.Stream {
		return &node.Stream{Action: node.Write, Number: c.Scan.Int(), Tokens: c.Scan.Balanced(cmd.Token, false)}
	})
	o.add("closeout", func(command.Command) *node.Stream { return &node.Stream{Action: node.CloseOut, Number: c.Scan.Int()} })
	c.Command("special", func(cmd command.Command) {
		tokens := c.Scan.Balanced(cmd.Token, true)
		c.Nest.Append(&node.Special{Tokens: tokens, Text: c.Show.Tokens(tokens)})
	})
	c.Command("immediate", func(command.Command) {
		next := c.Expander.Next()
		if now := c.Primitives.Of(next.Meaning).Immediate; now != nil {
			now(next)
		} else {
			c.In.Back(next.Token)
		}
	})
	c.OnShip = append(c.OnShip, func(w node.Whatsit, at place.Position) {
		if s, ok := w.(*node.Stream); ok && !at.InLeaders {
			o.carryOut(s)
		}
	})
	c.State.Meanings.Replace(int32(token.EndWrite), command.NewMacro(command.NewText([]token.Token{token.EndMatch}), 1, command.Outer))
	return o
}

func (o *Outputs) add(name string, read func(command.Command) *node.Stream) {
	o.Primitives.Add(command.Primitive{
		Name:      name,
		Do:        func(c command.Command) { o.Nest.Append(read(c)) },
		Immediate: func(c command.Command) { o.carryOut(read(c)) },
	})
}

func (o *Outputs) carryOut(s *node.Stream) {
	if s.Action == node.Write {
		o.send(s, o.Show.Tokens(o.Expand(s.Tokens)))
		return
	}
	if uint32(s.Number) < uint32(len(o.files)) {
		o.close(s.Number)
	}
	if s.Action == node.OpenOut {
		o.open(s)
	}
}

func (o *Outputs) open(s *node.Stream) {
	name := s.Name
	for {
		if path.Ext(name) == "" {
			name += ".tex"
		}
		file, err := o.Files.Create(name)
		if o.files[s.Number] = file; err == nil {
			break
		}
		o.files[s.Number] = nil
		name = o.Errors.AskForFile(fmt.Sprintf("I can't write on file `%s'", Quoted(name)), err.Error(), "output file name")
	}
	if o.Out.HasLog() {
		o.Out.Paragraph(func() { o.Out.FreshLine(fmt.Sprintf("\\openout%d = `%s'.", s.Number, Quoted(name))) })
	}
}

func (o *Outputs) close(number int32) {
	if file := o.files[number]; file != nil {
		o.files[number] = nil
		if err := file.Close(); err != nil {
			o.Errors.Fatal(err.Error())
		}
	}
}

// CloseAll closes the files that are still open.
func (o *Outputs) CloseAll() {
	for number := range o.files {
		o.close(int32(number))
	}
}

// Expand expands a text as \write does, without a mode and with a guard against unbalanced braces.
func (o *Outputs) Expand(text []token.Token) []token.Token {
	o.In.PushCopy(input.Inserted, token.RightBrace, token.EndWrite)
	o.In.Push(input.WriteText, text)
	o.In.PushCopy(input.Inserted, token.LeftBrace)
	mode := o.Nest.Mode
	o.Nest.Mode = nest.NoMode
	expanded := o.Scan.Balanced(o.write, true)
	if o.In.Next().Token != token.EndWrite {
		o.Errors.Error("The text has more right than left braces.", "Unbalanced write command")
		for o.In.Next().Token != token.EndWrite {
		}
	}
	o.Nest.Mode = mode
	o.In.DropList()
	return expanded
}

func (o *Outputs) send(s *node.Stream, text string) {
	switch {
	case s.Number == shellStream:
		o.Errors.Warn("The document asked to run a command, which is never done: " + text)
		o.Out.Paragraph(func() { o.Out.FreshLine("runsystem(" + text + ")...disabled.") })
	case uint32(s.Number) < uint32(len(o.files)) && o.files[s.Number] != nil:
		o.writeLines(o.files[s.Number], text)
		if o.OnWrite != nil {
			o.OnWrite(s, text)
		}
	default:
		targets := transcript.Terminal | transcript.Log
		if s.Number < 0 && o.Out.HasLog() {
			targets = transcript.Log
		} else if strings.Contains(text, " Warning: ") {
			o.Errors.Warn(text)
		}
		o.Out.Only(targets, func() {
			o.Out.FreshLine(text)
			o.Out.EndLine()
		})
	}
}

func (o *Outputs) writeLines(file io.Writer, text string) {
	lines := []string{text}
	if newLine := o.State.NewLine(); newLine != "" {
		lines = strings.Split(text, newLine)
	}
	for _, line := range lines {
		if _, err := io.WriteString(file, o.Out.Visible(line)+"\n"); err != nil {
			o.Errors.Fatal(err.Error())
		}
	}
}
