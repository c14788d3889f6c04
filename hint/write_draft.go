package hint

import (
	"math"
	"slices"
)

// A Draft is a [Writer] for one who learns what to define only while writing
// the content. The content comes first and may use any number. The definitions
// follow [Draft.BeginDefinitions], and the max list is worked out from them.
// Fonts move to the front, so their definitions must not refer to others.
type Draft struct {
	*Writer
	content []byte
}

// draftKinds returns the kinds whose definitions have numbers of one byte.
func draftKinds() []Kind {
	return []Kind{
		KindFont, KindInt, KindDimen, KindXdimen, KindGlue, KindLigature, KindDisc, KindLanguage, KindRule,
		KindImage, KindLeaders, KindBaseline, KindParam, KindPage, KindColour,
	}
}

// NewDraft starts a document of version 2.2 with its content.
func NewDraft(banner string) *Draft {
	maxima := []Maximum{{KindLabel, math.MaxUint16}, {KindOutline, math.MaxUint16}}
	for _, kind := range draftKinds() {
		maxima = append(maxima, Maximum{kind, math.MaxUint8})
	}
	w := NewWriter(Version{2, 2}, banner, maxima, nil)
	w.BeginContent()
	w.definitions, w.drafting = nil, true
	return &Draft{Writer: w}
}

// Glyphs writes a glyph for each code. It is much faster than a call of [Writer.Node] for each.
func (d *Draft) Glyphs(font uint8, codes []byte) {
	l := d.level()
	if !d.appendable(l, GlyphSize*len(codes)) {
		for _, code := range codes {
			d.Node(&Node{Kind: KindGlyph, Glyph: Glyph{uint32(code), font}})
		}
		return
	}
	const tag = byte(KindGlyph)<<3 | 1
	d.require(KindFont, font)
	section := d.section
	for _, code := range codes {
		section = append(section, tag, code, font, tag)
	}
	d.section, l.end = section, len(section)
}

// Mark notes the place of the next node of the content, for [Draft.Marks].
func (d *Draft) Mark() { d.mark(mark{kind: plainMark}) }

// Marks returns the places of all marks, once the content has ended.
func (d *Draft) Marks() (places []Place) {
	for _, m := range d.marks {
		if m.kind == plainMark {
			places = append(places, m.Place)
		}
	}
	return places
}

// BeginDefinitions ends the content.
func (d *Draft) BeginDefinitions() {
	if !d.inContent || len(d.levels) > 1 {
		d.fail("the definitions cannot begin here")
		return
	}
	d.inContent, d.content, d.section = false, d.section[:d.level().end], nil
	d.levels[0] = level{marks: len(d.marks)}
}

// Finish returns the file, not compressed. Its sections from 3 on hold files.
func (d *Draft) Finish(files []File) ([]byte, error) {
	if d.files, d.drafting = files, false; d.lastFile > ContentSection {
		d.fileSection(d.lastFile)
		d.scratch = d.scratch[:0]
	}
	d.BeginContent()
	d.maxima(d.usedMaxima())
	d.definitions, d.scratch = slices.Concat(d.scratch, d.fonts, d.definitions), d.scratch[:0]
	d.section, d.levels[0].end = d.content, len(d.content)
	return d.Writer.Finish()
}

// usedMaxima returns the max list of what has been defined.
func (d *Draft) usedMaxima() (maxima []Maximum) {
	defs, defaults := &d.doc.Defs, new(Definitions).allocate(d.doc.Version)
	add := func(kind Kind, count int) {
		if count > defaults[kind] {
			maxima = append(maxima, Maximum{kind, uint16(count - 1)})
		}
	}
	for _, kind := range draftKinds() {
		count := len(defs.defined[kind])
		for count > 0 && !defs.defined[kind][count-1] {
			count--
		}
		add(kind, count)
	}
	streams, labels := 0, d.lastLink
	for _, template := range defs.Templates {
		for _, stream := range template.Streams {
			streams = max(streams, int(stream.Number))
		}
	}
	for label := range d.labelled {
		labels = max(labels, label)
	}
	for _, entry := range defs.Outlines {
		labels = max(labels, entry.Label)
	}
	if streams > 0 {
		add(KindStream, streams+1)
	}
	add(KindLabel, int(labels)+1)
	add(KindOutline, len(defs.Outlines))
	return maxima
}
