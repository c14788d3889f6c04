package type1

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	ot "github.com/go-text/typesetting/font/opentype"
)

// A Design is all that is needed to write a font.
type Design struct {
	Name   string
	Notice string     // a PostScript string with its parentheses, or ""
	Matrix [6]float64 // from glyph space to ems
	Glyphs map[byte]Glyph
}

// A Glyph is measured in glyph space. Glyphs of one name must have one outline.
type Glyph struct {
	Name    string
	Width   float64
	Outline []ot.Segment
}

// A Program is a font in the three parts that PDF and PFB files keep apart.
type Program struct {
	Name                      string
	Clear, Encrypted, Trailer []byte
	Bounds                    [4]float64 // of all glyphs: left, bottom, right and top, in ems
}

// PFB returns the font as a file.
func (p Program) PFB() []byte {
	var file []byte
	for i, part := range [][]byte{p.Clear, p.Encrypted, p.Trailer} {
		file = append(file, segmentMarker, textSegment+byte(i%2))
		file = append(binary.LittleEndian.AppendUint32(file, uint32(len(part))), part...)
	}
	return append(file, segmentMarker, lastSegment)
}

// Write makes a font without hints or subroutines.
func (d *Design) Write() Program {
	name := legalName(d.Name)
	return Program{
		Name:      name,
		Bounds:    d.boundsInEms(),
		Clear:     d.public(name),
		Encrypted: encrypt(d.private(), privateKey),
		Trailer:   []byte(strings.Repeat(strings.Repeat("0", 64)+"\n", 8) + "cleartomark\n"),
	}
}

// legalName keeps a name from being read as more than one token.
func legalName(name string) string {
	if name == "" {
		return "_"
	}
	return strings.Map(func(r rune) rune {
		if r > '~' || isSpace(byte(r)) || isDelimiter(byte(r)) {
			return '_'
		}
		return r
	}, name)
}

func (d *Design) public(name string) []byte {
	text := fmt.Appendf(nil, "%%!PS-AdobeFont-1.0: %s\n10 dict begin\n/FontName /%[1]s def\n", name)
	if d.Notice != "" {
		text = fmt.Appendf(text, "/FontInfo 1 dict dup begin\n/Notice %s readonly def\nend readonly def\n", d.Notice)
	}
	text = append(text, "/FontType 1 def\n/PaintType 0 def\n/FontMatrix ["...)
	for _, entry := range d.Matrix {
		text = append(strconv.AppendFloat(text, entry, 'f', -1, 32), ' ')
	}
	left, bottom, right, top := d.bounds()
	text = fmt.Appendf(text, "] readonly def\n/FontBBox {%.0f %.0f %.0f %.0f} readonly def\n", left, bottom, right, top)
	text = append(text, "/Encoding 256 array\n0 1 255 {1 index exch /.notdef put} for\n"...)
	for _, code := range slices.Sorted(maps.Keys(d.Glyphs)) {
		text = fmt.Appendf(text, "dup %d /%s put\n", code, legalName(d.Glyphs[code].Name))
	}
	return append(text, "readonly def\ncurrentdict end\ncurrentfile eexec\n"...)
}

func (d *Design) bounds() (left, bottom, right, top float32) {
	for _, glyph := range d.Glyphs {
		for i := range glyph.Outline {
			for _, p := range glyph.Outline[i].ArgsSlice() {
				left, bottom, right, top = min(left, p.X), min(bottom, p.Y), max(right, p.X), max(top, p.Y)
			}
		}
	}
	return left, bottom, right, top
}

func (d *Design) boundsInEms() (ems [4]float64) {
	left, bottom, right, top := d.bounds()
	for _, corner := range [][2]float32{{left, bottom}, {left, top}, {right, bottom}, {right, top}} {
		for axis := range 2 {
			at := float64(corner[0])*d.Matrix[axis] + float64(corner[1])*d.Matrix[axis+2] + d.Matrix[axis+4]
			ems[axis], ems[axis+2] = min(ems[axis], at), max(ems[axis+2], at)
		}
	}
	return ems
}

const privateStart = `dup /Private 8 dict dup begin
/RD {string currentfile exch readstring pop} executeonly def
/ND {noaccess def} executeonly def
/NP {noaccess put} executeonly def
/BlueValues [] ND
/MinFeature {16 16} ND
/password 5839 def
`

const privateEnd = `end
end
readonly put
noaccess put
dup /FontName get exch definefont pop
mark currentfile closefile
`

func (d *Design) private() []byte {
	named := map[string]Glyph{".notdef": {}}
	for _, code := range slices.Sorted(maps.Keys(d.Glyphs)) {
		named[legalName(d.Glyphs[code].Name)] = d.Glyphs[code]
	}
	text := fmt.Appendf([]byte(privateStart), "2 index /CharStrings %d dict dup begin\n", len(named))
	for _, name := range slices.Sorted(maps.Keys(named)) {
		program := encrypt(compile(named[name]), glyphKey)
		text = fmt.Appendf(text, "/%s %d RD %s ND\n", name, len(program), program)
	}
	return append(text, privateEnd...)
}

func encrypt(plain []byte, key uint16) []byte {
	data := append(bytes.Repeat([]byte{0}, randomBytes), plain...)
	for i := range data {
		data[i] ^= byte(key >> 8)
		key = nextKey(key, data[i])
	}
	return data
}

// A spot is a position or a step in sixteenths of a unit. Steps are taken
// between rounded positions, so that their errors do not add up.
type spot struct{ x, y int32 }

const spotsPerUnit = 16

func snap(units float64) int32 {
	const farthest = 1 << 20
	return int32(math.Round(max(-farthest, min(units, farthest)) * spotsPerUnit))
}

// compiler writes the program of one glyph.
type compiler struct {
	code []byte
	at   spot
}

func compile(g Glyph) []byte {
	var c compiler
	c.emit(opHBearing, 0, snap(math.Round(g.Width)))
	for i, segment := range g.Outline {
		switch segment.Op {
		case ot.SegmentOpMoveTo:
			if i > 0 {
				c.emit(opClose)
			}
			c.straight(c.stepTo(segment.Args[0]), opMove, opHMove, opVMove)
		case ot.SegmentOpLineTo:
			c.straight(c.stepTo(segment.Args[0]), opLine, opHLine, opVLine)
		case ot.SegmentOpQuadTo:
			control, end := segment.Args[0], segment.Args[1]
			start := ot.SegmentPoint{X: float32(c.at.x) / spotsPerUnit, Y: float32(c.at.y) / spotsPerUnit}
			c.curve([3]ot.SegmentPoint{twoThirds(start, control), twoThirds(end, control), end})
		case ot.SegmentOpCubeTo:
			c.curve(segment.Args)
		}
	}
	if len(g.Outline) > 0 {
		c.emit(opClose)
	}
	c.emit(opEnd)
	return c.code
}

// twoThirds finds a cubic curve's control point from a quadratic one's. It is
// rounded to whole units, since a fraction takes four times the room.
func twoThirds(from, to ot.SegmentPoint) ot.SegmentPoint {
	between := func(a, b float32) float32 { return float32(math.Round(float64(a+2*b) / 3)) }
	return ot.SegmentPoint{X: between(from.X, to.X), Y: between(from.Y, to.Y)}
}

func (c *compiler) stepTo(p ot.SegmentPoint) spot {
	from := c.at
	c.at = spot{snap(float64(p.X)), snap(float64(p.Y))}
	return spot{c.at.x - from.x, c.at.y - from.y}
}

func (c *compiler) straight(step spot, oblique, horizontal, vertical byte) {
	switch {
	case step.y == 0:
		c.emit(horizontal, step.x)
	case step.x == 0:
		c.emit(vertical, step.y)
	default:
		c.emit(oblique, step.x, step.y)
	}
}

func (c *compiler) curve(points [3]ot.SegmentPoint) {
	first, second, third := c.stepTo(points[0]), c.stepTo(points[1]), c.stepTo(points[2])
	switch {
	case first.y == 0 && third.x == 0:
		c.emit(opHVCurve, first.x, second.x, second.y, third.y)
	case first.x == 0 && third.y == 0:
		c.emit(opVHCurve, first.y, second.x, second.y, third.x)
	default:
		c.emit(opCurve, first.x, first.y, second.x, second.y, third.x, third.y)
	}
}

func (c *compiler) emit(op byte, operands ...int32) {
	const escape = 12
	for _, operand := range operands {
		divisor := int32(spotsPerUnit)
		for divisor > 1 && operand%2 == 0 {
			operand, divisor = operand/2, divisor/2
		}
		c.number(operand)
		if divisor > 1 {
			c.number(divisor)
			c.code = append(c.code, escape, opDivide-escaped)
		}
	}
	c.code = append(c.code, op)
}

func (c *compiler) number(n int32) {
	switch {
	case -107 <= n && n <= 107:
		c.code = append(c.code, byte(n+139))
	case 0 < n && n <= 1131:
		c.code = append(c.code, byte((n-108)>>8+247), byte(n-108))
	case -1131 <= n && n < 0:
		c.code = append(c.code, byte((-n-108)>>8+251), byte(-n-108))
	default:
		c.code = binary.BigEndian.AppendUint32(append(c.code, 255), uint32(n))
	}
}
