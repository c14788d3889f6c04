package tftopl

import (
	"github.com/hintread/hintread/internal/font/tfm"
	"github.com/hintread/hintread/tex/internal/texware/pl"
)

type character struct {
	font
	code int
	info *tfm.Info
}

func (c character) write(p *program) {
	c.report.Progress(c.code)
	c.out.open("CHARACTER").char(c.code).line("")
	if c.out.open("CHARWD"); c.within("Width", c.Widths, c.info.Width()) {
		c.out.real(c.Widths.Fix(c.info.Width()))
	}
	c.out.close()
	c.dimension("CHARHT", "Height", c.Heights, c.info.Height())
	c.dimension("CHARDP", "Depth", c.Depths, c.info.Depth())
	c.dimension("CHARIC", "Italic correction", c.Italics, c.info.Italic())
	switch c.info.Tag() {
	case tfm.LigTag:
		p.writeComment(c.code)
	case tfm.ListTag:
		c.nextLarger()
	case tfm.ExtTag:
		c.recipe()
	}
	c.out.close()
}

func (c character) within(name string, table tfm.Table, index int) bool {
	if index >= table.Len() {
		c.report.tooLarge(name, "character "+pl.Octal(c.code), "\nso I reset it to zero.")
	}
	return index < table.Len()
}

func (c character) dimension(property, name string, table tfm.Table, index int) {
	if index > 0 && c.within(name, table, index) {
		c.out.open(property).real(table.Fix(index)).close()
	}
}

func (c character) nextLarger() {
	switch next := c.info.Remainder(); {
	case !c.Has(next):
		c.report.nonexistent("Character list link to", next)
		c.info.RemoveTag()
	case c.ClosesCycle(c.code):
		c.report.bad("Cycle in a character list!\nCharacter %s now ends the list.", pl.Octal(c.code))
		c.info.RemoveTag()
	default:
		c.out.open("NEXTLARGER").char(next).close()
	}
}

func (c character) recipe() {
	if !c.within("Extensible", c.Recipes, c.info.Remainder()) {
		return
	}
	c.out.open("VARCHAR").line("")
	for i, piece := range c.Recipes.Word(c.info.Remainder()) {
		code := int(piece)
		if code == 0 && i != pl.RepeatedPiece {
			continue
		}
		if !c.Has(code) {
			code = c.code
		}
		c.out.open(pl.Piece(i)).char(code).close()
	}
	c.out.close()
}
