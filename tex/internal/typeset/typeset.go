// Package typeset carries out the commands that build horizontal and vertical
// lists: one family in each file. Formulas and alignments have packages of their own.
package typeset

import (
	"github.com/hintread/hintread/tex/internal/core"
	"github.com/hintread/hintread/tex/internal/hyphen"
	"github.com/hintread/hintread/tex/internal/language"
	"github.com/hintread/hintread/tex/internal/pack"
	"github.com/hintread/hintread/tex/internal/page"
	"github.com/hintread/hintread/tex/internal/rewind"
)

// Shop is what the families that build lists work with.
type Shop struct {
	*pack.Packer
	Control    *Control
	Modes      Modes
	Pages      *page.Pages
	Paragraphs *Paragraphs
	Boxes      *Boxes
	Text       *Text
	// Dictionary holds the patterns and exceptions of hyphenation.
	Dictionary *hyphen.Dictionary
}

// Install adds the families of this package. Text.InFormula is still to be set.
func Install(c *core.Core, assignments *language.Assignments, observer page.Observer) *Shop {
	s := &Shop{Packer: pack.New(c), Control: &Control{Core: c, assignments: assignments}}
	c.Keep(rewind.Value(&s.Control.controlState))
	s.Modes, s.Pages, s.Dictionary = Modes{s}, page.Install(s.Packer, observer), installHyphenation(c)
	s.Paragraphs = installParagraphs(s)
	s.Pages.Output.Paragraphs = s.Paragraphs
	s.Boxes, s.Text = installBoxes(s), installText(s)
	installGroups(s)
	installEnding(s)
	installTargets(s)
	installSpacing(s)
	installLastItems(s)
	installInserts(s)
	installDiscretionaries(s)
	installShapes(c)
	installListState(s)
	return s
}
