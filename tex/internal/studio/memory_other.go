//go:build !unix

package studio

import "context"

func withOwnMemory(ctx context.Context) context.Context { return ctx }
