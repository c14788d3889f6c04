// Package web2c holds the habits that TeX Live's programs have in common: how
// they read options, name files, split lines, round, and report failure.
package web2c

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strings"
	"syscall"
)

// A Program is one of TeX's tools.
type Program struct {
	Name, Title, Version string // as in "tftopl", "TFtoPL" and "3.3"
	Help                 string
	Options              []Option // besides -help and -version
	MostOperands         int      // 1 or 2
	Run                  func(call *Call, operands []string) error
}

// An Option is set when it is met on the command line.
type Option struct {
	Name     string
	HasValue bool
	Set      func(call *Call, value string) error
}

// Flag returns an option without a value.
func Flag(name string, given *bool) Option {
	return Option{Name: name, Set: func(*Call, string) error { *given = true; return nil }}
}

// A Call is one run of a program. A failure to write to Out is reported at its end.
type Call struct {
	*Program
	Out, Err *bufio.Writer
}

// ErrReported makes the exit status 1 without a further message.
var ErrReported = errors.New("the failure has been reported")

var errDone = errors.New("nothing is left to do")

// Main runs the program and returns its exit status.
func (p *Program) Main(arguments []string, stdout, stderr io.Writer) int {
	call := &Call{p, bufio.NewWriterSize(stdout, 64<<10), bufio.NewWriter(stderr)}
	defer call.Err.Flush()
	operands, err := call.parse(arguments)
	if err == nil {
		err = p.Run(call, operands)
	}
	if failure := call.Out.Flush(); failure != nil && !errors.Is(failure, syscall.EPIPE) {
		err = fmt.Errorf("%s: %w", p.Name, failure)
	}
	if err == nil || err == errDone {
		return 0
	}
	if err != ErrReported {
		fmt.Fprintln(call.Err, err)
	}
	return 1
}

// Banner returns the line with which the program introduces itself.
func (p *Program) Banner() string {
	return fmt.Sprintf("This is %s, Version %s (hintread)\n", p.Title, p.Version)
}

func (c *Call) misuse(format string, args ...any) error {
	return fmt.Errorf("%s: %s\nTry `%[1]s --help' for more information.", c.Name, fmt.Sprintf(format, args...))
}

// parse reads options as getopt_long_only does: anywhere before "--", with one
// or two hyphens, shortened to any start that is unambiguous.
func (c *Call) parse(arguments []string) (operands []string, err error) {
	for len(arguments) > 0 && err == nil {
		word, rest := arguments[0], arguments[1:]
		switch {
		case word == "--":
			operands, rest = append(operands, rest...), nil
		case len(word) < 2 || word[0] != '-':
			operands = append(operands, word)
		default:
			rest, err = c.setOption(word, rest)
		}
		arguments = rest
	}
	if err == nil && (len(operands) == 0 || len(operands) > c.MostOperands) {
		err = c.misuse("Need %s.", []string{1: "exactly one file argument", 2: "one or two file arguments"}[c.MostOperands])
	}
	return operands, err
}

func (c *Call) setOption(word string, following []string) (rest []string, err error) {
	spelled := strings.TrimPrefix(word[1:], "-")
	hyphens := word[:len(word)-len(spelled)]
	start, value, hasValue := strings.Cut(spelled, "=")
	matches := c.optionsStarting(start)
	if len(matches) == 0 {
		return nil, c.misuse("unrecognized option '%s'", word)
	}
	if len(matches) > 1 {
		names := ""
		for _, option := range matches {
			names += " '" + hyphens + option.Name + "'"
		}
		return nil, c.misuse("option '%s' is ambiguous; possibilities:%s", word, names)
	}
	option := matches[0]
	switch {
	case hasValue && !option.HasValue:
		return nil, c.misuse("option '%s' doesn't allow an argument", hyphens+option.Name)
	case option.HasValue && !hasValue && len(following) == 0:
		return nil, c.misuse("option '%s' requires an argument", hyphens+option.Name)
	case option.HasValue && !hasValue:
		value, following = following[0], following[1:]
	}
	return following, option.Set(c, value)
}

func (c *Call) optionsStarting(start string) (matches []Option) {
	printing := func(name, text string) Option {
		return Option{Name: name, Set: func(*Call, string) error { c.Out.WriteString(text); return errDone }}
	}
	standard := []Option{printing("help", c.Help), printing("version", c.Title+" "+c.Version+" (hintread)\n")}
	for _, option := range append(standard, c.Options...) {
		if strings.HasPrefix(option.Name, start) {
			matches = append(matches, option)
		}
	}
	return matches
}
