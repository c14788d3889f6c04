package desktop

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/hintread/hintread/internal/wholefile"
	"github.com/hintread/hintread/viewer/internal/chooser"
	"github.com/hintread/hintread/viewer/reader"
)

func printDocument(ctx context.Context, dialog *chooser.Dialog, title string, write func(io.Writer, reader.Sheets) error) error {
	switch err := dialog.Print(ctx, title, write); {
	case errors.Is(err, chooser.ErrCancelled):
		return nil
	case errors.Is(err, chooser.ErrUnavailable):
		return showPDF(ctx, func(w io.Writer) error { return write(w, reader.Sheets{Paper: chooser.UsualPaper()}) })
	default:
		return err
	}
}

// showPDF hands a file to the system's viewer. It is always the same file in the cache, since a
// viewer may read it long after it has been started.
func showPDF(ctx context.Context, write func(io.Writer) error) error {
	cache, err := os.UserCacheDir()
	if err != nil {
		return err
	}
	path := filepath.Join(cache, "hintread", "print.pdf")
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	if err := wholefile.Write(path, write); err != nil {
		return err
	}
	ended := make(chan error, 1)
	go func() { ended <- launch(path) }()
	select {
	case err = <-ended:
	case <-ctx.Done(): // the viewer may outlive us
	}
	if err != nil {
		return fmt.Errorf("no viewer has opened %s: %w", path, err)
	}
	return nil
}
