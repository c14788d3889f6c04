// Package load opens a HINT document in any form that people have it.
package load

import (
	"io"
	"os"

	"github.com/hintread/hintread/hint"
)

// Options say how a file is opened.
type Options struct {
	// Copy reads the file instead of mapping it, so that the document survives
	// when the file is rewritten.
	Copy bool
}

// Open opens the file at path, or standard input for "-".
func Open(path string, options Options) (*hint.Document, error) {
	if path != "-" && !options.Copy {
		return hint.Open(path)
	}
	file := os.Stdin
	if path != "-" {
		var err error
		if file, err = os.Open(path); err != nil {
			return nil, err
		}
		defer file.Close()
	}
	data, err := io.ReadAll(io.LimitReader(file, hint.MaxInflatedSize+1))
	if err != nil {
		return nil, err
	}
	return hint.Parse(data)
}
