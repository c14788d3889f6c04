// Hnt makes HINT books of TeX sources, and inspects, checks, searches, renders and converts them.
// It needs no display.
//
// Usage:
//
//	hnt COMMAND [flags] FILE
//
// "hnt --help" lists the commands. The exit status is 0 when the work is done, 1 for a bad file
// or when nothing was found, and 2 for wrong usage.
package main

import (
	"errors"
	"fmt"
	"os"
	"os/signal"
	"strings"
	"syscall"

	"github.com/hintread/hintread/cmd/hnt/internal/command"
	"github.com/hintread/hintread/hint"
)

const (
	exitDone = iota
	exitFailed
	exitUsage
)

func main() { os.Exit(run(os.Args[1:])) }

func run(args []string) int {
	signal.Ignore(syscall.SIGPIPE) // a closed pipe then shows as an error of Write
	root := newRoot()
	root.SetArgs(args)
	called, err := root.ExecuteC()

	var failure *command.Failure
	switch {
	case err == nil || command.PipeClosed(err):
		return exitDone
	case errors.As(err, &failure):
		for _, line := range failure.Lines() {
			fmt.Fprintln(os.Stderr, "hnt:", line)
		}
		return exitFailed
	}
	complaint := hint.Printable(strings.Join(strings.Fields(err.Error()), " "))
	fmt.Fprintf(os.Stderr, "hnt: %s (see \"%s --help\")\n", complaint, called.CommandPath())
	return exitUsage
}
