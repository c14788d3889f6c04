// Package pooltype numbers the strings in a pool file that TANGLE has written.
package pooltype

import (
	"bufio"
	"errors"
	"fmt"
	"strconv"

	"github.com/hintread/hintread/tex/internal/texware/web2c"
)

const help = `Usage: pooltype [OPTION]... POOLFILE[.pool]
  Display the string number of each string in POOLFILE.

-help       display this help and exit
-version    output version information and exit
`

// Program returns the tool.
func Program() *web2c.Program {
	return &web2c.Program{Name: "pooltype", Title: "POOLtype", Version: "3.0", Help: help, MostOperands: 1, Run: run}
}

func run(call *web2c.Call, operands []string) error {
	pool, err := call.ReadFile(web2c.WithSuffix(operands[0], ".pool"))
	if err != nil {
		return err
	}
	l := listing{out: call.Out}
	for code := range 256 {
		l.add(spelled(byte(code)))
	}
	if err := l.addPool(pool); err != nil {
		return err
	}
	fmt.Fprintf(call.Out, "(%d characters in all.)\n", l.characters)
	return nil
}

// spelled returns a character as TeX prints it.
func spelled(code byte) []byte {
	switch {
	case code > 127:
		return fmt.Appendf(nil, "^^%02x", code)
	case code < ' ' || code == 127:
		return []byte{'^', '^', code ^ 64}
	}
	return []byte{code}
}

type listing struct {
	out                 *bufio.Writer
	strings, characters int
}

func (l *listing) add(text []byte) {
	line := append(strconv.AppendInt(l.out.AvailableBuffer(), int64(l.strings), 10), `: "`...)
	for _, b := range text {
		if line = append(line, b); b == '"' {
			line = append(line, b)
		}
	}
	l.out.Write(append(line, '"', '\n'))
	l.strings, l.characters = l.strings+1, l.characters+len(text)
}

// addPool reads lines of two digits and a string of that length, up to the
// line with an asterisk and the check sum.
func (l *listing) addPool(pool []byte) error {
	if len(pool) == 0 {
		return errors.New("! I can't read the POOL file.")
	}
	for len(pool) > 0 && pool[0] != '*' {
		if len(pool) < 2 || pool[0]-'0' > 9 || pool[1]-'0' > 9 {
			return errors.New("! POOL line doesn't begin with two digits")
		}
		length, text := int(pool[0]-'0')*10+int(pool[1]-'0'), pool[2:web2c.LineLength(pool)]
		if l.add(text[:min(length, len(text))]); len(text) < length {
			return errors.New("! That POOL line was too short")
		}
		pool = web2c.NextLine(pool)
	}
	switch {
	case len(pool) == 0:
		return errors.New("! POOL file contained no check sum")
	case len(web2c.NextLine(pool[min(2, len(pool)):])) > 0:
		return errors.New("! There's junk after the check sum")
	}
	return nil
}
