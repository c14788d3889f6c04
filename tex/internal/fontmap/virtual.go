package fontmap

import (
	"errors"
	"fmt"

	"github.com/hintread/hintread/internal/font/tfm"
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/dvi"
)

// A Font is a TFM file at one size.
type Font struct {
	Name    string
	Size    scaled.Length
	TFM     []byte
	Metrics *tfm.Font
	Virtual bool

	packets map[byte][]Mark
}

// A Mark is one thing that a character draws.
type Mark struct {
	Kind MarkKind
	// H and V lead right and down from the character's reference point, to
	// that of a glyph or to the lower left corner of a rule.
	H, V scaled.Length

	Font *Font // of a glyph; never virtual
	Char byte

	Width, Height scaled.Length // of a rule
	Text          []byte        // of a special
}

// A MarkKind tells which fields of a [Mark] count.
type MarkKind uint8

const (
	Glyph MarkKind = iota
	Rule
	Special
)

// Marks returns what a character draws. The result must not be changed.
func (f *Font) Marks(c byte) []Mark {
	if f.Virtual {
		return f.packets[c]
	}
	return []Mark{{Kind: Glyph, Font: f, Char: c}}
}

var errDamaged = errors.New("the VF file is damaged")

// readVirtual reads a VF file: the definitions of the fonts that it draws on,
// then a packet of DVI commands for each character. It adds to a count of marks.
func (f *Font) readVirtual(data []byte, part func(string, scaled.Length) (*Font, error), marks *int) error {
	const version, longPacket = 202, 242
	r := &dvi.Reader{Data: data}
	if dvi.Op(r.Byte()) != dvi.Pre || r.Byte() != version {
		return errDamaged
	}
	r.Bytes(int(r.Byte()) + 8) // the comment, checksum and design size
	f.Virtual, f.packets = true, map[byte][]Mark{}
	start := packet{size: f.Size, parts: map[int32]*Font{}, total: marks}
	for !r.AtEnd() {
		var err error
		switch first := r.Data[r.Pos]; {
		case dvi.Op(first) == dvi.Post:
			return nil
		case first > longPacket:
			err = start.define(r, part)
		default:
			length, size := int32(r.Byte()), 1
			if first == longPacket {
				length, size = r.Signed(4), 4
			}
			code := r.Unsigned(size)
			r.Bytes(max(3, size)) // the width, which the TFM file has too
			f.packets[byte(code)], err = start.run(&dvi.Reader{Data: r.Bytes(int(length))})
		}
		if err != nil {
			return err
		}
	}
	return errDamaged
}

// A packet is the state of the machine that draws one character.
type packet struct {
	size  scaled.Length
	parts map[int32]*Font
	total *int

	font *Font
	registers
	stack []registers
	marks []Mark
}

type registers struct{ h, v, w, x, y, z scaled.Length }

func (p *packet) scale(n int32) scaled.Length {
	return scaled.Sum(tfm.FixWord(n).Scale(int32(p.size))).Scaled()
}

func (p *packet) define(r *dvi.Reader, part func(string, scaled.Length) (*Font, error)) error {
	c, def := r.Next(), r.FontDef()
	if c.Op != dvi.DefFont || r.Short || p.scale(def.Size) <= 0 {
		return errDamaged
	}
	font, err := part(def.Name, p.scale(def.Size))
	if p.parts[c.Value] = font; p.font == nil {
		p.font = font
	}
	return err
}

// run works on a copy, since every character starts afresh.
func (p packet) run(r *dvi.Reader) ([]Mark, error) {
	for !r.AtEnd() {
		if !p.step(r) || r.Short {
			return nil, errDamaged
		}
		if *p.total+len(p.marks) > maxMarks {
			return nil, fmt.Errorf("virtual fonts draw more than %d glyphs and rules", maxMarks)
		}
	}
	*p.total += len(p.marks)
	return p.marks, nil
}

// step reports whether the command was legal.
func (p *packet) step(r *dvi.Reader) bool {
	switch c := r.Next(); c.Op {
	case dvi.SetChar, dvi.Set, dvi.Put:
		if p.font == nil {
			return false
		}
		p.char(byte(c.Value), c.Op != dvi.Put)
	case dvi.SetRule, dvi.PutRule:
		p.rule(p.scale(c.Value), p.scale(r.Signed(4)), c.Op == dvi.SetRule)
	case dvi.Special:
		p.marks = append(p.marks, Mark{Kind: Special, H: p.h, V: p.v, Text: r.Bytes(int(c.Value))})
	case dvi.FontNum, dvi.Font:
		p.font = p.parts[c.Value]
	case dvi.Push:
		p.stack = append(p.stack, p.registers)
	case dvi.Pop:
		last := len(p.stack) - 1
		if last < 0 {
			return false
		}
		p.registers, p.stack = p.stack[last], p.stack[:last]
	case dvi.Nop:
	default:
		return p.move(c.Op, p.scale(c.Value))
	}
	return true
}

func (p *packet) char(c byte, advance bool) {
	metrics := &p.font.Metrics.Chars[c]
	if !metrics.Exists {
		return
	}
	for _, mark := range p.font.Marks(c) {
		mark.H, mark.V = mark.H+p.h, mark.V+p.v
		p.marks = append(p.marks, mark)
	}
	if advance {
		p.h += metrics.Width
	}
}

func (p *packet) rule(height, width scaled.Length, advance bool) {
	if height > 0 && width > 0 {
		p.marks = append(p.marks, Mark{Kind: Rule, H: p.h, V: p.v, Width: width, Height: height})
	}
	if advance {
		p.h += width
	}
}

func (r *registers) move(op dvi.Op, distance scaled.Length) (isMove bool) {
	switch op {
	case dvi.Right:
		r.h += distance
	case dvi.W:
		r.w, r.h = distance, r.h+distance
	case dvi.X:
		r.x, r.h = distance, r.h+distance
	case dvi.W0:
		r.h += r.w
	case dvi.X0:
		r.h += r.x
	case dvi.Down:
		r.v += distance
	case dvi.Y:
		r.y, r.v = distance, r.v+distance
	case dvi.Z:
		r.z, r.v = distance, r.v+distance
	case dvi.Y0:
		r.v += r.y
	case dvi.Z0:
		r.v += r.z
	default:
		return false
	}
	return true
}
