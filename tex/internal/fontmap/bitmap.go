package fontmap

import (
	"fmt"
	"path"
	"regexp"

	"github.com/hintread/hintread/internal/font/pk"
	"github.com/hintread/hintread/tex/internal/mktex"
	"github.com/hintread/hintread/tex/internal/texmf"
)

// A MakePK returns a PK file that it has made from a font's METAFONT source.
type MakePK = mktex.Maker

func bitmapFace(name string, files *shelf, makePK MakePK) (*Face, error) {
	data, err := files.read(mktex.BitmapName(name), texmf.PK)
	if err != nil && makePK != nil {
		data, err = makePK(name)
	}
	if err != nil {
		return nil, fmt.Errorf("font %s has no outlines in the font map, and no bitmaps (%w); %s, and run updmap",
			name, err, outlineAdvice(name))
	}
	bitmaps, err := pk.Parse(data)
	if err != nil {
		return nil, fmt.Errorf("font %s: %s: %w", name, mktex.BitmapName(name), err)
	}
	return &Face{Bitmaps: bitmaps, pkFile: data, name: path.Base(name)}, nil
}

func outlineAdvice(font string) string {
	if european, _ := regexp.MatchString(`^(ec|tc|la)[a-z]{2}\d{4}$`, font); european {
		return "install the package cm-super"
	}
	return installAdvice(font + ".tfm")
}
