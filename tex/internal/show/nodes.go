package show

import (
	"fmt"
	"math"
	"strconv"

	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/node"
)

// Nodes gives the line of \showbox for each type of node.
type Nodes struct{ Text }

// Node returns the line of a node, without its contents.
func (s Nodes) Node(n node.Node) string {
	switch n := n.(type) {
	case *node.Char:
		return s.char(n)
	case *node.Ligature:
		return s.char(n.Char) + " (ligature " + when(n.LeftBoundary, "|") + n.Original + when(n.RightBoundary, "|") + ")"
	case *node.Box:
		return s.box(n)
	case *node.Unset:
		return s.unset(n)
	case *node.Rule:
		return s.Sprintf(`\rule(%s+%s)x%s`, ruleSide(n.Height), ruleSide(n.Depth), ruleSide(n.Width))
	case *node.Insert:
		return s.Sprintf(`\insert%d, natural size %s; split(%s,%s); float cost %d`,
			n.Class, scaled.Format(n.Size), Glue(n.SplitTopSkip, ""), scaled.Format(n.SplitMaxDepth), n.FloatingPenalty)
	case *node.Glue:
		return s.glue(n)
	case *node.Kern:
		return s.kern(n)
	case *node.MarginKern:
		return s.Esc("kern") + scaled.Format(n.Width) + " (" + when(n.Right, "right") + when(!n.Right, "left") + " margin)"
	case *node.Math:
		name := [...]string{"mathon", "mathoff", "beginM", "endM", "beginL", "endL", "beginR", "endR"}[n.Kind]
		return s.Esc(name) + when(n.Width != 0 && n.Kind <= node.MathOff, ", surrounded "+scaled.Format(n.Width))
	case *node.Penalty:
		return s.Sprintf(`\penalty %d`, n.Value)
	case *node.Disc:
		return s.Esc("discretionary") + when(n.Replace > 0, " replacing "+strconv.Itoa(n.Replace))
	case *node.Mark:
		return s.Esc("mark") + when(n.Class != 0, fmt.Sprintf("s%d", n.Class)) + s.Braced(n.Tokens)
	case *node.Adjust:
		return s.Esc("vadjust") + when(n.Before, " pre ")
	case *node.Object:
		return n.Content.Describe(s.Text)
	case node.Whatsit:
		return n.Describe(s.Text)
	}
	return s.noad(n)
}

func when(condition bool, text string) string {
	if condition {
		return text
	}
	return ""
}

func (s Nodes) char(c *node.Char) string { return s.Font(c.Font) + " " + string([]byte{c.Code}) }

func ruleSide(side scaled.Length) string {
	if side == scaled.Running {
		return "*"
	}
	return scaled.Format(side)
}

func size(b *node.Box) string {
	return "(" + scaled.Format(b.Height) + "+" + scaled.Format(b.Depth) + ")x" + scaled.Format(b.Width)
}

func (s Nodes) box(b *node.Box) string {
	text := s.Esc(when(b.Vertical, "vbox")+when(!b.Vertical, "hbox")) + size(b)
	if set := b.Glue; set.Ratio != 0 && set.Sign != 0 {
		const largest = 20000
		text += ", glue set " + when(set.Sign < 0, "- ") + when(set.Ratio > largest, ">") + when(set.Ratio < -largest, "< -")
		ratio := set.Ratio
		if math.Abs(ratio) > largest {
			ratio = largest
		}
		text += Flex(scaled.Length(math.Round(ratio*float64(scaled.Pt))), set.Order, "")
	}
	return text + when(b.Shift != 0, ", shifted "+scaled.Format(b.Shift)) + when(b.Display, ", display")
}

func (s Nodes) unset(u *node.Unset) string {
	return s.Esc("unsetbox") + size(&u.Box) + when(u.Spans != 0, fmt.Sprintf(" (%d columns)", u.Spans+1)) +
		when(u.Stretch != 0, ", stretch "+Flex(u.Stretch, u.StretchOrder, "")) +
		when(u.Shrink != 0, ", shrink "+Flex(u.Shrink, u.ShrinkOrder, ""))
}

func (s Nodes) glue(g *node.Glue) string {
	switch {
	case g.Leaders != 0:
		return s.Esc(when(g.Leaders == node.Centred, "c")+when(g.Leaders == node.Expanded, "x")+"leaders ") + Glue(g.Spec, "")
	case g.NonScript:
		return s.Sprintf(`\glue(\nonscript)`)
	case g.Param != node.NoSkip:
		return s.Sprintf(`\glue(\%s) %s`, g.Param, Glue(g.Spec, ""))
	case g.Mu:
		return s.Sprintf(`\glue(\mskip) %s`, Glue(g.Spec, "mu"))
	}
	return s.Esc("glue ") + Glue(g.Spec, "")
}

func (s Nodes) kern(k *node.Kern) string {
	if k.Kind == node.MuKern {
		return s.Esc("mkern") + scaled.Format(k.Width) + "mu"
	}
	return s.Esc("kern") + when(k.Kind != node.FontKern, " ") + scaled.Format(k.Width) + when(k.Kind == node.AccentKern, " (for accent)")
}

func (s Nodes) noad(n node.Node) string {
	switch n := n.(type) {
	case *node.StyleChange:
		return s.Esc([...]string{"display", "text", "script", "scriptscript"}[n.Style/2] + "style")
	case *node.Choice:
		return s.Esc("mathchoice")
	case *node.Fence:
		return s.Esc([...]string{node.Left: "left", node.Middle: "middle", node.Right: "right"}[n.Side]) + delimiter(n.Delimiter)
	case *node.Atom:
		return s.atom(n) + when(n.Limits == node.AlwaysLimits, s.Esc("limits")) + when(n.Limits == node.NoLimits, s.Esc("nolimits"))
	case *node.Fraction:
		thickness := "= default"
		if n.Thickness != node.DefaultThickness {
			thickness = scaled.Format(n.Thickness)
		}
		return s.Esc("fraction, thickness ") + thickness +
			when(n.Left != node.Delimiter{}, ", left-delimiter "+delimiter(n.Left)) +
			when(n.Right != node.Delimiter{}, ", right-delimiter "+delimiter(n.Right))
	}
	return "Unknown node type!"
}

func (s Nodes) atom(a *node.Atom) string {
	switch a.Form {
	case node.Radical:
		return s.Esc("radical") + delimiter(a.Delimiter)
	case node.Underlined:
		return s.Esc("underline")
	case node.Overlined:
		return s.Esc("overline")
	case node.Accented:
		return s.Esc("accent") + s.mathChar(a.Accent)
	case node.VCentred:
		return s.Esc("vcenter")
	}
	return s.Esc("math" + [...]string{"ord", "op", "bin", "rel", "open", "close", "punct", "inner"}[a.Class])
}

func (s Nodes) mathChar(c node.MathChar) string {
	return s.Sprintf(`\fam%d %s`, c.Family, []byte{c.Code})
}

func delimiter(d node.Delimiter) string {
	return fmt.Sprintf(`"%X`, int(d.Small.Family)<<20|int(d.Small.Code)<<12|int(d.Large.Family)<<8|int(d.Large.Code))
}
