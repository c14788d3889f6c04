package sfnt

import (
	"errors"
	"sync"

	"github.com/go-text/typesetting/font/cff"
	ps "github.com/go-text/typesetting/font/cff/interpreter"
	ot "github.com/go-text/typesetting/font/opentype"

	"github.com/hintread/hintread/internal/font/fault"
)

var errCompact = errors.New("OpenType font's CFF table is damaged")

// compactFont is a CFF table: glyph programs and the subroutines they call.
type compactFont struct {
	programs, global [][]byte
	local            [][][]byte // one set for each font dictionary
	selector         table      // chooses among those in a CID-keyed font
	encoding         table      // nil unless the font has its own
	slant            float64
	named            func() (*cff.CFF, error)
}

func parseCompact(data table) (c *compactFont, err error) {
	defer fault.Recover(&err)
	// A sound font lists each byte once at most; a hostile one shares them.
	entries := budget(len(data))
	names, next := readIndex(data, data.u8(2), &entries)
	tops, next := readIndex(data, next, &entries)
	_, next = readIndex(data, next, &entries)
	if len(names) != 1 || len(tops) != 1 {
		return nil, errCompact
	}
	top, err := readDictionary(tops[0], &entries)
	if err != nil {
		return nil, err
	}
	c = &compactFont{slant: top.slant}
	c.global, _ = readIndex(data, next, &entries)
	c.programs, _ = readIndex(data, top.programs, &entries)
	fonts := tops
	if top.fonts != 0 {
		fonts, _ = readIndex(data, top.fonts, &entries)
		c.selector = data.from(top.selector)
	} else {
		c.named = sync.OnceValues(func() (font *cff.CFF, err error) {
			defer fault.Recover(&err)
			return cff.Parse(data)
		})
		if top.encoding > 1 {
			c.encoding = data.from(top.encoding)
		}
	}
	for _, source := range fonts {
		local, err := readLocal(data, source, &entries)
		if err != nil {
			return nil, err
		}
		c.local = append(c.local, local)
	}
	if len(c.programs) == 0 || len(c.local) == 0 || entries < 0 {
		return nil, errCompact
	}
	return c, nil
}

// readLocal follows a font dictionary to its private one and on to its subroutines.
func readLocal(data, source table, entries *budget) ([][]byte, error) {
	font, err := readDictionary(source, entries)
	if err != nil {
		return nil, err
	}
	private, err := readDictionary(data.slice(font.private, font.privateSize), entries)
	if err != nil || private.subroutines == 0 {
		return nil, err
	}
	local, _ := readIndex(data, font.private+private.subroutines, entries)
	return local, nil
}

// readIndex returns an array of byte strings and the offset after it. Damage
// uses up the budget.
func readIndex(data table, start int, entries *budget) (items [][]byte, end int) {
	count, size := data.u16(start), data.u8(start+2)
	if count == 0 {
		return nil, start + 2
	}
	offsets := data.slice(start+3, (count+1)*size)
	if size < 1 || size > 4 || offsets == nil || entries.spend(count) != nil {
		*entries = -1
		return nil, 0
	}
	offset := func(i int) (n int) {
		for _, b := range offsets[i*size:][:size] {
			n = n<<8 | int(b)
		}
		return start + 2 + len(offsets) + n
	}
	items = make([][]byte, count)
	for i := range items {
		from := offset(i)
		end = offset(i + 1)
		if items[i] = data.slice(from, end-from); items[i] == nil {
			*entries = -1
		}
	}
	return items, end
}

// dictionary holds the keys that matter in top, font and private dictionaries.
type dictionary struct {
	encoding, programs, fonts, selector int
	private, privateSize, subroutines   int
	slant                               float64
}

func readDictionary(source []byte, entries *budget) (d dictionary, err error) {
	if entries.spend(len(source)/2) != nil {
		return d, errCompact
	}
	var machine ps.Machine
	if machine.Run(source, nil, nil, &d) != nil {
		return d, errCompact
	}
	return d, nil
}

func (*dictionary) Context() ps.Context { return ps.TopDict }

func (d *dictionary) Apply(m *ps.Machine, operator ps.Operator) error {
	args := &m.ArgStack.Vals
	switch opcode(operator) {
	case 16:
		d.encoding = int(args[0])
	case 17:
		d.programs = int(args[0])
	case 18:
		d.privateSize, d.private = int(args[0]), int(args[1])
	case 19:
		d.subroutines = int(args[0])
	case escaped + 7: // the font matrix; its scale repeats the units per em
		if args[3] != 0 {
			d.slant = args[2] / args[3]
		}
	case escaped + 36:
		d.fonts = int(args[0])
	case escaped + 37:
		d.selector = int(args[0])
	}
	m.ArgStack.Clear()
	return nil
}

// subroutines returns the local subroutines of a glyph.
func (c *compactFont) subroutines(glyph int) [][]byte {
	font := 0
	if c.selector.u8(0) == 0 {
		font = c.selector.u8(1 + glyph)
	} else {
		for i := 0; i < c.selector.u16(1) && c.selector.u16(3+3*i) <= glyph; i++ {
			font = c.selector.u8(5 + 3*i)
		}
	}
	return c.local[min(font, len(c.local)-1)]
}

func (c *compactFont) name(glyph int) string {
	if c.named == nil {
		return ""
	}
	font, err := c.named()
	if err != nil {
		return ""
	}
	return font.GlyphName(ot.GID(glyph))
}

// encoded searches the encoding, which lists the codes of glyphs 1, 2, ...
// singly or as ranges.
func (c *compactFont) encoded(code int) int {
	ranges := c.encoding.u8(0) & 1
	glyph := 1
	for i := range c.encoding.u8(1) {
		at := 2 + i<<ranges
		first, more := c.encoding.u8(at), ranges*c.encoding.u8(at+1)
		if first <= code && code <= first+more {
			return glyph + code - first
		}
		glyph += 1 + more
	}
	return 0
}
