package watch

import (
	"context"
	"syscall/js"

	"github.com/hintread/hintread/viewer/internal/dom"
)

// Start calls changed whenever another tab writes the item of the browser's storage that stands
// for a file, until the context ends.
func Start(ctx context.Context, path string, changed func()) {
	context.AfterFunc(ctx, dom.Listen(js.Global(), "storage", func(e js.Value) {
		if e.Get("key").String() == path {
			changed()
		}
	}))
}
