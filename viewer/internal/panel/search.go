package panel

import (
	"fmt"
	"image"
	"strings"

	"golang.org/x/exp/shiny/materialdesign/icons"

	"github.com/hintread/hintread/viewer/internal/command"
	"github.com/hintread/hintread/viewer/internal/ui"
	"github.com/hintread/hintread/viewer/reader"
)

// A SearchBar lies in the toolbar, so that opening it does not reflow the page.
type SearchBar struct {
	ui.Widget
	reader *reader.Reader
	field  ui.Field
	open   bool
	whole  bool
}

// NewSearchBar returns a closed bar that offers an earlier query.
func NewSearchBar(r *reader.Reader, query string) *SearchBar {
	s := &SearchBar{reader: r}
	s.field.Set(query)
	return s
}

// IsOpen reports whether a search is on.
func (s *SearchBar) IsOpen() bool { return s.open }

// Field returns the field for the query.
func (s *SearchBar) Field() *ui.Field { return &s.field }

// Open marks the hits of the selected words, or else of the latest query. Typing replaces that, and the page stays.
func (s *SearchBar) Open() {
	const longest = 1000 // bytes of content; more is not meant as a query
	if words, selected := s.reader.Selected(); selected && words.Last.At-words.First.At < longest {
		line, _, _ := strings.Cut(s.reader.Selection()(), "\n")
		s.field.Set(line)
		s.reader.Deselect()
	}
	s.resume()
}

func (s *SearchBar) resume() {
	s.open = true
	s.field.SelectAll()
	s.reader.MarkHits(s.field.Text())
}

// WholeWords reports whether only whole words are looked for.
func (s *SearchBar) WholeWords() bool { return s.whole }

// ToggleWholeWords switches that.
func (s *SearchBar) ToggleWholeWords() {
	s.whole = !s.whole
	s.reader.SetWholeWords(s.whole)
}

// Close ends the search.
func (s *SearchBar) Close() {
	s.open = false
	s.reader.Search("")
}

// Step goes to the next hit for a direction of +1 and to the previous for -1, also of a search that has ended.
func (s *SearchBar) Step(direction int) {
	if !s.open {
		s.resume()
		s.Ask(command.OnSearch)
	}
	s.reader.NextHit(direction)
}

// Key steps through the hits by Enter.
func (s *SearchBar) Key(name string) bool {
	switch name {
	case "Enter":
		s.Step(+1)
	case "Shift+Enter":
		s.Step(-1)
	default:
		return false
	}
	return true
}

// Update searches for what has been typed.
func (s *SearchBar) Update(c *ui.Canvas) (command.Request, bool) {
	if edited := s.field.Edited(); edited && s.field.Text() == "" {
		s.reader.UndoSearch()
	} else if edited {
		s.reader.Search(s.field.Text())
	}
	return s.Widget.Update(c)
}

// Tally returns the text that says how the search is going, and whether it has found nothing.
func (s *SearchBar) Tally() (text string, inVain bool) {
	switch current, total, done := s.reader.Hits(); {
	case !s.open || strings.TrimSpace(s.field.Text()) == "":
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

// Layout draws the bar if it is open.
func (s *SearchBar) Layout(c *ui.Canvas, bar image.Rectangle, state State, focused bool) {
	if !s.open {
		return
	}
	_, hits, _ := s.reader.Hits()
	done := button(&s.Widget, command.Escape, icons.NavigationClose)
	done.Click = s.Close
	next, previous := button(&s.Widget, command.NextHit, icons.NavigationExpandMore), button(&s.Widget, command.PreviousHit, icons.NavigationExpandLess)
	next.Disabled, previous.Disabled = hits == 0, hits == 0
	side := c.Dp(30)
	list, whole := button(&s.Widget, command.ListHits, icons.ActionViewList), button(&s.Widget, command.ToggleWholeWords, nil)
	list.On, whole.On, whole.Label = state.On(command.ListHits), s.whole, "[ab]"
	if bar.Dx() < c.Dp(420) {
		side = c.Dp(25)
	}
	for _, b := range []ui.Button{done, next, previous, list, whole} {
		b.Layout(c, &s.Widget, ui.Centre(ui.CutRight(&bar, side), side, side), barStyle(c))
	}
	look := ui.FieldLook{Name: "search field", Icon: icons.ActionSearch, Hint: "Search the book", Focused: focused, Focus: s.Asking(command.OnSearch)}
	look.Note, look.Alarm = s.Tally()
	s.field.Layout(c, &s.Widget, ui.Centre(bar, bar.Dx()-c.Dp(8), c.Dp(27)), look)
}
