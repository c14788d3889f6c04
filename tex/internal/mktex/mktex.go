// Package mktex has the installation's METAFONT make the files of a font that
// comes only as a source, as the Cyrillic fonts and odd sizes of the EC fonts do.
package mktex

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"time"

	"github.com/hintread/hintread/internal/font/pk"
	"github.com/hintread/hintread/internal/font/tfm"
	"github.com/hintread/hintread/tex/internal/texmf"
)

// Resolution is that of bitmap fonts, in dots per inch at their design size.
const Resolution = "600"

// BitmapName returns the name of a font's PK file.
func BitmapName(font string) string { return font + "." + Resolution + "pk" }

// A Maker returns a file of a font. It is safe for concurrent use.
type Maker func(font string) ([]byte, error)

// Bitmaps returns a maker of PK files, which it keeps in a folder.
func Bitmaps(ctx context.Context, installation *texmf.Installation, folder string) Maker {
	s := &script{
		installation: installation, folder: folder, name: "mktexpk", fileName: BitmapName,
		options: []string{"--mfmode", "ljfour", "--bdpi", Resolution, "--mag", "1", "--dpi", Resolution},
		sound:   func(data []byte) bool { _, err := pk.Parse(data); return err == nil },
	}
	return func(font string) ([]byte, error) { return s.file(ctx, font) }
}

// Metrics returns a maker of TFM files, which it keeps in a folder.
func Metrics(ctx context.Context, installation *texmf.Installation, folder string) Maker {
	s := &script{
		installation: installation, folder: folder, name: "mktextfm",
		fileName: func(font string) string { return font + ".tfm" },
		sound:    func(data []byte) bool { _, err := tfm.Parse(data); return err == nil },
	}
	return func(font string) ([]byte, error) { return s.file(ctx, strings.TrimSuffix(font, ".tfm")) }
}

type script struct {
	installation *texmf.Installation
	folder, name string
	options      []string
	fileName     func(font string) string
	sound        func(data []byte) bool

	failures sync.Map // of fonts, so that later passes do not try again
}

func (s *script) file(ctx context.Context, font string) ([]byte, error) {
	// The name comes from a document, and goes to a shell script.
	if plain, _ := regexp.MatchString(`^\w[\w.+-]*$`, font); !plain {
		return nil, fmt.Errorf("its name is not fit for %s", s.name)
	}
	kept := filepath.Join(s.folder, s.fileName(font))
	if data, err := os.ReadFile(kept); err == nil && s.sound(data) {
		return data, nil
	}
	if failure, known := s.failures.Load(font); known {
		return nil, failure.(error)
	}
	if err := s.run(ctx, font, kept); err != nil {
		err = fmt.Errorf("%s failed: %w", s.name, err)
		s.failures.Store(font, err)
		return nil, err
	}
	return os.ReadFile(kept)
}

// run works in an empty folder, so that METAFONT reads only what is installed,
// and so that the result appears whole or not at all.
func (s *script) run(ctx context.Context, font, result string) error {
	program := s.installation.Program(s.name)
	if program == "" || s.installation.Variable(strings.ToUpper(s.name)) == "0" {
		return errors.New("it is not installed, or is turned off")
	}
	folder, err := filepath.Abs(s.folder)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return err
	}
	scratch, err := os.MkdirTemp(folder, "making")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	cmd := exec.CommandContext(ctx, program, s.options...)
	cmd.Args = append(cmd.Args, "--destdir", scratch, font)
	cmd.Dir, cmd.WaitDelay = scratch, time.Second
	if err := cmd.Run(); err != nil {
		return err
	}
	return os.Rename(filepath.Join(scratch, s.fileName(font)), result)
}
