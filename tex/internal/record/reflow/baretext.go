package reflow

import (
	"slices"

	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/book"
	"github.com/hintread/hintread/tex/internal/node"
)

// A bareLine is words in a horizontal box, such as a short caption or \centerline.
type bareLine struct {
	words       node.List
	left, right node.Spec // the spaces around them
	font        *node.Font
	spaces      int  // between words
	spread      bool // there is infinite glue among the words
}

func isSpace(n node.Node) bool {
	switch n := n.(type) {
	case *node.Glue:
		return n.Fill == nil
	case *node.Kern, *node.Penalty, *node.MarginKern:
		return true
	}
	return false
}

func addSpace(sum *node.Spec, n node.Node) {
	sum.Width += node.Width(n)
	if g, isGlue := n.(*node.Glue); isGlue && g.StretchOrder != scaled.Finite && g.Stretch > 0 {
		sum.Stretch, sum.StretchOrder = pt, scaled.Fil
	}
}

// bareLineOf takes the spaces and the boxes off the words in a box.
func bareLineOf(b *node.Box) (line bareLine) {
	var before, after node.List // whatsits
	for words := b.List; ; {
		for ; len(words) > 0 && (isSpace(words[0]) || isWhatsit(words[0])); words = words[1:] {
			if addSpace(&line.left, words[0]); isWhatsit(words[0]) {
				before = append(before, words[0])
			}
		}
		for ; len(words) > 0 && (isSpace(words.Last()) || isWhatsit(words.Last())); words = words[:len(words)-1] {
			if addSpace(&line.right, words.Last()); isWhatsit(words.Last()) {
				after = slices.Insert(after, 0, words.Last())
			}
		}
		if inner, isBox := words.Last().(*node.Box); len(words) == 1 && isBox && !inner.Vertical {
			words = inner.List
			continue
		}
		line.words = slices.Concat(before, words, after)
		line.count()
		return line
	}
}

func isWhatsit(n node.Node) bool {
	_, is := n.(node.Whatsit)
	return is
}

func (l *bareLine) count() {
	inFormula := false
	for _, n := range l.words {
		switch n := n.(type) {
		case *node.Char:
			if !inFormula {
				l.font = n.Font
			}
		case *node.Math:
			inFormula = !n.Kind.Ends()
		case *node.Glue:
			if n.StretchOrder != scaled.Finite {
				l.spread = true
			} else if n.Stretch > 0 && !inFormula {
				l.spaces++
			}
		}
	}
}

// isBareText returns the words of a box that is too wide for a narrow page and could be a paragraph, or nil.
func isBareText(b *node.Box) *bareLine {
	const leastSpaces = 3
	if _, isLine := b.Origin.Role.(*node.Line); b.Vertical || b.Origin.Role != nil && !isLine {
		return nil
	}
	line := bareLineOf(b)
	if line.spaces < leastSpaces || line.font == nil || node.MeasureH(line.words).Width <= narrow {
		return nil
	}
	return &line
}

// interline returns the usual spacing for lines of the words' type.
func (l *bareLine) interline() *node.Interline {
	return &node.Interline{BaselineSkip: node.Spec{Width: l.font.Size + l.font.Size/5}, LineSkip: node.Spec{Width: pt}}
}

// bareParams returns parameters for words that never were a paragraph: those of the last one, without its shape.
func (c *Converter) bareParams(r room) node.ParagraphParams {
	params := node.ParagraphParams{Pretolerance: 100, LinePenalty: 10, HyphenPenalty: 50, ExHyphenPenalty: 50}
	if c.hyphens.lastRules != nil {
		params = *c.hyphens.lastRules
	}
	params.Hsize, params.Shape, params.HangIndent, params.PrevLines = r.print, nil, node.Dimen{}, 0
	return params
}

// bareText makes a paragraph of a line of words, and reports whether the box is one.
func (v *column) bareText(b *node.Box, t traits, r room) bool {
	if r.width.IsFixed() || !r.around.IsZero() || t.drawing || b.Vertical {
		return false
	}
	line := isBareText(b)
	if line == nil && r.note && b.Origin.Resized { // notes to be run together have made-up sizes
		line = new(bareLineOf(b))
	}
	if line == nil || line.font == nil {
		return false
	}
	params := v.bareParams(r)
	params.LeftSkip, params.RightSkip = line.left, line.right
	params.LeftSkip.Width += b.Shift
	end := fil(0)
	if line.left.Stretch == 0 {
		if params.RightSkip = (node.Spec{}); !line.spread {
			end = fil(1)
		}
	}
	par := &book.Par{Params: v.lenient(&params, 1, r), Interline: line.interline()}
	inner := setMargins(par, &params, v.survey.overhang(line.words), r)
	floor := v.marks.enter()
	words := v.text(line.words, true, inner, nil)
	par.Text = v.hyphens.later(words, v.hyphens.lastRules, v.marks.leave(node.List{penalty(scaled.NoBreak), end}, floor))
	natural := node.MeasureH(line.words)
	v.solid(par, natural.Height, natural.Depth, true)
	return true
}
