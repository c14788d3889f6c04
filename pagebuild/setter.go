package pagebuild

import (
	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/font"
	"github.com/hintread/hintread/linebreak"
	"github.com/hintread/hintread/linebreak/box"
)

// A setter turns nodes into items. It owns all the scratch space and the
// per-size caches that this needs, so there is one for each goroutine.
//
// Lists under construction lie on two stacks, a nested list above the one
// around it. The first error sticks and ends all loops.
type setter struct {
	book *Book
	doc  *hint.Document

	// keepLines makes lines hold their items. Counting pages needs only their size.
	keepLines bool
	// allowance is the budget of one top-level node.
	allowance int
	// slot, if set, supplies the material for a stream's place in a template.
	slot func(stream uint8) []box.Item

	area area
	err  error
	// fontErr is the first damaged font met; its stand-in metrics are used.
	fontErr error
	depth   int
	budget  int // items that may still be made
	kept    int // items that have gone to the heap

	horizontal, vertical []box.Item
	breaker              linebreak.Breaker
	lastChunk            struct{ blocks, items int } // sizes to expect of the next one

	metrics [256]*metricsTable
	rare    map[rareGlyph]font.Metrics
	wordMemory
	defined   map[definition]definedItem
	params    map[hint.List]*params
	baselines [256]*baseline
}

// A metricsTable holds the metrics of a font's codes below 256, once looked up.
type metricsTable [256]struct {
	font.Metrics
	known bool
}

type rareGlyph struct {
	font uint8
	code font.Glyph
}

// params are the parameters under one parameter list.
type params struct {
	hint.Parameters
	breaking linebreak.Params
	baseline baseline
}

func newSetter(book *Book, keepLines bool) *setter {
	s := &setter{
		book: book, doc: book.Doc, keepLines: keepLines, allowance: hint.MaxItems,
		rare: map[rareGlyph]font.Metrics{}, params: map[hint.List]*params{}, defined: map[definition]definedItem{},
	}
	s.breaker.Hyphenate = s.hyphenate
	return s
}

// begin readies the setter for a top-level node or a page.
func (s *setter) begin(a area) {
	if a != s.area {
		s.area = a
		clear(s.references[:])
		clear(s.params)
		clear(s.defined)
		clear(s.baselines[:])
	}
	s.err, s.depth, s.budget, s.kept, s.breaker.Steps = nil, 0, s.allowance, 0, 0
	s.horizontal, s.vertical = s.horizontal[:0], s.vertical[:0]
}

func (s *setter) fail(err error) {
	if s.err == nil {
		s.err = err
	}
}

// spend takes items from the budget and reports whether setting can go on.
func (s *setter) spend(items int, pos hint.Pos) bool {
	if s.budget -= items; s.budget < 0 && s.err == nil {
		s.err = hint.Errorf(pos, "a paragraph or box has more than %d parts", hint.MaxItems)
	}
	return s.err == nil
}

// next is the cursor's Next with the setter's error handling and budget.
func (s *setter) next(c *hint.Cursor, n *hint.Node) bool {
	if s.err != nil {
		return false
	}
	if !c.Next(n) {
		s.fail(c.Err())
		return false
	}
	return s.spend(1, n.Pos)
}

// enter starts a nested list, which leave ends.
func (s *setter) enter(list hint.List) hint.Cursor {
	if s.depth++; s.depth > hint.MaxNesting {
		s.fail(hint.Errorf(list.Start, "nodes are nested more than %d deep", hint.MaxNesting))
	}
	return s.doc.Walk(list)
}

func (s *setter) leave() { s.depth-- }

// pop moves the items from mark on off a stack and to the heap.
func (s *setter) pop(stack *[]box.Item, mark int) []box.Item {
	list := append([]box.Item(nil), (*stack)[mark:]...)
	*stack, s.kept = (*stack)[:mark], s.kept+len(list)+1
	return list
}

func (s *setter) length(x hint.Xdimen) hint.Scaled { return x.At(s.area.hsize, s.area.vsize) }

func (s *setter) glue(g hint.Glue) box.Item { return box.NewGlue(g, s.area.hsize, s.area.vsize) }

func (s *setter) parameters(list hint.List) *params {
	if list.Empty() {
		list = hint.List{}
	}
	if p := s.params[list]; p != nil {
		return p
	}
	values, err := s.doc.Parameters(list)
	p := &params{Parameters: values}
	p.baseline = baseline{s.glue(p.Glue[hint.BaselineSkip]), s.glue(p.Glue[hint.LineSkip]), p.Dimen[hint.LineSkipLimit]}
	p.breaking = linebreak.Params{
		HangIndent: p.Dimen[hint.HangIndent], HangAfter: p.Int[hint.HangAfter], Looseness: p.Int[hint.Looseness],
		LeftSkip: s.glue(p.Glue[hint.LeftSkip]), RightSkip: s.glue(p.Glue[hint.RightSkip]),
		Pretolerance: p.Int[hint.Pretolerance], Tolerance: p.Int[hint.Tolerance],
		EmergencyStretch: p.Dimen[hint.EmergencyStretch], LinePenalty: p.Int[hint.LinePenalty],
		HyphenPenalty: p.Int[hint.HyphenPenalty], ExHyphenPenalty: p.Int[hint.ExHyphenPenalty],
		AdjDemerits: p.Int[hint.AdjDemerits], DoubleHyphenDemerits: p.Int[hint.DoubleHyphenDemerits],
		FinalHyphenDemerits: p.Int[hint.FinalHyphenDemerits],
	}
	// Inline lists are many and each is used once.
	if s.fail(err); err == nil && (list.Ref.Used || list.Empty()) {
		s.params[list] = p
	}
	return p
}

// font returns a font that a node at pos uses.
func (s *setter) font(number uint8, pos hint.Pos) *font.Font {
	f := s.book.Fonts.Font(number)
	if s.metrics[number] != nil {
		return f
	}
	if !s.doc.Defs.Defined(hint.KindFont, int(number)) {
		s.fail(hint.Errorf(pos, "font %d is not defined", number))
		return f
	}
	if s.fontErr == nil {
		s.fontErr = f.Err()
	}
	s.metrics[number] = new(metricsTable)
	return f
}

func (s *setter) measure(number uint8, code font.Glyph, pos hint.Pos) font.Metrics {
	if table := s.metrics[number]; table != nil && code < 256 && table[code].known {
		return table[code].Metrics
	}
	if m, known := s.rare[rareGlyph{number, code}]; known {
		return m
	}
	m := s.font(number, pos).Metrics(code)
	if table := s.metrics[number]; table != nil && code < 256 {
		table[code].Metrics, table[code].known = m, true
	} else if table != nil {
		const mostRare = 1 << 16
		if len(s.rare) > mostRare {
			clear(s.rare)
		}
		s.rare[rareGlyph{number, code}] = m
	}
	return m
}
