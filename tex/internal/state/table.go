package state

import (
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/rewind"
)

// TableID names one of the tables of a [State].
type TableID uint8

const (
	MeaningTable TableID = iota
	IntTable
	DimenTable
	GlueTable
	MuGlueTable
	TokensTable
	BoxTable
	FontTable
	ShapeTable
	PenaltiesTable
	CodeTables // the first of them; see [Code]
	tableCount = CodeTables + TableID(CodeCount)
)

// A Table is an array whose local assignments are undone at the end of their group.
//
// Each entry knows the level of the group that last set it. The first local
// assignment in a deeper group saves the entry. At the group's end the saved
// value returns, unless a global assignment has set the level to zero.
type Table[T any] struct {
	values []T
	levels []level
	saved  []savedEntry[T]

	id    TableID
	equal func(a, b T) bool
	state *State
}

type level uint16

type savedEntry[T any] struct {
	value T
	index int32
	level level
}

func (t *Table[T]) init(s *State, id TableID, size int, equal func(a, b T) bool) {
	*t = Table[T]{values: make([]T, size), levels: make([]level, size), id: id, equal: equal, state: s}
	s.Groups.tables[id] = t
}

// Get returns an entry. One that has never been set is zero.
func (t *Table[T]) Get(index int32) (value T) {
	if values := t.values; uint64(uint32(index)) < uint64(len(values)) {
		return values[uint32(index)]
	}
	return value
}

// All returns the entries that exist so far. The caller must not change them.
func (t *Table[T]) All() []T { return t.values }

// Set assigns to an entry.
func (t *Table[T]) Set(index int32, value T, global bool) {
	if int(index) >= len(t.values) {
		t.grow(index)
	}
	if t.state.Int(TracingAssigns) > 0 {
		t.setTraced(index, value, global)
		return
	}
	if global {
		t.levels[index] = 0
	} else if here := t.state.Groups.level(); t.levels[index] != here {
		if t.equal(t.values[index], value) {
			return
		}
		t.save(index, here)
	}
	t.values[index] = value
	if t.id == IntTable && IntParam(index) == TracingAssigns {
		t.trace("into", index)
	}
}

func (t *Table[T]) setTraced(index int32, value T, global bool) {
	switch here := t.state.Groups.level(); {
	case global:
		t.trace("globally changing", index)
		t.levels[index] = 0
	case t.equal(t.values[index], value):
		t.trace("reassigning", index)
		return
	default:
		if t.trace("changing", index); t.levels[index] != here {
			t.save(index, here)
		}
	}
	t.values[index] = value
	t.trace("into", index)
}

func (t *Table[T]) trace(event string, index int32) {
	if t.state.Int(TracingAssigns) > 0 {
		t.state.Trace(event, t.id, index)
	}
}

// Replace changes an entry and leaves its level alone, as \box does when it empties a register.
func (t *Table[T]) Replace(index int32, value T) {
	if int(index) >= len(t.values) {
		t.grow(index)
	}
	t.values[index] = value
}

func (t *Table[T]) grow(index int32) {
	more := int(index) + 1 + int(index)/4 - len(t.values)
	t.values, t.levels = append(t.values, make([]T, more)...), append(t.levels, make([]level, more)...)
}

func (t *Table[T]) save(index int32, here level) {
	t.saved = append(t.saved, savedEntry[T]{t.values[index], index, t.levels[index]})
	t.levels[index] = here
	t.state.Groups.noteSaved(t.id)
}

func (t *Table[T]) restoreLast() {
	last := &t.saved[len(t.saved)-1]
	index, event := last.index, "retaining"
	if t.levels[index] != 0 {
		t.values[index], t.levels[index], event = last.value, last.level, "restoring"
	}
	*last, t.saved = savedEntry[T]{}, t.saved[:len(t.saved)-1]
	if t.state.Int(TracingRestores) > 0 {
		t.state.Trace(event, t.id, index)
	}
}

// Reset replaces all entries, outside of any group.
func (t *Table[T]) Reset(values []T) { t.values, t.levels = values, make([]level, len(values)) }

func equalValues[T comparable](a, b T) bool { return a == b }

// sameList holds only for the very same list, as in e-TeX.
func sameList[T any](a, b []T) bool { return len(a) == len(b) && (len(a) == 0 || &a[0] == &b[0]) }

// sameGlue holds only for glue that is copied, as in e-TeX: written again, it counts as new.
func sameGlue(old, value node.Spec) bool {
	old.Written = old.Written && old.IsZero()
	return !value.Written && old == value
}

func (t *Table[T]) saver() rewind.Saver {
	return rewind.All(rewind.Table(&t.values), rewind.Table(&t.levels), rewind.Table(&t.saved))
}
