package pagebuild_test

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/long"
	"github.com/hintread/hintread/pagebuild"
	"github.com/hintread/hintread/render"
)

// The books here are laid out at 140 x 140 pt, with a text of 100 x 100 pt.
// Their lines are rules, told from the template's by their width.

const (
	line       = "<rule 8pt 0pt 100pt>"
	note       = "<rule 8pt 0pt 90pt>"
	black, red = hint.Colour(0x000000FF), hint.Colour(0xCC0000FF)
	blue       = hint.Colour(0x0000CCFF)
	cream      = hint.Colour(0xFFE8B0FF)
)

func stack(item string, count int) string {
	return strings.Repeat(item+"<glue 4pt plus 1pt minus 2pt>", count)
}

func underTemplate(t *testing.T, template, content string) *pagebuild.Layout {
	t.Helper()
	short, err := long.Parse(fmt.Appendf(nil, `HINT 2.2
<directory 2> <definitions <max <page 1> <stream 1> <color 5>>
<color *2 <<0xCC0000FF>>> <color *3 <<0x0000CCFF>>> <color *4 <<0x000000FF 0xFFE8B0FF>>> <color *5 <<0x000000FF 0x00000080>>>
<page *1 'p' 1 <glue 8pt> 0pt <xdimen 40pt+1v> <xdimen 40pt+1h> <%s>
 <stream *1 <xdimen 0pt+0.5v> 1000 * * 0 <> <xdimen 0pt+1h> <glue 0pt> <> <glue 0pt>>>>
<content %s>`, template, content), nil)
	if err != nil {
		t.Fatal(err)
	}
	return parse(t, short).Layout(size(140, 140), pagebuild.Options{})
}

// bothWays runs a test on the pages built forward, and on those built backward.
func bothWays(t *testing.T, name, template, content string, test func(*testing.T, []*render.List)) {
	t.Run(name+"/forward", func(t *testing.T) { test(t, flattenAll(t, underTemplate(t, template, content))) })
	t.Run(name+"/backward", func(t *testing.T) {
		var pages []*render.List
		layout := underTemplate(t, template, content)
		page, err := layout.Last()
		for ; err == nil; page, err = layout.Previous(page) {
			list, err := render.Flatten(layout, page, false)
			if err != nil {
				t.Fatal(err)
			}
			pages = slices.Insert(pages, 0, list)
		}
		if !errors.Is(err, io.EOF) {
			t.Fatal(err)
		}
		test(t, pages)
	})
}

func rulesOf(pages []*render.List, width hint.Scaled) (rules []render.Fill) {
	for _, page := range pages {
		for _, rule := range page.Rules {
			if rule.Width == width*hint.Pt {
				rules = append(rules, rule)
			}
		}
	}
	return rules
}

func TestTextFitsWhateverBoxesItsTemplateHas(t *testing.T) {
	const head, foot = "<rule 30pt 0pt 50pt>", "<rule 1pt 0pt 60pt>"
	vbox := func(goal, list string) string { return "<vpack max depth 0pt " + goal + " <" + list + ">>" }
	hbox := func(list string) string { return "<hpack add *0 <" + list + ">>" }
	const natural, text = "add *0", "<stream *0>"
	for name, c := range map[string]struct {
		template string
		footAt   float64
	}{
		"flat":              {head + text + foot, 119},
		"boxed":             {vbox(natural, head+text+foot), 119},
		"boxed twice":       {vbox(natural, head+vbox("add <xdimen 9pt>", text+"<glue *2>")) + foot, 119},
		"framed":            {head + hbox("<rule | | 1pt>"+vbox(natural, "<kern 6pt>"+text+"<kern 6pt>")+"<rule | | 1pt>") + foot, 119},
		"framed wide":       {head + hbox("<kern 25pt>"+vbox(natural, text)) + foot, 119},
		"in a fixed box":    {vbox("to *2", head+text+foot), 119},
		"in a short box":    {vbox("to <xdimen 0pt+0.5v>", text) + foot, 70},
		"under a tall head": {head + vbox("to *2", text) + foot, 119},
		"with its margins":  {head + hbox("<kern 20pt>"+vbox(natural, text)+"<kern 20pt>") + "<glue *2>" + foot + "<kern 20pt>", 119},
	} {
		bothWays(t, name, c.template, stack(line, 30), func(t *testing.T, pages []*render.List) {
			if got := len(rulesOf(pages, 100)); got != 30 {
				t.Errorf("%d of 30 lines", got)
			}
			for n, page := range pages {
				foot := rulesOf(pages[n:n+1], 60)[0]
				if !near(foot.Y, c.footAt) || page.Bounds != (render.Rect{Width: page.Width, Height: page.Height}) {
					t.Errorf("page %d has its foot at %.2f, and covers %v", n+1, foot.Y.Points(), page.Bounds)
				}
				for _, line := range rulesOf(pages[n:n+1], 100) {
					if line.Y+line.Height > foot.Y+1 {
						t.Errorf("page %d has a line at %.2f, in its foot", n+1, line.Y.Points())
					}
				}
			}
		})
	}
}

func TestColoursLastOverPageBreaksAndNoLonger(t *testing.T) {
	paragraph := "<baseline 0pt <glue 12pt> <glue 1pt>><par *1 <" + strings.Repeat(line+"<penalty 0>", 19) + line + ">>"
	footnote := "<stream *1 *0 <" + stack(note, 2) + "<color *3>" + stack(note, 12) + ">><stream *1 *0 <" + note + ">>"
	runs := func(rules []render.Fill) (colours []hint.Colour, counts []int) {
		for _, rule := range rules {
			if len(colours) == 0 || colours[len(colours)-1] != rule.Colour {
				colours, counts = append(colours, rule.Colour), append(counts, 0)
			}
			counts[len(counts)-1]++
		}
		return colours, counts
	}
	const foot = "<stream *1><rule 1pt 0pt 60pt>"
	for name, c := range map[string]struct {
		template, content string
		plain             hint.Colour
	}{
		"in a paragraph":    {"<stream *0>" + foot, line + "<color *2>" + footnote + paragraph + "<color off>", black},
		"between boxes":     {"<stream *0>" + foot, line + "<color *2>" + footnote + stack(line, 20) + "<color off>", black},
		"from an adjust":    {"<stream *0>" + foot, line + "<adjust <<color *2>>>" + footnote + stack(line, 20) + "<color off>", black},
		"over a template's": {"<kern 1pt><color *1><stream *0>" + foot, line + "<color *2>" + footnote + paragraph + "<color off>", 0x0000EEFF},
	} {
		bothWays(t, name, c.template, c.content+stack(line, 12), func(t *testing.T, pages []*render.List) {
			expect := func(width hint.Scaled, colours []hint.Colour, counts ...int) {
				if got, gotCounts := runs(rulesOf(pages, width)); !slices.Equal(got, colours) || !slices.Equal(gotCounts, counts) {
					t.Errorf("the rules of %d pt have the colours %08x, %d times", width, got, gotCounts)
				}
			}
			expect(100, []hint.Colour{c.plain, red, c.plain}, 1, 20, 12)
			expect(90, []hint.Colour{c.plain, blue, c.plain}, 2, 12, 1)
			expect(60, []hint.Colour{c.plain}, len(pages))
		})
	}
}

func TestATemplateThatStartsWithAColourColoursThePaper(t *testing.T) {
	const white = 0xFFFFFFFF
	for template, want := range map[string]hint.Colour{
		"<color *4><stream *0>": cream,
		"<vpack max depth 0pt add *0 <<color *4><kern 2pt><stream *0>>>": cream,
		"<color *4><kern 2pt><color *2><kern 2pt><color *4><stream *0>":  cream,
		"<color *5><stream *0>":                                          0x7F7F7FFF,
		"<color *4><kern 9pt><color off><stream *0>":                     white,
		"<kern 9pt><vpack max depth 0pt add *0 <<color *4><stream *0>>>": white,
	} {
		for n, page := range flattenAll(t, underTemplate(t, template, stack(line, 12)+"<color off>"+stack(line, 12))) {
			if page.Paper|0xFF != want {
				t.Errorf("%s: page %d has the paper %08x, want %08x", template, n+1, page.Paper, want)
			}
		}
	}
}

func TestOnlyBlankPagesAtTheEndAreDropped(t *testing.T) {
	const eject = "<glue *2><penalty -10000>"
	pieces := strings.NewReplacer(
		"X", line+eject, "-", "<hbox 1pt 0pt 9pt <<hbox 1pt 0pt 9pt <<kern 9pt>>>>>"+eject,
		"P", "<par *1 <<hbox 0pt 0pt 9pt <>><glue *1>>>"+eject, "N", "<hbox 0pt 0pt 0pt <>><stream *1 *0 <"+note+">>"+eject,
	)
	for book, want := range map[string]string{"X": "X", "X---": "X", "XPP": "X", "X--X--": "X--X", "X-N-": "X-X", "--X": "--X", "---": "-"} {
		content := pieces.Replace(book)
		bothWays(t, book, "<stream *0><stream *1>", content, func(t *testing.T, pages []*render.List) {
			got := ""
			for _, page := range pages {
				got += map[bool]string{true: "X", false: "-"}[len(page.Rules) > 0]
			}
			if got != want {
				t.Errorf("the pages are %s, want %s", got, want)
			}
		})
		layout := underTemplate(t, "<stream *0><stream *1>", content)
		for pos := range layout.Book().Doc.End() {
			place, _ := layout.Book().PlaceAt(pos)
			for _, show := range []func(hint.Place) (pagebuild.Page, error){layout.Top, layout.Bottom, layout.Around} {
				page, err := show(place)
				if err != nil || !layout.Shows(page, place) {
					t.Fatalf("%s: %v is not shown (%v)", book, place, err)
				}
				list, _ := render.Flatten(layout, page, false)
				if _, err := layout.Next(page); err != nil && len(list.Rules) == 0 && want != "-" {
					t.Fatalf("%s: %v leads to a blank last page", book, place)
				}
			}
		}
	}
}
