package dvi

import "github.com/hintread/hintread/internal/scaled"

// An axis writes the moves in one direction. It has two registers, and a move
// by the distance in one of them takes a single byte.
//
// Every new distance is first written as a plain move. When it recurs, the
// earlier command is changed in place into one that also loads a register,
// provided that nothing in between needs that register for another distance.
type axis struct {
	plain  Op
	repeat [2]Op // for each register; the commands that load it follow
	at     scaled.Length
	moves  []move // those of the open boxes
}

type move struct {
	distance scaled.Length
	position int
	uses     registers // one of them, or none
	mayLoad  registers // if it uses none
}

// registers is a set; register i is bit i.
type registers uint8

const bothRegisters registers = 3

// lookBack bounds the search among the moves of one huge box.
const lookBack = 4096

func (a *axis) moveTo(target scaled.Length, out *output) {
	if target != a.at {
		a.move(target-a.at, out)
		a.at = target
	}
}

func (a *axis) move(distance scaled.Length, out *output) {
	m := move{distance: distance, position: out.position(), uses: a.reuse(distance, out)}
	if m.uses != 0 {
		out.bytes(byte(a.repeat[m.uses>>1]))
	} else {
		m.mayLoad = bothRegisters
		size := 1
		for size < 4 && uint32(scaled.Abs(distance))>>(8*size-1) != 0 {
			size++
		}
		out.sized(a.plain, size, int32(distance))
	}
	a.moves = append(a.moves, m)
}

// reuse returns a register that holds the distance, or none.
func (a *axis) reuse(distance scaled.Length, out *output) registers {
	free := bothRegisters
	for i := len(a.moves) - 1; i >= max(0, len(a.moves)-lookBack) && free != 0; i-- {
		m := &a.moves[i]
		if m.distance != distance {
			free &^= m.uses
			continue
		}
		if possible := m.mayLoad & free; possible != 0 {
			if !out.canRevise(m.position) {
				break
			}
			m.uses, m.mayLoad = possible&-possible, 0
			out.data[m.position-out.written] += byte(a.repeat[m.uses>>1] + 1 - a.plain)
		}
		if m.uses&free != 0 {
			for between := i + 1; between < len(a.moves); between++ {
				a.moves[between].mayLoad &^= m.uses
			}
			return m.uses
		}
	}
	return 0
}

// restore returns to a place, and forgets the moves written from a position on.
func (a *axis) restore(at scaled.Length, position int) {
	a.at = at
	for len(a.moves) > 0 && a.moves[len(a.moves)-1].position >= position {
		a.moves = a.moves[:len(a.moves)-1]
	}
}
