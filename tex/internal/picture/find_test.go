package picture

import (
	"image/color"
	"testing"

	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/pdfnode"
)

const pt = scaled.Pt

func literal(text string) node.Node    { return &pdfnode.Literal{Text: pdfnode.Text{String: text}} }
func hbox(list ...node.Node) *node.Box { return node.HBox(list) }

func sized(box *node.Box, width, height scaled.Length) *node.Box {
	box.Width, box.Height = width, height
	return box
}

func TestWhatIsADrawing(t *testing.T) {
	word, fill := &node.Rule{Width: 9 * pt, Height: pt}, &node.Glue{Spec: node.Spec{Stretch: pt, StretchOrder: scaled.Fil}}
	figure := &node.Object{Width: 90 * pt, Height: pt, Content: &pdfnode.Image{}}
	lap := func(n node.Node) *node.Box { return sized(hbox(n), 0, pt) }
	line := hbox(literal("q 0 0 m 9 9 l S Q"))
	for _, c := range []struct {
		name string
		box  *node.Box
		want bool
	}{
		{"a path", line, true},
		{"a path beside text", hbox(word, line), false},
		{"an open state", hbox(literal("q 2 0 0 2 0 0 cm"), word), false},
		{"a state that another box closes", hbox(hbox(literal("q 2 0 0 2 0 0 cm")), word, hbox(literal("Q"))), true},
		{"marked content", hbox(literal("/Span<</ActualText(f)>>BDC"), word, literal("EMC")), false},
		{"only a colour", hbox(literal("q 1 0 0 rg"), word, literal("Q")), false},
		{"a figure as graphicx wraps it", sized(hbox(lap(hbox(figure))), 90*pt+100, pt), true},
		{"a centred figure", sized(hbox(fill, hbox(figure), fill), 300*pt, pt), false},
		{"a canvas", sized(hbox(lap(hbox(figure)), lap(word), fill), 90*pt, pt), true},
		{"a line with a logo", sized(hbox(lap(hbox(figure)), fill, lap(word)), 300*pt, pt), false},
	} {
		if got := (finder{}).IsDrawing(c.box); got != c.want {
			t.Errorf("%s: got %v", c.name, got)
		}
	}
	if grouped := (finder{}).Group(node.List{word, literal("q"), literal("0 0 5 5 re f"), word, literal("Q"), word}); len(grouped) != 3 {
		t.Errorf("a bare drawing between two words gives %d nodes", len(grouped))
	}
}

func TestFramesAndCharts(t *testing.T) {
	paragraph := func() *node.Box {
		line := sized(hbox(&node.Rule{Width: pt, Height: pt}), 190*pt, 10*pt)
		line.Origin.Role = &node.Line{}
		return node.VBox(node.List{line})
	}
	two := func(operators string) *node.Box {
		return sized(hbox(literal(operators), node.VBox(node.List{paragraph(), &node.Kern{Width: 30 * pt}, paragraph()})), 200*pt, 50*pt)
	}
	apart := func(operators string) *node.Box {
		return sized(hbox(literal(operators), sized(hbox(paragraph()), 0, 0).Shifted(node.Fixed(-40*pt)), paragraph()), 200*pt, 50*pt)
	}
	p := NewPainter(t.Context(), Options{Document: pdfnode.NewDocument()})
	const framed = "q 1 0 0 rg -2 -2 204 56 re f 1 1 0 rg -1 -1 202 54 re f Q"
	frame := p.Frame(two(framed), pdfnode.Colours{})
	if frame == nil || frame.Border != (color.NRGBA{255, 0, 0, 255}) || frame.Panels[0].Background != (color.NRGBA{255, 255, 0, 255}) {
		t.Errorf("the frame is %+v", frame)
	}
	if frame := p.Frame(apart(framed), pdfnode.Colours{}); frame == nil || len(frame.Panels) != 2 {
		t.Errorf("the frame of two passages is %+v", frame)
	}
	if p.Frame(apart("0 0 190 10 re S 0 40 190 10 re S 95 10 m 95 40 l S"), pdfnode.Colours{}) != nil {
		t.Error("a flow chart is taken for a frame")
	}
}

func TestDecorationOfThePrintedPageIsDropped(t *testing.T) {
	border := hbox(&pdfnode.SavePosition{}, literal("q -100 -700 500 800 re S Q"))
	flat := NewPainter(t.Context(), Options{Document: pdfnode.NewDocument()}).Flatten(border, pdfnode.Colours{})
	if (finder{}).contents(flat).visible || flat.Width != 0 {
		t.Errorf("it became %+v", flat)
	}
}
