package book

import (
	"math"

	"github.com/hintread/hintread/hint"
)

// A labelTable numbers labels as they are first named. Past the last number, links are left out.
type labelTable struct {
	w         *hint.Draft
	numbers   map[string]uint16
	isSet     []bool
	addresses map[uint16]string
}

func newLabelTable(w *hint.Draft) labelTable {
	return labelTable{w: w, numbers: map[string]uint16{Home: 0}, isSet: make([]bool, 1), addresses: map[uint16]string{}}
}

func (t *labelTable) fresh() (number uint16, found bool) {
	if len(t.isSet) > math.MaxUint16 {
		return 0, false
	}
	t.isSet = append(t.isSet, false)
	return uint16(len(t.isSet) - 1), true
}

func (t *labelTable) number(name string) (number uint16, found bool) {
	if number, found = t.numbers[name]; !found {
		if number, found = t.fresh(); found {
			t.numbers[name] = number
		}
	}
	return number, found
}

// placed returns the number of a label that stands in the content.
func (t *labelTable) placed(name string) (number uint16, found bool) {
	number, found = t.numbers[name]
	return number, found && (t.isSet[number] || number == 0)
}

func (t *labelTable) set(name string, placement hint.Placement) {
	if number, found := t.number(name); found && !t.isSet[number] {
		t.isSet[number] = true
		t.w.Label(number, placement)
	}
}

// address sets a label here that stands for a place on the web.
func (t *labelTable) address(address string) (number uint16, found bool) {
	if number, found = t.fresh(); found {
		t.isSet[number], t.addresses[number] = true, address
		t.w.Label(number, hint.InMiddle)
	}
	return number, found
}

// finish defines the labels that only links have named, so that these lead nowhere.
func (t *labelTable) finish() {
	for number := 1; number < len(t.isSet); number++ {
		if !t.isSet[number] {
			t.w.Label(uint16(number), hint.Undefined)
		}
	}
}
