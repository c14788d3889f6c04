package setter

import (
	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/font"
)

// metrics looks up the size of each glyph once.
type metrics struct {
	fonts *font.Set
	defs  *hint.Definitions

	common [256]*metricsTable // by font, once it has been used
	rare   map[rareGlyph]font.Metrics
	damage error // of the first damaged font met; its stand-in metrics are used
}

// A metricsTable holds the metrics of a font's codes below 256.
type metricsTable [256]struct {
	font.Metrics
	known bool
}

type rareGlyph struct {
	font uint8
	code font.Glyph
}

// use must precede the measuring of a font's glyphs. The node at pos names the font.
func (m *metrics) use(number uint8, pos hint.Pos) error {
	if m.common[number] != nil {
		return nil
	}
	if !m.defs.Defined(hint.KindFont, int(number)) {
		return hint.Errorf(pos, "font %d is not defined", number)
	}
	if m.damage == nil {
		m.damage = m.fonts.Font(number).Err()
	}
	m.common[number] = new(metricsTable)
	return nil
}

func (m *metrics) of(number uint8, code font.Glyph) font.Metrics {
	if code >= 256 {
		return m.ofRare(rareGlyph{number, code})
	}
	entry := &m.common[number][code]
	if !entry.known {
		entry.Metrics, entry.known = m.fonts.Font(number).Metrics(code), true
	}
	return entry.Metrics
}

func (m *metrics) ofRare(glyph rareGlyph) font.Metrics {
	const mostRare = 1 << 16
	size, known := m.rare[glyph]
	if !known {
		if m.rare == nil || len(m.rare) > mostRare {
			m.rare = map[rareGlyph]font.Metrics{}
		}
		size = m.fonts.Font(glyph.font).Metrics(glyph.code)
		m.rare[glyph] = size
	}
	return size
}
