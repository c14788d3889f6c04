package command

import (
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/token"
)

// An Op is the index of a primitive in its [Table].
type Op uint16

// The ops from 1 to 12 are those of characters, by category.
const (
	RelaxOp Op = 13 + iota
	EndCellOp
	FiOp // these three are in the order of how much of a conditional they can end
	ElseOp
	OrOp
	firstFreeOp
)

// An Action carries out a command.
type Action func(Command)

// A Primitive holds what a built-in command does. Each sets the few fields that apply to it.
type Primitive struct {
	Name string // empty if only a definition such as \chardef leads to it
	Kind Kind   // may be left out; it is then derived from the other fields

	// Describe returns the text of \meaning, if that is not the name.
	Describe func(Meaning) string
	// Contents returns the tokens that \meaning shows after the name of a mark.
	Contents func() []token.Token

	Expand  Action
	Produce func(list []token.Token) []token.Token // appends what a primitive of kind The expands to
	Test    func() bool                            // of a conditional
	Case    func() int32                           // of \ifcase

	// Do serves in the modes that have no action of their own.
	Do, Vertical, Horizontal, Math Action
	Assign                         func(Command, Prefixes)
	Immediate                      Action // what it does after \immediate

	// A quantity has one of these, which may scan a register's number or the like.
	Int    func(Command) int32
	Dimen  func(Command) node.Dimen
	Glue   func(Command) node.Spec
	Tokens func(Command) []token.Token
	Font   func(Command) *node.Font

	// Slot scans the rest of a name for a register or parameter, and returns its
	// index in the table of its type. Mu tells the two tables of glue apart.
	Slot func(Command) int32
	Mu   bool

	// Box delivers a box to a target, at once or when the box has been read.
	Box func(Command, BoxTarget)
	// Rule scans the size of a rule, and Skip that of glue.
	Rule func() *node.Rule
	Skip func() *node.Glue
}

// A BoxTarget is where a box goes that is being made.
type BoxTarget interface {
	// Receive takes the box, which is nil if it is void, and what migrates out of it.
	Receive(box *node.Box, migrants Migrants)
	// Opening returns what the document wrote before the box, for \showgroups.
	Opening() string
}

// Migrants are the marks, inserts and adjustments that leave a line for the list around it.
type Migrants struct{ Before, After node.List }

// In returns the action for the vertical, horizontal or math mode: 0, 1 or 2.
func (p *Primitive) In(mode int) Action {
	switch mode {
	case 0:
		return p.Vertical
	case 1:
		return p.Horizontal
	}
	return p.Math
}

// IsQuantity reports whether \the can follow the primitive with a value.
func (p *Primitive) IsQuantity() bool {
	return p.Int != nil || p.Dimen != nil || p.Glue != nil || p.Tokens != nil || p.Font != nil
}

// A Table lists the primitives. Their order is that in which the families add
// them, and a format is valid only for the same order.
type Table struct {
	list   []*Primitive
	byName map[string]Op
}

// NewTable returns a table in which only the fixed ops are taken.
func NewTable() *Table {
	t := &Table{byName: map[string]Op{}}
	for range firstFreeOp {
		t.list = append(t.list, &Primitive{})
	}
	return t
}

// Add adds a primitive and returns its meaning.
func (t *Table) Add(p Primitive) Meaning {
	t.list = append(t.list, nil)
	return t.Set(Op(len(t.list)-1), p)
}

// Set gives a fixed op its primitive.
func (t *Table) Set(op Op, p Primitive) Meaning {
	switch {
	case p.Kind != Undefined:
	case p.Test != nil || p.Case != nil:
		p.Kind = If
	case p.Produce != nil:
		p.Kind = The
	case p.Expand != nil:
		p.Kind = Expandable
	default:
		p.Kind = Ordinary
	}
	for _, action := range []*Action{&p.Vertical, &p.Horizontal, &p.Math} {
		if *action == nil {
			*action = p.Do
		}
	}
	if t.list[op] = &p; p.Name != "" {
		t.byName[p.Name] = op
	}
	return Meaning{Kind: p.Kind, Op: op}
}

// Of returns the primitive behind a meaning. That of a macro does nothing.
func (t *Table) Of(m Meaning) *Primitive { return t.list[m.Op] }

// Named returns the meaning that a name has in INITEX.
func (t *Table) Named(name string) Meaning {
	if op, found := t.byName[name]; found {
		return Meaning{Kind: t.list[op].Kind, Op: op}
	}
	return Meaning{}
}

// Names returns the name of each op.
func (t *Table) Names() []string {
	names := make([]string, len(t.list))
	for op, p := range t.list {
		names[op] = p.Name
	}
	return names
}
