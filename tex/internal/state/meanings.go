package state

import (
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/rewind"
)

// Meanings is the table of what each token stands for. It keeps the kinds a
// second time, one byte each: whoever only passes over tokens needs no more,
// and those stay in the processor's cache.
type Meanings struct {
	table Table[command.Meaning]
	kinds []command.Kind
}

func (m *Meanings) init(s *State, size int) {
	m.table.init(s, MeaningTable, size, equalValues)
	m.kinds, s.Groups.tables[MeaningTable] = make([]command.Kind, size), m
}

// Get returns the meaning of a token.
func (m *Meanings) Get(index int32) command.Meaning { return m.table.Get(index) }

// All returns the meanings by token. Later tokens are undefined. The caller must not change them.
func (m *Meanings) All() []command.Meaning { return m.table.values }

// Kinds returns the kind of each of [Meanings.All].
func (m *Meanings) Kinds() []command.Kind { return m.kinds }

// Set is [Table.Set].
func (m *Meanings) Set(index int32, value command.Meaning, global bool) {
	m.table.Set(index, value, global)
	m.mirror(index)
}

// Replace is [Table.Replace].
func (m *Meanings) Replace(index int32, value command.Meaning) {
	m.table.Replace(index, value)
	m.mirror(index)
}

// Reset is [Table.Reset].
func (m *Meanings) Reset(values []command.Meaning) {
	m.table.Reset(values)
	m.kinds = make([]command.Kind, len(values))
	for i := range values {
		m.kinds[i] = values[i].Kind
	}
}

func (m *Meanings) restoreLast() {
	index := m.table.saved[len(m.table.saved)-1].index
	m.table.restoreLast()
	m.mirror(index)
}

func (m *Meanings) mirror(index int32) {
	if more := len(m.table.values) - len(m.kinds); more > 0 {
		m.kinds = append(m.kinds, make([]command.Kind, more)...)
	}
	m.kinds[index] = m.table.values[index].Kind
}

func (m *Meanings) saver() rewind.Saver { return rewind.All(m.table.saver(), rewind.Table(&m.kinds)) }
