// Package picture decodes embedded pictures within limits, and draws the
// placeholder for those that it cannot.
package picture

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/jpeg"
	"image/png"

	"golang.org/x/image/bmp"

	"github.com/hintread/hintread/hint"
)

// longestSide is JPEG's own limit. It keeps the rows that scaling holds small.
const longestSide = 1<<16 - 1

// Decode reads a PNG, JPEG or BMP file. The result is not empty.
func Decode(data []byte) (decoded image.Image, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			decoded, err = nil, fmt.Errorf("malformed data (%v)", cause)
		}
	}()
	measure, decode, passes := png.DecodeConfig, png.Decode, 1
	switch {
	case bytes.HasPrefix(data, []byte("\x89PNG")):
	case bytes.HasPrefix(data, []byte("BM")):
		measure, decode = bmp.DecodeConfig, bmp.Decode
	case bytes.HasPrefix(data, []byte("\xFF\xD8")):
		// Each scan visits every block, however few bytes it has.
		measure, decode, passes = jpeg.DecodeConfig, jpeg.Decode, bytes.Count(data, []byte("\xFF\xDA"))
	default:
		return nil, errors.New("not a PNG, JPEG or BMP file")
	}
	config, err := measure(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	const usualPasses = 16
	pixels := int64(config.Width) * int64(config.Height)
	switch {
	case config.Width <= 0 || config.Height <= 0:
		return nil, errors.New("it has no pixels")
	case pixels > hint.MaxPicturePixels || max(config.Width, config.Height) > longestSide:
		return nil, fmt.Errorf("%dx%d pixels exceed the limit of %d in all or %d on a side",
			config.Width, config.Height, hint.MaxPicturePixels, longestSide)
	case pixels*int64(passes) > usualPasses*hint.MaxPicturePixels:
		return nil, fmt.Errorf("%d scans are too many for its size", passes)
	}
	return decode(bytes.NewReader(data))
}

// DarkOnClear reports whether a picture would lose lines on dark paper: whether
// much of the ink through or beside which the paper shows is dark.
func DarkOnClear(picture *image.RGBA) bool {
	const faint, solid = 0x20, 0xF0
	pix, exposed, dark := picture.Pix, 0, 0
	isClear := func(i int) bool { return i >= 0 && i < len(pix) && pix[i+3] < faint }
	for i := 0; i < len(pix); i += 4 {
		alpha := int(pix[i+3])
		if alpha < faint || alpha >= solid && !(isClear(i-4) || isClear(i+4) || isClear(i-picture.Stride) || isClear(i+picture.Stride)) {
			continue
		}
		exposed++
		// The channels are premultiplied, so this is a luma below 40%.
		if 3*int(pix[i])+6*int(pix[i+1])+int(pix[i+2]) < 4*alpha {
			dark++
		}
	}
	return 10*dark > exposed
}
