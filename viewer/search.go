package viewer

import (
	"fmt"
	"image"
	"strings"

	"golang.org/x/exp/shiny/materialdesign/icons"

	"github.com/hintread/hintread/viewer/internal/ui"
)

// The searchBar lies in the toolbar, so that opening it does not reflow the page.
type searchBar struct {
	open  bool
	field ui.Field
}

func (v *viewer) startSearch() {
	v.search.open, v.focus, v.status.typing = true, onSearch, false
	v.search.field.SelectAll()
	v.reader().Search(v.search.field.Text())
}

func (v *viewer) endSearch() {
	v.search.open = false
	if v.focus == onSearch {
		v.focus = onPage
	}
	v.reader().Search("")
}

// stepSearch goes to another hit, or takes the latest search up again.
func (v *viewer) stepSearch(direction int) {
	if v.search.open {
		v.reader().NextHit(direction)
	} else {
		v.startSearch()
	}
}

func (v *viewer) searchKey(name string) bool {
	switch {
	case v.focus == onSearch && name == "Enter":
		v.stepSearch(+1)
	case v.search.open && v.focus != onContents && name == "Shift+Enter":
		v.stepSearch(-1)
	default:
		return false
	}
	return true
}

// tally returns the text that says how the search is going, and whether it has found nothing.
func (v *viewer) tally() (text string, inVain bool) {
	switch current, total, done := v.reader().Hits(); {
	case strings.TrimSpace(v.search.field.Text()) == "":
		return "", false
	case total == 0 && done:
		return "no hits", true
	case current == 0:
		return "searching…", false
	case done:
		return fmt.Sprintf("%d of %d", current, total), false
	default:
		return fmt.Sprintf("%d of %d…", current, total), false
	}
}

func (v *viewer) drawSearch(bar image.Rectangle) {
	side := v.Dp(30)
	_, hits, _ := v.reader().Hits()
	done := v.button(escape, icons.NavigationClose)
	done.Click = v.endSearch
	next, previous := v.button(nextHit, icons.NavigationExpandMore), v.button(previousHit, icons.NavigationExpandLess)
	next.Disabled, previous.Disabled = hits == 0, hits == 0
	for _, b := range []ui.Button{done, next, previous} {
		v.Button(ui.Centre(ui.CutRight(&bar, side), side, side), b, v.barStyle())
	}
	look := ui.FieldLook{
		Name: "search field", Icon: icons.ActionSearch, Hint: "Search the book",
		Focused: v.focus == onSearch && v.dialog == nil, Focus: func() { v.focus = onSearch },
	}
	look.Note, look.Alarm = v.tally()
	v.Input(ui.Centre(bar, bar.Dx()-v.Dp(8), v.Dp(27)), &v.search.field, look)
}
