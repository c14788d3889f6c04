package hint

import (
	"encoding/binary"
	"math"
	"strings"
)

// The methods of this file append to the scratch space. Those that choose among
// several forms return the info bits of their choice.

// tagOf is the inverse of kindOf, for all kinds but lists.
func (v Version) tagOf(kind Kind, info byte) byte {
	switch {
	case kind == KindMath:
		kind = KindDisplay
	case kind == KindOutline:
		return v.tagOf(KindLabel, info|4)
	case v.old() && kind == KindParam:
		kind = 2
	case v.old() && kind == KindRange:
		kind = 27
	case v.old() && kind == KindLink:
		kind = 28
	}
	return byte(kind)<<3 | info
}

// infoBit returns bit if it is to be set.
func infoBit(bit byte, set bool) byte {
	if set {
		return bit
	}
	return 0
}

// widthOf returns how many bytes a value needs, at least one.
func widthOf(value uint32) int {
	width := 1
	for ; value > 0xFF; value >>= 8 {
		width++
	}
	return width
}

func appendUnsigned(out []byte, value uint32, width int) []byte {
	for i := width - 1; i >= 0; i-- {
		out = append(out, byte(value>>(8*i)))
	}
	return out
}

// MaxCode is the largest code that a text list or a ligature can hold.
const MaxCode = 0x1FFFFF

// AppendCode is the inverse of [NextCode]. The code must not exceed [MaxCode].
func AppendCode(run []byte, code uint32) []byte {
	following := 3
	switch {
	case code < 0x80:
		return append(run, byte(code))
	case code < 0x800:
		following = 1
	case code < 0x10000:
		following = 2
	}
	run = append(run, ^byte(0x7F>>following)|byte(code>>(6*following)))
	for i := following - 1; i >= 0; i-- {
		run = append(run, 0x80|byte(code>>(6*i))&0x3F)
	}
	return run
}

// open leaves room for a start tag, which is only known after the fields.
func (w *Writer) open() (start int) {
	w.u8(0)
	return len(w.scratch) - 1
}

func (w *Writer) close(start int, t byte) {
	w.scratch[start] = t
	w.u8(t)
}

func (w *Writer) closeAs(start int, kind Kind, info byte) {
	w.close(start, w.doc.Version.tagOf(kind, info))
}

func (w *Writer) u8(value uint8)   { w.scratch = append(w.scratch, value) }
func (w *Writer) u16(value uint16) { w.scratch = binary.BigEndian.AppendUint16(w.scratch, value) }
func (w *Writer) u32(value uint32) { w.scratch = binary.BigEndian.AppendUint32(w.scratch, value) }
func (w *Writer) dim(value Scaled) { w.u32(uint32(value)) }

func (w *Writer) unsigned(value uint32, width int) {
	w.scratch = appendUnsigned(w.scratch, value, width)
}

// shortNumber writes a number in one byte, or in two with info bit 1.
func (w *Writer) shortNumber(number uint16) byte {
	w.unsigned(uint32(number), widthOf(uint32(number)))
	return infoBit(1, number > 0xFF)
}

// dimUnless writes a length unless it has the value that an absent one has.
func (w *Writer) dimUnless(absent, value Scaled, bit byte) byte {
	if value == absent {
		return 0
	}
	w.dim(value)
	return bit
}

func (w *Writer) finite(bits uint32) {
	if math.IsInf(float64(math.Float32frombits(bits&^(1<<23-1))), 0) {
		w.fail("a number is too large")
	}
	w.u32(bits)
}

func (w *Writer) f32(value float32) { w.finite(math.Float32bits(value)) }

// stretch rounds the amount's two lowest bits away, ties to even, for the order.
func (w *Writer) stretch(s Stretch) {
	bits := math.Float32bits(s.Amount)
	w.finite((bits+1+bits>>2&1)&^3 | uint32(s.Order&3))
}

func validName(name string) bool { return len(name) < 1024 && !strings.Contains(name, "\x00") }

func (w *Writer) name(name string) {
	if !validName(name) {
		w.fail("a name is longer than 1023 bytes or holds a zero byte")
	}
	w.scratch = append(append(w.scratch, name...), 0)
}

func (w *Writer) code(code uint32) {
	if code > MaxCode {
		w.fail("character code %d is too large for a text or a ligature", code)
	}
	w.scratch = AppendCode(w.scratch, code&MaxCode)
}

func (w *Writer) ref(kind Kind, number uint8) {
	w.require(kind, number)
	w.u8(number)
}

func (w *Writer) fileSection(number SectionNumber) {
	w.lastFile = max(w.lastFile, number)
	if number <= ContentSection || int(number-ContentSection) > len(w.files) && !w.drafting {
		w.fail("section %d is not an embedded file", number)
	}
	w.u16(uint16(number))
}

func (w *Writer) integer(value int32) byte {
	switch value {
	case int32(int8(value)):
		w.u8(uint8(value))
		return 1
	case int32(int16(value)):
		w.u16(uint16(value))
		return 2
	}
	w.u32(uint32(value))
	return w.doc.Version.wideIntInfo()
}

// Fixed reports whether x stands in its node and does not depend on the page.
func (x Xdimen) Fixed() bool { return x.H == 0 && x.V == 0 && !x.Ref.Used }

func (w *Writer) xdimenBody(x Xdimen) (info byte) {
	if x.W != 0 || x.H == 0 && x.V == 0 {
		w.dim(x.W)
		info = 4
	}
	if x.H != 0 {
		w.f32(x.H)
		info |= 2
	}
	if x.V != 0 {
		w.f32(x.V)
		info |= 1
	}
	return info
}

func (w *Writer) xdimen(x Xdimen) {
	w.closeAs(w.open(), KindXdimen, w.xdimenBody(x))
}

func (w *Writer) xdimenOrRef(x Xdimen, inline byte) byte {
	if x.Ref.Used {
		w.ref(KindXdimen, x.Ref.Number)
		return 0
	}
	w.xdimen(x)
	return inline
}

func (w *Writer) glueBody(g Glue) (info byte) {
	plus, minus := g.Plus != Stretch{}, g.Minus != Stretch{}
	switch {
	case g.Ref.Used || g == Glue{}:
		w.ref(KindGlue, g.Ref.Number)
		return 0
	case g.Width.H != 0 || g.Width.V != 0 || g.Width.W != 0 && plus && minus:
		w.stretch(g.Plus)
		w.stretch(g.Minus)
		w.xdimen(g.Width)
		return 7
	case !plus && !minus:
		w.dim(g.Width.W)
		return 4
	}
	info = w.dimUnless(0, g.Width.W, 4)
	if plus {
		w.stretch(g.Plus)
	}
	if minus {
		w.stretch(g.Minus)
	}
	return info | infoBit(2, plus) | infoBit(1, minus)
}

func (w *Writer) glue(g Glue) {
	w.closeAs(w.open(), KindGlue, w.glueBody(g))
}

// payload copies what a list holds, without a frame.
func (w *Writer) payload(list List) {
	if list.Empty() {
		return
	}
	if list.Start > list.End || int(list.Start) < w.level().end || int(list.End) > len(w.section) {
		w.fail("a list was not made for this node")
		return
	}
	w.moveMarks(list)
	w.scratch = append(w.scratch, w.section[list.Start:list.End]...)
}

// frame writes the sizes and boundaries around a payload and returns the tag.
func (w *Writer) frame(form ListForm, size int, payload func()) byte {
	version := w.doc.Version
	width := widthOf(uint32(size))
	if size == 0 {
		width = 0
	}
	t := [...]byte{PlainList: 1 << 3, TextList: 0, ParamList: 2 << 3}[form] | byte(width+1)
	if !version.old() {
		t = [...]byte{PlainList: 0, TextList: 4, ParamList: 1 << 3}[form] | byte(min(width, 3))
		_, width = version.listForm(tag(t))
	}
	switch {
	case size > 0:
		w.unsigned(uint32(size), width)
		w.u8(version.boundary(width))
		payload()
		w.u8(version.boundary(width))
		w.unsigned(uint32(size), width)
	case !version.old():
		w.u8(0)
	}
	return t
}

func (w *Writer) listBody(list List) byte {
	return w.frame(list.Form, int(list.End-list.Start), func() { w.payload(list) })
}

func (w *Writer) list(list List) {
	w.close(w.open(), w.listBody(list))
	if list.Empty() {
		w.moveMarks(list) // behind the list, where HiTeX puts them
	}
}

func (w *Writer) paramsOrRef(params List, inline byte) byte {
	if params.Ref.Used {
		w.ref(KindParam, params.Ref.Number)
		return 0
	}
	params.Form = ParamList
	w.list(params)
	return inline
}
