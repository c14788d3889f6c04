package math

import (
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/word"
)

// textChar is the kind of a character that another of its family follows
// directly. In a text font it gets no italic correction.
const textChar = node.ListField + 1

// combine applies the ligatures and kerns between an ordinary atom and the next.
func (s setter) combine(atom *node.Atom, rest *queue) {
	nucleus := &atom.Nucleus
	for nucleus.Kind == node.CharField && !hasScripts(atom) {
		next, ok := rest.peek().(*node.Atom)
		if !ok || next.Form != node.Simple || next.Class == node.Inner ||
			next.Nucleus.Kind != node.CharField || next.Nucleus.Char.Family != nucleus.Char.Family {
			return
		}
		nucleus.Kind = textChar
		char := s.fetchField(nucleus)
		if char == nil {
			return
		}
		step, found := word.Pair(char.Font, int(char.Code), int(next.Nucleus.Char.Code))
		if rest.ligatures++; !found || rest.ligatures > word.MaxSteps {
			return
		}
		if step.IsKern {
			rest.putBack(kern(step.Kern))
			return
		}
		switch step.Op {
		case word.ReplaceLeft, word.ReplaceLeftMoveOn:
			nucleus.Char.Code = step.Ligature
		case word.ReplaceRight, word.ReplaceRightMoveOn:
			changed := *next
			changed.Nucleus.Char.Code = step.Ligature
			rest.take()
			rest.putBack(&changed)
		case word.Insert, word.InsertMoveOn, word.InsertMoveTwice:
			inserted := node.Field{Kind: node.CharField, Char: node.MathChar{Family: nucleus.Char.Family, Code: step.Ligature}}
			if step.Op == word.InsertMoveTwice {
				inserted.Kind = textChar
			}
			rest.putBack(&node.Atom{Nucleus: inserted})
		default:
			nucleus.Char.Code, atom.Sup, atom.Sub = step.Ligature, next.Sup, next.Sub
			rest.take()
		}
		if step.Op <= word.Insert {
			nucleus.Kind = node.CharField // the cursor stays, so look again
		}
	}
}
