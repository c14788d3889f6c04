package panel

import (
	"image"
	"time"

	"github.com/hintread/hintread/internal/web"
	"github.com/hintread/hintread/viewer/internal/command"
	"github.com/hintread/hintread/viewer/internal/ui"
)

// haste is how long a new dialog ignores Enter, so that a double press does not skip it.
const haste = 500 * time.Millisecond

// An AddressDialog shows where a link leads, and asks before that is opened.
type AddressDialog struct {
	ui.Widget
	address web.Address
	scroll  ui.Scroll

	shown, now time.Time
}

// NewAddressDialog returns the dialog for an address.
func NewAddressDialog(address web.Address, now time.Time) *AddressDialog {
	return &AddressDialog{address: address, shown: now, now: now}
}

// Field returns nil.
func (d *AddressDialog) Field() *ui.Field { return nil }

// Update returns the user's choice.
func (d *AddressDialog) Update(c *ui.Canvas) (command.Request, bool) {
	d.now = c.Now
	return d.Widget.Update(c)
}

func (d *AddressDialog) open() { d.Ask(command.Dismiss{}, command.Browse{Address: d.address}) }

func (d *AddressDialog) copy() { d.Ask(command.Dismiss{}, command.Copy(d.address.String())) }

// Key opens the address by Enter, and copies it by Ctrl+C.
func (d *AddressDialog) Key(name string) bool {
	switch name {
	case "Enter":
		if d.now.Sub(d.shown) >= haste {
			d.open()
		}
	case "Ctrl+C":
		d.copy()
	default:
		return false
	}
	return true
}

// Layout draws the host by itself, since an address can hide it, and then the whole address.
func (d *AddressDialog) Layout(c *ui.Canvas) {
	const width, margin = 480, 20
	title, line := "Open this address in the browser?", c.Dp(20)
	if d.address.IsMail() {
		title = "Write to this address?"
	}
	strong, plain := ui.Style{Colour: c.Text, Ground: c.Card, Size: 14, Strong: true}, ui.Style{Colour: c.Quiet, Ground: c.Card}
	room := min(c.Dp(width), c.Window().Dx()-c.Dp(24)) - 2*c.Dp(margin)
	whom := c.Wrap(d.address.Whom(), strong, room)
	lines := append(whom, c.Wrap(d.address.String(), plain, room)...)

	inside := layoutCard(c, &d.Widget, title, width, len(lines)*line+c.Dp(46))
	foot := ui.Pad(ui.CutBottom(&inside, c.Dp(34)), c.Dp(8), c.Dp(8))
	layoutChoice(c, &d.Widget, &foot, ui.CutRight, "Open", d.open)
	layoutChoice(c, &d.Widget, &foot, ui.CutRight, "Copy", d.copy)
	layoutChoice(c, &d.Widget, &foot, ui.CutRight, "Cancel", d.Asking(command.Dismiss{}))
	d.scroll.Rows(c, &d.Widget, "address", inside, len(lines), line, func(i int, r image.Rectangle) {
		style := plain
		if i < len(whom) {
			style = strong
		}
		c.Label(ui.Pad(r, c.Dp(margin), c.Dp(margin)), lines[i], style)
	})
}
