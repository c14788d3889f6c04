// Package forward lets an editor ask the window that shows a source for one of its lines.
//
// Each such window listens on a socket of its own, in a folder that only this user can enter.
// The asker tries them all, so it need not know how the window has spelled the source.
package forward

// A Request asks for a line of a file. Both paths are absolute.
type Request struct {
	Source string // empty for any source that the file is part of
	File   string
	Line   int
}
