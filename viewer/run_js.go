package viewer

import (
	"context"

	"gioui.org/layout"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/viewer/internal/browser"
	"github.com/hintread/hintread/viewer/internal/session"
	"github.com/hintread/hintread/viewer/internal/state"
	"github.com/hintread/hintread/viewer/reader"
)

// Run shows the window in the page of assets/web until the context ends. Unless the options have
// a source, it opens the book that the page's address names.
func Run(ctx context.Context, options Options) error {
	window, err := browser.New()
	if err != nil {
		return err
	}
	if options.Source == nil {
		options.Source = window.Addressed()
	}
	v := newViewer(options, state.Default(), &window.Host)
	v.sourceOf = window.Host.Source
	defer v.close()
	return window.Run(ctx, &webViewer{viewer: v}, v.session)
}

// A webViewer is a viewer with what a page needs besides.
type webViewer struct {
	*viewer
	announced error
}

// Frame also announces the notices, and why there is no book.
func (v *webViewer) Frame(gtx layout.Context) {
	for _, text := range v.session.Notices() {
		browser.Announce(text)
		v.toasts.Add(gtx.Now, text)
	}
	if failure := v.session.Failure; failure != nil && failure != v.announced {
		v.announced = failure
		browser.Announce(hint.Printable(failure.Error()))
	}
	v.viewer.Frame(gtx)
}

// Typing reports whether a field has the caret.
func (v *webViewer) Typing() bool { return v.field() != nil }

// Open starts to open a book.
func (v *webViewer) Open(source reader.Source) {
	v.session.Open(session.Request{Source: source, View: expectedView(v.settings, v.body)})
}
