package word

import (
	"github.com/hintread/hintread/internal/font/tfm"
	"github.com/hintread/hintread/tex/internal/node"
)

// A font's program looks at the two characters beside a cursor. It may put a
// kern between them, or a ligature in place of either, of both, or between
// them, and may then move the cursor on. What the cursor leaves behind is final.
//
// A "cut" is the shortest stretch of a word that can be set without regard to
// the rest: it ends where the cursor moves onto a character of the input that
// no instruction has touched. Hyphenation sets a word again cut by cut, to find
// the places where the broken and the unbroken word agree.

// The operations of ligatures, named by what becomes of the two characters.
// Any other value replaces both.
const (
	ReplaceLeft        = 1
	ReplaceRight       = 2
	Insert             = 3
	ReplaceLeftMoveOn  = 5
	ReplaceRightMoveOn = 6
	InsertMoveOn       = 7
	InsertMoveTwice    = 11
)

// MaxSteps bounds the ligatures for one character of the input. Only a font
// whose program loops reaches it.
const MaxSteps = 256

// A Run is what the cuts of one word have in common.
type Run struct {
	Font      *node.Font
	Boundary  int  // the character taken to follow the last, or [None]
	Typed     bool // the word is set for the first time, and keeps kerns of no width
	Breakable bool // see [Options]
}

// A Start is the first character of a cut.
type Start struct {
	Code     int    // may be tfm.LeftBoundary
	Original []byte // the characters that it stands for

	Ligature, LeftBoundary bool // as in [node.Ligature]

	// Hyphens has bit n set if the word may be divided n characters after this one.
	Hyphens uint64
}

// A Cut tells how far a cut reached.
type Cut struct {
	Taken int // how many characters it took besides the first

	// Crossed is set if the font sets the cut differently when the word is
	// divided within it or at its end. Hyphen is the first such bit of Hyphens.
	Crossed bool
	Hyphen  int
}

// A Cursor runs a font's program. The zero value is ready.
type Cursor struct {
	run  Run
	list node.List
	rest []byte // the input after the first character
	cut  Cut

	left       int
	original   []byte     // of left
	isLigature bool       // left is not simply its original
	ahead      []inserted // what stands between the cursor and the input; the nearest is last

	hitLeft, hitRight bool // a boundary took part, and no ligature says so yet
	steps             int
	shared            sharedNodes
}

// inserted is a character that the program has put to the right of the cursor.
type inserted struct {
	code     byte
	replaces bool // it stands for the next character of the input
}

// Cut appends the cut that begins with start and goes on into rest.
func (c *Cursor) Cut(list node.List, run *Run, start Start, rest []byte) (node.List, Cut) {
	c.run, c.list, c.rest, c.cut, c.steps = *run, list, rest, Cut{}, 0
	c.left, c.original, c.isLigature = start.Code, append(c.original[:0], start.Original...), start.Ligature
	c.hitLeft, c.hitRight = start.LeftBoundary, false
	for {
		step, found := c.instruction(start.Hyphens)
		if found && !step.IsKern && c.ligature(step) {
			continue
		}
		c.leave(c.hitRight && len(c.ahead) == 0)
		if found && step.IsKern && (step.Kern != 0 || run.Typed) {
			c.list = append(c.list, c.shared.kern(step.Kern))
		}
		if len(c.ahead) == 0 {
			list, c.list = c.list, nil
			return list, c.cut
		}
		c.left, c.isLigature = c.right(), true
		c.absorb()
	}
}

func (c *Cursor) right() int {
	switch {
	case len(c.ahead) > 0:
		return int(c.ahead[len(c.ahead)-1].code)
	case c.cut.Taken < len(c.rest):
		return int(c.rest[c.cut.Taken])
	}
	return c.run.Boundary
}

func (c *Cursor) atEnd() bool { return len(c.ahead) == 0 && c.cut.Taken == len(c.rest) }

// instruction looks up the two characters, and notes whether a hyphen between
// them would make a difference.
func (c *Cursor) instruction(hyphens uint64) (tfm.Step, bool) {
	if c.steps++; c.steps > MaxSteps {
		return tfm.Step{}, false
	}
	font := c.run.Font
	step, found := Pair(font, c.left, c.right())
	if hyphens>>c.cut.Taken&1 != 0 && !c.cut.Crossed {
		c.cut.Crossed, c.cut.Hyphen = found, c.cut.Taken
		if !found && len(c.ahead) == 0 {
			_, c.cut.Crossed = Pair(font, c.left, int(font.HyphenChar))
		}
	}
	return step, found
}

// ligature carries out an instruction, and reports whether the cursor stays.
func (c *Cursor) ligature(step tfm.Step) (stays bool) {
	atEnd := c.atEnd()
	c.hitLeft, c.hitRight = c.hitLeft || c.left == tfm.LeftBoundary, c.hitRight || atEnd
	switch step.Op {
	case ReplaceLeft, ReplaceLeftMoveOn:
		c.left, c.isLigature = int(step.Ligature), true
	case ReplaceRight, ReplaceRightMoveOn:
		if len(c.ahead) == 0 {
			c.ahead = append(c.ahead, inserted{replaces: !atEnd})
		}
		if c.ahead[len(c.ahead)-1].code = step.Ligature; atEnd {
			c.run.Boundary = None
		}
	case Insert:
		c.ahead = append(c.ahead, inserted{code: step.Ligature})
	case InsertMoveOn, InsertMoveTwice:
		c.leave(false)
		c.left, c.isLigature = int(step.Ligature), true
	default:
		if c.left, c.isLigature = int(step.Ligature), true; atEnd {
			return false
		}
		c.absorb()
		return c.run.Typed || step.Op < ReplaceLeftMoveOn
	}
	return step.Op < ReplaceLeftMoveOn || step.Op == InsertMoveOn
}

// absorb makes the right character a part of the left one.
func (c *Cursor) absorb() {
	if last := len(c.ahead) - 1; last >= 0 {
		replaces := c.ahead[last].replaces
		if c.ahead = c.ahead[:last]; !replaces {
			return
		}
	}
	c.original = append(c.original, c.rest[c.cut.Taken])
	c.cut.Taken, c.steps = c.cut.Taken+1, 0
}

// leave appends the left character to the list.
func (c *Cursor) leave(rightBoundary bool) {
	if c.left == tfm.LeftBoundary {
		return
	}
	font := c.run.Font
	if char := font.Char(byte(c.left)); c.isLigature {
		c.list = append(c.list, c.shared.ligature(char, c.original, c.hitLeft, rightBoundary))
		c.hitLeft, c.hitRight = false, c.hitRight && !rightBoundary
	} else {
		c.list = append(c.list, char)
	}
	if last := len(c.original) - 1; c.run.Breakable && last >= 0 && int32(c.original[last]) == font.HyphenChar {
		c.list = append(c.list, c.shared.disc())
	}
	c.original, c.isLigature = c.original[:0], false
}
