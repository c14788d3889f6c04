// Emptywindow shows an empty Gio window, against which the launch of hintread is measured.
package main

import (
	"os"

	"gioui.org/app"
	"gioui.org/op"
)

func main() {
	go func() {
		var window app.Window
		window.Option(app.Size(720, 860))
		var ops op.Ops
		for {
			switch event := window.Event().(type) {
			case app.FrameEvent:
				event.Frame(app.NewContext(&ops, event).Ops)
			case app.DestroyEvent:
				os.Exit(0)
			}
		}
	}()
	app.Main()
}
