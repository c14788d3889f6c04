package tfm

import "iter"

// An Info is a character's entry: its indexes into the tables of dimensions,
// and a tag that says what the remainder means.
type Info [4]byte

// NewInfo takes the indexes of the width, height, depth and italic correction.
func NewInfo(indexes [4]int, tag Tag, remainder int) Info {
	return Info{byte(indexes[0]), byte(indexes[1]<<4 | indexes[2]), byte(indexes[3]<<2) | byte(tag), byte(remainder)}
}

func (c *Info) Width() int     { return int(c[0]) }
func (c *Info) Height() int    { return int(c[1] >> 4) }
func (c *Info) Depth() int     { return int(c[1] & 15) }
func (c *Info) Italic() int    { return int(c[2] >> 2) }
func (c *Info) Tag() Tag       { return Tag(c[2] & 3) }
func (c *Info) Remainder() int { return int(c[3]) }
func (c *Info) RemoveTag()     { c[2] &^= 3 }

// A Tag says what more there is to know about a character.
type Tag uint8

const (
	NoTag   Tag = iota
	LigTag      // it has a ligature and kern program
	ListTag     // there is a larger form of it
	ExtTag      // it is built from pieces
)

// An Instruction is a word of the ligature and kern program: how many words to
// skip to the next one, the character that must follow, an operation and its operand.
type Instruction [4]byte

// Special values of an instruction's bytes.
const (
	Stop         = 128 // as skip: the last instruction of a program
	BoundaryMark = 255 // as skip of the first or last word: it describes the boundary
	KernOp       = 128 // operations from here on are kerns
)

func (i *Instruction) Skip() int       { return int(i[0]) }
func (i *Instruction) Right() int      { return int(i[1]) }
func (i *Instruction) Op() int         { return int(i[2]) }
func (i *Instruction) Ligature() int   { return int(i[3]) }
func (i *Instruction) IsKern() bool    { return i.Op() >= KernOp }
func (i *Instruction) KernIndex() int  { return i.Target() - KernOp<<8 }
func (i *Instruction) IsPointer() bool { return i.Skip() > Stop }

// Target returns where the program really starts, if the word is a pointer.
func (i *Instruction) Target() int { return int(i[2])<<8 | int(i[3]) }

func (i *Instruction) SetSkip(skip int)         { i[0] = byte(skip) }
func (i *Instruction) SetRight(code int)        { i[1] = byte(code) }
func (i *Instruction) SetLigature(op, code int) { i[2], i[3] = byte(op), byte(code) }
func (i *Instruction) SetKern(index int)        { i.SetTarget(KernOp<<8 + index) }
func (i *Instruction) SetTarget(target int)     { i[2], i[3] = byte(target>>8), byte(target) }

// Steps yields the instructions of a program from a start, which may be -1, to their stop.
func (t Table) Steps(start int) iter.Seq[*Instruction] {
	return func(yield func(*Instruction) bool) {
		for i := start; i >= 0 && i < t.Len(); {
			step := (*Instruction)(t.Word(i))
			if !yield(step) || step.Skip() >= Stop {
				return
			}
			i += 1 + step.Skip()
		}
	}
}
