package pl

import (
	"errors"
	"fmt"

	"github.com/hintread/hintread/internal/font/tfm"
)

// Pairs finds ligatures that never end.
//
// With the cursor between two characters, call their outcome the character that
// is left of the cursor once it has passed the right one. Most instructions give
// the outcome at once. The others make it depend on one or two other pairs, so
// a depth-first search that meets an unfinished pair has found a loop.
//
// Which pair of a loop gets named depends on the order of the search. To name the
// one that Knuth's programs do, the pairs are kept in the same ordered hash table.
type Pairs struct {
	slots  [mostPairs + 1]pair
	filled []int32 // slots, in the order of their first use
	loop   error
}

const mostPairs = 32579

type pair struct {
	key    int32 // 0 in an empty slot
	letter int16 // the outcome if it is settled, else the ligature
	state  state
}

type state uint8

const (
	settled       state = iota
	replacesLeft        // the ligature meets the right character
	replacesRight       // the left character meets the ligature
	goesBetween         // first the one, then the other
	unfinished
)

func keyOf(left, right int) int32 { return int32(left<<8+right) + 1 }

// seek returns the first slot, from one on, whose key is not above key.
func (p *Pairs) seek(slot, key int32) int32 {
	for p.slots[slot].key > key {
		if slot--; slot < 0 {
			slot = mostPairs
		}
	}
	return slot
}

func (p *Pairs) find(key int32) int32 { return p.seek(1009*key%mostPairs, key) }

// Add enters an instruction of a left character, which may be [tfm.LeftBoundary].
// It reports whether the instruction counts, being the first for its pair.
func (p *Pairs) Add(left int, step *tfm.Instruction) bool {
	entry := pair{key: keyOf(left, step.Right()), letter: int16(step.Ligature())}
	slot := p.find(entry.key)
	if len(p.filled) == mostPairs || p.slots[slot].key == entry.key {
		return false
	}
	switch name := Ligature(step.Op()); {
	case step.IsKern(), name == "LIG/>", name == "/LIG/>>":
		entry.letter = int16(step.Right())
	case name == "LIG/", name == "/LIG/>":
		entry.state = replacesLeft
	case name == "/LIG":
		entry.state = replacesRight
	case name == "/LIG/":
		entry.state = goesBetween
	}
	for {
		// A smaller key gives way, and moves on.
		if entry, p.slots[slot] = p.slots[slot], entry; entry.key == 0 {
			p.filled = append(p.filled, slot)
			return true
		}
		slot = p.seek(slot, entry.key)
	}
}

// ErrTooManyPairs means that loops could not be sought.
var ErrTooManyPairs = errors.New("Sorry, I haven't room for so many ligature/kern pairs!")

// Check returns ErrTooManyPairs, an error that names a loop, or nil.
func (p *Pairs) Check() error {
	if len(p.filled) == mostPairs {
		return ErrTooManyPairs
	}
	for _, slot := range p.filled {
		if entry := &p.slots[slot]; entry.state != settled {
			p.outcome(int(entry.key-1)>>8, int(entry.key-1)&0xFF)
		}
	}
	return p.loop
}

func (p *Pairs) outcome(left, right int) int {
	const nothing = tfm.LeftBoundary + 1 // it is in no pair, and so ends the loop
	entry := &p.slots[p.find(keyOf(left, right))]
	if entry.key != keyOf(left, right) {
		return right
	}
	was, letter := entry.state, int(entry.letter)
	entry.state = unfinished
	switch was {
	case replacesLeft:
		letter = p.outcome(letter, right)
	case replacesRight:
		letter = p.outcome(left, letter)
	case goesBetween:
		letter = p.outcome(p.outcome(left, letter), right)
	case unfinished:
		name := Octal(left)
		if left == tfm.LeftBoundary {
			name = "boundary"
		}
		letter, p.loop = nothing, fmt.Errorf("Infinite ligature loop starting with %s and %s!", name, Octal(right))
	}
	entry.state, entry.letter = settled, int16(letter)
	return letter
}
