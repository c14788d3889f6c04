package render

import (
	"errors"
	"fmt"
	"image"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/long"
	"github.com/hintread/hintread/internal/fixture"
	"github.com/hintread/hintread/pagebuild"
)

func flattened(t *testing.T, doc *hint.Document, options pagebuild.Options) (*List, *pagebuild.Layout) {
	t.Helper()
	layout := pagebuild.NewBook(doc).Layout(pagebuild.Size{Width: 420 * hint.Pt, Height: 200 * hint.Pt}, options)
	page, err := layout.First()
	if err != nil {
		t.Fatal(err)
	}
	list, err := Flatten(layout, page, false)
	if err != nil {
		t.Fatal(err)
	}
	return list, layout
}

// The stem of each delimiter must have the same ink in every row: a seam has less, and an overlap more.
func TestTallDelimitersHaveNoSeams(t *testing.T) {
	doc := fixture.Open(t, fixture.Fault("delimiters.hnt"))
	list, _ := flattened(t, doc, pagebuild.Options{})
	stems, cache := 0, cacheOf(doc)
	for scale := 0.7; scale < 5; scale += 0.13 {
		page := drawn(t, cache, list, scale)
		for _, g := range list.Glyphs {
			if !g.joints.above || !g.joints.below {
				continue
			}
			var rows []int
			around := Rect{g.X, g.Y - 2*hint.Pt, 9 * hint.Pt, g.joints.depth + 4*hint.Pt}.Pixels(scale)
			for y := around.Min.Y; y < around.Max.Y; y++ {
				ink := 0
				for x := around.Min.X; x < around.Max.X; x++ {
					ink += 255 - int(page.RGBAAt(x, y).R)
				}
				rows = append(rows, ink)
			}
			if stems++; 100*slices.Min(rows) < 93*slices.Max(rows) {
				t.Fatalf("at scale %.2f the rows of %v have the ink %v", scale, around, rows)
			}
		}
	}
	if stems == 0 {
		t.Error("no piece lies between two others")
	}
}

func TestFramesHaveExactCorners(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	length := func(points int) hint.Scaled { return 1 + hint.Scaled(random.IntN(points*int(hint.Pt))) }
	for range 5000 {
		x, y, side, thin, scale := length(500), length(500), 20*hint.Pt+length(50), length(1), 0.5+5*random.Float64()
		inset := thin * hint.Scaled(random.IntN(2)) // the sides reach into the corners, or stand between the top and bottom
		rules := []Fill{
			{Rect: Rect{x, y, side, thin}}, {Rect: Rect{x, y + side - thin, side, thin}},
			{Rect: Rect{x, y + inset, thin, side - 2*inset}}, {Rect: Rect{x + side - thin, y + inset, thin, side - 2*inset}},
		}
		markOpenEnds(rules)
		top, bottom, left, right := rules[0].RulePixels(scale), rules[1].RulePixels(scale), rules[2].RulePixels(scale), rules[3].RulePixels(scale)
		frame := image.Rect(left.Min.X, top.Min.Y, right.Max.X, bottom.Max.Y)
		if top.Union(bottom) != frame || !left.Union(right).In(frame) || left.Min.Y > top.Max.Y || left.Max.Y < bottom.Min.Y {
			t.Fatalf("at scale %v: %v %v %v %v", scale, top, bottom, left, right)
		}
	}
}

func TestAPagePastALimitHasAPlaceholder(t *testing.T) {
	multiplying := "<leaders *0 <glue 1pt> <rule 1pt 0pt _>>"
	for i := 1; i <= 30; i++ {
		multiplying += fmt.Sprintf("<leaders *%d <glue 1pt> <hbox 1pt 0pt 1pt <%s>>>", i, strings.Repeat(fmt.Sprintf("<leaders *%d>", i-1), 4))
	}
	for name, content := range map[string]string{
		"copies": "<hpack to *1 <<leaders <glue *1> <hbox 1pt 0pt 0.0001pt <>>>>>",
		"items":  "<hbox 1pt 0pt 1pt <<leaders *30>>>",
	} {
		t.Run(name, func(t *testing.T) {
			file, err := long.Parse([]byte(`HINT 2.2
<directory 2> <definitions <max <leaders 30> <page 1> <stream 1>>`+multiplying+`
<page *1 'p' 1 <glue 0pt> 0pt <xdimen 0pt+1v> <xdimen 0pt+1h> <<stream *0> <stream *1>>
 <stream *1 <xdimen 0pt+1v> 1000 * * 0 <> <xdimen 0pt+1h> <glue 0pt> <> <glue 0pt>>>>
<content `+content+`>`), nil)
			if err != nil {
				t.Fatal(err)
			}
			doc, err := hint.Parse(file)
			if err != nil {
				t.Fatal(err)
			}
			list, layout := flattened(t, doc, pagebuild.Options{Tolerant: true})
			if !slices.ContainsFunc(list.Images, func(im Image) bool { return im.Section == damagedText }) {
				t.Error("there is no placeholder")
			}
			if !errors.Is(errors.Join(layout.Problems()...), hint.ErrLimit) {
				t.Errorf("the problems are %v", layout.Problems())
			}
			drawn(t, cacheOf(doc), list, 1)
		})
	}
}
