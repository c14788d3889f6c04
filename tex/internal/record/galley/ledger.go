package galley

import "github.com/hintread/hintread/tex/internal/node"

// A ledger knows what became of each box, by its serial number.
type ledger struct{ accounts []account }

type account struct {
	entry   int32 // where it first entered the main vertical list, itself or in an insert, plus 1
	shipped uint16
	inside  bool // it is within a box that entered
	kept    bool // the output routine copied it from a register and left it there
	taken   bool // it has been given a place as a stray
}

// of returns the account of a box. Those of formulas have no serial numbers, and share one that stays empty.
func (l *ledger) of(b *node.Box) *account {
	serial := int(b.Origin.Serial)
	if serial <= 0 {
		return new(account)
	}
	if serial >= len(l.accounts) {
		l.accounts = append(l.accounts, make([]account, serial+serial/2+1-len(l.accounts))...)
	}
	return &l.accounts[serial]
}

// enter notes a node of the main vertical list.
func (l *ledger) enter(n node.Node, index int) {
	switch n := n.(type) {
	case *node.Box:
		if a := l.of(n); a.entry == 0 {
			a.entry = int32(index + 1)
			l.enterInside(n)
		}
	case *node.Insert:
		for _, inner := range n.List {
			l.enter(inner, index)
		}
	}
}

func (l *ledger) enterInside(b *node.Box) {
	if b.Nesting <= 1 {
		return
	}
	for _, n := range b.List {
		if inner, isBox := n.(*node.Box); isBox {
			if a := l.of(inner); !a.inside {
				a.inside = true
				l.enterInside(inner)
			}
		}
	}
}

// keep notes a register's box, and those that copying it without its wrapping gives.
func (l *ledger) keep(b *node.Box) {
	l.of(b).kept = true
	for _, n := range b.List {
		if inner, isBox := n.(*node.Box); isBox {
			l.of(inner).kept = true
		}
	}
}

// hasInk reports whether a node may draw something.
func hasInk(n node.Node) bool {
	switch n := n.(type) {
	case *node.Char, *node.Ligature, *node.Object:
		return true
	case *node.Rule:
		return n.Width != 0 && (n.Height != 0 || n.Depth != 0)
	case *node.Glue:
		return n.Fill != nil
	case *node.Box:
		for _, inner := range n.List {
			if hasInk(inner) || isLiteral(inner) {
				return true
			}
		}
	}
	return false
}
