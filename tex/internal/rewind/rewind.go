// Package rewind saves variables and later puts their values back, any number
// of times and in any order. It is what checkpoints are made of.
//
// Each part of the engine says how its state is saved, with one [Saver] for each
// variable. Nodes and lists of tokens never change, so only pointers to them are saved.
package rewind

import (
	"bytes"
	"iter"
	"maps"
	"slices"
	"unsafe"

	"github.com/hintread/hintread/tex/internal/wire"
)

// A Saver saves some state, and returns the function that puts it back.
type Saver func() (restore func())

// All saves with several savers, and restores in the same order. So a [Value]
// of a whole struct goes before the savers of its slices and maps.
func All(savers ...Saver) Saver {
	return func() func() {
		restores := make([]func(), len(savers))
		for i, save := range savers {
			restores[i] = save()
		}
		return func() {
			for _, restore := range restores {
				restore()
			}
		}
	}
}

// Value saves a variable, but nothing that it points to.
func Value[T any](variable *T) Saver {
	return func() func() {
		saved := *variable
		return func() { *variable = saved }
	}
}

// Log saves a slice that is only ever appended to. That costs no copy.
func Log[S ~[]T, T any](log *S) Saver {
	return func() func() {
		saved := slices.Clip(*log)
		return func() { *log = saved }
	}
}

// Slice saves a short slice.
func Slice[S ~[]T, T any](slice *S) Saver {
	return func() func() {
		saved := slices.Clone(*slice)
		return func() { *slice = slices.Clone(saved) }
	}
}

// Map saves a map.
func Map[K comparable, V any](m *map[K]V) Saver {
	return func() func() {
		saved := maps.Clone(*m)
		return func() { *m = maps.Clone(saved) }
	}
}

// Table saves a long slice of which little changes. The parts that are as they
// were at the last saving are shared with it.
func Table[T any](table *[]T) Saver {
	const partLength = 128
	var last [][]T
	return func() func() {
		parts := slices.Collect(slices.Chunk(*table, partLength))
		for i, part := range parts {
			if i < len(last) && bytes.Equal(wire.Memory(part), wire.Memory(last[i])) {
				parts[i] = last[i]
			} else {
				parts[i] = slices.Clone(part)
			}
		}
		last = parts
		return func() { *table, last = slices.Concat(parts...), parts }
	}
}

// Targets saves the variables that some pointers lead to. One that is as it was
// at the last saving is shared with it.
func Targets[T any](pointers iter.Seq[*T]) Saver {
	var last map[*T]*[1]T
	return func() func() {
		saved := make(map[*T]*[1]T, len(last))
		for p := range pointers {
			if old := last[p]; old != nil && bytes.Equal(wire.Memory(old[:]), wire.Memory(unsafe.Slice(p, 1))) {
				saved[p] = old
			} else {
				saved[p] = &[1]T{*p}
			}
		}
		last = saved
		return func() {
			for p, value := range saved {
				*p = value[0]
			}
		}
	}
}
