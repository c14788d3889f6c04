package hint

import (
	"cmp"
	"encoding/binary"
	"slices"
	"strings"
)

// A SourceMap tells which line of which file each part of a book was set from.
// Like [Extras] it lies in an embedded file that other readers ignore. The names
// come from the document, and nothing about them has been checked.
type SourceMap struct {
	Files []string
	Marks []SourceMark // in the order of the content
}

// A SourceMark says where the content from a place on comes from, up to the next mark.
type SourceMark struct {
	Place Place
	File  int // an index into Files
	Line  int
}

const sourceMapName = "hintread-sources"

// Line returns the file and line that a place was set from.
func (m SourceMap) Line(at Place) (file string, line int, found bool) {
	next, _ := slices.BinarySearchFunc(m.Marks, at.At+1, func(mark SourceMark, pos Pos) int { return cmp.Compare(mark.Place.At, pos) })
	if len(m.Marks) == 0 {
		return "", 0, false
	}
	mark := m.Marks[max(next-1, 0)]
	return m.Files[mark.File], mark.Line, true
}

// Span returns the part of the book that was set from a line of a file, or else from
// the nearest line that left any: the next, since TeX reads a command's arguments before it sets them.
func (m SourceMap) Span(file string, line int) (first, last Place, found bool) {
	number, best := slices.Index(m.Files, file), -1
	distance := func(i int) int {
		if ahead := m.Marks[i].Line - line; ahead >= 0 {
			return ahead
		}
		return 1<<30 + line - m.Marks[i].Line
	}
	for i, mark := range m.Marks {
		if mark.File == number && (best < 0 || distance(i) < distance(best)) {
			best = i
		}
	}
	if best < 0 {
		return Place{}, Place{}, false
	}
	first = m.Marks[best].Place
	if best+1 == len(m.Marks) {
		return first, Place{first.Top, inDefinitions - 1}, true
	}
	next := m.Marks[best+1].Place
	if last = (Place{next.Top, max(first.At, next.At-1)}); last.At < last.Top {
		last.Top = first.Top
	}
	return first, last, true
}

// File returns the map as a file to embed: the names, each ended by a zero byte,
// one more zero byte, and four variable-length integers for each mark.
func (m SourceMap) File() File {
	var data []byte
	for _, name := range m.Files {
		data = append(append(data, name...), 0)
	}
	data = append(data, 0)
	var before SourceMark
	for _, mark := range m.Marks {
		for _, step := range [...]int{
			int(mark.Place.Top) - int(before.Place.Top), int(mark.Place.At) - int(before.Place.At), mark.File, mark.Line - before.Line,
		} {
			data = binary.AppendVarint(data, int64(step))
		}
		before = mark
	}
	return File{sourceMapName, data}
}

// SourceMap decodes the document's source map. It is empty if there is none, and ends where it is damaged.
func (d *Document) SourceMap() (m SourceMap) {
	names, marks, whole := strings.Cut(string(d.ownFile(sourceMapName)), "\x00\x00")
	if !whole {
		return m
	}
	m.Files = strings.Split(names, "\x00")
	var mark SourceMark
	for data := []byte(marks); len(data) > 0; m.Marks = append(m.Marks, mark) {
		var steps [4]int64
		for i := range steps {
			step, size := binary.Varint(data)
			if size <= 0 {
				return m
			}
			steps[i], data = step, data[size:]
		}
		mark = SourceMark{Place{mark.Place.Top + Pos(steps[0]), mark.Place.At + Pos(steps[1])}, int(steps[2]), mark.Line + int(steps[3])}
		if mark.File < 0 || mark.File >= len(m.Files) {
			return m
		}
	}
	return m
}
