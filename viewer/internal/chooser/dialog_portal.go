//go:build (linux && !android) || freebsd || openbsd

package chooser

import (
	"context"
	"fmt"
	"net/url"
	"strings"
	"sync/atomic"
	"time"
	"unicode"

	"gioui.org/app"
	"gioui.org/io/event"
	"github.com/godbus/dbus/v5"
)

// The desktop portal is asked directly. Gio's explorer cannot set the first folder, offers one
// filter only, starts a bus where there is none, and waits for ever on a portal that has died.
const (
	portalName = "org.freedesktop.portal.Desktop"
	portalPath = "/org/freedesktop/portal/desktop"
	request    = "org.freedesktop.portal.Request"

	// portalPatience covers starting the portal, not the user's choosing.
	portalPatience = 5 * time.Second
)

// The codes of a portal's response. Any other means that its dialog has failed.
const (
	responseChosen    = 0
	responseCancelled = 1
)

// A Dialog is the system's file dialog for one window.
type Dialog struct{ x11Window atomic.Uintptr }

// NewDialog returns the dialog of a window.
func NewDialog(*app.Window) *Dialog { return new(Dialog) }

// Event must be given every event of the window.
func (d *Dialog) Event(e event.Event) {
	if view, ok := e.(app.X11ViewEvent); ok {
		d.x11Window.Store(view.Window)
	}
}

// Choose shows the dialog, at folder if that is not empty, and waits for the user or for ctx.
func (d *Dialog) Choose(ctx context.Context, folder string) (string, error) {
	// The dialog goes away when its caller leaves the bus.
	ctx, leave := context.WithCancel(ctx)
	defer leave()
	signals := make(chan *dbus.Signal, 16)
	handle, err := d.show(ctx, folder, signals)
	if err == nil {
		for signal := range signals {
			if signal.Path == handle && signal.Name == request+".Response" {
				return chosenPath(signal)
			}
			if portalLeft(signal) {
				break
			}
		}
		err = dbus.ErrClosed
	}
	if ctx.Err() != nil {
		return "", ErrCancelled
	}
	return "", fmt.Errorf("%w: %w", ErrUnavailable, err)
}

// show connects to the bus until ctx ends, and opens the dialog.
func (d *Dialog) show(ctx context.Context, folder string, signals chan *dbus.Signal) (handle dbus.ObjectPath, err error) {
	bus, err := dbus.SessionBusPrivateNoAutoStartup(dbus.WithContext(ctx))
	if err != nil {
		return "", err
	}
	impatience := time.AfterFunc(portalPatience, func() { bus.Close() })
	defer impatience.Stop()
	if err := bus.Auth(nil); err != nil {
		return "", err
	}
	if err := bus.Hello(); err != nil {
		return "", err
	}
	bus.Signal(signals)
	for _, match := range [][]dbus.MatchOption{
		{dbus.WithMatchInterface(request), dbus.WithMatchMember("Response")},
		{dbus.WithMatchMember("NameOwnerChanged"), dbus.WithMatchArg(0, portalName)},
	} {
		if err := bus.AddMatchSignal(match...); err != nil {
			return "", err
		}
	}

	parent := ""
	if id := d.x11Window.Load(); id != 0 {
		parent = fmt.Sprintf("x11:%x", id)
	}
	options := map[string]dbus.Variant{"filters": dbus.MakeVariant(filters())}
	if folder != "" {
		options["current_folder"] = dbus.MakeVariant([]byte(folder + "\x00"))
	}
	err = bus.Object(portalName, portalPath).
		Call("org.freedesktop.portal.FileChooser.OpenFile", 0, parent, "Open a book", options).Store(&handle)
	return handle, err
}

func portalLeft(signal *dbus.Signal) bool {
	var name, oldOwner, newOwner string
	return signal.Name == "org.freedesktop.DBus.NameOwnerChanged" &&
		dbus.Store(signal.Body, &name, &oldOwner, &newOwner) == nil && newOwner == ""
}

func chosenPath(response *dbus.Signal) (string, error) {
	var code uint32
	var results map[string]dbus.Variant
	if err := dbus.Store(response.Body, &code, &results); err != nil {
		return "", fmt.Errorf("%w: %w", ErrUnavailable, err)
	}
	if code == responseCancelled {
		return "", ErrCancelled
	} else if code != responseChosen {
		return "", fmt.Errorf("%w: the portal's response is %d", ErrUnavailable, code)
	}
	uris, _ := results["uris"].Value().([]string)
	if len(uris) == 0 {
		return "", ErrCancelled
	}
	uri, err := url.Parse(uris[0])
	if err != nil || uri.Scheme != "file" {
		return "", fmt.Errorf("%q is not a local file", uris[0])
	}
	return uri.Path, nil
}

type filter struct {
	Name     string
	Patterns []pattern
}

type pattern struct {
	Kind uint32 // 0 for a glob
	Text string
}

func filters() []filter {
	books := filter{Name: "HINT books"}
	for _, extension := range bookExtensions() {
		var glob strings.Builder
		for _, r := range "*" + extension {
			if unicode.IsLetter(r) {
				fmt.Fprintf(&glob, "[%c%c]", r, unicode.ToUpper(r))
			} else {
				glob.WriteRune(r)
			}
		}
		books.Patterns = append(books.Patterns, pattern{Text: glob.String()})
	}
	return []filter{books, {Name: "All files", Patterns: []pattern{{Text: "*"}}}}
}
