package browser

import (
	"bytes"
	"context"
	"errors"
	"io"
	"syscall/js"
	"time"

	"github.com/hintread/hintread/internal/web"
	"github.com/hintread/hintread/viewer/internal/chooser"
	"github.com/hintread/hintread/viewer/internal/dom"
	"github.com/hintread/hintread/viewer/reader"
)

// A Host does what the viewer asks of the browser.
type Host struct {
	library library
	wake    func()
	notify  func(string)
}

// Wake asks for [Content.Update] to be called.
func (h *Host) Wake() { h.wake() }

// Source returns the book with a name, or for "" the guide.
func (h *Host) Source(name string) reader.Source { return h.library.source(name) }

// ChooseFile shows the browser's file dialog, waits for the user, and returns a name for [Host.Source].
func (h *Host) ChooseFile(ctx context.Context, _ string) (string, error) {
	input, closed := dom.Document().Call("createElement", "input"), make(chan struct{}, 2)
	for _, kind := range []string{"change", "cancel"} {
		defer dom.Listen(input, kind, func(js.Value) { closed <- struct{}{} })()
	}
	input.Set("type", "file") // with no list of endings, since phones grey out those that they do not know
	if _, err := dom.Try(input, "showPicker"); err == nil {
		select {
		case <-closed:
		case <-ctx.Done():
		}
	}
	if name, given := h.library.take(input.Get("files")); given {
		return name, nil
	}
	return "", chooser.ErrCancelled
}

// Browse opens an address in another tab.
func (h *Host) Browse(address web.Address) error {
	_, err := dom.Try(js.Global(), "open", address.String(), "_blank", "noopener,noreferrer")
	return err
}

// Download hands a file to the browser to save.
func (h *Host) Download(name string, write func(io.Writer) error) error {
	var file bytes.Buffer
	if err := write(&file); err != nil {
		return err
	}
	data := js.Global().Get("Uint8Array").New(file.Len())
	js.CopyBytesToJS(data, file.Bytes())
	blobs := js.Global().Get("URL")
	address := blobs.Call("createObjectURL", js.Global().Get("Blob").New([]any{data}, map[string]any{"type": "application/octet-stream"}))
	time.AfterFunc(time.Minute, func() { blobs.Call("revokeObjectURL", address) })

	link := dom.Document().Call("createElement", "a")
	link.Set("href", address)
	link.Set("download", name)
	link.Call("click")
	return nil
}

// Print fails, since a page cannot hand a file to the browser's dialog.
func (h *Host) Print(context.Context, string, func(io.Writer, reader.Sheets) error) error {
	return errors.ErrUnsupported
}

// OfferSelection does nothing, since a page has no primary selection.
func (h *Host) OfferSelection(string) {}

// SetFullscreen asks for full screen, or to leave it. The settings tell when that has happened.
func (h *Host) SetFullscreen(on bool) {
	target, method := dom.Document(), "exitFullscreen"
	if on {
		target, method = target.Get("documentElement"), "requestFullscreen"
	}
	go func() {
		err := errors.ErrUnsupported
		if target.Get(method).Truthy() {
			_, err = dom.Await(target, method)
		}
		if err != nil {
			h.notify("The browser does not allow full screen here.")
		}
	}()
}

// Quit does nothing, since only the user can close a tab.
func (h *Host) Quit() {}
