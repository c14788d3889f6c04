// Package compiler hands package tex to the window.
//
// The engine runs in a second process of the same program, which sends its reports through a pipe.
// So no fault of the engine ends the window, not even running out of stack or memory, and its
// garbage is collected apart from the window's. It ends when its standard input is closed.
package compiler

import (
	"context"
	"encoding/gob"
	"io"
	"os"
	"os/exec"
	"strings"
	"time"

	"github.com/hintread/hintread/viewer/live"
)

// workerVariable tells the program that it is the second process.
const workerVariable = "HINTREAD_COMPILER"

// A Process is a [live.Compiler]. The program must call [Serve] first thing.
type Process struct {
	// Allow holds the folders that documents may read besides their project, as in PATH.
	Allow string
}

type order struct {
	Path, Allow string
	Follow      bool
}

// Compile runs the engine. If that dies, it says so, and starts it again when the source is next saved.
func (p Process) Compile(ctx context.Context, path string, follow bool, report func(live.Report)) {
	for {
		last, err := run(ctx, order{path, p.Allow, follow}, report)
		if err == nil || ctx.Err() != nil {
			return
		}
		report(live.Report{Final: true, Problems: []live.Problem{{
			Error: true, Message: "The engine has stopped: " + err.Error(), Context: last, Advice: "F5 starts it again.",
		}}})
		if !follow || !awaitSave(ctx, path) {
			return
		}
	}
}

// run also returns the first words of the process's complaints.
func run(ctx context.Context, o order, report func(live.Report)) (string, error) {
	program, err := os.Executable()
	if err != nil {
		return "", err
	}
	var complaints opening
	cmd := exec.CommandContext(ctx, program)
	cmd.Env, cmd.Stderr, cmd.WaitDelay = append(os.Environ(), workerVariable+"=1"), &complaints, 2*time.Second
	orders, err := cmd.StdinPipe()
	if err != nil {
		return "", err
	}
	cmd.Cancel = orders.Close
	reports, err := cmd.StdoutPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		return "", err
	}
	gob.NewEncoder(orders).Encode(o) // if the process is gone already, Wait tells why
	for decoder := gob.NewDecoder(reports); ; {
		var r live.Report
		if decoder.Decode(&r) != nil || ctx.Err() != nil {
			break
		}
		report(r)
	}
	orders.Close()
	go io.Copy(io.Discard, reports)
	err = cmd.Wait()
	return complaints.String(), err
}

// An opening keeps the first lines that are written to it.
type opening struct{ strings.Builder }

func (o *opening) Write(data []byte) (int, error) {
	const most = 300
	o.Builder.Write(data[:min(len(data), most-o.Len())])
	return len(data), nil
}

// awaitSave reports whether the file has changed before the context has ended.
func awaitSave(ctx context.Context, path string) bool {
	modified := func() (at time.Time) {
		if info, err := os.Stat(path); err == nil {
			at = info.ModTime()
		}
		return at
	}
	for before := modified(); modified().Equal(before); {
		select {
		case <-ctx.Done():
			return false
		case <-time.After(200 * time.Millisecond):
		}
	}
	return true
}
