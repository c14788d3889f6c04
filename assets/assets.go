// Package assets holds what the programs carry inside them: the guide and their version.
package assets

import (
	_ "embed"
	"runtime/debug"
)

// Guide is the reader's guide, a HINT document compiled from guide.tex. It must not be modified.
//
//go:embed guide.hnt
var Guide []byte

// Version returns the version that the Go tool recorded in the running program:
// a release's tag, or else one made of the commit's time and hash.
func Version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
