package command

import (
	"runtime"
	"slices"
)

const inBrowser = runtime.GOOS == "js"

// Exists reports whether the platform has an action. A browser reloads and closes its pages itself,
// and its reader has neither the engine nor PDF.
func (a Action) Exists() bool {
	return !inBrowser || !slices.Contains([]Action{ReloadBook, ListProblems, SaveBook, SavePDF, Print, Quit}, a)
}

// reserved reports whether a key belongs to the platform.
func reserved(key string) bool {
	return inBrowser && slices.Contains([]string{"Ctrl+T", "Ctrl+N", "Ctrl+L", "Ctrl+Shift+W", "F11"}, key)
}
