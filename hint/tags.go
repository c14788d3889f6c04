package hint

import "fmt"

// A Version is a version of the format.
type Version struct{ Major, Minor int }

func (v Version) String() string { return fmt.Sprintf("%d.%d", v.Major, v.Minor) }

// Newer reports whether v is later than the versions this package knows.
// Such a document is read as far as it keeps to the known forms.
func (v Version) Newer() bool { return v.Major == 2 && v.Minor > 2 || v.Major == 1 && v.Minor > 4 }

// HasColours reports whether a document of this version can define and change colours.
func (v Version) HasColours() bool { return v.Major == 2 && v.Minor >= 1 }

// old reports whether v has the kind numbers and list headers of 1.4.
func (v Version) old() bool { return v.Major == 1 }

// A tag is the first and last byte of a node: five bits of kind, three of info.
type tag byte

func (t tag) info() byte { return byte(t & 7) }

// has returns 1 if the info bit is set, for counting optional fields.
func (t tag) has(bit byte) int {
	if t.info()&bit != 0 {
		return 1
	}
	return 0
}

const tagDeclareUnknown tag = 0xFC

// A shape is the layout between the tags of a content node: fixed bytes, then
// subnodes. That is enough to skip the node in either direction.
type shape struct {
	kind     Kind
	valid    bool
	fixed    uint16
	subnodes uint8
}

func (v Version) kindOf(t tag) Kind {
	kind := Kind(t >> 3)
	if kind == KindDisplay && t.info()&3 == 3 {
		return KindMath
	}
	if !v.old() {
		return kind
	}
	switch kind {
	case 0, 1:
		return KindList
	case 2:
		return KindParam
	case 27:
		return KindRange
	case 28:
		return KindLink
	}
	return kind
}

// listForm decodes a list's tag into its form and the width of its size
// fields, which is 0 for the empty list and negative for an invalid tag.
func (v Version) listForm(t tag) (form ListForm, sizeBytes int) {
	kind := v.kindOf(t)
	switch {
	case kind == KindParam:
		form = ParamList
	case kind != KindList:
		return 0, -1
	case v.old() && t>>3 == 0, !v.old() && t.has(4) == 1:
		form = TextList
	}
	if !v.old() {
		return form, [...]int{0, 1, 2, 4}[t&3]
	}
	if t.info() > 5 {
		return form, -1
	}
	return form, int(t.info()) - 1
}

// boundary returns the byte on both sides of a list's payload.
func (v Version) boundary(sizeBytes int) byte {
	if !v.old() {
		sizeBytes = min(sizeBytes, 3)
	}
	return byte(0x100 - sizeBytes)
}

// wideIntInfo is the info of a 32-bit integer.
func (v Version) wideIntInfo() byte {
	if v.old() {
		return 4
	}
	return 3
}

func (v Version) shapes() (shapes [256]shape) {
	for t := range shapes {
		kind := v.kindOf(tag(t))
		fixed, subnodes, valid := v.fields(kind, tag(t))
		shapes[t] = shape{kind, valid, uint16(fixed), uint8(subnodes)}
	}
	return shapes
}

func (v Version) fields(kind Kind, t tag) (fixed, subnodes int, valid bool) {
	info := int(t.info())
	bit4, bit2, bit1 := t.has(4), t.has(2), t.has(1)
	words := 4 * (bit4 + bit2 + bit1)
	switch kind {
	case KindXdimen, KindPenalty, KindLanguage, KindRule, KindGlue, KindLeaders,
		KindBaseline, KindLigature, KindDisc, KindImage, KindColour:
		if info == 0 {
			return 1, 0, true
		}
	}
	switch kind {
	case KindXdimen, KindRule:
		return words, 0, true
	case KindGlyph:
		return info + 1, 0, 1 <= info && info <= 4
	case KindPenalty:
		if t.info() == v.wideIntInfo() {
			return 4, 0, true
		}
		return info, 0, info <= 2
	case KindLanguage, KindMath:
		return 0, 0, true
	case KindKern:
		return [...]int{1, 1, 4, 0}[info&3], bit2 & bit1, true
	case KindGlue:
		if info == 7 {
			return 8, 1, true
		}
		return words, 0, true
	case KindHBox, KindVBox:
		return 8 + words + bit4, 1, true
	case KindHSet, KindVSet:
		return 16 + 4*bit1 + 4*bit2 + 1 - bit4, 1 + bit4, true
	case KindHPack:
		return 4*bit2 + 1 - bit4, 1 + bit4, true
	case KindVPack:
		return 4 + 4*bit2 + 1 - bit4, 1 + bit4, true
	case KindLeaders:
		return 0, 1 + bit4, info != 4
	case KindBaseline:
		return 4 * bit1, bit4 + bit2, true
	case KindLigature:
		if info == 7 {
			return 1, 1, true
		}
		return 1 + info, 0, true
	case KindDisc:
		return bit4, bit2 + bit1, true
	case KindPar:
		return 2 - bit4 - bit2, 1 + bit4 + bit2, bit1 == 0
	case KindDisplay:
		return 1 - bit4, 1 + bit4 + bit2 + bit1, true
	case KindAdjust:
		return 0, 1, info == 1
	case KindTable:
		return 1 - bit4, 2 + bit4, true
	case KindItem:
		return info / 7, 1, true
	case KindImage:
		if bit4 == 0 {
			return 10, 1, true
		}
		return 8 - bit2 - bit1, 1 + bit2 + bit1, true
	case KindLink:
		return 1 + bit1 + bit4, 0, true
	case KindStream:
		return 2 - bit4 - bit2, 1 + bit2 - bit4, info == 0 || info == 2 || info == 4
	}
	return 0, 0, false
}
