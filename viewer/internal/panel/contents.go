package panel

import (
	"image"

	"gioui.org/io/pointer"
	"gioui.org/unit"
	"golang.org/x/exp/shiny/materialdesign/icons"

	"github.com/hintread/hintread/viewer/internal/command"
	"github.com/hintread/hintread/viewer/internal/ui"
	"github.com/hintread/hintread/viewer/reader"
)

// Contents shows the book's outline as a tree that follows the page.
type Contents struct {
	ui.Widget
	reader *reader.Reader
	filter ui.Field
	scroll ui.Scroll

	height   int  // in rows
	followed int  // the section that the cursor was last moved to
	settled  bool // it has been laid out since it was opened
	chase    bool // the cursor has to be scrolled into view
}

// NewContents returns the panel for a book.
func NewContents(r *reader.Reader) *Contents { return &Contents{reader: r} }

// Field returns the field for the filter.
func (p *Contents) Field() *ui.Field { return &p.filter }

// Reset shows the whole tree, around the section that is being read.
func (p *Contents) Reset() {
	p.setFilter("")
	p.settled = false
}

func (p *Contents) setFilter(text string) {
	p.filter.Set(text)
	p.reader.Contents().SetFilter(text)
	p.chase = true
}

func (p *Contents) pick(entry int) {
	p.reader.Pick(entry)
	p.Ask(command.Picked{})
}

// Key walks the tree. While there is a filter, the keys that can edit it are left to the field.
func (p *Contents) Key(name string) bool {
	switch tree, filtering := p.reader.Contents(), p.filter.Text() != ""; {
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
	case name == "Esc" && filtering:
		p.setFilter("")
	case name == "Enter":
		if row := tree.Cursor(); row >= 0 {
			p.pick(tree.Rows()[row].Entry)
		}
	default:
		return false
	}
	p.chase = true
	return true
}

// Update filters the tree by what has been typed.
func (p *Contents) Update(c *ui.Canvas) (command.Request, bool) {
	if p.filter.Edited() {
		p.reader.Contents().SetFilter(p.filter.Text())
		p.chase = true
	}
	return p.Widget.Update(c)
}

func (p *Contents) follow(section int) {
	if (section != p.followed || !p.settled) && p.filter.Text() == "" {
		p.reader.Contents().Reveal(section)
		p.followed, p.chase = section, true
	}
}

// Layout draws the filter and the tree.
func (p *Contents) Layout(c *ui.Canvas, r image.Rectangle, focused bool) {
	p.filter.Layout(c, &p.Widget, ui.CutTop(&r, c.Dp(43)).Inset(c.Dp(8)), ui.FieldLook{
		Name: "contents filter", Icon: icons.ContentFilterList, Hint: "Filter the contents",
		Focused: focused, Focus: p.Asking(command.OnSidebar),
	})
	tree, section, height := p.reader.Contents(), p.reader.Section(), c.Dp(rowHeight)
	p.follow(section)
	rows, cursor, current := tree.Rows(), tree.Cursor(), tree.RowOf(section)
	p.height = r.Dy() / height
	p.scroll.Measure(r.Dy(), len(rows)*height)
	if margin := 2 * height; p.chase {
		if !p.settled {
			margin = (r.Dy() - height) / 2
		}
		p.scroll.Reveal(cursor*height-min(margin, r.Dy()/2-height), (cursor+1)*height+margin)
	}
	p.settled, p.chase = true, false
	if len(rows) == 0 {
		c.Label(ui.CutTop(&r, c.Dp(50)), "No entry matches.", ui.Style{Colour: c.Quiet, Ground: c.Bar, Align: ui.Middle})
	}
	p.scroll.Rows(c, &p.Widget, "contents", r, len(rows), height, func(i int, r image.Rectangle) {
		p.layoutEntry(c, r, rows[i], i == current && !rows[i].Dim, i == cursor && focused)
	})
}

func (p *Contents) layoutEntry(c *ui.Canvas, r image.Rectangle, row reader.Row, current, atCursor bool) {
	const deepest = 8
	tree := p.reader.Contents()
	text := ui.Pad(r, c.Dp(8+14*unit.Dp(min(row.Level, deepest))), c.Dp(14))
	twisty := ui.CutLeft(&text, c.Dp(20))

	line := ui.Row{ID: ui.ID{Name: "entry", Index: row.Entry}, Chosen: atCursor, Click: func() { p.pick(row.Entry) }}
	style := ui.Style{Colour: c.Text, Ground: c.Bar, Strong: current}
	if c.Width(tree.Title(row.Entry), style) > text.Dx() {
		line.Tip = tree.Title(row.Entry)
	}
	style = line.Layout(c, &p.Widget, r, style)
	if current {
		style.Colour = c.Accent
		c.Fill(image.Rect(r.Min.X, r.Min.Y+c.Dp(5), r.Min.X+c.Dp(3), r.Max.Y-c.Dp(5)), c.Accent)
	} else if row.Dim {
		style.Colour = c.Quiet
	}
	if row.Branch {
		icon := icons.NavigationChevronRight
		if row.Open {
			icon = icons.NavigationExpandMore
		}
		c.Icon(twisty, icon, 16, c.Quiet, style.Ground)
		twisty.Min.X = r.Min.X
		p.Area(c, ui.ID{Name: "fold", Index: row.Entry}, twisty, ui.Handler{
			Click:  func() { tree.Toggle(row.Entry) },
			Scroll: func(e pointer.Event) { p.scroll.By(ui.WheelDistance(c, e.Scroll.Y)) },
		})
	}
	c.Label(text, tree.Title(row.Entry), style)
}
