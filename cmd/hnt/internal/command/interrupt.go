package command

import (
	"context"
	"os"
	"os/signal"
	"syscall"
)

// untilInterrupt lets a command clear up when it is told to end. A second interrupt ends the process at once.
func untilInterrupt() (_ context.Context, stop func()) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)
	return ctx, stop
}
