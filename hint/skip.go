package hint

import "cmp"

func isList(kind Kind) bool { return kind == KindList || kind == KindParam }

// skip passes over a node, list or xdimen by its shape alone.
func (s *scanner) skip(depth int) {
	t := s.peek()
	shape := s.doc.shapes[t]
	if end := s.at + 1 + int(shape.fixed); shape.valid && shape.subnodes == 0 && s.err == nil && end < len(s.data) && tag(s.data[end]) == t {
		s.at = end + 1 // most nodes are flat and sound
		return
	}
	if isList(shape.kind) {
		s.anyList()
		return
	}
	if !s.canSkip(t, depth) {
		return
	}
	s.take(1 + int(shape.fixed))
	for range shape.subnodes {
		s.skip(depth + 1)
	}
	s.endTag(t)
}

func (s *scanner) canSkip(t tag, depth int) bool {
	if !s.doc.shapes[t].valid {
		s.fail("invalid tag 0x%02X", t)
	} else if depth > MaxNesting {
		s.err = cmp.Or(s.err, Limitf(s.pos(), tooDeep, MaxNesting))
	}
	return s.err == nil
}

// subnodes locates the next count nodes without decoding them.
func (s *scanner) subnodes(count int) List {
	start := s.pos()
	for range count {
		s.skip(0)
	}
	return List{Start: start, End: s.pos()}
}

// retreat moves n bytes back, but not before floor.
func (s *scanner) retreat(n, floor int) bool {
	if s.err != nil || n < 0 || n > s.at-floor {
		s.fail("a node runs past the start of its list or section")
		return false
	}
	s.at -= n
	return true
}

// skipBack moves from the end of a node to its start. It checks only what it
// needs, since the node is decoded forward afterwards.
func (s *scanner) skipBack(floor, depth int) {
	if !s.retreat(1, floor) {
		return
	}
	t := s.peek()
	shape := s.doc.shapes[t]
	if isList(shape.kind) {
		s.skipListBack(t, floor)
		return
	}
	if !s.canSkip(t, depth) {
		return
	}
	for range shape.subnodes {
		s.skipBack(floor, depth+1)
	}
	s.retreat(int(shape.fixed)+1, floor)
}

func (s *scanner) skipListBack(t tag, floor int) {
	switch _, sizeBytes := s.doc.Version.listForm(t); {
	case sizeBytes == 0 && s.doc.Version.old():
		s.retreat(1, floor)
	case sizeBytes == 0:
		s.retreat(2, floor)
	case s.retreat(sizeBytes, floor):
		size := int(s.unsigned(sizeBytes))
		s.retreat(1+sizeBytes+1+size+1+sizeBytes, floor)
	}
}
