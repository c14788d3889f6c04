package hint

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math"
)

// A scanner reads the primitive values of one section. Its first error sticks
// and later reads give zeros, so that callers check once, after a whole node.
type scanner struct {
	doc     *Document
	data    []byte // the section, cut off where reading must stop
	at      int
	section SectionNumber
	err     error
}

func (s *scanner) pos() Pos {
	if s.section == DefinitionSection {
		return Pos(s.at) | inDefinitions
	}
	return Pos(s.at)
}

func (s *scanner) fail(format string, args ...any) {
	if s.err == nil {
		s.err = &Error{Section: s.section, Offset: s.at, Cause: fmt.Sprintf(format, args...)}
	}
}

func (s *scanner) more() bool { return s.err == nil && s.at < len(s.data) }

// peek returns the next byte as a tag, or 0 at the end.
func (s *scanner) peek() tag {
	if !s.more() {
		return 0
	}
	return tag(s.data[s.at])
}

func (s *scanner) take(n int) []byte {
	if s.err != nil || n < 0 || n > len(s.data)-s.at {
		s.fail("a node runs past the end of its list or section")
		return nil
	}
	s.at += n
	return s.data[s.at-n : s.at : s.at]
}

func (s *scanner) unsigned(size int) (value uint32) {
	for _, b := range s.take(size) {
		value = value<<8 | uint32(b)
	}
	return value
}

func (s *scanner) u8() uint8 {
	if !s.more() {
		s.take(1)
		return 0
	}
	s.at++
	return s.data[s.at-1]
}

func (s *scanner) u16() uint16 { return uint16(s.unsigned(2)) }

func (s *scanner) u32() uint32 {
	if b := s.take(4); b != nil {
		return binary.BigEndian.Uint32(b)
	}
	return 0
}

func (s *scanner) tag() tag    { return tag(s.u8()) }
func (s *scanner) dim() Scaled { return Scaled(s.u32()) }

// dimIf reads a length that is only there if an info bit is set.
func (s *scanner) dimIf(present int, otherwise Scaled) Scaled {
	if present == 0 {
		return otherwise
	}
	return s.dim()
}

func (s *scanner) finite(bits uint32) float32 {
	const exponent = 0xFF << 23
	if bits&exponent == exponent {
		s.fail("a number is not finite")
		return 0
	}
	return math.Float32frombits(bits)
}

func (s *scanner) f32() float32 { return s.finite(s.u32()) }

func (s *scanner) stretch() Stretch {
	bits := s.u32()
	return Stretch{s.finite(bits &^ 3), Order(bits & 3)}
}

func (s *scanner) name() string {
	const longest = 1024
	if s.err != nil {
		return ""
	}
	length := bytes.IndexByte(s.data[s.at:min(len(s.data), s.at+longest)], 0)
	if length < 0 {
		s.fail("a name has no end")
		return ""
	}
	return string(s.take(length + 1)[:length])
}

func (s *scanner) endTag(start tag) {
	if end := s.tag(); end != start && s.err == nil {
		s.at--
		s.fail("end tag 0x%02X does not match start tag 0x%02X", end, start)
	}
}

// startTag reads the tag of a subnode that must be of the given kind.
func (s *scanner) startTag(want Kind) tag {
	t := s.tag()
	if kind := s.doc.shapes[t].kind; kind != want && s.err == nil {
		s.at--
		s.fail("found %v where %v belongs", kind, want)
	}
	return t
}

// anyList reads a list of any form, with its tags.
func (s *scanner) anyList() List {
	t := s.tag()
	list := s.listBody(t)
	s.endTag(t)
	return list
}

func (s *scanner) listBody(t tag) (list List) {
	version := s.doc.Version
	form, sizeBytes := version.listForm(t)
	list.Form = form
	switch {
	case sizeBytes < 0:
		s.fail("tag 0x%02X does not start a list", t)
	case sizeBytes == 0:
		if !version.old() && s.u8() != 0 {
			s.fail("a list is given by reference")
		}
		list.Start, list.End = s.pos(), s.pos()
	default:
		size, opening := s.unsigned(sizeBytes), s.u8()
		list.Start = s.pos()
		s.take(int(size))
		list.End = s.pos()
		if s.u8() != opening || opening != version.boundary(sizeBytes) || s.unsigned(sizeBytes) != size {
			s.fail("the two ends of a list do not match")
		}
	}
	return list
}

func (s *scanner) nodeList() List {
	list := s.anyList()
	if list.Form == ParamList {
		s.fail("found a parameter list where nodes belong")
	}
	return list
}

func (s *scanner) paramList() List {
	list := s.anyList()
	if list.Form != ParamList && !list.Empty() {
		s.fail("found nodes where a parameter list belongs")
	}
	list.Form = ParamList
	return list
}
