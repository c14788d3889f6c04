package pdftex

import (
	"cmp"
	"maps"
	"slices"

	"github.com/hintread/hintread/internal/font/tfm"
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/core"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/rewind"
	"github.com/hintread/hintread/tex/internal/wire"
)

// fontCodes holds the numbers that a document can give to each character of a font. Those for
// protrusion live in the font, since breaking a paragraph needs them.
type fontCodes struct {
	*core.Core
	idle map[codeTable]*[256]int16
}

type codeTable struct {
	font int
	name string
}

// wholeCode is the code that stands for a whole quad, or for full expansion.
const wholeCode = 1000

func installFontCodes(c *core.Core) {
	f := &fontCodes{c, map[codeTable]*[256]int16{}}
	c.Keep(rewind.Map(&f.idle), rewind.Targets(func(yield func(*[256]int16) bool) { maps.Values(f.idle)(yield) }))
	c.Parts = append(c.Parts, f)
	f.addProtrusion("lpcode", func(p *node.Protrusion) *[256]int16 { return &p.Left })
	f.addProtrusion("rpcode", func(p *node.Protrusion) *[256]int16 { return &p.Right })
	f.addIdle("efcode", wholeCode, 0)
	for _, name := range []string{"knbscode", "stbscode", "shbscode", "knbccode", "knaccode"} {
		f.addIdle(name, 0, -wholeCode)
	}
	f.add("tagcode", tagCode, removeTag)
	f.addMarginKern("leftmarginkern", false)
	f.addMarginKern("rightmarginkern", true)
}

func (f *fontCodes) add(name string, get func(*node.Font, byte) int32, set func(*node.Font, byte, int32)) {
	f.Primitives.Add(command.Primitive{
		Name: name,
		Int:  func(command.Command) int32 { return get(f.Scan.Font(), f.Scan.Char()) },
		Assign: func(command.Command, command.Prefixes) {
			font, char := f.Scan.Font(), f.Scan.Char()
			f.Scan.OptionalEquals()
			set(font, char, f.Scan.Int())
		},
	})
}

func (f *fontCodes) addProtrusion(name string, side func(*node.Protrusion) *[256]int16) {
	f.add(name, func(font *node.Font, char byte) int32 {
		if font.Protrusion == nil {
			return 0
		}
		return int32(side(font.Protrusion)[char])
	}, func(font *node.Font, char byte, code int32) {
		if font.Protrusion == nil {
			font.Protrusion = &node.Protrusion{}
		}
		side(font.Protrusion)[char] = int16(min(max(code, -wholeCode), wholeCode))
	})
}

// addIdle adds a code that is only kept. Its table holds the difference from the initial value.
func (f *fontCodes) addIdle(name string, initial, least int32) {
	f.add(name, func(font *node.Font, char byte) int32 {
		if table := f.idle[codeTable{font.Number, name}]; table != nil {
			return initial + int32(table[char])
		}
		return initial
	}, func(font *node.Font, char byte, code int32) {
		key := codeTable{font.Number, name}
		if f.idle[key] == nil {
			f.idle[key] = new([256]int16)
		}
		f.idle[key][char] = int16(min(max(code, least), wholeCode) - initial)
	})
}

// Dump implements [core.Part].
func (f *fontCodes) Dump(w *wire.Writer) {
	w.Int(len(f.idle))
	for _, key := range slices.SortedFunc(maps.Keys(f.idle), func(a, b codeTable) int { return cmp.Or(a.font-b.font, cmp.Compare(a.name, b.name)) }) {
		w.Int(key.font)
		w.String(key.name)
		wire.PutValue(w, *f.idle[key])
	}
}

// Load implements [core.Part].
func (f *fontCodes) Load(r *wire.Reader) {
	for range r.Count() {
		key := codeTable{r.Int(), r.Text()}
		f.idle[key] = new(wire.Value[[256]int16](r))
	}
}

func tagCode(font *node.Font, char byte) int32 {
	if !font.Chars[char].Exists {
		return -1
	}
	return [...]int32{tfm.NoTag: 0, tfm.LigTag: 1, tfm.ListTag: 2, tfm.ExtTag: 4}[font.Chars[char].Tag]
}

// removeTag is given the negated sum of the codes of the tags to remove.
func removeTag(font *node.Font, char byte, code int32) {
	const all = 7
	if font.Chars[char].Exists && -min(max(code, -all), 0)&tagCode(font, char) != 0 {
		font.Chars[char].Tag, font.LostTags = tfm.NoTag, true
	}
}

func (f *fontCodes) addMarginKern(name string, right bool) {
	f.Expansion(name, func(command.Command) string {
		line := f.State.Boxes.Get(f.Scan.Register())
		if line == nil || line.Vertical {
			fail(f.Core, "marginkern", "a non-empty hbox expected")
		}
		for _, n := range line.List {
			if kern, isMargin := n.(*node.MarginKern); isMargin && kern.Right == right {
				return scaled.Format(kern.Width) + "pt"
			}
		}
		return "0pt"
	})
}
