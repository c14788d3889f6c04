package setter

import (
	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/linebreak/box"
)

// A definition may refer to others, so three bytes can stand for a million
// parts. Its lists are set once and shared, which keeps time and memory in
// proportion to the file. Each use still pays for all the parts, except that
// a discretionary which the vocabulary knows by its number counts as one.

// definition names a discretionary with its two lists, or the one list of leaders.
type definition struct {
	kind          hint.Kind
	first, second hint.List
	replace       uint8
	explicit      bool
}

type definedItem struct {
	item  box.Item
	parts int
}

// share returns the item that set makes of a definition. Its contents must not be changed.
func (s *Setter) share(def definition, set func() box.Item) box.Item {
	inContent := func(list hint.List) bool { return !list.Empty() && list.Start.InContent() }
	if inContent(def.first) || inContent(def.second) || s.slots != nil {
		return set()
	}
	for _, list := range [...]*hint.List{&def.first, &def.second} {
		if list.Empty() {
			*list = hint.List{}
		}
	}
	if known, found := s.defined[def]; found {
		s.spend(known.parts, max(def.first.Start, def.second.Start))
		return known.item
	}
	before := s.budget
	it := set()
	if s.err == nil {
		s.defined[def] = definedItem{it, before - s.budget}
	}
	return it
}
