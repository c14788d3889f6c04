package math

import (
	"slices"

	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/node"
)

// A math list is converted in two passes. The first sets each atom by itself,
// and settles its class. Only then is it known how tall \left and \right must
// be, and what space belongs between two atoms; the second pass adds these.

// A piece is what the first pass makes of one item of a math list.
type piece struct {
	item       node.Node
	start, end int // its nodes in Env.nodes
	isAtom     bool
	class      node.Class
	style      node.Style
}

// Convert turns a math list into a horizontal list. With penalties, lines may
// be broken after its operators and relations.
func Convert(list node.List, style node.Style, penalties bool, env *Env) node.List {
	return setter{env, style}.convert(list, penalties)
}

func (s setter) convert(list node.List, penalties bool) node.List {
	env := s.env
	nodes, pieces := len(env.nodes), len(env.pieces)
	pass := firstPass{setter: s, outer: s.style, rest: queue{list: list}, latest: -1}
	pass.run()
	joined := s.join(env.pieces[pieces:], penalties)
	env.nodes, env.pieces = env.nodes[:nodes], env.pieces[:pieces]
	return joined
}

// A queue holds the items that are still to be set. Choices and ligatures put
// others in front of them.
type queue struct {
	front node.List // the next one last
	list  node.List

	ligatures int // tried since list last became shorter
}

func (q *queue) peek() node.Node {
	if len(q.front) > 0 || len(q.list) == 0 {
		return q.front.Last()
	}
	return q.list[0]
}

func (q *queue) take() node.Node {
	next := q.peek()
	if len(q.front) > 0 {
		q.front = q.front[:len(q.front)-1]
	} else if len(q.list) > 0 {
		q.list, q.ligatures = q.list[1:], 0
	}
	return next
}

func (q *queue) putBack(items ...node.Node) {
	for _, item := range slices.Backward(items) {
		q.front = append(q.front, item)
	}
}

// choose puts the chosen list of a \mathchoice in front.
func (q *queue) choose(list node.List) {
	q.putBack(list...)
	q.ligatures -= len(list)
}

type firstPass struct {
	setter
	outer  node.Style // at the start of the list
	rest   queue
	latest int // the index in Env.pieces of the latest atom, or -1
}

func (f *firstPass) run() {
	for item := f.rest.take(); item != nil; item = f.rest.take() {
		p := piece{item: item, start: len(f.env.nodes), style: f.style}
		p.class, p.isAtom = f.set(item)
		if p.end = len(f.env.nodes); p.isAtom {
			f.latest = len(f.env.pieces)
		}
		f.env.pieces = append(f.env.pieces, p)
	}
	f.noOperandFollows()
}

// set emits the nodes for an item, and returns its class if it counts as an atom.
func (f *firstPass) set(item node.Node) (class node.Class, isAtom bool) {
	switch item := item.(type) {
	case *node.Atom:
		atom := *item
		if atom.Class = f.settle(atom.Class); atom.Class == node.Ord && atom.Form == node.Simple {
			f.combine(&atom, &f.rest)
		}
		f.atom(&atom)
		return atom.Class, true
	case *node.Fraction:
		f.emit(f.fraction(item))
		return node.Ord, true
	case *node.Fence:
		if item.Side != node.Left {
			f.noOperandFollows()
			f.style = f.outer
		}
		if item.Side == node.Right {
			return node.Close, true
		}
		return node.Open, true
	case *node.StyleChange:
		f.style = item.Style
	case *node.Choice:
		f.rest.choose(item.Lists[f.style/2])
	case *node.Glue:
		if item.NonScript && f.size() != Text {
			switch f.rest.peek().(type) {
			case *node.Glue, *node.Kern:
				f.rest.take()
			}
		}
		f.emit(f.glue(item))
	case *node.Kern:
		f.emit(f.kern(item))
	default:
		f.emit(item)
	}
	return 0, false
}

func (s setter) emit(n node.Node) { s.env.nodes = append(s.env.nodes, n) }

// settle returns the class of the next atom. A binary operator without an
// operand on each side is an ordinary symbol.
func (f *firstPass) settle(class node.Class) node.Class {
	switch class {
	case node.Bin:
		if f.latest < 0 {
			return node.Ord
		}
		if before := f.env.pieces[f.latest].class; before != node.Ord && before != node.Close && before != node.Inner {
			return node.Ord
		}
	case node.Rel, node.Close, node.Punct:
		f.noOperandFollows()
	}
	return class
}

func (f *firstPass) noOperandFollows() {
	if f.latest >= 0 && f.env.pieces[f.latest].class == node.Bin {
		f.env.pieces[f.latest].class = node.Ord
	}
}

// join is the second pass.
func (s setter) join(pieces []piece, penalties bool) node.List {
	env := s.env
	start := len(env.nodes)
	var before *piece
	var fenceSize scaled.Length
	measured := false
	for i := range pieces {
		p := &pieces[i]
		fence, isFence := p.item.(*node.Fence)
		class, style := p.class, p.style
		if isFence {
			if style = s.style; fence.Side == node.Middle {
				class = node.Close // and to what follows it is open
			}
		}
		if p.isAtom && before != nil {
			s.in(style).space(before.class, class)
		}
		if env.nodes = append(env.nodes, env.nodes[p.start:p.end]...); isFence {
			if !measured {
				fenceSize, measured = s.fenceSize(pieces), true
			}
			s.emit(s.delimiter(fence.Delimiter, fenceSize))
		}
		if !p.isAtom {
			continue
		}
		if before = p; penalties && i+1 < len(pieces) {
			s.penalty(p.class, &pieces[i+1])
		}
	}
	return append(node.List(nil), env.nodes[start:]...)
}

// penalty emits the penalty that follows an atom, if any.
func (s setter) penalty(class node.Class, next *piece) {
	if _, explicit := next.item.(*node.Penalty); explicit || next.isAtom && next.class == node.Rel {
		return
	}
	value := int32(scaled.NoBreak)
	switch class {
	case node.Bin:
		value = s.env.BinOpPenalty
	case node.Rel:
		value = s.env.RelPenalty
	}
	if value < scaled.NoBreak {
		s.emit(&node.Penalty{Value: value})
	}
}

// fenceSize returns how tall the delimiters around some pieces must be.
func (s setter) fenceSize(pieces []piece) scaled.Length {
	var height, depth scaled.Length
	for _, p := range pieces {
		if _, isRule := p.item.(*node.Rule); p.isAtom || isRule {
			extent := node.MeasureH(s.env.nodes[p.start:p.end])
			height, depth = max(height, extent.Height), max(depth, extent.Depth)
		}
	}
	axis := s.symbol(axisHeight)
	reach := max(height-axis, depth+axis)
	return max(reach/500*scaled.Length(s.env.DelimiterFactor), 2*reach-s.env.DelimiterShortfall)
}
