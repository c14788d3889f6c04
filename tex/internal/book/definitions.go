package book

import (
	"math"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/tex/internal/node"
)

func (e *encoder) template(t *Template) {
	vertical := func(list node.List) hint.List {
		e.pen.reset()
		return e.list(list, scope{vertical: true}, &scope{})
	}
	template := hint.Template{
		Name: plainName(t.Name), Priority: t.Priority, TopSkip: glueOf(&t.TopSkip), MaxDepth: legal(t.MaxDepth),
		Height: t.Height.xdimen(), Width: t.Width.xdimen(), List: vertical(t.List),
	}
	for _, s := range t.Streams {
		template.Streams = append(template.Streams, hint.StreamDef{
			Number: s.Number, MaxHeight: s.MaxHeight.xdimen(), Magnification: s.Magnification,
			Preferred: s.Preferred, Next: s.Next, Ratio: s.Ratio, Width: s.Width.xdimen(),
			Before: vertical(s.Before), After: vertical(s.After), Total: glueOf(&s.Room),
		})
	}
	e.w.Definition(&hint.Definition{Kind: hint.KindPage, Number: uint16(t.Number), Template: template})
}

// outline writes the entries whose labels exist, and returns the titles that are texts.
func (e *encoder) outline(entries []Entry) (titles []string) {
	var above []int // the depths of the entries that the next one may belong to
	count := 0
	for _, entry := range entries {
		label, found := e.labels.placed(entry.Label)
		if !found || count > math.MaxUint16 {
			continue
		}
		for len(above) > 0 && above[len(above)-1] >= entry.Depth {
			above = above[:len(above)-1]
		}
		e.pen.reset()
		title := e.list(entry.List, scope{}, &scope{})
		if entry.Text != "" {
			title = e.unseen(entry.Text)
			titles = append(append(titles, make([]string, count-len(titles))...), entry.Text)
		}
		depth := uint8(min(len(above), math.MaxUint8))
		e.w.Definition(&hint.Definition{Kind: hint.KindOutline, Number: label, Outline: hint.Outline{Label: label, Depth: depth, Title: title}})
		above, count = append(above, entry.Depth), count+1
	}
	return titles
}

// unseen writes a text that is never drawn, such as a title for other readers.
// They take the codes of glyphs for characters, so its font has those of ASCII.
func (e *encoder) unseen(text string) hint.List {
	words := strings.Fields(plain(text))
	if len(words) == 0 {
		return hint.List{}
	}
	font, err := e.fonts.library.Font("cmtt10", 10*hint.Pt)
	if err != nil {
		return hint.List{}
	}
	e.w.BeginList(hint.PlainList)
	for i, word := range words {
		if i > 0 {
			e.n.Glue = hint.Glue{Width: hint.Xdimen{W: 5 * hint.Pt}}
			e.write(hint.KindGlue)
		}
		for _, code := range []byte(word) {
			e.n.Glyph = e.fonts.glyph(font, code)
			e.write(hint.KindGlyph)
		}
	}
	return e.w.EndList()
}

// plain returns a text in printable ASCII.
func plain(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.Is(unicode.Mn, r):
			return -1
		case unicode.Is(unicode.Pd, r), r == '−':
			return '-'
		case r < ' ' || r > '~':
			return ' '
		}
		return r
	}, norm.NFKD.String(text))
}

// plainName returns a name as the format wants it.
func plainName(name string) string {
	const longest = 250
	name = plain(name)
	return name[:min(len(name), longest)]
}
