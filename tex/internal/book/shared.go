package book

import (
	"iter"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/node"
)

// A numbering gives the numbers of definitions to values that recur, while there are any left.
type numbering[V comparable] struct {
	first  int // the lowest free number
	values []V
	seen   map[V]int // a number, or minus how often the value has been met without one
}

func newNumbering[V comparable](first int) numbering[V] {
	return numbering[V]{first: first, seen: map[V]int{}}
}

func (t *numbering[V]) number(value V) (number uint8, shared bool) {
	const sightings = 3 // a rarer value would only take the number of a common one
	entry, met := t.seen[value]
	switch next := t.first + len(t.values); {
	case met && entry >= 0:
		return uint8(entry), true
	case next > 0xFF:
	case 1-entry < sightings:
		t.seen[value] = entry - 1
	default:
		t.seen[value], t.values = next, append(t.values, value)
		return uint8(next), true
	}
	return 0, false
}

func (t *numbering[V]) all() iter.Seq2[int, V] {
	return func(yield func(int, V) bool) {
		for i, value := range t.values {
			if !yield(t.first+i, value) {
				return
			}
		}
	}
}

// sharedValues are those that nodes refer to. That makes a book smaller, and readers faster.
type sharedValues struct {
	defaults  params
	glues     numbering[node.Spec]
	kerns     numbering[scaled.Length]
	discs     numbering[discKey]
	baselines numbering[hint.Baseline]
	params    numbering[params]

	discNodes []*node.Disc // for each of discs
	lastGlue  recent[node.Spec]
	lastDisc  recent[discKey]
}

// recent spares a look-up for the space and the hyphen that running text is full of.
type recent[V comparable] struct {
	value  V
	number uint8
	valid  bool
}

func (r *recent[V]) lookUp(value *V, in *numbering[V]) (number uint8, shared bool) {
	if !r.valid || r.value != *value {
		r.value = *value
		r.number, r.valid = in.number(*value)
	}
	return r.number, r.valid
}

func newSharedValues() sharedValues {
	defaults := params(hint.DefaultParameters())
	return sharedValues{
		defaults: defaults, glues: newNumbering[node.Spec](len(defaults.Glue)), kerns: newNumbering[scaled.Length](len(defaults.Dimen)),
		discs: newNumbering[discKey](0), baselines: newNumbering[hint.Baseline](1), params: newNumbering[params](1),
	}
}

func (e *encoder) sharedGlue(spec *node.Spec) bool {
	if e.defining || spec.ShrinkOrder != scaled.Finite {
		return false
	}
	number, shared := e.shared.lastGlue.lookUp(spec, &e.shared.glues)
	if shared {
		e.refer(hint.KindGlue, number)
	}
	return shared
}

func (e *encoder) sharedKern(width scaled.Length) bool {
	if e.defining {
		return false
	}
	number, shared := e.shared.kerns.number(width)
	if shared {
		e.refer(hint.KindKern, number)
	}
	return shared
}

// A discKey tells apart the discretionaries that hold only a few characters.
type discKey struct {
	pre, post [2]*node.Char
	replace   uint8
	automatic bool
}

func chars(list node.List) (key [2]*node.Char, ok bool) {
	if len(list) > len(key) {
		return key, false
	}
	for i, n := range list {
		switch n := n.(type) {
		case *node.Char:
			key[i] = n
		case *node.Ligature:
			key[i] = n.Char
		default:
			return key, false
		}
	}
	return key, true
}

func (e *encoder) sharedDisc(d *node.Disc, replace uint8) bool {
	pre, preIsText := chars(d.Pre)
	post, postIsText := chars(d.Post)
	if e.defining || !preIsText || !postIsText {
		return false
	}
	number, shared := e.shared.lastDisc.lookUp(&discKey{pre, post, replace, d.Automatic}, &e.shared.discs)
	if !shared {
		return false
	}
	if int(number) == len(e.shared.discNodes) {
		e.shared.discNodes = append(e.shared.discNodes, d)
	}
	e.refer(hint.KindDisc, number)
	return true
}

func (e *encoder) defineShared() {
	e.pen.reset()
	for number, width := range e.shared.kerns.all() {
		defineDimen(e.w, number, legal(width))
	}
	for number, spec := range e.shared.glues.all() {
		defineGlue(e.w, number, glueOf(&spec))
	}
	for number, baseline := range e.shared.baselines.all() {
		e.w.Definition(&hint.Definition{Kind: hint.KindBaseline, Number: uint16(number), Node: hint.Node{Kind: hint.KindBaseline, Baseline: baseline}})
	}
	for number, p := range e.shared.params.all() {
		e.w.Definition(&hint.Definition{Kind: hint.KindParam, Number: uint16(number), Params: p.write(e.w, &e.shared.defaults)})
	}
	for number, key := range e.shared.discs.all() {
		disc := e.discOf(e.shared.discNodes[number], key.replace, &scope{})
		e.w.Definition(&hint.Definition{Kind: hint.KindDisc, Number: uint16(number), Node: hint.Node{Kind: hint.KindDisc, Disc: disc}})
	}
}
