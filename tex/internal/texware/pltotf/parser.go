package pltotf

import (
	"encoding/binary"
	"slices"

	"github.com/hintread/hintread/internal/font/tfm"
	"github.com/hintread/hintread/tex/internal/texware/pl"
)

// A scope is a kind of list, as messages speak of it.
type scope string

const (
	anywhere     scope = ""
	outerLevel   scope = "on the outer level"
	inParameters scope = "in a FONTDIMEN list"
	inProgram    scope = "in a LIGTABLE list"
	inCharacter  scope = "in a CHARACTER list"
	inRecipe     scope = "in a VARCHAR list"
)

// A property is a name with the list that it belongs in. Where several are read
// alike, the number tells them apart.
type property struct {
	name   string
	scope  scope
	number int
}

func properties() map[string]property {
	all := map[string]property{"EXT": {"EXT", inRecipe, pl.RepeatedPiece}}
	add := func(in scope, names ...string) {
		for i, name := range names {
			all[name] = property{name, in, i}
		}
	}
	add(anywhere, "COMMENT")
	add(outerLevel, "CHECKSUM", "DESIGNSIZE", "DESIGNUNITS", "CODINGSCHEME", "FAMILY", "FACE", "SEVENBITSAFEFLAG",
		"HEADER", "FONTDIMEN", "LIGTABLE", "BOUNDARYCHAR", "CHARACTER")
	add(inParameters, append([]string{"PARAMETER"}, pl.Parameters(pl.SymbolParameters)...)...)
	add(inParameters, append([]string{"PARAMETER"}, pl.Parameters(pl.ExtensionParameters)...)...)
	add(inProgram, "LABEL", "STOP", "SKIP", "KRN")
	add(inCharacter, "CHARWD", "CHARHT", "CHARDP", "CHARIC", "NEXTLARGER", "VARCHAR")
	add(inRecipe, pl.Piece(0), pl.Piece(1), pl.Piece(2), pl.Piece(3))
	for op := range tfm.KernOp {
		if name := pl.Ligature(op); name != "" {
			all[name] = property{name, inProgram, op}
		}
	}
	return all
}

// A parser reads properties into a font.
type parser struct {
	*scanner
	font  *font
	known map[string]property
	name  []byte
}

// property reads one that starts at the current parenthesis. Its value is left
// to read, which may give the property up by leaving it.
func (p *parser) property(in scope, read func(property)) {
	p.name = p.enter(p.name[:0])
	found, known := p.known[string(p.name)]
	switch {
	case !known:
		p.failProperty("Sorry, I don't know that property name")
	case found.scope == anywhere:
		p.leave()
	case found.scope != in:
		p.failProperty("This property name doesn't belong " + string(in))
	default:
		depth := p.depth
		if read(found); p.depth == depth {
			p.finish()
		}
	}
}

const junk = "There's junk here that is not in parentheses"

// list reads the properties within another, up to its closing parenthesis.
func (p *parser) list(in scope, read func(property)) {
	for depth := p.depth; p.depth == depth; {
		switch p.skipSpaces(); p.char {
		case '(':
			p.property(in, read)
		case ')':
			p.leave()
		default:
			p.failValue(junk)
		}
	}
	p.reopen()
}

func (p *parser) readFont() {
	p.known = properties()
	for !p.ended {
		switch p.skipSpaces(); {
		case p.char == '(':
			p.property(outerLevel, p.fontProperty)
		case p.ended:
		case p.char == ')':
			p.fail("Extra right parenthesis")
			p.at, p.char = p.at+1, ' '
		default:
			p.failValue(junk)
		}
	}
}

func (p *parser) fontProperty(found property) {
	switch f := p.font; found.name {
	case "CHECKSUM":
		f.hasChecksum = true
		binary.BigEndian.PutUint32(f.header, p.readWord())
	case "DESIGNSIZE":
		p.readAtLeast(&f.designSize, one, "The design size must be at least 1")
	case "DESIGNUNITS":
		p.readAtLeast(&f.designUnits, 1, "The number of units per design size must be positive")
	case "CODINGSCHEME":
		p.readString(f.header[pl.SchemeAt:][:pl.SchemeSize])
	case "FAMILY":
		p.readString(f.header[pl.FamilyAt:][:pl.FamilySize])
	case "FACE":
		f.header[pl.FaceAt] = byte(p.readByte())
	case "SEVENBITSAFEFLAG":
		p.sevenBitFlag()
	case "HEADER":
		p.headerWord()
	case "FONTDIMEN":
		p.list(inParameters, p.parameter)
	case "LIGTABLE":
		p.list(inProgram, (&programParser{parser: p, program: &f.program}).step)
	case "BOUNDARYCHAR":
		f.program.boundary = p.readByte()
	case "CHARACTER":
		code := p.readByte()
		p.report.Progress(code)
		p.list(inCharacter, func(found property) { p.characterProperty(code, found) })
		f.create(code)
	}
}

func (p *parser) readAtLeast(target *tfm.FixWord, least tfm.FixWord, complaint string) {
	if value := p.readReal(); value >= least {
		*target = value
	} else {
		p.fail("%s", complaint)
	}
}

func (p *parser) sevenBitFlag() {
	if p.skipSpaces(); p.char == 'T' || p.char == 'F' {
		p.font.claimsSevenBitSafe = p.char == 'T'
	} else {
		p.fail(`The flag value should be "TRUE" or "FALSE"`)
	}
	p.skipToParenthesis()
}

func (p *parser) headerWord() {
	switch i := p.readByte(); {
	case i < pl.NamedHeaderWords:
		p.failValue("HEADER indices should be 18 or more")
	case i >= mostHeaderWords:
		p.failValue("This HEADER index is too big for my present table size")
	default:
		p.font.header = lengthened(p.font.header, 4*i+4)
		binary.BigEndian.PutUint32(p.font.header[4*i:], p.readWord())
	}
}

func lengthened[T any](s []T, length int) []T {
	return slices.Concat(s, make([]T, max(0, length-len(s))))
}

func (p *parser) parameter(found property) {
	number := found.number
	if found.name == "PARAMETER" {
		number = p.readByte()
	}
	switch {
	case number == 0:
		p.failProperty("PARAMETER index must not be zero")
	case number > mostParameters:
		p.failProperty("This PARAMETER index is too big for my present table size")
	default:
		p.font.parameters = lengthened(p.font.parameters, number)
		p.font.parameters[number-1] = p.readReal()
	}
}

func (p *parser) characterProperty(code int, found property) {
	switch found.name {
	case "NEXTLARGER":
		p.tag(code, tfm.ListTag, 0)
		p.font.chars[code].remainder = p.readByte()
	case "VARCHAR":
		p.recipe(code)
	default:
		if !p.font.setSize(code, found.number, p.readReal()) {
			p.fail("Memory overflow: more than %d widths, etc", mostDimensions)
			p.report.WriteString("Congratulations! It's hard to make this error.\n")
		}
	}
}

func (p *parser) recipe(code int) {
	count := p.font.recipes.Len()
	if count == 256 {
		p.fail("At most 256 VARCHAR specs are allowed")
		return
	}
	p.tag(code, tfm.ExtTag, count)
	var pieces [4]byte
	p.list(inRecipe, func(piece property) { pieces[piece.number] = byte(p.readByte()) })
	p.font.recipes = append(p.font.recipes, pieces[:]...)
}

func (p *parser) tag(code int, tag tfm.Tag, remainder int) {
	c := &p.font.chars[code]
	if c.tag != tfm.NoTag {
		p.fail("This character already %s", [...]string{
			tfm.LigTag: "appeared in a LIGTABLE LABEL", tfm.ListTag: "has a NEXTLARGER spec", tfm.ExtTag: "has a VARCHAR spec",
		}[c.tag])
	}
	c.tag, c.remainder = tag, remainder
}
