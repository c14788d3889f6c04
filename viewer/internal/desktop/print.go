package desktop

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"

	"github.com/hintread/hintread/internal/wholefile"
	"github.com/hintread/hintread/viewer/internal/chooser"
	"github.com/hintread/hintread/viewer/reader"
)

// printDocument writes to one file in the cache, since a viewer may read that long after it has been started.
func printDocument(ctx context.Context, dialog *chooser.Dialog, title string, write func(io.Writer, reader.Paper) error) error {
	cache, err := os.UserCacheDir()
	if err != nil {
		return err
	}
	path := filepath.Join(cache, "hintread", "print.pdf")
	writeFor := func(paper reader.Paper) error {
		if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
			return err
		}
		return wholefile.Write(path, func(w io.Writer) error { return write(w, paper) })
	}
	err = dialog.Print(ctx, title, func(paper reader.Paper) (*os.File, error) {
		if err := writeFor(paper); err != nil {
			return nil, err
		}
		return os.Open(path)
	})
	if errors.Is(err, chooser.ErrCancelled) {
		return nil
	} else if !errors.Is(err, chooser.ErrUnavailable) {
		return err
	}
	if err := writeFor(chooser.UsualPaper()); err != nil {
		return err
	}
	return launch(path)
}
