// Package engine makes one run of TeX: it puts the families of primitives
// together, loads a format, obeys a document, and closes its files.
package engine

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime/debug"
	"time"

	"github.com/hintread/hintread/tex/internal/fontmap"
	"github.com/hintread/hintread/tex/internal/report"
	"github.com/hintread/hintread/tex/internal/sandbox"
	"github.com/hintread/hintread/tex/internal/studio"
	"github.com/hintread/hintread/tex/internal/transcript"
)

// Interaction tells whether a run stops for errors.
type Interaction = transcript.Interaction

const (
	BatchMode     = transcript.BatchMode
	NonstopMode   = transcript.NonstopMode
	ScrollMode    = transcript.ScrollMode
	ErrorStopMode = transcript.ErrorStopMode
)

// Output tells what a run makes of its pages.
type Output uint8

const (
	DVI Output = iota
	HINT
)

// A Diagnostic is an error or a warning, as its severity says.
type Diagnostic = report.Diagnostic

const (
	Warning = report.Warning
	Error   = report.Error
)

// Options describe a run.
type Options struct {
	Files      *sandbox.Files
	Format     []byte // nil starts from INITEX's state
	FormatName string
	Ini        bool // \dump and \patterns work
	ETeX       bool // of a run without a format
	EightBit   bool // characters from 128 on are printed and written as themselves

	FirstLine, JobName         string
	Interaction                Interaction
	HaltOnError, FileLineError bool
	Terminal                   io.Writer
	Keyboard                   io.Reader // may be nil
	Now                        time.Time

	Output Output
	OnPage func(pages int) // may be nil
	// OnPreview, if not nil, is given the run so far at some points of a [Session]. The run waits for it.
	OnPreview func(*Result)

	// These serve the book.
	MakePK   fontmap.MakePK
	Studio   *studio.Studio
	Compress bool
}

// A Result tells how a run went.
type Result struct {
	JobName     string
	Diagnostics []Diagnostic
	Errors      int
	Fatal       bool // the run ended before its \end
	Pages       int
	// Book makes the book of a run whose output is HINT.
	Book func(context.Context) ([]byte, error)
}

// ErrInternal marks a fault of the engine itself.
var ErrInternal = errors.New("internal error in the TeX engine")

// Run makes one run. What is wrong with the document is in the result. An error
// says that the format is unusable, or that the run was interrupted.
func Run(ctx context.Context, options Options) (result *Result, err error) {
	defer catchFault(&err)
	j, err := newJob(&options)
	if err != nil {
		return nil, err
	}
	return j.run(ctx, true)
}

// catchFault, deferred, turns a panic into an error.
func catchFault(err *error) {
	if fault := recover(); fault != nil {
		*err = fmt.Errorf("%w: %v\n%s", ErrInternal, fault, debug.Stack())
	}
}
