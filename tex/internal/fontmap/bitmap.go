package fontmap

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"time"

	"github.com/hintread/hintread/internal/font/pk"
	"github.com/hintread/hintread/tex/internal/texmf"
)

// resolution is that of bitmap fonts, in dots per inch at their design size.
const resolution = "600"

func pkName(font string) string { return font + "." + resolution + "pk" }

// A MakePK returns a PK file that it has made from a font's METAFONT source.
type MakePK func(font string) ([]byte, error)

func bitmapFace(name string, files *shelf, makePK MakePK) (*Face, error) {
	data, err := files.read(pkName(name), texmf.PK)
	if err != nil && makePK != nil {
		data, err = makePK(name)
	}
	if err != nil {
		return nil, fmt.Errorf("font %s has no outlines in the font map, and no bitmaps (%w); %s, and run updmap",
			name, err, outlineAdvice(name))
	}
	bitmaps, err := pk.Parse(data)
	if err != nil {
		return nil, fmt.Errorf("font %s: %s: %w", name, pkName(name), err)
	}
	return &Face{Bitmaps: bitmaps, pkFile: data, name: path.Base(name)}, nil
}

func outlineAdvice(font string) string {
	if european, _ := regexp.MatchString(`^(ec|tc|la)[a-z]{2}\d{4}$`, font); european {
		return "install the package cm-super"
	}
	return installAdvice(font + ".tfm")
}

// PKMaker returns a MakePK that runs the program mktexpk and keeps what it makes
// in a folder. Without a program it returns nil.
func PKMaker(ctx context.Context, mktexpk, folder string) MakePK {
	if mktexpk == "" {
		return nil
	}
	return func(font string) ([]byte, error) {
		// The name comes from a document, and mktexpk is a shell script.
		if plain, _ := regexp.MatchString(`^\w[\w.+-]*$`, font); !plain {
			return nil, errors.New("its name is not fit for mktexpk")
		}
		kept := filepath.Join(folder, pkName(font))
		if data, err := os.ReadFile(kept); err == nil {
			if _, err := pk.Parse(data); err == nil {
				return data, nil
			}
		}
		if err := runMktexpk(ctx, mktexpk, font, kept); err != nil {
			return nil, fmt.Errorf("mktexpk failed: %w", err)
		}
		return os.ReadFile(kept)
	}
}

// runMktexpk works in an empty folder, so that METAFONT reads only what is
// installed, and so that the result appears whole or not at all.
func runMktexpk(ctx context.Context, program, font, result string) error {
	folder, err := filepath.Abs(filepath.Dir(result))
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
	cmd := exec.CommandContext(ctx, program,
		"--mfmode", "ljfour", "--bdpi", resolution, "--mag", "1", "--dpi", resolution, "--destdir", scratch, font)
	cmd.Dir, cmd.WaitDelay = scratch, time.Second
	if err := cmd.Run(); err != nil {
		return err
	}
	return os.Rename(filepath.Join(scratch, pkName(font)), result)
}
