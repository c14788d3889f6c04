package command

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/hintread/hintread/hint/long"
)

// Output says where [Job.Stretch] and [Job.Shrink] write.
type Output struct {
	Path  string // if empty, named after the book
	Force bool
}

// Stretch writes the long format. On standard output it only names the embedded files.
func (j *Job) Stretch(output Output) error {
	path := j.outputPath(output, ".hint")
	if path == standardStream {
		return long.Write(j.out, j.doc)
	}
	return j.saved(output, path, long.Stretch(j.doc, path, long.SaveOptions{Force: output.Force}))
}

// Shrink writes the short format.
func (j *Job) Shrink(output Output, compress bool) error {
	path := j.outputPath(output, ".hnt")
	if path != standardStream {
		return j.saved(output, path, long.Shrink(j.doc, path, long.SaveOptions{Force: output.Force, Compress: compress}))
	}
	if err := refuseTerminal(); err != nil {
		return err
	}
	short, err := j.doc.Encode(compress)
	if err == nil {
		_, err = j.out.Write(short)
	}
	return err
}

// outputPath defaults to the current folder, as TeX does: the book's own may be read-only.
func (j *Job) outputPath(output Output, extension string) string {
	switch {
	case output.Path != "":
		return output.Path
	case j.path == standardStream:
		return standardStream
	}
	return filepath.Base(long.Stem(j.path)) + extension
}

func (j *Job) saved(output Output, path string, err error) error {
	if _, exists := errors.AsType[*long.ExistsError](err); exists {
		return fmt.Errorf("%w; --force replaces it", err)
	}
	if err == nil && output.Path == "" {
		j.notice("wrote %s", path)
	}
	return err
}

func refuseTerminal() error {
	if isTerminal(os.Stdout) {
		return errors.New("binary data is not written to a terminal; name a file with -o")
	}
	return nil
}
