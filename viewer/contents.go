package viewer

import (
	"image"

	"gioui.org/io/pointer"
	"gioui.org/unit"
	"golang.org/x/exp/shiny/materialdesign/icons"

	"github.com/hintread/hintread/viewer/internal/ui"
	"github.com/hintread/hintread/viewer/reader"
)

const (
	contentsWidth unit.Dp = 270
	rowHeight     unit.Dp = 27

	// dockingWidth is the narrowest window in which the contents stand beside the page and not over it.
	dockingWidth unit.Dp = 640
)

type contentsPanel struct {
	filter   ui.Field
	scroll   ui.Scroll
	floating bool
	height   int  // in rows
	followed int  // two more than the section that the panel last moved to, or 0 when just opened
	chase    bool // the cursor has to be scrolled into view
}

// contentsOpen reports whether the panel is shown. The setting outlasts a book without an outline.
func (v *viewer) contentsOpen() bool {
	return v.settings.Contents && v.reader() != nil && v.reader().Contents().Len() > 0
}

func (v *viewer) toggleContents() {
	if v.reader().Contents().Len() == 0 {
		v.session.Notify("This book has no table of contents.")
		return
	}
	if toggle(&v.settings.Contents); v.settings.Contents {
		v.contents.filter.Set("")
		v.filterContents()
		v.focus, v.contents.followed, v.status.typing = onContents, 0, false
	} else if v.focus == onContents {
		v.focus = onPage
	}
}

func (v *viewer) focusContents() {
	switch {
	case !v.contentsOpen():
		v.toggleContents()
	case v.focus == onContents:
		v.focus = onPage
	default:
		v.focus = onContents
		v.contents.filter.SelectAll()
	}
}

func (v *viewer) escapeContents() {
	if v.contents.filter.Text() == "" {
		v.toggleContents()
		return
	}
	v.contents.filter.Set("")
	v.filterContents()
}

func (v *viewer) filterContents() {
	v.reader().Contents().SetFilter(v.contents.filter.Text())
	v.contents.chase = true
}

func (v *viewer) pick(entry int) {
	v.reader().Pick(entry)
	v.focus = onPage
	v.settings.Contents = !v.contents.floating
}

func (v *viewer) contentsKey(name string) bool {
	if v.focus != onContents {
		return false
	}
	tree, p := v.reader().Contents(), &v.contents
	switch filtering := p.filter.Text() != ""; {
	case name == "↓":
		tree.Move(+1)
	case name == "↑":
		tree.Move(-1)
	case name == "PgDn":
		tree.Move(max(p.height-1, 1))
	case name == "PgUp":
		tree.Move(-max(p.height-1, 1))
	case name == "Home" && !filtering:
		tree.Move(-tree.Len())
	case name == "End" && !filtering:
		tree.Move(tree.Len())
	case name == "→" && !filtering:
		tree.Descend()
	case name == "←" && !filtering:
		tree.Ascend()
	case name == "Tab" || name == "Shift+Tab":
		v.focus = onPage
	case name == "Enter":
		if row := tree.Cursor(); row >= 0 {
			v.pick(tree.Rows()[row].Entry)
		}
	default:
		return false
	}
	p.chase = true
	return true
}

// placeContents returns the panel's rectangle, and takes it from the body if there is room for both.
func (v *viewer) placeContents(body *image.Rectangle) image.Rectangle {
	rest := *body
	v.contents.floating = body.Dx() < v.Dp(dockingWidth)
	if !v.contentsOpen() {
		if v.focus == onContents { // a reload has taken the outline away
			v.focus = onPage
		}
		return image.Rectangle{}
	}
	panel := ui.CutLeft(&rest, v.Dp(contentsWidth))
	if !v.contents.floating {
		*body = rest
	}
	return panel
}

func (v *viewer) drawContents(panel image.Rectangle) {
	if panel.Empty() {
		return
	}
	tree, p := v.reader().Contents(), &v.contents
	if p.floating {
		beside := image.Rect(panel.Max.X, panel.Min.Y, v.Constraints.Max.X, panel.Max.Y)
		v.Fill(beside, v.Backdrop)
		v.Area(ui.ID{Name: "beside the contents"}, beside, ui.Handler{Click: v.toggleContents})
	}
	v.Area(ui.ID{Name: "contents panel"}, panel, ui.Handler{})
	v.Fill(panel, v.Bar)
	v.Fill(ui.CutRight(&panel, v.Hairline()), v.Line)
	v.Input(ui.CutTop(&panel, v.Dp(43)).Inset(v.Dp(8)), &p.filter, ui.FieldLook{
		Name: "contents filter", Icon: icons.ContentFilterList, Hint: "Filter the contents",
		Focused: v.focus == onContents && v.dialog == nil, Focus: func() { v.focus = onContents },
	})

	section, height := v.reader().Section(), v.Dp(rowHeight)
	justOpened := p.followed == 0
	if p.followed != section+2 && p.filter.Text() == "" && (justOpened || v.focus != onContents) {
		tree.Reveal(section)
		p.followed, p.chase = section+2, true
	}
	rows, cursor, current := tree.Rows(), tree.Cursor(), tree.RowOf(section)
	p.height = panel.Dy() / height
	p.scroll.Measure(panel.Dy(), len(rows)*height)
	if margin := 2 * height; p.chase {
		if justOpened {
			margin = (panel.Dy() - height) / 2
		}
		p.scroll.Reveal(cursor*height-min(margin, panel.Dy()/2-height), (cursor+1)*height+margin)
		p.chase = false
	}
	if len(rows) == 0 {
		v.Label(ui.CutTop(&panel, v.Dp(50)), "No entry matches.", ui.Style{Colour: v.Quiet, Ground: v.Bar, Align: ui.Middle})
	}
	v.Rows("contents", panel, &p.scroll, len(rows), height, func(i int, r image.Rectangle) {
		v.drawEntry(r, rows[i], i == current && !rows[i].Dim, i == cursor && v.focus == onContents)
	})
}

func (v *viewer) drawEntry(r image.Rectangle, row reader.Row, current, atCursor bool) {
	const deepest = 8
	tree := v.reader().Contents()
	text := r
	ui.CutLeft(&text, v.Dp(8+14*unit.Dp(min(row.Level, deepest))))
	twisty := ui.CutLeft(&text, v.Dp(20))
	ui.CutRight(&text, v.Dp(14))

	style := ui.Style{Colour: v.Text, Ground: v.Bar}
	style = v.Row(ui.ID{Name: "entry", Index: row.Entry}, r, style, atCursor, func() { v.pick(row.Entry) })
	if current {
		style.Colour, style.Strong = v.Accent, true
		v.Fill(image.Rect(r.Min.X, r.Min.Y+v.Dp(5), r.Min.X+v.Dp(3), r.Max.Y-v.Dp(5)), v.Accent)
	} else if row.Dim {
		style.Colour = v.Quiet
	}
	if row.Branch {
		icon := icons.NavigationChevronRight
		if row.Open {
			icon = icons.NavigationExpandMore
		}
		v.Icon(twisty, icon, 16, v.Quiet, style.Ground)
		twisty.Min.X = r.Min.X
		v.Area(ui.ID{Name: "fold", Index: row.Entry}, twisty, ui.Handler{
			Click:  func() { tree.Toggle(row.Entry) },
			Scroll: func(e pointer.Event) { v.contents.scroll.By(v.WheelDistance(e.Scroll.Y)) },
		})
	}
	v.Label(text, tree.Title(row.Entry), style)
}
