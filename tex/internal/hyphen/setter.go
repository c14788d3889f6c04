package hyphen

import (
	"slices"

	"github.com/hintread/hintread/internal/font/tfm"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/word"
)

// A hyphen can change the ligatures and kerns around it, so a word that may be
// divided is set again from its letters, cut by cut (see [word.Cursor]). Where a
// cut crosses a hyphen, the discretionary gets the letters before it with the
// hyphen, and those after it. The divided and the whole word are then set side by
// side until both end a cut at the same letter; hyphens on the way are lost.

// maxReplaced is the most nodes that a discretionary of hyphenation replaces.
const maxReplaced = 127

// A setter sets words again. Letters count from 1; letter 0 is what precedes the word.
type setter struct {
	missingChar func(*node.Font, byte)

	run     word.Run
	codes   []byte
	before  word.Start // letter 0
	allowed hyphens

	cursor    word.Cursor
	pre, post node.List
	hyphened  []byte
	recent    [64]*node.Disc // most discretionaries are alike, and can be shared
}

// replace appends a word to list, which ends with the node before it. First is
// the word's own first node.
func (s *setter) replace(list node.List, first node.Node, w *candidate, allowed hyphens) node.List {
	s.run, s.codes, s.allowed = word.Run{Font: w.font, Boundary: w.boundary}, w.codes, allowed
	list, next := s.begin(list, first)
	for next < len(s.codes) {
		from, whole := next, len(list)
		start := s.start(s.codes, from)
		start.Hyphens = s.allowed >> from
		var cut word.Cut
		list, cut = s.cursor.Cut(list, &s.run, start, s.codes[from+1:])
		if next += 1 + cut.Taken; cut.Crossed {
			list, next = s.divide(list, whole, from, from+cut.Hyphen, next)
		}
		for s.allowed>>(next-1)&1 != 0 {
			list, next = s.divide(list, len(list), next, next-1, next)
		}
	}
	return list
}

// begin decides whether the node before the word is set again with it, or a
// left boundary, or nothing. It returns the letter to start with.
func (s *setter) begin(list node.List, first node.Node) (node.List, int) {
	s.before = word.Start{Code: tfm.LeftBoundary}
	switch n := list.Last().(type) {
	case *node.Char:
		if n.Font != s.run.Font {
			return list, 0
		}
		s.codes[0] = n.Code
		s.before = word.Start{Code: int(n.Code), Original: s.codes[:1]}
	case *node.Ligature:
		if n.Char.Font != s.run.Font {
			return list, 0
		}
		if n.Original != "" || !n.LeftBoundary {
			s.before = word.Start{Code: int(n.Char.Code), Original: []byte(n.Original), Ligature: true, LeftBoundary: n.LeftBoundary}
		}
	default:
		if ligature, ok := first.(*node.Ligature); ok && ligature.LeftBoundary {
			return list, 0
		}
		return list, 1
	}
	return list[:len(list)-1], 0
}

func (s *setter) start(codes []byte, letter int) word.Start {
	if letter == 0 {
		return s.before
	}
	return word.Start{Code: int(codes[letter]), Original: codes[letter : letter+1]}
}

// cut appends the cut that starts at a letter, and returns the letter after it.
func (s *setter) cut(list node.List, run *word.Run, codes []byte, letter int) (node.List, int) {
	list, cut := s.cursor.Cut(list, run, s.start(codes, letter), codes[letter+1:])
	return list, letter + 1 + cut.Taken
}

// divide makes the discretionary after the letter last. The nodes of list from
// whole on hold the letters from the first up to next, undivided.
func (s *setter) divide(list node.List, whole, first, last, next int) (node.List, int) {
	s.allowed &^= 1 << last
	s.setPre(first, last)
	after := last + 1
	s.post = s.post[:0]
	if s.run.Font.HasLeftBoundary() {
		var cut word.Cut
		s.post, cut = s.cursor.Cut(s.post, &s.run, word.Start{Code: tfm.LeftBoundary}, s.codes[after:])
		after += cut.Taken
	}
	for after != next {
		if after < next {
			s.post, after = s.cut(s.post, &s.run, s.codes, after)
		} else {
			list, next = s.cut(list, &s.run, s.codes, next)
		}
	}
	if replaced := len(list) - whole; replaced <= maxReplaced {
		list = slices.Insert(list, whole, node.Node(s.disc(replaced)))
	}
	return list, next
}

// setPre sets the letters from first to last, and a hyphen.
func (s *setter) setPre(first, last int) {
	font := s.run.Font
	s.pre, s.hyphened = s.pre[:0], append(s.hyphened[:0], s.codes[:last+1]...)
	if hyphen := byte(font.HyphenChar); font.Char(hyphen) != nil {
		s.hyphened = append(s.hyphened, hyphen)
	} else if s.missingChar != nil {
		s.missingChar(font, hyphen)
	}
	run := word.Run{Font: font, Boundary: font.Boundary}
	for first < len(s.hyphened) {
		s.pre, first = s.cut(s.pre, &run, s.hyphened, first)
	}
}

func (s *setter) disc(replaced int) *node.Disc {
	key := replaced + s.run.Font.Number
	if len(s.pre) > 0 {
		if char, ok := s.pre[0].(*node.Char); ok {
			key += int(char.Code)
		}
	}
	slot := &s.recent[key%len(s.recent)]
	if d := *slot; d == nil || d.Replace != replaced || !slices.Equal(d.Pre, s.pre) || !slices.Equal(d.Post, s.post) {
		*slot = &node.Disc{Pre: append(node.List(nil), s.pre...), Post: append(node.List(nil), s.post...), Replace: replaced, Automatic: true}
	}
	return *slot
}
