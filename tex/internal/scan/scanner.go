// Package scan reads what follows a command: keywords, numbers, lengths, glue,
// texts in braces and names. After an error it recovers as TeX does, so it
// always has a result.
package scan

import (
	"github.com/hintread/hintread/tex/internal/expand"
	"github.com/hintread/hintread/tex/internal/input"
	"github.com/hintread/hintread/tex/internal/report"
	"github.com/hintread/hintread/tex/internal/rewind"
	"github.com/hintread/hintread/tex/internal/show"
)

// A Scanner reads all kinds of values. Each of its parts builds on the one before.
type Scanner struct {
	*Syntax
	*Numbers
	*Lengths
	*Expressions
	*Texts
	*FileNames
}

// New returns a scanner. Extended allows e-TeX's many registers.
func New(in *input.Reader, x *expand.Expander, text show.Text, errors *report.Reporter, extended bool) *Scanner {
	syntax := &Syntax{in: in, expander: x, state: text.State, primitives: text.Primitives, text: text, errors: errors}
	numbers := &Numbers{Syntax: syntax, lastRegister: 255}
	if extended {
		numbers.lastRegister = 32767
	}
	lengths, texts := &Lengths{Numbers: numbers}, &Texts{Syntax: syntax}
	return &Scanner{syntax, numbers, lengths, &Expressions{Lengths: lengths}, texts, &FileNames{Texts: texts}}
}

// Saver returns the saver of a scanner.
func (s *Scanner) Saver() rewind.Saver {
	return rewind.All(rewind.Value(s.Lengths), rewind.Value(s.Expressions), rewind.Value(s.FileNames))
}
