// Package setter turns nodes into items at one size: paragraphs into lines,
// tables into rows, boxes into their contents. It knows nothing of pages.
//
// Lists hold boxes and boxes hold lists, so the [Setter] itself is the recursion
// through the three: hlist.go, vlist.go and items.go. Its other parts each own
// their state, and paragraphs and tables are built by types of their own.
package setter

import (
	"cmp"
	"slices"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/font"
	"github.com/hintread/hintread/linebreak"
	"github.com/hintread/hintread/linebreak/box"
)

// An Area is the size of the text on a page.
type Area struct{ HSize, VSize hint.Scaled }

// Length evaluates a length that may depend on the area.
func (a Area) Length(x hint.Xdimen) hint.Scaled { return x.At(a.HSize, a.VSize) }

// Glue evaluates glue that may depend on the area.
func (a Area) Glue(g hint.Glue) box.Item { return box.NewGlue(g, a.HSize, a.VSize) }

// Options tell what a setter is for.
type Options struct {
	// MeasureOnly leaves lines without their items. Counting pages needs only their size.
	MeasureOnly bool
	// Allowance, if set, replaces [hint.MaxItems] as the budget of a top-level node.
	Allowance int
}

// A Setter owns all the scratch space and the caches that setting needs, so
// there is one for each goroutine.
//
// Lists under construction lie on two stacks, a nested list above the one around it.
type Setter struct {
	options Options
	area    Area
	input
	horizontal, vertical []box.Item
	kept                 int // items that have gone to the heap

	metrics    metrics
	vocabulary vocabulary
	styles     styles
	defined    map[definition]definedItem

	breaker    linebreak.Breaker
	hyphenated []box.Item
	node       hint.Node // the outermost one

	slots Slots // while a template is being filled
}

// New returns a setter for a document.
func New(doc *hint.Document, fonts *font.Set, options Options) *Setter {
	options.Allowance = cmp.Or(options.Allowance, hint.MaxItems)
	s := &Setter{options: options, input: input{doc: doc}, defined: map[definition]definedItem{}}
	s.metrics = metrics{fonts: fonts, defs: &doc.Defs}
	s.vocabulary.metrics, s.vocabulary.measureOnly = &s.metrics, options.MeasureOnly
	s.styles.doc = doc
	s.breaker.Hyphenate = s.hyphenate
	return s
}

// begin readies the setter for a call from outside.
func (s *Setter) begin(area Area) {
	if area != s.area {
		s.area = area
		s.vocabulary.forget()
		s.styles.resize(area)
		clear(s.defined)
	}
	s.restart(s.options.Allowance)
	s.kept, s.breaker.Steps = 0, 0
	s.horizontal, s.vertical = s.horizontal[:0], s.vertical[:0]
}

// Set fills an empty material from the top-level node at a cursor. It appends
// the items to memory, and returns that. After an error there are none, and if
// the node cannot even be decoded, the cursor has the error too.
func (s *Setter) Set(memory []box.Item, c *hint.Cursor, area Area, m *Material) ([]box.Item, error) {
	start, run := len(memory), c.Run()
	s.begin(area)
	if memory, known := s.setKnown(memory, c, m); known {
		return memory, nil
	}
	list, stack := vlist{mark: start}, s.vertical
	if s.vertical = memory; s.next(c, &s.node) {
		s.appendV(&list, &s.node, hint.PlainList)
	}
	if memory, s.vertical = s.vertical, stack; s.err != nil {
		return memory[:start], s.err
	}
	m.Items, m.After, m.gap = slices.Clip(memory[start:]), list.Spacing, list.gap
	if m.Weight = s.kept + len(m.Items); len(m.Items) == 1 {
		s.vocabulary.learn(run, &m.Items[0])
	}
	return memory, nil
}

// setKnown is Set for the short nodes between paragraphs, once they have been seen.
func (s *Setter) setKnown(memory []box.Item, c *hint.Cursor, m *Material) (_ []box.Item, known bool) {
	node, start := c.Run().At(0), len(memory)
	if number, ok := node.Baseline(); ok && s.styles.baselines[number] != nil {
		m.After.pending = s.styles.baselines[number]
	} else if space := s.vocabulary.space(node); space != nil {
		memory = append(memory, *space)
		memory[start].Pos, m.Items, m.Weight = c.Pos(), slices.Clip(memory[start:]), 1
	} else {
		return memory, false
	}
	c.Advance(hint.ShortSize)
	return memory, true
}

// OverBudget reports whether the last node has exceeded the allowance.
func (s *Setter) OverBudget() bool { return s.budget < 0 }

// FontDamage returns, once, the error of a font that has been replaced by stand-in metrics.
func (s *Setter) FontDamage() (err error) {
	err, s.metrics.damage = s.metrics.damage, nil
	return err
}

// Open returns the contents of a closed box, or the glyphs and kerns of a word,
// and how many parts that has taken. Those of a word are valid until the next call.
func (s *Setter) Open(it *box.Item, area Area) (contents box.Contents, parts int, err error) {
	s.begin(area)
	if it.Kind == box.Word {
		contents.List = s.spell(it)
	} else if opened := s.single(nodesOf(it), true); opened.Contents != nil {
		contents = *opened.Contents
	}
	if err = s.err; err == nil {
		err = s.FontDamage()
	}
	return contents, s.options.Allowance - s.budget, err
}

func nodesOf(it *box.Item) hint.List { return hint.List{Start: it.Pos, End: it.End(), Form: it.Form} }

// pop moves the items from mark on off a stack and to the heap.
func (s *Setter) pop(stack *[]box.Item, mark int) []box.Item {
	list := append([]box.Item(nil), (*stack)[mark:]...)
	*stack, s.kept = (*stack)[:mark], s.kept+len(list)+1
	return list
}
