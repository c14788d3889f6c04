package forward

import (
	"context"
	"errors"
	"io"
)

// Listen fails, since no editor can reach a page.
func Listen(func(context.Context, Request) bool) (io.Closer, error) {
	return nil, errors.ErrUnsupported
}

// Ask finds no window.
func Ask(Request) bool { return false }
