package panel

import (
	"fmt"
	"image"
	"path/filepath"
	"strings"

	"golang.org/x/exp/shiny/materialdesign/icons"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/viewer/internal/command"
	"github.com/hintread/hintread/viewer/internal/ui"
	"github.com/hintread/hintread/viewer/live"
)

// Problems shows the first error of a source with its context, and lists the other errors and
// the warnings. It lies over the foot of the page, so the text does not reflow. An error opens it,
// and the next good result closes it again. The zero value is closed.
type Problems struct {
	ui.Widget
	status live.Status
	open   bool
	scroll ui.Scroll
}

// Follow takes in how the compilation stands.
func (p *Problems) Follow(status live.Status) {
	if status.Results != p.status.Results && (status.Failed() || p.status.Failed() || len(status.Problems) == 0) {
		p.open, p.scroll = status.Failed(), ui.Scroll{}
	}
	p.status = status
}

// IsOpen reports whether the panel is shown.
func (p *Problems) IsOpen() bool { return p.open }

// Toggle opens or closes the panel.
func (p *Problems) Toggle() {
	if p.open = !p.open && len(p.status.Problems) > 0; len(p.status.Problems) == 0 {
		p.Ask(command.Notify("The source has no errors or warnings."))
	}
}

// Summary returns a few words for the status line, or none.
func (p *Problems) Summary() string {
	if p.status.Progress != "" {
		return hint.Printable(p.status.Progress) + "…"
	}
	return p.tally()
}

func (p *Problems) tally() string {
	counts := map[bool]int{}
	for _, problem := range p.status.Problems {
		counts[problem.Error]++
	}
	var parts []string
	for i, noun := range []string{"error", "warning"} {
		if n := counts[i == 0]; n == 1 {
			parts = append(parts, "1 "+noun)
		} else if n > 1 {
			parts = append(parts, fmt.Sprintf("%d %ss", n, noun))
		}
	}
	return strings.Join(parts, ", ")
}

// A problemLine is one row of the panel.
type problemLine struct {
	text    string
	style   ui.Style
	problem live.Problem
}

func (p *Problems) lines(c *ui.Canvas, width int) (lines []problemLine) {
	const mostProblems, longestText = 200, 1200
	for i, problem := range p.status.Problems[:min(len(p.status.Problems), mostProblems)] {
		add := func(text string, style ui.Style, wrap bool) {
			for line := range strings.Lines(text[:min(len(text), longestText)]) {
				parts := []string{hint.Printable(strings.TrimRight(strings.ReplaceAll(line, "\t", " "), " \n"))}
				if wrap {
					parts = c.Wrap(parts[0], style, width)
				}
				for _, part := range parts {
					lines = append(lines, problemLine{part, style, problem})
				}
			}
		}
		style, first := ui.Style{Colour: c.Text, Ground: c.Card}, i == 0 && problem.Error
		if problem.Error {
			style.Colour, style.Strong = c.Warning, true
		}
		if add(whereOf(problem)+problem.Message, style, true); first {
			add(problem.Context, ui.Style{Colour: c.Text, Ground: c.Card, Size: 12, Mono: true}, false)
		}
		add(problem.Advice, ui.Style{Colour: c.Quiet, Ground: c.Card}, true)
	}
	return lines
}

func whereOf(p live.Problem) string {
	switch {
	case p.File == "":
		return ""
	case p.Line == 0:
		return filepath.Base(p.File) + ": "
	}
	return fmt.Sprintf("%s:%d: ", filepath.Base(p.File), p.Line)
}

// Layout draws the panel at the foot of the body, if it is open. A click on a problem asks for its line in the editor.
func (p *Problems) Layout(c *ui.Canvas, body image.Rectangle) {
	if !p.open {
		return
	}
	margin, height, headHeight := c.Dp(14), c.Dp(20), c.Dp(32)
	lines := p.lines(c, body.Dx()-2*margin)
	card := ui.CutBottom(&body, min(headHeight+len(lines)*height+margin, max(body.Dy()*2/5, c.Dp(130))))
	p.Area(c, ui.ID{Name: "problems"}, card, ui.Handler{})
	c.Fill(card, c.Card)
	c.Fill(ui.CutTop(&card, c.Hairline()), c.Track)
	head, quiet := ui.CutTop(&card, headHeight), ui.Style{Colour: c.Quiet, Ground: c.Card, Size: 12}
	ui.Button{Name: "close the problems", Icon: icons.NavigationClose, Click: p.Toggle}.Layout(c, &p.Widget, ui.CutRight(&head, headHeight), quiet)
	c.Label(ui.Pad(head, margin, 0), p.tally(), quiet)
	ui.CutBottom(&card, margin/2)
	p.scroll.Rows(c, &p.Widget, "problem list", card, len(lines), height, func(i int, r image.Rectangle) {
		line := lines[i]
		if line.problem.File != "" {
			row := ui.Row{ID: ui.ID{Name: "problem", Index: i}, Click: p.Asking(command.EditLine{File: line.problem.File, Line: line.problem.Line})}
			line.style = row.Layout(c, &p.Widget, r, line.style)
		}
		c.Label(ui.Pad(r, margin, margin), line.text, line.style)
	})
}

// LayoutWaiting fills a window that has no pages of its source yet.
func (p *Problems) LayoutWaiting(c *ui.Canvas, body image.Rectangle, source string) {
	c.Fill(c.Window(), c.Paper)
	name := hint.Printable(filepath.Base(source))
	title, detail := "Compiling "+name, p.Summary()
	if p.status.Failed() && p.status.Progress == "" {
		title, detail = name+" has no pages yet", "They come once it is saved without errors."
	} else if detail == "" {
		return // a book from the cache is there before this could be read
	}
	ui.CutBottom(&body, body.Dy()/4)
	text := ui.Centre(body, body.Dx()-c.Dp(32), c.Dp(60))
	p.Area(c, ui.ID{Name: "waiting"}, text, ui.Handler{})
	c.Label(ui.CutTop(&text, c.Dp(36)), title, ui.Style{Colour: c.Text, Ground: c.Paper, Size: 17, Strong: true, Align: ui.Middle})
	c.Label(text, detail, ui.Style{Colour: c.Quiet, Ground: c.Paper, Size: 14, Align: ui.Middle})
}
