package galley

import (
	"cmp"
	"slices"
	"sort"

	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/record/reflow"
)

// An assembly puts the entries of a log together with what was shipped besides them.
type assembly struct {
	entries   []entry
	ledger    ledger
	additions []addition
}

// An addition goes before the entry with an index.
type addition struct {
	index int
	node  node.Node
}

// Galley returns the main vertical list of the book. If onlyAnnounced is set,
// the page breaks are those that macros announced; otherwise they are the
// forced penalties that made the output routine ship a page.
func (l *Log) Galley(onlyAnnounced bool) node.List {
	a := assembly{entries: l.entries}
	for i, e := range l.entries {
		a.ledger.enter(e.node, i)
	}
	for _, b := range l.kept {
		a.ledger.keep(b)
	}
	for _, e := range l.putBack {
		if b := e.node.(*node.Box); a.ledger.of(b).entry == 0 {
			a.addAside(int(e.serial), node.List{b})
		}
	}
	pages := make([]*sorting, len(l.pages))
	for i, p := range l.pages {
		pages[i] = sortPage(p, &a.ledger)
	}
	shelf, end := newShelf(pages), 0
	for i, p := range pages {
		if p.first < 0 {
			p.first, p.last = end, end-1
		}
		end = max(end, p.last+1)
		a.addPage(p, i, shelf)
	}
	return a.merge(onlyAnnounced)
}

// isRows reports whether a box holds rows of a table. A long table has its last
// foot made first of all, so that belongs where the output routine put it back.
func isRows(b *node.Box) bool {
	return slices.ContainsFunc(b.List, func(n node.Node) (isRow bool) {
		if inner, isBox := n.(*node.Box); isBox {
			_, isRow = inner.Origin.Role.(*node.Row)
		}
		return isRow
	})
}

func (a *assembly) add(index int, n node.Node) { a.additions = append(a.additions, addition{index, n}) }

// addAside adds a run of boxes, unless it has been added before.
func (a *assembly) addAside(index int, run node.List) {
	first := run[0].(*node.Box)
	if account := a.ledger.of(first); !account.taken {
		account.taken = true
		a.add(index, &reflow.Aside{List: run, Serial: first.Origin.Serial})
	}
}

func (a *assembly) addPage(p *sorting, index int, furniture shelf) {
	a.add(p.first, &reflow.PageStart{Number: index + 1, Page: p.page})
	top := len(a.additions)
	for _, run := range p.strays {
		a.addStrays(run)
	}
	first := p.first
	for _, stray := range a.additions[top:] {
		first = min(first, stray.index)
	}
	notes := func() string {
		var r reading
		for _, e := range a.entries[p.first : p.last+1] {
			if _, isInsert := e.node.(*node.Insert); isInsert {
				r.add(e.node)
			}
		}
		return r.letters.String()
	}
	for _, piece := range p.furniture {
		aside := &reflow.Aside{List: node.List{piece.box}, Keeps: furniture.worthKeeping(piece.box, index == 0, !p.inked && len(p.strays) == 0, notes)}
		switch {
		case aside.Keeps == nil:
		case index == 0 && piece.aboveText:
			a.add(a.pageStart(first), aside)
		case index == 0 && p.inked && piece.box.Width > 0:
			aside.Note = true
			a.add(p.first+1, aside)
		default:
			aside.Serial = piece.box.Origin.Serial
			a.add(p.last+1, aside)
		}
	}
}

// pageStart returns the index after the last forced penalty before an entry, or 0.
func (a *assembly) pageStart(index int) int {
	for index > 0 && !isForced(a.entries[index-1].node) {
		index--
	}
	return index
}

// addStrays divides a run of neighbours by where they were made. Boxes that were whole are apart from the start.
func (a *assembly) addStrays(run node.List) {
	start, end, where := 0, 0, -1
	for i, n := range run {
		b, isBox := n.(*node.Box)
		if !isBox || !hasInk(b) {
			continue
		}
		if index := a.whereMade(b); index != where || b.Origin.Role == nil && run[start].(*node.Box).Origin.Role == nil {
			if end > start {
				a.addAside(where, run[start:end])
			}
			start, where = i, index
		}
		end = i + 1
	}
	a.addAside(where, run[start:end])
}

// whereMade returns the index of the first entry that came after a box was made.
// A paragraph's lines all come when it ends, so one that had begun is given its first line before.
func (a *assembly) whereMade(b *node.Box) int {
	index := sort.Search(len(a.entries), func(i int) bool { return a.entries[i].serial >= b.Origin.Serial })
	for i := index; i < len(a.entries); i++ {
		switch n := a.entries[i].node.(type) {
		case *reflow.Area:
		case *node.Glue:
			if n.Interline == nil {
				return index
			}
		case *node.Box:
			if _, isLine := n.Origin.Role.(*node.Line); isLine {
				return i + 1
			}
			return index
		default:
			return index
		}
	}
	return index
}

// merge returns the entries that count, with the additions among them.
func (a *assembly) merge(onlyAnnounced bool) node.List {
	slices.SortStableFunc(a.additions, func(x, y addition) int {
		return cmp.Or(cmp.Compare(x.index, y.index), cmp.Compare(serialOf(x.node), serialOf(y.node)))
	})
	dropped := a.dropped(onlyAnnounced)
	list := make(node.List, 0, len(a.entries)+len(a.additions))
	additions := a.additions
	for i, e := range a.entries {
		for ; len(additions) > 0 && additions[0].index <= i; additions = additions[1:] {
			list = append(list, additions[0].node)
		}
		switch {
		case e.called || e.ejects && !onlyAnnounced:
			list = append(list, &reflow.PageBreak{})
		case !dropped[i]:
			list = append(list, e.node)
		}
	}
	for _, rest := range additions {
		list = append(list, rest.node)
	}
	return list
}

func serialOf(n node.Node) int64 {
	if aside, isAside := n.(*reflow.Aside); isAside {
		return aside.Serial
	}
	return 0
}

// dropped tells which entries only served the output routine: empty boxes that
// it threw away, the fill of a printed column, and what it handed back to macros to enter again.
func (a *assembly) dropped(onlyAnnounced bool) []bool {
	dropped := make([]bool, len(a.entries))
	times := map[int64]uint16{} // how often a box has entered again
	lastRepeat := -1
	for i, e := range a.entries {
		b := firstBox(e.node)
		switch {
		case isForced(e.node) && !e.called && (onlyAnnounced || !e.ejects):
			if fill := fillBefore(a.entries[:i]); fill >= 0 {
				dropped[fill] = true
			}
		case b == nil || b.Origin.Serial == 0:
		case int(a.ledger.of(b).entry) != i+1:
			if times[b.Origin.Serial]++; times[b.Origin.Serial] < a.ledger.of(b).shipped {
				lastRepeat = -1
				break
			}
			for from := cmp.Or(lastRepeat+1, i); from <= i; from++ {
				dropped[from] = !isArea(a.entries[from].node)
			}
			lastRepeat = i
		default:
			if lastRepeat = -1; a.ledger.of(b).shipped == 0 && len(b.List) == 0 && e.node == b {
				dropped[i] = true
				if glue, isGlue := a.entries[max(0, i-1)].node.(*node.Glue); isGlue && glue.Interline != nil {
					dropped[i-1] = true
				}
			}
		}
	}
	return dropped
}

func isArea(n node.Node) bool {
	_, is := n.(*reflow.Area)
	return is
}

// firstBox returns a box, or the first one in an insert, or nil.
func firstBox(n node.Node) *node.Box {
	switch n := n.(type) {
	case *node.Box:
		return n
	case *node.Insert:
		for _, inner := range n.List {
			if b, isBox := inner.(*node.Box); isBox {
				return b
			}
		}
	}
	return nil
}
