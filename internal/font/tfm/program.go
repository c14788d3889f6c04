package tfm

import (
	"fmt"
	"sync/atomic"

	"github.com/hintread/hintread/internal/scaled"
)

// A Step is what a font does between two characters.
type Step struct {
	Kern     scaled.Length
	IsKern   bool
	Ligature byte
	Op       byte // of a ligature: 4*passed + 2*keepLeft + keepRight
}

// program is a checked ligature and kern program. Searching it for every pair
// of letters would be slow, and indexing all of it would make loading slow, so
// a character's instructions are indexed when it first stands on the left.
type program struct {
	file      File
	leftStart int // the instructions for the start of a word, or -1
	rows      [LeftBoundary + 1]atomic.Pointer[row]
}

// A row holds the instruction for each right character. Its skip is 0 if there is none.
type row [256]Instruction

// newProgram also returns the right boundary character.
func newProgram(f *File) (p *program, boundary int, err error) {
	p, boundary = &program{file: *f, leftStart: -1}, NoBoundary
	length := f.Program.Len()
	if length == 0 {
		return p, boundary, nil
	}
	if first := f.Instruction(0); first.Skip() == BoundaryMark {
		boundary = first.Right()
	}
	if last := f.Instruction(length - 1); last.Skip() == BoundaryMark {
		p.leftStart = last.Target()
	}
	var exists [256]bool
	for code := f.First; code <= f.Last; code++ {
		exists[code] = f.Has(code)
	}
	for i := range length {
		var sound bool
		switch step := f.Instruction(i); {
		case step.IsPointer():
			sound = step.Target() < length
		case !exists[step.Right()] && step.Right() != boundary:
		case step.Skip() < Stop && i+step.Skip()+1 >= length:
		case step.IsKern():
			sound = step.KernIndex() < f.Kerns.Len()
		default:
			sound = exists[step.Ligature()]
		}
		if !sound {
			return nil, 0, fmt.Errorf("TFM ligature and kern step %d is bad", i)
		}
	}
	return p, boundary, nil
}

// HasLeftBoundary reports whether the font has instructions for the start of a word.
func (f *Font) HasLeftBoundary() bool { return f.program != nil && f.program.leftStart >= 0 }

// Pair returns the ligature or kern between two characters, if there is one.
// Left may be LeftBoundary.
func (f *Font) Pair(left int, right byte) (Step, bool) {
	p := f.program
	if p == nil || left < LeftBoundary && f.Chars[left].Exists && f.Chars[left].Tag != LigTag { // \tagcode removes the tag
		return Step{}, false
	}
	steps := p.rows[left].Load()
	if steps == nil {
		steps = p.index(left)
		p.rows[left].Store(steps)
	}
	step := &steps[right]
	if step.Skip() == 0 {
		return Step{}, false
	}
	if step.IsKern() {
		return Step{IsKern: true, Kern: f.scale(p.file.Kerns.Fix(step.KernIndex()))}, true
	}
	return Step{Ligature: byte(step.Ligature()), Op: byte(step.Op())}, true
}

func (p *program) index(left int) *row {
	start := p.leftStart
	if left != LeftBoundary {
		start = p.file.Start(left)
	}
	steps := new(row)
	for step := range p.file.Program.Steps(start) {
		if !step.IsPointer() && steps[step.Right()].Skip() == 0 {
			steps[step.Right()] = *step
			steps[step.Right()].SetSkip(Stop)
		}
	}
	return steps
}
