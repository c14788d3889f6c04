//go:build (linux && !android) || freebsd || openbsd

package chooser

import (
	"context"
	"fmt"
	"time"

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

	// A dialog that has lasted for a glance has been seen.
	glance = time.Second
)

// The codes of a portal's response. Any other means that its dialog has failed, or in GTK's
// portal that Esc has closed it. Only the time that has passed tells which.
const (
	responseChosen    = 0
	responseCancelled = 1
)

type options = map[string]dbus.Variant

// A portal is a connection to the desktop's dialogs. They go away when it is closed, or its context ends.
type portal struct {
	ctx     context.Context
	bus     *dbus.Conn
	signals chan *dbus.Signal
}

func connect(ctx context.Context) (*portal, error) {
	p := &portal{ctx: ctx, signals: make(chan *dbus.Signal, 16)}
	var err error
	if p.bus, err = dbus.SessionBusPrivateNoAutoStartup(dbus.WithContext(ctx)); err != nil {
		return nil, p.failure(err)
	}
	defer time.AfterFunc(portalPatience, p.close).Stop()
	p.bus.Signal(p.signals)
	for _, step := range []func() error{
		func() error { return p.bus.Auth(nil) },
		p.bus.Hello,
		func() error {
			return p.bus.AddMatchSignal(dbus.WithMatchInterface(request), dbus.WithMatchMember("Response"))
		},
		func() error {
			return p.bus.AddMatchSignal(dbus.WithMatchMember("NameOwnerChanged"), dbus.WithMatchArg(0, portalName))
		},
	} {
		if err := step(); err != nil {
			p.close()
			return nil, p.failure(err)
		}
	}
	return p, nil
}

func (p *portal) close() { p.bus.Close() }

func (p *portal) failure(cause error) error {
	if p.ctx.Err() != nil {
		return ErrCancelled
	}
	return fmt.Errorf("%w: %w", ErrUnavailable, cause)
}

// ask calls a method that opens a dialog, and waits for the user.
func (p *portal) ask(method string, args ...any) (options, error) {
	impatience := time.AfterFunc(portalPatience, p.close)
	var handle dbus.ObjectPath
	err := p.bus.Object(portalName, portalPath).Call("org.freedesktop.portal."+method, 0, args...).Store(&handle)
	if impatience.Stop(); err != nil {
		return nil, p.failure(err)
	}
	opened := time.Now()
	for signal := range p.signals {
		if signal.Path == handle && signal.Name == request+".Response" {
			return p.results(signal, time.Since(opened) > glance)
		}
		if portalLeft(signal) {
			break
		}
	}
	return nil, p.failure(dbus.ErrClosed)
}

func (p *portal) results(response *dbus.Signal, seen bool) (results options, _ error) {
	var code uint32
	switch err := dbus.Store(response.Body, &code, &results); {
	case err != nil:
		return nil, p.failure(err)
	case code == responseCancelled, code != responseChosen && seen:
		return nil, ErrCancelled
	case code != responseChosen:
		return nil, p.failure(fmt.Errorf("the portal's response is %d", code))
	}
	return results, nil
}

func portalLeft(signal *dbus.Signal) bool {
	var name, oldOwner, newOwner string
	return signal.Name == "org.freedesktop.DBus.NameOwnerChanged" &&
		dbus.Store(signal.Body, &name, &oldOwner, &newOwner) == nil && newOwner == ""
}
