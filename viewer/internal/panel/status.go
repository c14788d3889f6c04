package panel

import (
	"fmt"
	"image"
	"strconv"

	"golang.org/x/exp/shiny/materialdesign/icons"

	"github.com/hintread/hintread/viewer/internal/command"
	"github.com/hintread/hintread/viewer/internal/ui"
	"github.com/hintread/hintread/viewer/reader"
)

// A StatusLine shows the section and the page number, under the slider. A number can be typed into it.
type StatusLine struct {
	ui.Widget
	reader *reader.Reader
	slider slider

	typing  bool
	digits  string // of the page number that is being typed
	numbers string // the latest known, which stands in while the pages are counted again
}

// NewStatusLine returns the status line of a book.
func NewStatusLine(r *reader.Reader) *StatusLine {
	return &StatusLine{reader: r, slider: slider{reader: r}}
}

// StartNumber takes the next digits as a page number.
func (s *StatusLine) StartNumber() { s.typing, s.digits = true, "" }

// Typing reports whether a page number is being typed.
func (s *StatusLine) Typing() bool { return s.typing }

// CancelNumber forgets the digits.
func (s *StatusLine) CancelNumber() { s.typing = false }

// Digit takes a character as part of a page number, if it is one. Anything else ends the number.
func (s *StatusLine) Digit(r rune) bool {
	const longest = 7
	if r < '0' || r > '9' || r == '0' && !s.typing {
		s.CancelNumber()
		return false
	}
	if !s.typing {
		s.StartNumber()
	}
	if len(s.digits) < longest {
		s.digits += string(r)
	}
	return true
}

// Key corrects or ends the page number.
func (s *StatusLine) Key(name string) bool {
	if !s.typing {
		return false
	}
	if name == "Backspace" && s.digits != "" {
		s.digits = s.digits[:len(s.digits)-1]
		return true
	}
	s.CancelNumber()
	if number, err := strconv.Atoi(s.digits); name == "Enter" && err == nil {
		s.reader.GoTo(number)
	}
	return name == "Enter" || name == "Esc" || name == "Backspace"
}

// Layout draws the line, with the slider along its top edge. The summary is that of a compilation, if any.
func (s *StatusLine) Layout(c *ui.Canvas, bar image.Rectangle, summary string) {
	s.Area(c, ui.ID{Name: "status line"}, bar, ui.Handler{})
	c.Fill(bar, c.Bar)
	line := ui.Pad(bar, c.Dp(12), c.Dp(4))
	ui.CutTop(&line, c.Dp(6))

	side := line.Dy()
	for _, b := range []ui.Button{button(&s.Widget, command.NextPage, icons.NavigationChevronRight), button(&s.Widget, command.PreviousPage, icons.NavigationChevronLeft)} {
		b.Tip = "" // there is no room below
		b.Layout(c, &s.Widget, ui.CutRight(&line, side), barStyle(c))
	}
	numbers, style := button(&s.Widget, command.EnterNumber, nil), barStyle(c)
	if known := pageNumbers(s.reader.Numbers()); known != "" {
		s.numbers = known
	} else {
		style.Colour = c.Faint
	}
	if numbers.Label, numbers.Tip = s.numbers, ""; s.typing {
		numbers.Label, numbers.On = "go to page "+s.digits+"_", true
	}
	numbers.Layout(c, &s.Widget, ui.CutRight(&line, c.Width(numbers.Label, style)+c.Dp(18)), style)
	if summary != "" {
		problems := ui.Button{Name: "summary", Label: summary, On: true, Click: s.Asking(command.ListProblems)}
		problems.Layout(c, &s.Widget, ui.CutRight(&line, c.Width(summary, barStyle(c))+c.Dp(18)), barStyle(c))
	}
	c.Label(line, sectionTitle(c, s.reader.Contents(), s.reader.Section(), line.Dx()), barStyle(c))
	s.slider.layout(c, &s.Widget, bar)
}

// pageNumbers returns "page 12 of 340" or as much of it as is known.
func pageNumbers(first, last, total int) (text string) {
	switch {
	case first == 0:
		return ""
	case first == last:
		text = fmt.Sprintf("page %d", first)
	default:
		text = fmt.Sprintf("pages %d–%d", first, last)
	}
	if total == 0 {
		return text + " of …"
	}
	return fmt.Sprintf("%s of %d", text, total)
}

// sectionTitle returns the title of an entry, after that of its parent if both fit a width.
func sectionTitle(c *ui.Canvas, contents *reader.Contents, entry, width int) string {
	if entry < 0 {
		return ""
	}
	if parent := contents.Parent(entry); parent >= 0 {
		if both := contents.Title(parent) + "  ›  " + contents.Title(entry); c.Width(both, barStyle(c)) <= width {
			return both
		}
	}
	return contents.Title(entry)
}
