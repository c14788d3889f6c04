package pdfnode

import (
	"image/color"
	"slices"
	"testing"
)

func given(text string) Text { return Text{String: text, Given: true} }

func TestTargets(t *testing.T) {
	d := NewDocument()
	d.Objects[7] = &Object{Data: []byte("<</S/GoTo/D(section.1)>>")}
	for _, c := range []struct {
		action Action
		want   Target
	}{
		{Action{Text: given(`/Subtype/Link/A<</Type/Action/S/URI/URI(https://example.org/a\(b\))>>`)}, Target{URI: "https://example.org/a(b)"}},
		{Action{Text: given(`/Subtype/Link/A 7 0 R`)}, Target{Destination: "section.1"}},
		{Action{Text: given(`<</S/GoTo/D(cite.a\040b)>>`)}, Target{Destination: "cite.a b"}},
		{Action{Kind: GoTo, ID: ID{Name: given(`cite.a\040b`)}}, Target{Destination: "cite.a b"}},
		{Action{Kind: GoTo, File: given("other.pdf"), ID: ID{Name: given("a")}}, Target{}},
		{Action{Text: given(`/A<</S/Launch/F(run.sh)>>`)}, Target{}},
		{Action{Kind: GoToPage, ID: ID{Number: 3}}, Target{Page: 3}},
	} {
		if got := d.Target(c.action); got != c.want {
			t.Errorf("%+v leads to %+v, want %+v", c.action, got, c.want)
		}
	}
}

func TestBookmarksAndTitle(t *testing.T) {
	d := NewDocument()
	d.Info = `/Author()/Title(\376\377\000G\000\366\000d\000e\000l)`
	d.Outline = []OutlineEntry{{Title: "A", Children: 2}, {Title: `B\205`, Children: 1}, {Title: "C"}, {Title: "D"}, {Title: "E (e)"}}
	want := []Bookmark{{Title: "A"}, {Title: "B–", Depth: 1}, {Title: "C", Depth: 2}, {Title: "D", Depth: 1}, {Title: "E (e)"}}
	if got := d.Bookmarks(); !slices.Equal(got, want) || d.Title() != "Gödel" {
		t.Errorf("%q has the outline %v", d.Title(), got)
	}
}

func TestColours(t *testing.T) {
	black, red, cyan := color.NRGBA{A: 255}, color.NRGBA{255, 0, 0, 255}, color.NRGBA{0, 0xAD, 0xEF, 255}
	var colours Colours
	for i, step := range []struct {
		change ColourChange
		want   color.NRGBA
	}{
		{ColourChange{Command: Pop}, black},
		{ColourChange{Command: Push, Text: given("1 0 0 rg 1 0 0 RG")}, red},
		{ColourChange{Stack: 1, Command: Push, Text: given("/TRP.5 gs")}, red},
		{ColourChange{Command: Push, Text: given("0 g")}, black},
		{ColourChange{Command: Set, Text: given("1 0 0 0 k 1 0 0 0 K")}, cyan},
		{ColourChange{Stack: 1, Command: Pop}, cyan},
		{ColourChange{Command: Pop}, red},
		{ColourChange{Command: Pop}, black},
	} {
		if colours = colours.Apply(&step.change); colours.Ink() != step.want {
			t.Errorf("step %d gives %v, want %v", i, colours.Ink(), step.want)
		}
	}
}
