package pagebuild

import (
	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/linebreak/box"
)

// A definition may refer to others, so three bytes can stand for a million
// parts. Its lists are set once and shared, which keeps time and memory in
// proportion to the file. Each use still pays for all the parts.

// definedLists are the two lists of a discretionary, or the one of leaders.
type definedLists struct {
	kind          hint.Kind
	first, second hint.List
}

type definedItem struct {
	item  box.Item
	parts int
}

// share returns the item that set makes of some lists. Its contents must not be changed.
func (s *setter) share(lists definedLists, set func() box.Item) box.Item {
	inContent := func(list hint.List) bool { return !list.Empty() && list.Start.InContent() }
	if inContent(lists.first) || inContent(lists.second) || s.slot != nil {
		return set()
	}
	for _, list := range [...]*hint.List{&lists.first, &lists.second} {
		if list.Empty() {
			*list = hint.List{}
		}
	}
	if known, found := s.defined[lists]; found {
		s.spend(known.parts, max(lists.first.Start, lists.second.Start))
		return known.item
	}
	before := s.budget
	it := set()
	if s.err == nil {
		s.defined[lists] = definedItem{it, before - s.budget}
	}
	return it
}
