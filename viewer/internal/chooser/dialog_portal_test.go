//go:build (linux && !android) || freebsd || openbsd

package chooser

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"gioui.org/app"
	"github.com/godbus/dbus/v5"

	"github.com/hintread/hintread/viewer/internal/uitest"
	"github.com/hintread/hintread/viewer/reader"
)

const testHandle = portalPath + "/request/test"

// startPortal stands in for the desktop's portal. It calls user when a dialog opens.
func startPortal(t *testing.T, user func(bus *dbus.Conn)) {
	bus, err := dbus.ConnectSessionBus()
	must(t, err)
	t.Cleanup(func() { bus.Close() })
	openFile := func(parent, _ string, options map[string]dbus.Variant) (dbus.ObjectPath, *dbus.Error) {
		folder, _ := options["current_folder"].Value().([]byte)
		if parent != "x11:2a" || string(folder) != "/books\x00" || !strings.Contains(options["filters"].String(), "*.[hH][nN][tT]") {
			t.Errorf("asked with parent %q and options %v", parent, options)
		}
		user(bus)
		return testHandle, nil
	}
	must(t, bus.ExportMethodTable(map[string]any{"OpenFile": openFile}, portalPath, "org.freedesktop.portal.FileChooser"))
	_, err = bus.RequestName(portalName, 0)
	must(t, err)
}

func TestChoose(t *testing.T) {
	respond := func(code uint32, uris ...string) func(*dbus.Conn, func()) {
		return func(bus *dbus.Conn, _ func()) {
			bus.Emit(testHandle, request+".Response", code, map[string]dbus.Variant{"uris": dbus.MakeVariant(uris)})
		}
	}
	for name, c := range map[string]struct {
		user func(bus *dbus.Conn, quit func())
		path string
		err  error
	}{
		"chosen":    {user: respond(0, "file:///books/Gr%C3%B6%C3%9Fe%20%231.hnt"), path: "/books/Größe #1.hnt"},
		"cancelled": {user: respond(1), err: ErrCancelled},
		"failed":    {user: respond(2), err: ErrUnavailable},
		"escaped":   {user: func(bus *dbus.Conn, _ func()) { time.AfterFunc(2*glance, func() { respond(2)(bus, nil) }) }, err: ErrCancelled},
		"quit":      {user: func(_ *dbus.Conn, quit func()) { quit() }, err: ErrCancelled},
		"gone":      {user: func(bus *dbus.Conn, _ func()) { bus.ReleaseName(portalName) }, err: ErrUnavailable},
		"none":      {err: ErrUnavailable},
	} {
		t.Run(name, func(t *testing.T) {
			t.Setenv("DBUS_SESSION_BUS_ADDRESS", uitest.Bus(t))
			ctx, quit := context.WithCancel(t.Context())
			defer quit()
			if c.user != nil {
				startPortal(t, func(bus *dbus.Conn) { c.user(bus, quit) })
			}
			dialog := NewDialog(nil)
			dialog.Event(app.X11ViewEvent{Window: 42})
			if path, err := dialog.Choose(ctx, "/books"); path != c.path || !errors.Is(err, c.err) {
				t.Errorf("got %q, %v; want %q, %v", path, err, c.path, c.err)
			}
		})
	}
}

func TestPrint(t *testing.T) {
	t.Setenv("DBUS_SESSION_BUS_ADDRESS", uitest.Bus(t))
	bus, err := dbus.ConnectSessionBus()
	must(t, err)
	defer bus.Close()
	respond := func(results options) (dbus.ObjectPath, *dbus.Error) {
		bus.Emit(testHandle, request+".Response", uint32(responseChosen), results)
		return testHandle, nil
	}
	printed := make(chan string, 1)
	must(t, bus.ExportMethodTable(map[string]any{
		"PreparePrint": func(_, _ string, _, _, _ options) (dbus.ObjectPath, *dbus.Error) {
			setup := options{"Width": dbus.MakeVariant(148.0), "Height": dbus.MakeVariant(210.0), "Orientation": dbus.MakeVariant("landscape")}
			settings := options{"print-pages": dbus.MakeVariant("ranges"), "page-ranges": dbus.MakeVariant("0,2-4,8--1")}
			return respond(options{"page-setup": dbus.MakeVariant(setup), "settings": dbus.MakeVariant(settings), "token": dbus.MakeVariant(uint32(7))})
		},
		"Print": func(_, title string, fd dbus.UnixFD, given options) (dbus.ObjectPath, *dbus.Error) {
			file := os.NewFile(uintptr(fd), "")
			defer file.Close()
			content, _ := io.ReadAll(file)
			printed <- fmt.Sprintf("%s: %s, token %v", title, content, given["token"].Value())
			return respond(options{})
		},
	}, portalPath, "org.freedesktop.portal.Print"))
	_, err = bus.RequestName(portalName, 0)
	must(t, err)

	scratch := t.TempDir()
	t.Setenv("TMPDIR", scratch)
	for desktop, pages := range map[string]string{"GNOME": "[{1 1} {3 5} {9 2147483647}]", "KDE": "[]"} {
		t.Setenv("XDG_CURRENT_DESKTOP", desktop)
		must(t, NewDialog(nil).Print(t.Context(), "A book", func(w io.Writer, sheets reader.Sheets) error {
			_, err := fmt.Fprint(w, sheets.Paper, sheets.Pages)
			return err
		}))
		if got := <-printed; got != "A book: {210 148} "+pages+", token 7" {
			t.Errorf("%s printed %q", desktop, got)
		}
	}
	full := errors.New("the disk is full")
	if err := NewDialog(nil).Print(t.Context(), "A book", func(io.Writer, reader.Sheets) error { return full }); err != full || len(printed) > 0 {
		t.Errorf("a failed write gave %v and %d jobs", err, len(printed))
	}
	if left, _ := os.ReadDir(scratch); len(left) > 0 {
		t.Errorf("%v is left", left)
	}
}

func TestChooseWithoutABus(t *testing.T) {
	t.Setenv("DBUS_SESSION_BUS_ADDRESS", "unix:path="+filepath.Join(t.TempDir(), "none"))
	if _, err := NewDialog(nil).Choose(t.Context(), ""); !errors.Is(err, ErrUnavailable) {
		t.Errorf("got %v", err)
	}
}

func TestFiltersHaveThePortalsType(t *testing.T) {
	if got := dbus.SignatureOf(filters()).String(); got != "a(sa(us))" {
		t.Errorf("got %s", got)
	}
}
