// Package xkbfix mends Gio's use of libxkbcommon on Linux, for X11 and Wayland alike. It works by
// being linked in.
//
// Gio drops the keys that it cannot name before any of our code sees them, and opens no window in
// a locale without a Compose table. A second listener could hear those keys, but not in order with
// the others, and a patched Gio would break "go install". So the C files here define the few
// library functions concerned. The linker binds Gio's calls to them, and they call the library's
// own. They are hidden, so no other library is affected.
package xkbfix
