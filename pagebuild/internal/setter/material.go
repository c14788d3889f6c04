package setter

import (
	"cmp"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/linebreak/box"
)

// A Material is the vertical list of one top-level node. It is set without
// knowing what precedes it, and so leaves a gap before its first box, into
// which [Material.Join] puts the interline glue.
type Material struct {
	Items  []box.Item
	Weight int     // the items that it keeps in memory, nested ones too
	After  Spacing // what the node itself tells the next one
	gap    gap
}

// A gap is the place of interline glue that is not known yet.
type gap struct {
	open     bool
	index    int32
	baseline *baseline // if the node has named one
}

// Joined reports whether the material has no open gap.
func (m *Material) Joined() bool { return !m.gap.open }

// Join fills the gap, given the spacing in force before the material.
func (m *Material) Join(before Spacing) {
	if !m.gap.open {
		return
	}
	if baseline := cmp.Or(m.gap.baseline, before.pending); baseline != nil && before.hasDepth && before.depth > ignoreDepth {
		m.Items[m.gap.index] = baseline.between(before.depth, m.Items[m.gap.index+1].Height)
	}
	m.gap.open = false
}

// A Spacing is what a vertical list knows about the glue before its next box.
type Spacing struct {
	depth    hint.Scaled
	hasDepth bool      // a box or rule has set depth
	pending  *baseline // asks for interline glue
}

// Complete reports whether nothing further up can change the spacing.
func (s Spacing) Complete() bool { return s.hasDepth }

// Following completes a node's own spacing with the one in force before the node.
func (s Spacing) Following(before Spacing) Spacing {
	if s.hasDepth {
		return s
	}
	return Spacing{before.depth, before.hasDepth, cmp.Or(s.pending, before.pending)}
}

// A baseline holds the parameters of interline glue.
type baseline struct {
	baselineSkip, lineSkip box.Item
	limit                  hint.Scaled
}

// ignoreDepth as the previous depth suppresses interline glue.
const ignoreDepth = -1000 * hint.Pt

// between returns the glue between a box of the given depth and one of the given height.
func (b *baseline) between(depth, height hint.Scaled) box.Item {
	gap := box.Sum(b.baselineSkip.Width) - box.Sum(depth) - box.Sum(height)
	if gap < box.Sum(b.limit) {
		return b.lineSkip
	}
	glue := b.baselineSkip
	glue.Width = gap.Scaled()
	return glue
}
