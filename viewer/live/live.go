// Package live reads a book while it is being written: it makes a [reader.Source] of a compiler
// that follows a source's files. The compiler is the caller's, so the viewer builds without one.
package live

import "context"

// A Compiler makes books of sources.
type Compiler interface {
	// Takes reports whether a path is a source rather than a book. It must be quick.
	Takes(path string) bool

	// Compile compiles a source, and with follow again after every save, until the context ends.
	// It reports from one goroutine at a time.
	Compile(ctx context.Context, path string, follow bool, report func(Report))
}

// A Report tells how a compilation is going: what it is doing, or else what it has made.
type Report struct {
	Progress string

	Book     []byte // nil if there is none, so that the last one stays
	Partial  bool   // the book ends where typesetting has got to
	Final    bool   // nothing follows until the next save
	Problems []Problem
	Folder   string // where the names in the book's source map start; empty if they cannot be edited
	BookPath string // the usual place for the book
}

// A Problem is an error or a warning. Its texts come from the document, and may hold any bytes.
type Problem struct {
	Error   bool
	File    string // absolute; empty if it concerns the whole document
	Line    int    // counted from 1, or 0
	Message string
	Context string // lines that show where TeX had read to
	Advice  string
}
