package tex

import (
	"errors"
	"fmt"
	"slices"

	"github.com/hintread/hintread/tex/internal/engine"
)

// ErrDocument is the error of a source in which TeX found errors. The diagnostics say which.
var ErrDocument = errors.New("the document has errors")

// Severity says whether a [Diagnostic] stands in the way of a book.
type Severity int

const (
	Warning Severity = iota
	Error
)

func (s Severity) String() string {
	if s == Error {
		return "error"
	}
	return "warning"
}

// A Diagnostic is a message about a source. Its text comes from the document, so it may hold any
// bytes, control characters included.
type Diagnostic struct {
	Severity Severity
	File     string // empty if it concerns the whole document
	Line     int    // counted from 1, or 0
	Message  string
	Context  string // TeX's pairs of lines, broken where it had read to
	Help     string // TeX's or the package's explanation
	Advice   string // what we know to help, such as what to install
}

// String gives the place, the severity and the message, in the form that editors understand.
func (d Diagnostic) String() string {
	switch {
	case d.File == "":
		return fmt.Sprintf("%v: %s", d.Severity, d.Message)
	case d.Line == 0:
		return fmt.Sprintf("%s: %v: %s", d.File, d.Severity, d.Message)
	}
	return fmt.Sprintf("%s:%d: %v: %s", d.File, d.Line, d.Severity, d.Message)
}

func (d Diagnostic) isError() bool { return d.Severity == Error }

func diagnosticsOf(result *engine.Result) []Diagnostic {
	var all []Diagnostic
	for _, d := range result.Diagnostics {
		severity := Warning
		if d.Severity == engine.Error {
			severity = Error
		}
		all = append(all, Diagnostic{Severity: severity, File: d.File, Line: d.Line, Message: d.Message, Context: d.Context, Help: d.Help})
	}
	return all
}

func firstError(diagnostics []Diagnostic) *Diagnostic {
	if i := slices.IndexFunc(diagnostics, Diagnostic.isError); i >= 0 {
		return &diagnostics[i]
	}
	return nil
}

func failed(result *engine.Result) bool { return result.Fatal || result.Errors > 0 }
