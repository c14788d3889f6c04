package state

import (
	"slices"

	"github.com/hintread/hintread/tex/internal/rewind"
	"github.com/hintread/hintread/tex/internal/token"
)

// GroupKind tells what opened a group. The numbers are those of \currentgrouptype.
type GroupKind uint8

const (
	BottomLevel GroupKind = iota
	SimpleGroup
	HBoxGroup
	AdjustedHBoxGroup
	VBoxGroup
	VTopGroup
	AlignGroup
	NoAlignGroup
	OutputGroup
	MathGroup
	DiscGroup
	InsertGroup
	VCenterGroup
	MathChoiceGroup
	SemiSimpleGroup
	MathShiftGroup
	MathLeftGroup
)

func (k GroupKind) String() string {
	return [...]string{
		"bottom level", "simple", "hbox", "adjusted hbox", "vbox", "vtop", "align", "no align", "output", "math",
		"disc", "insert", "vcenter", "math choice", "semi simple", "math shift", "math left",
	}[k]
}

// A Group is an open group.
type Group struct {
	Kind  GroupKind
	Line  int32
	Owner Owner // nil for plain braces and \begingroup

	firstSaved, firstAfter int32
}

// An Owner is the construction that a group belongs to, such as a box.
type Owner interface {
	// Close acts on the group's right brace. It must leave the group.
	Close()
	// Opening returns what opened the group, for \showgroups.
	Opening() string
}

// Groups is the stack of open groups.
type Groups struct {
	open   []Group
	saved  []TableID // for each saved entry, the table that holds it
	after  []token.Token
	tables [tableCount]groupedTable
}

type groupedTable interface {
	restoreLast()
	saver() rewind.Saver
}

// Saver returns the saver of the groups and all their tables. Names need none:
// one that has no meaning cannot be told from one that has never been used.
func (g *Groups) Saver() rewind.Saver {
	savers := []rewind.Saver{rewind.Slice(&g.open), rewind.Table(&g.saved), rewind.Slice(&g.after)}
	for _, table := range g.tables {
		savers = append(savers, table.saver())
	}
	return rewind.All(savers...)
}

// Owned reports whether any open group belongs to a construction.
func (g *Groups) Owned() bool {
	return slices.ContainsFunc(g.open, func(group Group) bool { return group.Owner != nil })
}

func (g *Groups) level() level { return level(len(g.open)) }

func (g *Groups) noteSaved(table TableID) { g.saved = append(g.saved, table) }

// Depth returns how many groups are open.
func (g *Groups) Depth() int { return len(g.open) }

// Open returns the open groups, the outermost first.
func (g *Groups) Open() []Group { return g.open }

// Current returns the innermost group.
func (g *Groups) Current() Group {
	if len(g.open) == 0 {
		return Group{}
	}
	return g.open[len(g.open)-1]
}

// Enter opens a group.
func (g *Groups) Enter(kind GroupKind, line int32, owner Owner) {
	g.open = append(g.open, Group{kind, line, owner, int32(len(g.saved)), int32(len(g.after))})
}

// After keeps a token for the end of the current group.
func (g *Groups) After(t token.Token) {
	if len(g.open) > 0 {
		g.after = append(g.after, t)
	}
}

// Leave undoes the local assignments of the innermost group and closes it.
// It returns the tokens of \aftergroup, which are valid until the next call of After.
func (g *Groups) Leave() (after []token.Token) {
	group := &g.open[len(g.open)-1]
	g.open = g.open[:len(g.open)-1]
	for i := len(g.saved) - 1; i >= int(group.firstSaved); i-- {
		g.tables[g.saved[i]].restoreLast()
	}
	after = g.after[group.firstAfter:]
	g.saved, g.after, group.Owner = g.saved[:group.firstSaved], g.after[:group.firstAfter], nil
	return after
}
