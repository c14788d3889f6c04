// Package galley decides what a book holds, and in which order.
//
// The book is what entered the main vertical list, each thing once. Boxes that
// were shipped out without having entered it are floats and their kin: they are
// put where they were made. What the output routine made itself is the furniture
// of paper pages, and is left out unless it says something only once.
//
// During the run a [Log] only takes notes. All the work is in [Log.Galley].
package galley

import (
	"slices"

	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/record/reflow"
	"github.com/hintread/hintread/tex/internal/rewind"
)

// A Log notes what the page builder and the output routine do. The zero Log is empty.
type Log struct {
	entries []entry
	pages   []*node.Box
	kept    []*node.Box
	putBack []entry // with the count of entries in place of a serial number
	splits  []*node.Box

	area      reflow.Area
	announced bool // macros have said that the next page to be ejected ends one of the book
	call      outputCall
}

// An entry is a node of the main vertical list.
type entry struct {
	node   node.Node
	serial int64 // of the last box that had been made when it entered
	ejects bool  // it is a penalty that ended a page on purpose
	called bool  // macros announced that
}

// An outputCall is the call of the output routine that is under way.
type outputCall struct {
	active, forced, shipped bool
	page                    *node.Box
	lastPenalty             int // the index of the last forced penalty among the entries, plus 1
}

// Saver returns the saver of a log, for checkpoints.
func (l *Log) Saver() rewind.Saver {
	return rewind.All(rewind.Value(&l.area), rewind.Value(&l.announced), rewind.Value(&l.call), rewind.Table(&l.entries),
		rewind.Log(&l.pages), rewind.Log(&l.kept), rewind.Log(&l.putBack), rewind.Log(&l.splits))
}

// Contributed notes a node that enters the main vertical list for the first time.
func (l *Log) Contributed(n node.Node, serial int64, hsize, vsize node.Dimen) {
	if hsize != l.area.Hsize || vsize != l.area.Vsize {
		l.area = reflow.Area{Hsize: hsize, Vsize: vsize}
		l.entries = append(l.entries, entry{node: new(l.area), serial: serial})
	}
	e := entry{node: n, serial: serial}
	if isForced(n) {
		if l.announced && fillBefore(l.entries) >= 0 {
			e.called, l.announced = true, false
		}
		l.call.lastPenalty = len(l.entries) + 1
	}
	l.entries = append(l.entries, e)
}

func isForced(n node.Node) bool {
	p, isPenalty := n.(*node.Penalty)
	return isPenalty && p.Value <= scaled.ForcedBreak
}

// fillBefore returns the index of the infinite glue at the end of some entries, or -1.
func fillBefore(entries []entry) int {
	for i := len(entries) - 1; i >= 0; i-- {
		switch n := entries[i].node.(type) {
		case *reflow.Area, *node.Penalty:
		case *node.Glue:
			if n.StretchOrder != scaled.Finite && n.Stretch > 0 && n.Fill == nil {
				return i
			}
			return -1
		default:
			return -1
		}
	}
	return -1
}

// PageBreak implements [hintnode.Listener].
func (l *Log) PageBreak() { l.announced = true }

// Heading implements [hintnode.Listener].
func (l *Log) Heading(depth int32) {
	var serial int64
	if len(l.entries) > 0 {
		serial = l.entries[len(l.entries)-1].serial
	}
	l.entries = append(l.entries, entry{node: &reflow.Heading{Depth: int(depth)}, serial: serial})
}

// OutputStarted notes the start of the output routine.
func (l *Log) OutputStarted(penalty int32, page *node.Box) {
	l.call.page = page
	l.call.active, l.call.forced, l.call.shipped = true, penalty <= scaled.ForcedBreak, false
}

// OutputEnded notes the end of the output routine, and what it has put back.
func (l *Log) OutputEnded(putBack node.List) {
	call := &l.call
	switch call.active = false; {
	case !call.forced:
	case call.shipped && call.lastPenalty > 0:
		l.entries[call.lastPenalty-1].ejects = true
	case !call.shipped:
		for _, n := range putBack {
			if b, isBox := n.(*node.Box); isBox && !b.Origin.InOutput && b.Origin.Role == nil && isRows(b) && !slices.Contains(call.page.List, n) {
				l.putBack = append(l.putBack, entry{node: b, serial: int64(len(l.entries))})
			}
		}
	}
}

// Kept notes a box that the output routine copied from a register and left there.
func (l *Log) Kept(box *node.Box) { l.kept = append(l.kept, box) }

// Split notes a box that \vsplit divides. The output routine only does that to make pages.
func (l *Log) Split(whole, _, rest *node.Box) {
	if !l.call.active && rest != nil {
		l.splits = append(l.splits, whole)
	}
}

// Shipped notes a page.
func (l *Log) Shipped(box *node.Box, _ [10]int32) {
	l.pages, l.call.shipped = append(l.pages, box), true
}

// Splits returns the boxes that \vsplit divided, as they were before.
func (l *Log) Splits() []*node.Box { return l.splits }

// Nodes returns about how many nodes the log holds, with each copy counted.
func (l *Log) Nodes() (count int64) {
	for _, p := range l.pages {
		count += int64(p.Nodes)
	}
	var entered int64
	for _, e := range l.entries {
		if b, isBox := e.node.(*node.Box); isBox {
			entered += int64(b.Nodes)
		}
	}
	return max(count, entered)
}
