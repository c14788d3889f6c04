// Package pltotf translates a property list into a TFM file. It goes on after
// any mistake, and repairs what it can.
package pltotf

import (
	"path/filepath"
	"strings"

	"github.com/hintread/hintread/tex/internal/texware/pl"
	"github.com/hintread/hintread/tex/internal/texware/web2c"
)

const help = `Usage: pltotf [OPTION]... PLFILE[.pl] [TFMFILE[.tfm]]
  Translate the property list PLFILE to TFMFILE.
  Default TFMFILE is basename of PLFILE extended with ` + "`.tfm'" + `.

-help       display this help and exit
-verbose    display progress reports
-version    output version information and exit
`

// Program returns the tool.
func Program() *web2c.Program {
	var verbose bool
	return &web2c.Program{
		Name: "pltotf", Title: "PLtoTF", Version: "3.6", Help: help, MostOperands: 2,
		Options: []web2c.Option{web2c.Flag("verbose", &verbose)},
		Run:     func(call *web2c.Call, operands []string) error { return run(call, operands, verbose) },
	}
}

func run(call *web2c.Call, operands []string, verbose bool) error {
	source := web2c.WithSuffix(operands[0], ".pl")
	target := strings.TrimSuffix(filepath.Base(source), ".pl") + ".tfm"
	if len(operands) > 1 {
		target = web2c.WithSuffix(operands[1], ".tfm")
	}
	text, err := call.ReadFile(source)
	if err != nil {
		return err
	}
	if verbose {
		call.Err.WriteString(call.Banner())
	}
	file, flawless := translate(text, &pl.Report{Writer: call.Err, Verbose: verbose})
	if err := call.WriteFile(target, file); err != nil || flawless {
		return err
	}
	return web2c.ErrReported
}

// translate returns no file if it would be too large.
func translate(text []byte, report *pl.Report) (file []byte, flawless bool) {
	p := parser{scanner: newScanner(text, report), font: newFont()}
	p.readFont()
	report.EndProgress()
	checker{p.font, report}.check()
	file = writer{p.font, report}.write()
	return file, file != nil && p.mistakes == 0
}
