// Package fault holds what the font parsers share for reporting damage.
package fault

import (
	"errors"
	"fmt"
)

type located struct {
	offset int
	error
}

// At returns an error about the byte at offset in a font file.
func At(offset int, format string, args ...any) error {
	return located{offset, fmt.Errorf(format, args...)}
}

// Offset returns the offset given to At, or 0 if err concerns the whole file.
func Offset(err error) int {
	place, _ := errors.AsType[located](err)
	return place.offset
}

// Recover turns a panic into an error. It is deferred around every call into
// the font library, which trusts its input.
func Recover(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("malformed glyph data (%v)", cause)
	}
}
