package web2c

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/hintread/hintread/tex/internal/texmf"
)

// WithSuffix adds a suffix to a name that has none.
func WithSuffix(name, suffix string) string {
	if filepath.Ext(name) == "" {
		return name + suffix
	}
	return name
}

// ReadFile reads a file, and words a failure as C's perror does.
func (p *Program) ReadFile(name string) ([]byte, error) {
	data, err := os.ReadFile(name)
	return data, p.fileError(name, err)
}

// WriteFile writes a file, and words a failure as C's perror does.
func (p *Program) WriteFile(name string, data []byte) error {
	return p.fileError(name, os.WriteFile(name, data, 0o666))
}

func (p *Program) fileError(name string, err error) error {
	failure, isPathError := errors.AsType[*fs.PathError](err)
	if !isPathError {
		return err
	}
	cause := failure.Err.Error()
	return fmt.Errorf("%s: %s: %s%s", p.Name, name, strings.ToUpper(cause[:1]), cause[1:])
}

// FontFinder returns a function that reads the TFM file of a name, if there is one.
func (p *Program) FontFinder() func(name string) (data []byte, found bool) {
	installation := texmf.Open(p.Name, os.Getenv)
	return func(name string) ([]byte, bool) {
		path := installation.Find(name, texmf.TFM)
		if path == "" {
			path = respelled(installation, name)
		}
		data, err := os.ReadFile(path)
		return data, err == nil
	}
}

// respelled seeks a font in other capitals, as kpathsea does outside its index.
func respelled(installation *texmf.Installation, name string) string {
	for place := range installation.Places(name, texmf.TFM, ".") {
		folder, base := filepath.Split(place)
		entries, _ := os.ReadDir(folder + ".")
		for _, entry := range entries {
			if strings.EqualFold(entry.Name(), base) {
				return folder + entry.Name()
			}
		}
	}
	return ""
}

// LineLength returns the length of the first line, which ends at LF, CR or CRLF.
func LineLength(text []byte) int {
	for i, b := range text {
		if b == '\n' || b == '\r' {
			return i
		}
	}
	return len(text)
}

// NextLine returns what follows the end of the first line.
func NextLine(text []byte) []byte {
	rest := bytes.TrimPrefix(text[LineLength(text):], []byte("\r"))
	return bytes.TrimPrefix(rest, []byte("\n"))
}
