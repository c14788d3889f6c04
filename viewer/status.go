package viewer

import (
	"fmt"
	"image"
	"strconv"

	"gioui.org/io/pointer"
	"golang.org/x/exp/shiny/materialdesign/icons"

	"github.com/hintread/hintread/viewer/internal/ui"
)

type statusLine struct {
	typing  bool
	digits  string  // of the page number that is being typed
	numbers string  // the latest known, which stands in while the pages are counted again
	held    float64 // where the slider's thumb is, while it is dragged
}

func (v *viewer) startNumber() { v.status.typing, v.status.digits, v.focus = true, "", onPage }

// typeDigit takes a character as part of a page number, if it is one. Anything else ends the number.
func (v *viewer) typeDigit(r rune) bool {
	const longest = 7
	s := &v.status
	if v.reader() == nil || r < '0' || r > '9' || r == '0' && !s.typing {
		s.typing = false
		return false
	}
	if !s.typing {
		v.startNumber()
	}
	if len(s.digits) < longest {
		s.digits += string(r)
	}
	return true
}

func (v *viewer) numberKey(name string) bool {
	s := &v.status
	if !s.typing {
		return false
	}
	if name == "Backspace" && s.digits != "" {
		s.digits = s.digits[:len(s.digits)-1]
		return true
	}
	s.typing = false
	if number, err := strconv.Atoi(s.digits); name == "Enter" && err == nil {
		v.reader().GoTo(number)
	}
	return name == "Enter" || name == "Esc" || name == "Backspace"
}

// pageNumbers returns "page 12 of 340" or as much of it as is known.
func (v *viewer) pageNumbers() (text string) {
	first, last, total := v.reader().Numbers()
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

// section returns the title of the section, after that of its parent if there is room.
func (v *viewer) section(width int) string {
	contents, entry := v.reader().Contents(), v.reader().Section()
	if entry < 0 {
		return ""
	}
	if parent := contents.Parent(entry); parent >= 0 {
		if both := contents.Title(parent) + "  ›  " + contents.Title(entry); v.Width(both, v.barStyle()) <= width {
			return both
		}
	}
	return contents.Title(entry)
}

func (v *viewer) drawStatus(bar image.Rectangle) {
	v.Fill(bar, v.Bar)
	line := bar
	ui.CutTop(&line, v.Dp(6))
	ui.CutLeft(&line, v.Dp(12))
	ui.CutRight(&line, v.Dp(4))

	side := line.Dy()
	for _, b := range []ui.Button{v.button(nextPage, icons.NavigationChevronRight), v.button(previousPage, icons.NavigationChevronLeft)} {
		b.Tip = "" // there is no room below
		v.Button(ui.CutRight(&line, side), b, v.barStyle())
	}
	numbers, style := v.button(enterNumber, nil), v.barStyle()
	if known := v.pageNumbers(); known != "" {
		v.status.numbers = known
	} else {
		style.Colour = v.Faint
	}
	if numbers.Label, numbers.Tip = v.status.numbers, ""; v.status.typing {
		numbers.Label, numbers.On = "go to page "+v.status.digits+"_", true
	}
	v.Button(ui.CutRight(&line, v.Width(numbers.Label, style)+v.Dp(18)), numbers, style)
	v.Label(line, v.section(line.Dx()), v.barStyle())
	v.drawSlider(bar)
}

// drawSlider draws the slider along the top edge of the status line.
func (v *viewer) drawSlider(bar image.Rectangle) {
	r, s := v.reader(), &v.status
	left, width, y := bar.Min.X+v.Dp(12), max(1, bar.Dx()-v.Dp(24)), bar.Min.Y
	x := func(share float64) int { return left + int(share*float64(width)+.5) }
	grip := image.Rect(bar.Min.X, y-v.Dp(6), bar.Max.X, y+v.Dp(9))
	touch := v.Area(ui.ID{Name: "slider"}, grip, ui.Handler{Hover: true, Cursor: pointer.CursorPointer, Drag: func(e pointer.Event) {
		if e.Buttons == pointer.ButtonPrimary && (e.Kind == pointer.Press || e.Kind == pointer.Drag) {
			s.held = min(max(float64(e.Position.X-float32(left))/float64(width), 0), 1)
			r.Seek(s.held, e.Kind == pointer.Drag)
		}
	}})
	share, thumb, done := r.Progress(), v.Quiet, v.Track
	if touch.Pressed {
		share = s.held
	}
	if touch.Pressed || touch.Hovered {
		thumb, done = v.Accent, v.Accent
	}

	thickness := v.Dp(2)
	v.Fill(image.Rect(bar.Min.X, y, bar.Max.X, y+thickness), v.Line)
	v.Fill(image.Rect(bar.Min.X, y, x(share), y+thickness), done)
	free := 0
	for _, mark := range r.Contents().ChapterMarks() {
		if at := x(mark); at >= free {
			v.Fill(image.Rect(at, y, at+v.Hairline(), y+v.Dp(6)), v.Track)
			free = at + v.Dp(3)
		}
	}
	centre := image.Pt(x(share), y+thickness/2)
	v.Icon(image.Rectangle{centre, centre}, icons.ImageLens, 12, thumb, v.Bar)
	if text := v.section(bar.Dx() / 2); touch.Pressed && text != "" {
		v.Bubble(centre.Sub(image.Pt(0, v.Dp(24))), text)
	}
}
