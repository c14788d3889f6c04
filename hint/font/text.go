package font

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/hintread/hintread/internal/font/encoding"
)

// Text returns the characters that a glyph stands for: "fi" for that ligature,
// "" for a piece of a larger symbol, and U+FFFD if the font does not tell.
// The text has no control characters. Callers in hot loops should keep it.
func (f *Font) Text(g Glyph) string {
	var text strings.Builder
	for _, r := range f.rawText(g) {
		switch {
		case unicode.IsSpace(r):
			text.WriteByte(' ')
		case unicode.IsControl(r):
			text.WriteString(encoding.Unknown)
		case r == '\u00AD': // a soft hyphen that is drawn
			text.WriteByte('-')
		case unicode.Is(unicode.Bidi_Control, r):
		case 'ﬀ' <= r && r <= 'ﬆ':
			text.WriteString(norm.NFKC.String(string(r)))
		default:
			text.WriteRune(r)
		}
	}
	return text.String()
}

func (f *Font) rawText(g Glyph) string {
	code := g.Code()
	if f.Unicode() {
		if g&indexFlag == 0 && !unicode.Is(unicode.Co, rune(code)) {
			return string(rune(code))
		}
		if f.Err() != nil {
			return encoding.Unknown
		}
		face := f.openType()
		return encoding.Name(face.Name(face.index(g, true)))
	}
	if f.def != nil && f.file.names() == nil {
		if face, err := f.file.face(); err == nil {
			if face, ok := face.(*openTypeFace); ok {
				return openTypeText(face, code)
			}
		}
	}
	f.tableOnce.Do(func() { f.table = new(f.clues().Guess()) })
	return f.table.Text(code)
}

// openTypeText is for a font with a TFM file, whose codes need not be Unicode.
func openTypeText(face *openTypeFace, code uint32) string {
	if index := face.Encoded(code); index != face.Lookup(code) {
		return encoding.Name(face.Name(index))
	}
	return string(rune(min(code, utf8.MaxRune+1)))
}

func (f *Font) clues() encoding.Clues {
	if f.def == nil {
		return encoding.Clues{Scheme: "unknown"}
	}
	clues := encoding.Clues{Name: f.def.Name, Names: f.file.names()}
	if int(f.def.Metrics) < len(f.doc.Sections) {
		path := f.doc.Sections[f.def.Metrics].Name
		clues.File = strings.ToLower(path[strings.LastIndexAny(path, `/\`)+1:])
	}
	if f.Err() == nil {
		clues.Scheme, clues.Slanted, clues.EightBit = f.tfm.CodingScheme(), f.tfm.Slanted(), f.tfm.Has('é')
	}
	return clues
}
