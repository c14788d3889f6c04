// Package dump writes the state of INITEX to a format, and loads it into a new run.
package dump

import (
	"bytes"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"strings"

	"github.com/hintread/hintread/tex/internal/core"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/token"
	"github.com/hintread/hintread/tex/internal/wire"
)

// magic starts a format. It changes with the layout of what follows.
const magic = "hnt format 2\n"

// ErrForeign says that a file is no format, or that of another version of the engine.
var ErrForeign = errors.New("the format was made by another program, or by another version of this one")

// A Header is what must be known of a format before the engine is put together.
type Header struct {
	Identity string // as the banner shows it
	Extended bool
	EightBit bool
}

// Write returns the format of a core that is outside of all groups.
func Write(c *core.Core, header Header) ([]byte, error) {
	w := &wire.Writer{}
	w.String(header.Identity)
	w.Bool(header.Extended)
	w.Bool(header.EightBit)
	w.String(strings.Join(c.Primitives.Names(), " "))
	w.Int(int(c.In.Par))
	c.State.Names.Dump(w)
	writeMeanings(w, c.State.Meanings.All())
	writeFonts(w, c.Fonts.All)
	writeTables(w, c.State)
	nodes := nodeWriter{Writer: w}
	for register, box := range c.State.Boxes.All() {
		if box != nil {
			w.Int(register)
			nodes.node(box)
		}
	}
	w.Int(-1)
	for _, part := range c.Parts {
		part.Dump(w)
	}
	return binary.BigEndian.AppendUint32(append([]byte(magic), w.Data...), checksum(w.Data)), nodes.err
}

func checksum(data []byte) uint32 { return crc32.Checksum(data, crc32.MakeTable(crc32.Castagnoli)) }

// A Format is a format whose header has been read.
type Format struct {
	Header
	rest *wire.Reader
}

// Open checks a format. The data must not change afterwards.
func Open(data []byte) (*Format, error) {
	body, isFormat := bytes.CutPrefix(data, []byte(magic))
	if !isFormat {
		return nil, ErrForeign
	}
	end := len(body) - crc32.Size
	if end < 0 || checksum(body[:end]) != binary.BigEndian.Uint32(body[end:]) {
		return nil, wire.ErrDamaged
	}
	r := wire.NewReader(body[:end])
	return &Format{Header{r.Text(), r.Bool(), r.Bool()}, r}, r.Err()
}

// Load gives a core, which has all its primitives, the state of the format.
func (f *Format) Load(c *core.Core) error {
	r := f.rest
	if r.Text() != strings.Join(c.Primitives.Names(), " ") {
		return ErrForeign
	}
	c.In.Par = token.Token(r.Int())
	c.State.Names.Load(r)
	c.State.Meanings.Reset(readMeanings(r))
	if c.Fonts.All = readFonts(r); r.Err() != nil {
		return r.Err()
	}
	readTables(r, c.State, c.Fonts.All)
	nodes := nodeReader{r, c.Fonts.All}
	for register := r.Int(); register >= 0 && r.Err() == nil; register = r.Int() {
		box, _ := nodes.node().(*node.Box)
		c.State.Boxes.Replace(int32(register), box)
	}
	for _, part := range c.Parts {
		part.Load(r)
	}
	return r.Err()
}
