package linebreak

// pruneFrom is the number of breaks from which it pays to drop the useless ones.
const pruneFrom = 4096

// prune drops the breaks that no active one leads back to, and keeps the order
// of the rest. The ways through a long paragraph soon run together, so about
// one break for each line is left.
func (b *Breaker) prune() {
	const unreached, reached = 0, 1
	b.renumbered = append(b.renumbered[:0], make([]int32, len(b.breaks))...)
	for _, i := range b.active {
		for ; i != 0 && b.renumbered[i] == unreached; i = b.breaks[i].previous {
			b.renumbered[i] = reached
		}
	}
	kept, orderedFrom := int32(1), min(b.orderedFrom, 1)
	for i := int32(1); int(i) < len(b.breaks); i++ {
		if b.renumbered[i] == unreached {
			continue
		}
		b.renumbered[i], b.breaks[kept] = kept, b.breaks[i]
		b.breaks[kept].previous = b.renumbered[b.breaks[kept].previous]
		if kept++; i < b.orderedFrom {
			orderedFrom = kept
		}
	}
	for n, i := range b.active {
		b.active[n] = b.renumbered[i]
	}
	b.breaks, b.orderedFrom, b.pruneAt = b.breaks[:kept], orderedFrom, pruneFrom+int(kept)*3/2
}
