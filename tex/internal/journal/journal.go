// Package journal notes what a run reads and writes, so that a later run can
// take up from the middle of it.
//
// A [Mark] is valid for a later run if all the questions asked before it would
// get the same answers. Of a file that is read by lines, only the lines read so
// far count. Resuming then writes again what had been written.
package journal

import (
	"io"
	"io/fs"

	"github.com/hintread/hintread/tex/internal/sandbox"
	"github.com/hintread/hintread/tex/internal/texmf"
	"github.com/hintread/hintread/tex/internal/token"
)

// Files is a run's way to its sandbox.
type Files struct {
	*sandbox.Files
	// Noting must be set before the first use, if marks are to be made.
	Noting bool

	answers []*answer
	texts   []*Text
	outputs []*output
}

// need tells how much of a file a question is about.
type need uint8

const (
	existence need = iota
	facts          // its size and time
	lines
	content
)

type question struct {
	name string
	kind texmf.Kind
	need need
}

type answer struct {
	question
	info sandbox.Info // zero if there is no such file
	data []byte       // of a file that is not installed
}

func (f *Files) note(q question, info sandbox.Info, data []byte) *answer {
	if !f.Noting || info.Written {
		return nil // the run's own files follow from what it has read
	}
	a := &answer{q, info, data}
	if info.Installed || info.Path == "" {
		a.data = nil
	}
	f.answers = append(f.answers, a)
	return a
}

// Read is [sandbox.Files.Read].
func (f *Files) Read(name string, kind texmf.Kind) (sandbox.File, error) {
	file, err := f.Files.Read(name, kind)
	f.note(question{name, kind, content}, file.Info, file.Data)
	return file, err
}

// Stat is [sandbox.Files.Stat].
func (f *Files) Stat(name string, kind texmf.Kind) (sandbox.Info, error) {
	info, err := f.Files.Stat(name, kind)
	f.note(question{name, kind, facts}, info, nil)
	return info, err
}

// Size returns the size of a file, on which no mark depends. LaTeX asks for the
// size of each file to learn whether it exists, so every edit would undo all marks within it.
func (f *Files) Size(name string) (int64, error) {
	info, err := f.Files.Stat(name, texmf.TeX)
	f.note(question{name, texmf.TeX, existence}, info, nil)
	return info.Size, err
}

// Open opens a file for reading by lines.
func (f *Files) Open(name string) (*Text, error) {
	file, err := f.Files.Read(name, texmf.TeX)
	t := &Text{Path: file.Path, Authored: !file.Installed && !file.Generated, data: token.TrimByteOrderMark(file.Data)}
	if t.answer = f.note(question{name, texmf.TeX, lines}, file.Info, t.data); err != nil {
		return nil, err
	}
	if f.Noting {
		f.texts = append(f.texts, t)
	}
	return t, nil
}

// Create is [sandbox.Files.Create].
func (f *Files) Create(name string) (io.WriteCloser, error) {
	file, err := f.Files.Create(name)
	if err != nil || !f.Noting {
		return file, err
	}
	f.outputs = append(f.outputs, &output{name: name, file: file})
	return f.outputs[len(f.outputs)-1], nil
}

// A Text is a file that is read line by line.
type Text struct {
	Path string
	// Authored tells that it is one of the document's own files.
	Authored bool

	data   []byte
	read   int // bytes; one more than there are once the end has been met
	answer *answer
}

// Line returns the next line, if there is one.
func (t *Text) Line() ([]byte, bool) {
	if t.read >= len(t.data) {
		t.read = len(t.data) + 1
		return nil, false
	}
	line, rest := token.CutLine(t.data[t.read:])
	t.read = len(t.data) - len(rest)
	return line, true
}

// needed returns how many bytes decided on the lines so far. Unless the last
// ended with LF, the byte after it did too, or that there is none.
func (t *Text) needed() int {
	if t.read == 0 || t.read > len(t.data) || t.data[t.read-1] == '\n' {
		return t.read
	}
	return t.read + 1
}

// An output is a file that remembers what has been written to it.
type output struct {
	name    string
	file    io.WriteCloser // nil once closed
	written []byte
}

func (o *output) Write(data []byte) (int, error) {
	if o.file == nil {
		return 0, fs.ErrClosed
	}
	n, err := o.file.Write(data)
	o.written = append(o.written, data[:n]...)
	return n, err
}

func (o *output) Close() error {
	file := o.file
	if o.file = nil; file == nil {
		return nil
	}
	return file.Close()
}
