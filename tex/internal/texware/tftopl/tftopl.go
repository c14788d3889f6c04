// Package tftopl translates a TFM file into a property list. It names whatever
// is wrong with the file, and repairs it on the way.
package tftopl

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/hintread/hintread/internal/font/tfm"
	"github.com/hintread/hintread/tex/internal/texware/pl"
	"github.com/hintread/hintread/tex/internal/texware/web2c"
)

const help = `Usage: tftopl [OPTION]... TFMNAME[.tfm] [PLFILE[.pl]]
  Translate the font metrics TFMNAME to human-readable property list file
  PLFILE or standard output.

-charcode-format=TYPE  output character codes according to TYPE,
                        either ` + "`octal' or `ascii'" + `; default is ascii for
                        letters and digits, octal for all else
-font=NAME             take TFMNAME for a HINT book, and translate its font
                        of this name or number
-help                  display this help and exit
-verbose               display progress reports
-version               output version information and exit
`

type options struct {
	verbose bool
	codes   codeFormat
	font    string
}

// Program returns the tool.
func Program() *web2c.Program {
	o := &options{}
	return &web2c.Program{
		Name: "tftopl", Title: "TFtoPL", Version: "3.3", Help: help, MostOperands: 2, Run: o.run,
		Options: []web2c.Option{
			web2c.Flag("verbose", &o.verbose),
			{Name: "charcode-format", HasValue: true, Set: o.setCodes},
			{Name: "font", HasValue: true, Set: func(_ *web2c.Call, name string) error { o.font = name; return nil }},
		},
	}
}

func (o *options) setCodes(call *web2c.Call, name string) error {
	switch name {
	case "ascii":
		o.codes = asciiCodes
	case "octal":
		o.codes = octalCodes
	default:
		fmt.Fprintf(call.Err, "Bad character code format %s.\n", name)
	}
	return nil
}

func (o *options) run(call *web2c.Call, operands []string) error {
	data, err := o.read(call, operands[0])
	if err != nil {
		return err
	}
	if o.verbose {
		call.Err.WriteString(call.Banner())
	}
	out := &list{codes: o.codes, text: make([]byte, 0, 16*len(data))}
	err = translate(data, out, &report{Report: pl.Report{Writer: call.Err, Verbose: o.verbose}})
	if len(operands) == 1 {
		call.Out.Write(out.text)
	} else if failure := call.WriteFile(web2c.WithSuffix(operands[1], ".pl"), out.text); failure != nil {
		return failure
	}
	return err
}

func (o *options) read(call *web2c.Call, name string) ([]byte, error) {
	if o.font == "" {
		if data, found := call.FontFinder()(name); found {
			return data, nil
		}
	}
	if o.font != "" || isBookName(name) {
		return embeddedFont(name, o.font)
	}
	return nil, fmt.Errorf("tftopl: fatal: tfm file `%s' not found.", name)
}

func translate(data []byte, out *list, r *report) error {
	file, err := split(bytes.Clone(data), r)
	if err != nil {
		return fmt.Errorf("%w\nSorry, but I can't go on; are you sure this is a TFM?", err)
	}
	f := font{&file, out, r}
	f.parameters(f.header())
	f.checkDimensions()
	p := newProgram(f)
	if err := p.write(); err != nil {
		return err
	}
	f.checkRecipes()
	for code := f.First; code <= f.Last; code++ {
		if f.Has(code) {
			character{f, code, f.Info(code)}.write(p)
		}
	}
	r.EndProgress()
	if r.repaired {
		out.line("(COMMENT THE TFM FILE WAS BAD, SO THE DATA HAS BEEN CHANGED!)")
	}
	return nil
}

// split says why a file's tables cannot be found, before it has them found.
func split(data []byte, r *report) (tfm.File, error) {
	switch {
	case len(data) == 0 || data[0] > 127:
		return tfm.File{}, errors.New("The first byte of the input file exceeds 127!")
	case len(data) == 1:
		return tfm.File{}, errors.New("The input file is only one byte long!")
	}
	size := 4 * tfm.ReadCounts(data).Words
	switch {
	case size == 0:
		return tfm.File{}, errors.New("The file claims to have length zero, but that's impossible!")
	case size > len(data):
		return tfm.File{}, errors.New("The file has fewer bytes than it claims!")
	case size < len(data):
		r.WriteString("There's some extra junk at the end of the TFM file,\nbut I'll proceed as if it weren't there.\n")
	}
	if err := checkCounts(data[:size]); err != nil {
		return tfm.File{}, err
	}
	file, err := tfm.Split(data[:size])
	if err != nil {
		return file, errors.New("Subfile sizes don't add up to the stated total!")
	}
	return file, nil
}

func checkCounts(data []byte) error {
	const longestProgram = 32510
	for i := 2; i < min(len(data), tfm.PreambleSize); i += 2 {
		if data[i] > 127 {
			return errors.New("One of the subfile sizes is negative!")
		}
	}
	switch n := tfm.ReadCounts(data); {
	case n.Header < 2:
		return fmt.Errorf("The header length is only %d!", n.Header)
	case n.Program > longestProgram:
		return errors.New("The lig/kern program is longer than I can handle!")
	case n.First > n.Last+1 || n.Last > 255:
		return fmt.Errorf("The character code range %d..%d is illegal!", n.First, n.Last)
	case min(n.Widths, n.Heights, n.Depths, n.Italics) == 0:
		return errors.New("Incomplete subfiles for character dimensions!")
	case n.Recipes > 256:
		return fmt.Errorf("There are %d extensible recipes!", n.Recipes)
	}
	return nil
}

// A report remembers whether it has named a fault.
type report struct {
	pl.Report
	repaired bool
}

func (r *report) bad(format string, args ...any) {
	r.FreshLine()
	r.Printf("Bad TFM file: "+format+"\n", args...)
	r.repaired = true
}

func (r *report) nonexistent(what string, code int) {
	r.bad("%s nonexistent character %s.", what, pl.Octal(code))
}

func (r *report) tooLarge(what, whose, repair string) {
	r.Printf(" \n%s index for %s is too large;%s\n", what, whose, repair)
	r.repaired = true
}
