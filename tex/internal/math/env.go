// Package math sets formulas by the rules of the TeXbook's Appendix G, and
// places them when they are displayed.
package math

import (
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/node"
)

// Size selects one of a family's three fonts.
type Size uint8

const (
	Text Size = iota
	Script
	ScriptScript
)

// An Env holds the fonts and parameters at the end of a formula, and scratch space.
type Env struct {
	Font func(size Size, family byte) *node.Font // \nullfont has Number 0

	ThinMuSkip, MedMuSkip, ThickMuSkip                  node.Spec
	ScriptSpace, NullDelimiterSpace, DelimiterShortfall scaled.Length
	DelimiterFactor, BinOpPenalty, RelPenalty           int32

	UndefinedFamily func(size Size, c node.MathChar)
	MissingChar     func(*node.Font, byte)

	// Both are stacks, on which a list that is being converted lies above those around it.
	nodes  node.List
	pieces []piece
	spaces [ScriptScript + 1][3]*node.Glue // the latest thin, medium and thick space
}

// The parameters of the symbol font.
const (
	numeratorDisplay = 8 + iota
	numeratorText
	numeratorAtop
	denominatorDisplay
	denominatorText
	supDisplay
	supText
	supCramped
	subAlone
	subWithSup
	supDrop
	subDrop
	delimiterDisplay
	delimiterText
	axisHeight
)

// The parameters of the extension font.
const (
	ruleThickness = 8 + iota
	upperLimitGap
	lowerLimitGap
	upperLimitRise
	lowerLimitDrop
	limitPadding
)

const symbolFamily, extensionFamily = 2, 3

// A setter sets parts of a formula in one style.
type setter struct {
	env   *Env
	style node.Style
}

func (s setter) in(style node.Style) setter { return setter{s.env, style} }

func (s setter) isDisplay() bool { return s.style < node.TextStyle }
func (s setter) isCramped() bool { return s.style&1 == 1 }
func (s setter) cramped() setter { return s.in(s.style | 1) }

// script returns the setter for superscripts. That for subscripts is its cramped form.
func (s setter) script() setter {
	if s.style < node.ScriptStyle {
		return s.in(node.ScriptStyle | s.style&1)
	}
	return s.in(node.ScriptScriptStyle | s.style&1)
}

// numerator returns the setter for numerators. That for denominators is its cramped form.
func (s setter) numerator() setter {
	if s.isDisplay() {
		return s.in(node.TextStyle | s.style&1)
	}
	return s.script()
}

func (s setter) size() Size { return Size(max(s.style/2, 1) - 1) }

func (s setter) symbol(param int) scaled.Length {
	return s.env.Font(s.size(), symbolFamily).Param(param)
}

func (s setter) extension(param int) scaled.Length {
	return s.env.Font(s.size(), extensionFamily).Param(param)
}

// fetch returns a character, or reports why there is none.
func (s setter) fetch(c node.MathChar) *node.Char {
	font := s.env.Font(s.size(), c.Family)
	if font.Number == 0 {
		s.env.UndefinedFamily(s.size(), c)
		return nil
	}
	char := font.Char(c.Code)
	if char == nil {
		s.env.MissingChar(font, c.Code)
	}
	return char
}

// fetchField fetches the character of a field. It empties a field that has
// none, so that this is reported once.
func (s setter) fetchField(field *node.Field) *node.Char {
	char := s.fetch(field.Char)
	if char == nil {
		field.Kind = node.EmptyField
	}
	return char
}
