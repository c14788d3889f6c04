package desktop

import (
	"errors"
	"fmt"
	"os"
	"runtime"
)

func usesDisplayServer() bool {
	return runtime.GOOS != "windows" && runtime.GOOS != "darwin" && runtime.GOOS != "js"
}

func checkDisplay() error {
	if usesDisplayServer() && os.Getenv("DISPLAY")+os.Getenv("WAYLAND_DISPLAY")+os.Getenv("WAYLAND_SOCKET") == "" {
		return errors.New("no display: neither DISPLAY nor WAYLAND_DISPLAY is set (hnt works without one)")
	}
	return nil
}

// explain turns Gio's reason for closing the window into one line that says what is lacking.
func explain(platform error, opened bool) error {
	switch {
	case platform == nil:
		return nil
	case opened && usesDisplayServer():
		return fmt.Errorf("no usable graphics driver: OpenGL ES 3 through EGL is needed, as in the packages libegl1, libgles2 and libgl1-mesa-dri (%w)", platform)
	case opened:
		return fmt.Errorf("no usable graphics driver: %w", platform)
	case usesDisplayServer():
		return fmt.Errorf("cannot connect to the display (DISPLAY=%q, WAYLAND_DISPLAY=%q)", os.Getenv("DISPLAY"), os.Getenv("WAYLAND_DISPLAY"))
	}
	return fmt.Errorf("cannot open a window: %w", platform)
}

// quietenLibraries keeps Mesa and libwayland from adding lines of their own to ours. Gio always
// tries Wayland first; an unusable WAYLAND_SOCKET makes that attempt fail without a word.
func quietenLibraries() (restore func()) {
	if !usesDisplayServer() {
		return func() {}
	}
	if os.Getenv("EGL_LOG_LEVEL") == "" {
		os.Setenv("EGL_LOG_LEVEL", "fatal")
	}
	if os.Getenv("WAYLAND_DISPLAY")+os.Getenv("WAYLAND_SOCKET") != "" {
		return func() {}
	}
	os.Setenv("WAYLAND_SOCKET", "none")
	return func() { os.Unsetenv("WAYLAND_SOCKET") }
}
