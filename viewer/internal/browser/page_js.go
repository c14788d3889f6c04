package browser

import (
	"fmt"

	"github.com/hintread/hintread/viewer/internal/dom"
)

// Whatever goes into the page is set as text, never as markup.

// showProgress tells of a download. The total is 0 if it is not known.
func showProgress(name string, done, total int) {
	bar := dom.Element("progress")
	if done <= total && total > 0 {
		bar.Set("value", float64(done)/float64(total))
	} else {
		bar.Call("removeAttribute", "value")
	}
	dom.Element("message").Set("textContent", fmt.Sprintf("Loading %s… %.1f MB", name, float64(done)/1e6))
	dom.Element("card").Set("hidden", false)
}

func hideProgress() { dom.Element("card").Set("hidden", true) }

func showFailure(err error) {
	dom.Element("message").Set("textContent", "The reader has stopped, since "+err.Error())
	dom.Element("progress").Set("hidden", true)
	dom.Element("card").Set("hidden", false)
}

// Announce repeats for screen readers what the window says in pixels.
func Announce(text string) {
	line := dom.Document().Call("createElement", "p")
	line.Set("textContent", text)
	dom.Element("notices").Call("append", line)
}
