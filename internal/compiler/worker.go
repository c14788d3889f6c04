package compiler

import (
	"context"
	"encoding/gob"
	"errors"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"runtime/debug"
	"strings"
	"sync"

	"github.com/hintread/hintread/tex"
	"github.com/hintread/hintread/viewer/live"
)

// Serve does the work of the second process and ends it. In the first it returns at once.
func Serve() {
	if os.Getenv(workerVariable) == "" {
		return
	}
	os.Unsetenv(workerVariable)
	signal.Ignore(os.Interrupt) // the window hears it too, and then lets go of us
	var o order
	if gob.NewDecoder(os.Stdin).Decode(&o) != nil {
		os.Exit(1)
	}
	ctx, cancel := context.WithCancel(context.Background())
	go func() {
		io.Copy(io.Discard, os.Stdin)
		cancel()
	}()
	debug.SetGCPercent(300)
	debug.SetMemoryLimit(800 << 20)

	var sending sync.Mutex
	reports := gob.NewEncoder(os.Stdout)
	compile(ctx, o, func(r live.Report) {
		sending.Lock()
		defer sending.Unlock()
		if reports.Encode(r) != nil {
			cancel()
		}
	})
	os.Exit(0)
}

func compile(ctx context.Context, o order, send func(live.Report)) {
	options := tex.Options{
		Allow:    filepath.SplitList(o.Allow),
		Progress: func(p tex.Progress) { send(live.Report{Progress: p.String()}) },
		Preview:  func(result *tex.Result) { send(reportOf(result, nil)) },
	}
	done := func(result *tex.Result, err error) {
		r := reportOf(result, err)
		r.Final = true
		send(r)
	}
	if o.Follow {
		tex.Watch(ctx, o.Path, options, done)
	} else {
		done(tex.Compile(ctx, o.Path, options))
	}
}

func reportOf(result *tex.Result, err error) live.Report {
	r := live.Report{Book: result.Book, Partial: result.Partial, Folder: result.Folder, BookPath: result.BookPath}
	explained := false
	for _, d := range result.Diagnostics {
		explained = explained || d.Severity == tex.Error && errors.Is(err, tex.ErrDocument)
		r.Problems = append(r.Problems, live.Problem{
			Error: d.Severity == tex.Error, File: d.File, Line: d.Line, Message: d.Message, Context: d.Context, Advice: d.Advice,
		})
	}
	if err != nil && !explained {
		message, rest, _ := strings.Cut(err.Error(), "\n")
		r.Problems = append(r.Problems, live.Problem{Error: true, Message: message, Context: rest})
	}
	return r
}
