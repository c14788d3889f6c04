// Package dvi writes TeX's device-independent pages, and reads the commands
// that they and virtual fonts are made of.
package dvi

// An Op is a kind of command. Its value is the first code of that kind; the
// codes after it differ in the size of their parameter.
type Op byte

const (
	SetChar   Op = 0 // the code is the character
	Set       Op = 128
	SetRule   Op = 132
	Put       Op = 133
	PutRule   Op = 137
	Nop       Op = 138
	BeginPage Op = 139
	EndPage   Op = 140
	Push      Op = 141
	Pop       Op = 142
	Right     Op = 143
	W0        Op = 147 // moves right as far as the last W did
	W         Op = 148
	X0        Op = 152
	X         Op = 153
	Down      Op = 157
	Y0        Op = 161
	Y         Op = 162
	Z0        Op = 166
	Z         Op = 167
	FontNum   Op = 171 // the code less FontNum is the font
	Font      Op = 235
	Special   Op = 239
	DefFont   Op = 243
	Pre       Op = 247
	Post      Op = 248
	PostPost  Op = 249
	Undefined Op = 250
)

const (
	// Version follows Pre and the pointer of PostPost.
	Version = 2
	// Padding ends a file, at least four times.
	Padding = 223
)

// A Command is a code with its first parameter.
type Command struct {
	Op   Op
	Code byte
	// Value is a character, distance, font number, rule's height or special's length.
	Value int32
}

// Size returns how many bytes the parameter takes, for the kinds that have a choice, and else 0.
func (c Command) Size() int {
	switch c.Op {
	case Set, Put, Right, W, X, Down, Y, Z, Font, Special, DefFont:
		return int(c.Code-byte(c.Op)) + 1
	}
	return 0
}

// A Reader reads commands and their parameters. After the end of its data it
// sets Short, and yields what DVItype finds there: zero for a single unsigned
// byte, and all ones for any other number.
type Reader struct {
	Data  []byte
	Pos   int
	Short bool
}

// AtEnd reports whether nothing is left to read.
func (r *Reader) AtEnd() bool { return r.Pos >= len(r.Data) }

// Byte reads one byte.
func (r *Reader) Byte() byte {
	if r.AtEnd() {
		r.Short = true
		return 0
	}
	r.Pos++
	return r.Data[r.Pos-1]
}

// Bytes reads n bytes, or those that are left.
func (r *Reader) Bytes(n int) []byte {
	rest := r.Data[min(r.Pos, len(r.Data)):]
	if n < 0 || n > len(rest) {
		r.Short, n = true, len(rest)
	}
	r.Pos += n
	return rest[:n]
}

// Text reads a short string.
func (r *Reader) Text(length byte) string {
	text := make([]byte, length)
	copy(text, r.Bytes(int(length)))
	return string(text)
}

// Unsigned reads a number of one to three bytes, or a signed one of four.
func (r *Reader) Unsigned(size int) int32 {
	if size == 1 {
		return int32(r.Byte())
	}
	return r.Signed(size) & (1<<(8*size) - 1)
}

// Signed reads a number of one to four bytes.
func (r *Reader) Signed(size int) (n int32) {
	for range size {
		b := byte(0xFF)
		if r.Pos < len(r.Data) {
			b = r.Data[r.Pos]
		} else {
			r.Short = true
		}
		n, r.Pos = n<<8|int32(b), r.Pos+1
	}
	unused := 32 - 8*size
	return n << unused >> unused
}

// Next reads a command. What follows its first parameter is left to the caller.
func (r *Reader) Next() Command {
	code := r.Byte()
	c := Command{Op: opOf(code), Code: code}
	switch c.Op {
	case SetChar, FontNum:
		c.Value = int32(code - byte(c.Op))
	case Set, Put, Font, Special, DefFont:
		c.Value = r.Unsigned(c.Size())
	case Right, W, X, Down, Y, Z:
		c.Value = r.Signed(c.Size())
	case SetRule, PutRule:
		c.Value = r.Signed(4)
	}
	return c
}

func opOf(code byte) Op {
	switch op := Op(code); {
	case op < Set:
		return SetChar
	case op >= Undefined:
		return Undefined
	case op >= FontNum && op < Font:
		return FontNum
	}
	for _, first := range [...]Op{Right, W, X, Down, Y, Z, Set, Put, Font, Special, DefFont} {
		if code-byte(first) < 4 {
			return first
		}
	}
	return Op(code)
}

// A FontDef is what follows the number in a font's definition.
type FontDef struct {
	Checksum         uint32
	Size, DesignSize int32
	Area, Name       string
}

// FontDef reads the rest of a DefFont command.
func (r *Reader) FontDef() FontDef {
	def := FontDef{Checksum: uint32(r.Signed(4)), Size: r.Signed(4), DesignSize: r.Signed(4)}
	area, name := r.Byte(), r.Byte()
	def.Area, def.Name = r.Text(area), r.Text(name)
	return def
}
