// Package load opens a HINT document in any form that people have it: short or
// long, plain, gzipped or in a zip archive, as a file, a pipe or standard input.
// It goes by a file's contents, never by its name. For anything else it says
// what the file is and what to do.
package load

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"golang.org/x/term"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/long"
)

// Options say how a file is opened.
type Options struct {
	// Copy reads the file instead of mapping it, so that the document survives
	// when the file is rewritten.
	Copy bool
}

// Open opens the file at path, or standard input for "-". Only the system's
// errors name the file.
func Open(path string, options Options) (*hint.Document, error) {
	if path == "-" {
		if term.IsTerminal(int(os.Stdin.Fd())) {
			return nil, errors.New("standard input is a terminal; pipe a book in, or name its file")
		}
		return origin{path: path}.read(os.Stdin)
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	info, err := file.Stat()
	switch {
	case err != nil:
		return nil, err
	case info.IsDir():
		return nil, explainFolder(file)
	case !info.Mode().IsRegular():
		return origin{path: "-"}.read(file)
	}
	head, err := readHead(file)
	if err != nil {
		return nil, err
	}
	if formOf(head) == shortForm && !options.Copy {
		return explainDamage(hint.Open(path))
	}
	return origin{path: path}.open(head, io.NewSectionReader(file, 0, info.Size()))
}

// Read opens the book in a stream, as [Open] does for standard input.
func Read(r io.Reader) (*hint.Document, error) { return origin{path: "-"}.read(r) }

// An origin is where the bytes of a book come from.
type origin struct {
	path     string     // of the outermost file
	files    long.Files // of a long-format book in a zip archive
	archives int        // around the bytes
}

// read opens a stream. It looks at the start first, so that an endless stream
// of something else is refused at once.
func (o origin) read(r io.Reader) (*hint.Document, error) {
	head, err := readHead(r)
	if err != nil {
		return nil, err
	}
	if formOf(head) == otherForm {
		return nil, explain(head)
	}
	data, err := readAll(head, r)
	if err != nil {
		return nil, err
	}
	if form := formOf(head); form == shortForm || form == longForm {
		return o.parse(data)
	}
	return o.open(head, io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data))))
}

// open opens a file of known size that starts with head.
func (o origin) open(head []byte, file *io.SectionReader) (*hint.Document, error) {
	limit := int64(hint.MaxInflatedSize)
	switch form := formOf(head); form {
	case otherForm:
		return nil, explain(head)
	case gzipForm, zipForm:
		return o.unpack(form, file)
	case longForm:
		limit = hint.MaxLongFileSize
	}
	if file.Size() > limit {
		return nil, tooLarge(limit)
	}
	data := make([]byte, file.Size())
	n, err := io.ReadFull(file, data)
	if err != nil && err != io.ErrUnexpectedEOF && err != io.EOF { // a file that has shrunk meanwhile is cut off
		return nil, err
	}
	return o.parse(data[:n])
}

func (o origin) parse(data []byte) (*hint.Document, error) {
	switch head := data[:min(len(data), headSize)]; formOf(head) {
	case shortForm:
	case longForm:
		var err error
		if data, err = long.Parse(data, o.embeddedFiles()); err != nil {
			return nil, err
		}
	default:
		return nil, explain(head)
	}
	return explainDamage(hint.Parse(data))
}

func (o origin) embeddedFiles() long.Files {
	switch {
	case o.files != nil:
		return o.files
	case o.path == "-": // the current folder stands in for the book's
		return long.Beside("stdin")
	}
	// The files lie beside the book, not beside a link to it.
	if target, err := filepath.EvalSymlinks(o.path); err == nil {
		return long.Beside(target)
	}
	return long.Beside(o.path)
}

func explainDamage(doc *hint.Document, err error) (*hint.Document, error) {
	if errors.Is(err, hint.ErrCutOff) {
		return nil, fmt.Errorf("%w; %s", err, getItAgain)
	}
	if errors.Is(err, hint.ErrNotHINT) {
		return nil, notHINT(`its first line starts with "hint" but names no version`)
	}
	return doc, err
}

func tooLarge(limit int64) error {
	return fmt.Errorf("the book is larger than the limit of %d MB", limit>>20)
}

// headSize is enough to tell what a file is.
const headSize = 2048

func readHead(r io.Reader) ([]byte, error) { return io.ReadAll(io.LimitReader(r, headSize)) }

// readAll reads in pieces and joins them at the end, so that a stream past the
// limit costs no more than the limit.
func readAll(head []byte, r io.Reader) ([]byte, error) {
	pieces, total := [][]byte{head}, len(head)
	for total <= hint.MaxInflatedSize {
		piece, size := make([]byte, min(max(total, 64<<10), 4<<20)), 0
		for size < len(piece) { // io.ReadFull would hide that an archive is cut off
			n, err := r.Read(piece[size:])
			if size += n; err == io.EOF {
				return bytes.Join(append(pieces, piece[:size]), nil), nil
			} else if err != nil {
				return nil, err
			}
		}
		pieces, total = append(pieces, piece), total+size
	}
	return nil, tooLarge(hint.MaxInflatedSize)
}
