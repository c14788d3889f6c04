package picture

import (
	"image/color"
	"math"

	"github.com/hintread/hintread/internal/font/tfm"
	"github.com/hintread/hintread/internal/pdf"
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/pdfnode"
)

// A layout builds the box that stands for a drawing. It is a column of lines, each at its place,
// so that the text reads and copies as lines and words do.
type layout struct {
	flat    node.Box
	ambient color.NRGBA
	sizes   fontSizes

	lines    []*line
	waiting  node.List // whatsits that go before the next thing to see
	unpaired node.List // changes of colour that outlast the drawing
	pictures int
}

// A line is a horizontal list that starts at a place. There y grows upwards.
type line struct {
	list    node.List
	x, y    scaled.Length
	end     scaled.Length
	em      scaled.Length // 0 if the line holds no text
	ink     color.NRGBA
	inkOpen bool
}

func newLayout(drawing *node.Box, ambient color.NRGBA, sizes fontSizes) *layout {
	flat := node.Box{
		Width: drawing.Width, Height: drawing.Height, Depth: drawing.Depth, Shift: drawing.Shift, ShiftShare: drawing.ShiftShare,
		Origin: node.Origin{Serial: drawing.Origin.Serial, Source: drawing.Origin.Source, InOutput: drawing.Origin.InOutput},
	}
	return &layout{flat: flat, ambient: ambient, sizes: sizes}
}

func (l *layout) bounds() pdf.Rect {
	return pdf.Between(0, -toPDF(l.flat.Depth), toPDF(l.flat.Width), toPDF(l.flat.Height))
}

func (l *layout) resize(bounds pdf.Rect) {
	l.flat.Width, l.flat.Height, l.flat.Depth = toTeX(bounds.Width()), toTeX(bounds.Max.Y), toTeX(-bounds.Min.Y)
}

func (l *layout) picture(p *Picture, bounds pdf.Rect) {
	object := &node.Object{Width: toTeX(bounds.Width()), Height: toTeX(bounds.Height()), Content: p}
	l.startLine(toTeX(bounds.Min.X), toTeX(bounds.Min.Y), 0)
	l.put(object, object.Width, l.ambient)
	l.pictures++
}

func (l *layout) add(m *mark) {
	switch n := m.node.(type) {
	case *node.Char:
		at := m.matrix.Apply(m.at)
		l.char(l.sizes.scale(n, m.matrix[0]), toTeX(at.X), toTeX(at.Y), m.ink)
	case *node.Rule:
		l.rule(&node.Rule{Width: toTeX(m.bounds.Width()), Height: toTeX(m.bounds.Height())}, toTeX(m.bounds.Min.X), toTeX(m.bounds.Min.Y), m.ink)
	case *pdfnode.ColourChange:
		if last, _ := l.unpaired.Last().(*pdfnode.ColourChange); last != nil && last.Stack == n.Stack && last.Command == pdfnode.Push && n.Command == pdfnode.Pop {
			l.unpaired = l.unpaired[:len(l.unpaired)-1]
		} else if n.Command == pdfnode.Push || n.Command == pdfnode.Pop {
			l.unpaired = append(l.unpaired, n)
		}
	case *pdfnode.EndLink:
		if len(l.lines) > 0 && len(l.waiting) == 0 {
			l.line().list = append(l.line().list, n)
			return
		}
		l.waiting = append(l.waiting, n)
	default:
		l.waiting = append(l.waiting, n)
	}
}

func (l *layout) line() *line { return l.lines[len(l.lines)-1] }

func (l *layout) startLine(x, y, em scaled.Length) {
	l.lines = append(l.lines, &line{x: x, y: y, end: x, em: em, ink: l.ambient})
}

// continues reports whether a place is further along the last line of text, or among its scripts.
func (l *layout) continues(x, y scaled.Length) bool {
	if len(l.lines) == 0 {
		return false
	}
	line := l.line()
	return x > line.end-line.em && scaled.Abs(y-line.y) < line.em*2/3
}

func (l *layout) char(c *node.Char, x, y scaled.Length, ink color.NRGBA) {
	em := c.Font.Size
	if !l.continues(x, y) {
		l.startLine(x, y, em)
	}
	// A scaled font's size is rounded, so its letters drift a little before that is put right.
	switch line, gap := l.line(), x-l.line().end; {
	case gap > em/6:
		line.list, line.end = append(line.list, &node.Glue{Spec: node.Spec{Width: gap}}), x
	case scaled.Abs(gap) > em/100:
		line.list, line.end = append(line.list, &node.Kern{Width: gap}), x
	}
	l.put(l.raised(c, y), c.Width, ink)
}

func (l *layout) rule(rule *node.Rule, x, y scaled.Length, ink color.NRGBA) {
	if !l.continues(x, y) {
		l.startLine(x, y, 0)
	}
	line := l.line()
	rule.Height, rule.Depth = rule.Height+y-line.y, line.y-y
	line.list, line.end = append(line.list, &node.Kern{Width: x - line.end}), x
	l.put(rule, rule.Width, ink)
}

func (l *layout) raised(c *node.Char, y scaled.Length) node.Node {
	const rounding = 16
	if shift := l.line().y - y; scaled.Abs(shift) > rounding {
		return node.HBox(node.List{c}).Shifted(node.Fixed(shift))
	}
	return c
}

func (l *layout) put(n node.Node, width scaled.Length, ink color.NRGBA) {
	line := l.line()
	line.setInk(ink, l.ambient)
	line.list, line.end = append(append(line.list, l.waiting...), n), line.end+width
	l.waiting = nil
}

func (l *line) setInk(ink, ambient color.NRGBA) {
	if ink == l.ink {
		return
	}
	if l.inkOpen {
		l.list = append(l.list, &pdfnode.ColourChange{Command: pdfnode.Pop})
	}
	if l.ink, l.inkOpen = ink, ink != ambient; l.inkOpen {
		l.list = append(l.list, pushColour(ink))
	}
}

func pushColour(c color.NRGBA) *pdfnode.ColourChange {
	operators := pdf.AppendOperation(nil, "rg", float64(c.R)/0xFF, float64(c.G)/0xFF, float64(c.B)/0xFF)
	return &pdfnode.ColourChange{Command: pdfnode.Push, Text: pdfnode.Text{String: string(operators), Given: true}}
}

// onlyObject returns the picture, if there is nothing else and it has the size of the box.
func (l *layout) onlyObject() *node.Object {
	if len(l.lines) != 1 || l.pictures != 1 {
		return nil
	}
	const rounding = scaled.Pt / 4 // graphicx scales by five digits
	for _, n := range l.line().list {
		object, isObject := n.(*node.Object)
		if isObject && scaled.Abs(object.Width-l.flat.Width) < rounding && scaled.Abs(l.line().y+l.flat.Depth) < rounding &&
			scaled.Abs(object.Height-l.flat.Height-l.flat.Depth) < rounding {
			return object
		}
	}
	return nil
}

func (l *layout) box() *node.Box {
	var list node.List
	if object := l.onlyObject(); object != nil {
		object.Width, object.Height, object.Depth = l.flat.Width, l.flat.Height, l.flat.Depth
		list = l.line().list
	} else if len(l.lines) > 0 {
		list = node.List{l.column()}
	}
	packed := node.HBox(append(append(list, l.waiting...), l.unpaired...))
	l.flat.List, l.flat.Nesting, l.flat.Nodes = packed.List, packed.Nesting, packed.Nodes
	l.flat.Origin.Goal = node.To(node.Fixed(l.flat.Width))
	return &l.flat
}

func (l *layout) column() *node.Box {
	var list node.List
	level := l.flat.Height
	for _, line := range l.lines {
		line.setInk(l.ambient, l.ambient)
		box := node.HBox(line.list).Shifted(node.Fixed(line.x))
		list = append(list, &node.Kern{Width: level - line.y - box.Height}, box)
		level = line.y - box.Depth
	}
	column := node.VBox(append(list, &node.Kern{Width: level + l.flat.Depth}))
	column.Width, column.Height, column.Depth, column.Origin.Resized = l.flat.Width, l.flat.Height, l.flat.Depth, true
	return column
}

// fontSizes holds the fonts of scaled text.
type fontSizes map[sizedFont]*node.Font

type sizedFont struct {
	name string
	size scaled.Length
}

// scale returns a character at another size. Sizes are rounded, since a book has few fonts.
func (sizes fontSizes) scale(c *node.Char, factor float64) *node.Char {
	const unnoticed, step, largest = 0.005, scaled.Pt / 4, 2047 * scaled.Pt
	if math.Abs(factor-1) < unnoticed {
		return c
	}
	size := min(max(scaled.Round(float64(c.Font.Size)*factor/float64(step)), 1), largest/step) * step
	key := sizedFont{c.Font.Name, size}
	if sizes[key] == nil {
		metrics, err := tfm.Load(c.Font.Data, func(scaled.Length) scaled.Length { return size })
		if err != nil {
			return c
		}
		font := node.NewFont(c.Font.Name, metrics)
		font.Area, font.Data, font.HyphenChar = c.Font.Area, c.Font.Data, -1
		sizes[key] = font
	}
	if resized := sizes[key].Char(c.Code); resized != nil {
		return resized
	}
	return c
}
