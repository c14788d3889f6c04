package dvi

import (
	"encoding/binary"
	"errors"
	"io"
	"maps"
	"math"
	"slices"

	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/place"
)

// The unit of TeX's files is the scaled point: this fraction of 10⁻⁷ m.
const Numerator, Denominator = 25400000, 473628672

// A Position is where a whatsit stands on the page.
type Position = place.Position

// A Writer writes a DVI file, byte for byte as TeX Live's TeX does.
type Writer struct {
	file    io.Writer
	comment string
	mag     int32
	out     output
	err     error

	fonts           map[int]*node.Font // those defined, by number
	pages, lastPage int
	tallest, widest scaled.Length
	deepest         int
	unbalanced      place.Unbalanced
}

// NewWriter returns a writer that writes nothing before the first page.
func NewWriter(w io.Writer, comment string, mag int32) *Writer {
	return &Writer{file: w, comment: comment, mag: mag, lastPage: -1, fonts: map[int]*node.Font{}}
}

// Page writes a box as a page. It calls whatsit for each whatsit in turn, and
// writes a special unless the result is nil.
func (w *Writer) Page(box *node.Box, counts [10]int32, hOffset, vOffset scaled.Length,
	whatsit func(w node.Whatsit, at Position) (special []byte)) error {
	out := &w.out
	if w.pages == 0 {
		out.bytes(byte(Pre), Version)
		out.words(Numerator, Denominator, w.mag)
		comment := shortString(w.comment)
		out.bytes(byte(len(comment)))
		out.bytes(comment...)
	}
	start := out.position()
	out.bytes(byte(BeginPage))
	out.words(counts[:]...)
	out.words(int32(w.lastPage))
	w.pages, w.lastPage = w.pages+1, start
	w.tallest, w.widest = max(w.tallest, box.Height+box.Depth+vOffset), max(w.widest, box.Width+hOffset)

	p := newPage(out, w.fonts, whatsit)
	var err error
	w.unbalanced, err = place.Walk(box, Position{H: hOffset, V: box.Height + vOffset}, p)
	w.deepest = max(w.deepest, p.deepest)
	out.bytes(byte(EndPage))
	return errors.Join(err, p.err, w.flush())
}

// Unbalanced returns the faults in the directions of the last page's text.
func (w *Writer) Unbalanced() place.Unbalanced { return w.unbalanced }

// Close writes the postamble, unless there are no pages.
func (w *Writer) Close() (pages int, bytes int64, err error) {
	if w.pages == 0 {
		return 0, 0, nil
	}
	out := &w.out
	start := out.position()
	out.bytes(byte(Post))
	out.words(int32(w.lastPage), Numerator, Denominator, w.mag, int32(w.tallest), int32(w.widest))
	out.bytes(byte(w.deepest>>8), byte(w.deepest), byte(w.pages>>8), byte(w.pages))
	for _, number := range slices.Backward(slices.Sorted(maps.Keys(w.fonts))) {
		out.define(w.fonts[number])
	}
	out.bytes(byte(PostPost))
	out.words(int32(start))
	out.bytes(Version, Padding, Padding, Padding, Padding)
	for out.position()%4 != 0 {
		out.bytes(Padding)
	}
	err = w.flush()
	return w.pages, int64(out.written), err
}

func (w *Writer) flush() error {
	if w.err == nil && len(w.out.data) > math.MaxInt32-w.out.written {
		w.err = errors.New("the DVI file would be larger than 2 GB")
	}
	if w.err == nil {
		_, w.err = w.file.Write(w.out.data)
	}
	w.out.written, w.out.data = w.out.position(), w.out.data[:0]
	return w.err
}

// output holds the bytes of the current page, which may still be revised.
type output struct {
	data     []byte
	written  int // before data
	furthest int // the greatest position from which a byte was taken back
}

func (o *output) position() int { return o.written + len(o.data) }

func (o *output) bytes(values ...byte) { o.data = append(o.data, values...) }

func (o *output) words(values ...int32) {
	for _, value := range values {
		o.data = binary.BigEndian.AppendUint32(o.data, uint32(value))
	}
}

// sized writes the variant of a command whose parameter has a size.
func (o *output) sized(op Op, size int, value int32) {
	o.data = append(o.data, byte(op)+byte(size-1))
	for i := size - 1; i >= 0; i-- {
		o.data = append(o.data, byte(value>>(8*i)))
	}
}

// font writes a command that names a font. The file does not count \nullfont.
func (o *output) font(op Op, f *node.Font) {
	number, size := int32(f.Number-1), 1
	for size < 4 && number>>(8*size) != 0 {
		size++
	}
	o.sized(op, size, number)
}

func (o *output) define(f *node.Font) {
	o.font(DefFont, f)
	o.words(int32(f.Checksum), int32(f.Size), int32(f.DesignSize))
	area, name := shortString(f.Area), shortString(f.Name)
	o.bytes(byte(len(area)), byte(len(name)))
	o.bytes(append(area, name...)...)
}

func shortString(s string) []byte { return []byte(s[:min(len(s), math.MaxUint8)]) }

// TeX revises only what is still in its buffer, half of which it writes out at
// a time. Keeping to that gives files of the same size.
const texBufferSize = 16384

func (o *output) canRevise(position int) bool {
	const half = texBufferSize / 2
	return position >= (max(o.position(), o.furthest)/half-1)*half
}

// pop ends a group, or takes back its Push if nothing has followed that.
func (o *output) pop(start int) {
	if start != o.position() || start%texBufferSize == 0 {
		o.bytes(byte(Pop))
		return
	}
	o.furthest, o.data = max(o.furthest, start), o.data[:len(o.data)-1]
}
