package hyphen

import (
	"bytes"
	"encoding/binary"
	"maps"
	"slices"
)

// A trie holds the patterns of one language as bytes that are searched in
// place, so that loading a format need not look at them. Equal subtrees are
// stored once. A vertex consists of
//
//	the number of its children (2 bytes) and of its marks (1 byte),
//	the letter of each child (1 byte), the offset of each child (4 bytes),
//	and each mark: a place in the pattern that ends here, and its value (1 byte each).
//
// The last four bytes are the offset of the root.
type trie []byte

const (
	vertexHeader = 3
	offsetSize   = 4
)

// maxLetters is the length of the longest word or pattern.
const maxLetters = 63

// values holds a value for the gap before each letter of a word with its two edges.
type values [maxLetters + 3]byte

// raise applies every pattern that matches somewhere in word. A damaged trie
// gives wrong values, but does no other harm.
func (t trie) raise(word []byte, gaps *values) {
	if len(t) < offsetSize {
		return
	}
	root := binary.LittleEndian.Uint32(t[len(t)-offsetSize:])
	for start := range word {
		for at, next := root, start; ; next++ {
			letters, offsets, marks := t.vertex(at)
			for ; len(marks) >= 2; marks = marks[2:] {
				if gap := start + int(marks[0]); gap < len(gaps) {
					gaps[gap] = max(gaps[gap], marks[1])
				}
			}
			if next == len(word) {
				break
			}
			child := bytes.IndexByte(letters, word[next])
			if child < 0 {
				break
			}
			at = binary.LittleEndian.Uint32(offsets[offsetSize*child:])
		}
	}
}

func (t trie) vertex(at uint32) (letters, offsets, marks []byte) {
	if uint64(at)+vertexHeader > uint64(len(t)) {
		return nil, nil, nil
	}
	children, markBytes, body := int(binary.LittleEndian.Uint16(t[at:])), 2*int(t[at+2]), t[at+vertexHeader:]
	marksAt := children * (1 + offsetSize)
	if marksAt+markBytes > len(body) {
		return nil, nil, nil
	}
	return body[:children], body[children:marksAt], body[marksAt : marksAt+markBytes]
}

// marksOf returns the marks of a pattern as a vertex stores them.
func marksOf(values []byte) (marks []byte) {
	for place, value := range values {
		if value != 0 {
			marks = append(marks, byte(place), value)
		}
	}
	return marks
}

type packer struct {
	marks   map[string][]byte // by the letters of the pattern
	packed  trie
	offsets map[string]uint32 // by the bytes of the vertex
}

func pack(marks map[string][]byte) trie {
	p := packer{marks: marks, offsets: map[string]uint32{}}
	root := p.add(slices.Sorted(maps.Keys(marks)), 0)
	return binary.LittleEndian.AppendUint32(p.packed, root)
}

// add stores the vertex for sorted patterns whose first depth letters agree.
func (p *packer) add(patterns []string, depth int) uint32 {
	var letters, offsets, marks []byte
	if len(patterns) > 0 && len(patterns[0]) == depth {
		marks, patterns = p.marks[patterns[0]], patterns[1:]
	}
	for len(patterns) > 0 {
		letter, count := patterns[0][depth], 1
		for count < len(patterns) && patterns[count][depth] == letter {
			count++
		}
		letters = append(letters, letter)
		offsets = binary.LittleEndian.AppendUint32(offsets, p.add(patterns[:count], depth+1))
		patterns = patterns[count:]
	}
	start := len(p.packed)
	p.packed = append(binary.LittleEndian.AppendUint16(p.packed, uint16(len(letters))), byte(len(marks)/2))
	p.packed = append(append(append(p.packed, letters...), offsets...), marks...)
	if earlier, known := p.offsets[string(p.packed[start:])]; known {
		p.packed = p.packed[:start]
		return earlier
	}
	p.offsets[string(p.packed[start:])] = uint32(start)
	return uint32(start)
}
