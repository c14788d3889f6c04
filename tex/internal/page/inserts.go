package page

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/internal/vbreak"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/pack"
	"github.com/hintread/hintread/tex/internal/rewind"
	"github.com/hintread/hintread/tex/internal/state"
)

// none is the index of no insert.
const none = -1

// An insertClass is the account of one class on the current page. Its inserts are known by their index on the page.
type insertClass struct {
	vbreak.Class
	number     int32
	last, best int // the last insert that is taken so far, and by the best break
	split      int // the one that must be split, after which none is taken
	splitAt    int // the index of the break in its list
}

// inserts keeps the accounts of the inserts on the current page, and at its end puts them into their boxes.
type inserts struct {
	*pack.Packer
	classes  []*insertClass // by number
	account  *vbreak.Page
	splitter *Splitter
}

func (s *inserts) saver() rewind.Saver {
	return rewind.All(rewind.Slice(&s.classes), rewind.Targets(func(yield func(*insertClass) bool) { slices.Values(s.classes)(yield) }))
}

func (s *inserts) find(number int32) (int, bool) {
	return slices.BinarySearchFunc(s.classes, number, func(c *insertClass, n int32) int { return cmp.Compare(c.number, n) })
}

// verticalBox returns the box of a class, and empties the register if it holds a horizontal one.
func (s *inserts) verticalBox(number int32) *node.Box {
	if box := s.State.Boxes.Get(number); box != nil && !box.Vertical {
		s.Errors.Error("The box of an insertion class must be vertical.", "Insertions can only be added to a vbox")
		s.Deleted(s.State.TakeBox(number))
	}
	return s.State.Boxes.Get(number)
}

// class returns the account of a class. For its first insert it makes room for the box so far and the skip.
func (s *inserts) class(number int32) *insertClass {
	at, found := s.find(number)
	if !found {
		s.classes = slices.Insert(s.classes, at, &insertClass{number: number, last: none, best: none, split: none})
	}
	c, slot := s.classes[at], state.FirstRegister+number
	c.Magnification, c.Limit = s.State.Ints.Get(slot), scaled.Sum(s.State.Dimens.Get(slot).Print)
	if found {
		return c
	}
	if box := s.verticalBox(number); box != nil {
		s.account.Take(&c.Class, scaled.Sum(box.Height+box.Depth))
	}
	skip := s.State.Glues.Get(slot)
	if s.account.Reserve(skip.Width, skip.Stretch, skip.StretchOrder, skip.Shrink); skip.ShrinksInfinitely() {
		s.Errors.Error("It shrinks finitely now.", `Infinite glue shrinkage inserted from \skip%d`, number)
	}
	return c
}

// add accounts for an insert that comes to stand at an index, and returns the node to put there.
func (s *inserts) add(insert *node.Insert, index int) *node.Insert {
	c := s.class(insert.Class)
	if c.split != none {
		s.account.InsertPenalties += int64(insert.FloatingPenalty)
		return insert
	}
	if c.last = index; s.account.Fits(&c.Class, scaled.Sum(insert.Size)) {
		s.account.Take(&c.Class, scaled.Sum(insert.Size))
		return insert
	}
	space, checked := s.account.Space(&c.Class), *insert
	var cut vbreak.Cut
	checked.List, cut = s.splitter.bestCut(insert.List, space, insert.SplitMaxDepth)
	if s.State.Int(state.TracingPages) > 0 {
		s.Out.Diagnostic(func() {
			s.Out.FreshLine(fmt.Sprintf("%% split%d to %s,%s p=%d", c.number, format(space), format(cut.Size), cut.Penalty))
		})
	}
	s.account.Take(&c.Class, cut.Size)
	s.account.InsertPenalties += int64(cut.Penalty)
	c.split, c.splitAt = index, cut.Index
	return &checked
}

func (s *inserts) noteBest() {
	for _, c := range s.classes {
		c.best = c.last
	}
}

// distribute adds the inserts of a finished page to their boxes. It returns the
// page without them, and the inserts that must wait for the next.
func (s *inserts) distribute(page node.List) (kept, held node.List) {
	defer func() { s.classes = s.classes[:0] }()
	if s.State.Int(state.HoldingInserts) > 0 {
		return slices.Clone(page), nil
	}
	boxes := make([]node.List, len(s.classes))
	for at, c := range s.classes {
		if c.best == none {
			continue
		}
		if box := s.verticalBox(c.number); box != nil {
			boxes[at] = slices.Clip(box.List)
		}
	}
	kept = make(node.List, 0, len(page))
	for index, n := range page {
		insert, isInsert := n.(*node.Insert)
		if !isInsert {
			kept = append(kept, n)
			continue
		}
		at, _ := s.find(insert.Class)
		c, taken := s.classes[at], insert.List
		if index > c.best {
			held = append(held, insert)
			continue
		}
		if index == c.split {
			taken, held = taken[:c.splitAt], s.appendRest(held, insert, c.splitAt)
		}
		if boxes[at] = append(boxes[at], taken...); index == c.best {
			s.State.Boxes.Replace(c.number, s.NaturalV(boxes[at]))
		}
	}
	return kept, held
}

// appendRest appends what is left of an insert from an index on, if anything is.
func (s *inserts) appendRest(held node.List, insert *node.Insert, from int) node.List {
	rest := *insert
	if rest.List, _ = pruneTop(insert.List[from:], insert.SplitTopSkip); len(rest.List) == 0 {
		return held
	}
	box := s.NaturalV(rest.List)
	rest.Size = box.Height + box.Depth
	return append(held, &rest)
}

func (s *inserts) show(page node.List) {
	for _, c := range s.classes {
		c.Magnification = s.State.Count(c.number)
		s.Out.EndLine()
		s.Out.Print(s.Show.Sprintf(`\insert%d adds %s`, c.number, format(c.Magnified(c.Height))))
		if c.split == none {
			continue
		}
		count := 0
		for _, n := range page[:c.split+1] {
			if insert, isInsert := n.(*node.Insert); isInsert && insert.Class == c.number {
				count++
			}
		}
		s.Out.Printf(", #%d might split", count)
	}
}
