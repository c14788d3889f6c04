// Package dvitype checks a DVI file and lists its commands, with the positions
// in pixels that a device should give them.
package dvitype

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/hintread/hintread/tex/internal/texware/web2c"
)

const help = `Usage: dvitype [OPTION]... DVIFILE[.dvi]
  Verify and translate DVIFILE to human-readable form,
  written to standard output.

-dpi=REAL              set resolution to REAL pixels per inch; default 300.0
-magnification=NUMBER  override existing magnification with NUMBER
-max-pages=NUMBER      process NUMBER pages; default one million
-output-level=NUMBER   verbosity level, from 0 to 4; default 4
-page-start=PAGE-SPEC  start at PAGE-SPEC, for example ` + "`2' or `5.*.-2'" + `
-show-opcodes          show numeric opcodes (in decimal)
-help                  display this help and exit
-version               output version information and exit
`

// A level tells how much is listed.
type level int

const (
	errorsOnly level = iota
	terse
	mnemonics
	verbose
	theWorks // as verbose, but the postamble is read first
)

type options struct {
	level                   level
	start                   pagePattern
	maxPages, magnification int32
	resolution              float64
	showOpcodes             bool
}

func defaults() *options {
	return &options{level: theWorks, start: pagePattern{nil}, maxPages: 1_000_000, resolution: 300}
}

// Program returns the tool.
func Program() *web2c.Program {
	o := defaults()
	valued := func(name string, set func(string) error) web2c.Option {
		return web2c.Option{Name: name, HasValue: true, Set: func(_ *web2c.Call, value string) error { return set(value) }}
	}
	return &web2c.Program{
		Name: "dvitype", Title: "DVItype", Version: "3.6", Help: help, MostOperands: 1, Run: o.run,
		Options: []web2c.Option{
			valued("output-level", o.setLevel),
			valued("page-start", o.start.set),
			valued("max-pages", func(value string) error { return setCount(&o.maxPages, value) }),
			valued("dpi", func(value string) error { o.resolution = web2c.Real(value); return nil }),
			valued("magnification", func(value string) error { return setCount(&o.magnification, value) }),
			web2c.Flag("show-opcodes", &o.showOpcodes),
		},
	}
}

func (o *options) setLevel(value string) error {
	if len(value) != 1 || level(value[0]-'0') > theWorks {
		return errors.New("Value for --output-level must be >= 0 and <= 4.")
	}
	o.level = level(value[0] - '0')
	return nil
}

func setCount(count *int32, value string) error {
	if *count, _ = web2c.CutInteger(value); *count < 0 {
		return fmt.Errorf("dvitype: fatal: I expected a positive number, not %d.", *count)
	}
	return nil
}

func (o *options) run(call *web2c.Call, operands []string) error {
	out := call.Out
	out.WriteString(call.Banner())
	fmt.Fprintf(out, "Options selected:\n  Starting page = %s \n  Maximum number of pages = %d\n", o.start, o.maxPages)
	names := [...]string{"showing bops, fonts, and error messages only", "terse", "mnemonics", "verbose", "the works"}
	fmt.Fprintf(out, "  Output level = %d (%s)\n  Resolution = %12.8f pixels per inch\n", o.level, names[o.level], o.resolution)
	if o.magnification > 0 {
		fmt.Fprintf(out, "  New magnification factor = %8.3f\n", float64(o.magnification)/1000)
	}
	data, err := call.ReadFile(web2c.WithSuffix(operands[0], ".dvi"))
	if err != nil {
		return err
	}
	return list(data, o, out, call.FontFinder())
}

// A pagePattern holds values of the first \count registers; nil matches any.
type pagePattern []*int32

func (p *pagePattern) set(spec string) error {
	*p = pagePattern{nil}
	for spec != "" {
		last := &(*p)[len(*p)-1]
		switch spec[0] {
		case '*':
			*last, spec = nil, spec[1:]
		case '.':
			if *p, spec = append(*p, nil), spec[1:]; len(*p) > len(counts{}) {
				return errors.New("dvitype: More than ten count registers specified.")
			}
		default:
			value, rest := web2c.CutInteger(spec)
			if rest == spec {
				return errors.New("dvitype: -page-start values must be numeric or *.")
			}
			*last, spec = &value, rest
		}
	}
	return nil
}

// counts are the values of \count0 to \count9 that a page starts with.
type counts [10]int32

func (p pagePattern) matches(page counts) bool {
	for i, want := range p {
		if want != nil && *want != page[i] {
			return false
		}
	}
	return true
}

// number returns as many of a page's counts as the pattern has.
func (p pagePattern) number(page counts) string {
	var shown pagePattern
	for i := range p {
		shown = append(shown, &page[i])
	}
	return shown.String()
}

func (p pagePattern) String() string {
	words := make([]string, len(p))
	for i, value := range p {
		if words[i] = "*"; value != nil {
			words[i] = strconv.Itoa(int(*value))
		}
	}
	return strings.Join(words, ".")
}
