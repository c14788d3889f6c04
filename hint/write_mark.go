package hint

import "slices"

// A mark is a label or an end of a range. Its place is final only when the
// top-level node around it is.
type mark struct {
	Label
	kind    Kind
	number  uint16
	on      bool
	movedTo Pos // in the node that is being put together, or NoPos
}

// plainMark is the kind of a mark that only its maker asks about.
const plainMark = KindList

// Label sets a label before the next node of the content, at any depth.
func (w *Writer) Label(number uint16, placement Placement) {
	switch {
	case int(number) >= w.counts[KindLabel]:
		w.fail("label %d exceeds the max list", number)
	case w.labelled[number]:
		w.fail("label %d is set twice", number)
	}
	w.labelled[number] = true
	w.mark(mark{kind: KindLabel, number: number, Label: Label{Placement: placement, Font: w.level().font}})
}

// Range offers a page template from the next node on, or withdraws it.
func (w *Writer) Range(template uint8, on bool) {
	w.require(KindPage, template)
	switch {
	case on && w.rangeIsOn[template]:
		w.fail("the range of page %d is on already", template)
	case !on && !w.rangeIsOn[template]:
		w.fail("the range of page %d is not on", template)
	case on:
		w.define(&Definition{Kind: KindRange, Number: uint16(template)})
	}
	w.rangeIsOn[template] = on
	w.mark(mark{kind: KindRange, number: uint16(template), on: on})
}

func (w *Writer) mark(m mark) {
	if !w.inContent {
		w.fail("a %s can only stand in the content", definitionName(m.kind))
	}
	if w.err != nil {
		return
	}
	l := w.level()
	m.Place, m.movedTo = Place{Pos(l.end), Pos(l.end)}, NoPos
	w.marks = append(w.marks, m)
	l.marks = len(w.marks)
}

// moveMarks notes that a list's payload is about to be added to the scratch space.
func (w *Writer) moveMarks(list List) {
	l := w.level()
	for i := l.marks; i < len(w.marks); i++ {
		if m := &w.marks[i]; list.Start <= m.At && m.At <= list.End {
			m.movedTo = Pos(l.end+len(w.scratch)) + m.At - list.Start
		}
	}
}

// settleMarks moves the marks inside the node that has just been written after
// l.end. Those of a list that the node left out go to its end tag.
func (w *Writer) settleMarks(l *level) {
	for ; l.marks < len(w.marks); l.marks++ {
		m := &w.marks[l.marks]
		m.Place, m.movedTo = Place{Pos(l.end), min(m.movedTo, Pos(len(w.section)-1))}, NoPos
	}
}

// markDefinitions writes the ranges and labels to the scratch space.
func (w *Writer) markDefinitions() {
	var ranges []Range
	var open [256]int
	var labels []mark
	for _, m := range w.marks {
		switch {
		case m.kind == plainMark:
		case m.kind == KindLabel:
			labels = append(labels, m)
		case m.on:
			open[m.number] = len(ranges)
			ranges = append(ranges, Range{uint8(m.number), m.At, NoPos})
		default:
			ranges[open[m.number]].To = m.At
		}
	}
	for _, r := range ranges {
		w.closeAs(w.open(), KindRange, w.rangeDef(r))
	}
	slices.SortFunc(labels, func(a, b mark) int { return int(a.number) - int(b.number) })
	for _, m := range labels {
		w.closeAs(w.open(), KindLabel, w.labelDef(m.number, m.Label))
	}
}

func (w *Writer) rangeDef(r Range) byte {
	hasFrom, hasTo := r.From != 0, r.To != NoPos
	wide := infoBit(1, r.From > 0xFFFF || hasTo && r.To > 0xFFFF)
	w.u8(r.Template)
	if hasFrom {
		w.unsigned(uint32(r.From), 2<<wide)
	}
	if hasTo {
		w.unsigned(uint32(r.To), 2<<wide)
	}
	return infoBit(4, hasFrom) | infoBit(2, hasTo) | wide
}

func (w *Writer) labelDef(number uint16, label Label) (info byte) {
	info = w.shortNumber(number)
	w.u32(uint32(label.At))
	w.u8(uint8(label.Placement))
	if label.Top != label.At {
		w.u32(uint32(label.Top))
		w.u8(label.Font)
		info |= 2
	}
	return info
}
