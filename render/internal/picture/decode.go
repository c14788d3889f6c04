// Package picture decodes embedded pictures within limits, and draws the
// placeholder for those that it cannot.
package picture

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	standardJPEG "image/jpeg"
	"image/png"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/render/internal/picture/bmp"
	"github.com/hintread/hintread/render/internal/picture/jpeg"
)

// Decode reads a PNG, JPEG or BMP file. The result is not empty.
func Decode(data []byte) (decoded image.Image, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			decoded, err = nil, fmt.Errorf("malformed data (%v)", cause)
		}
	}()
	if bytes.HasPrefix(data, []byte("BM")) {
		return decodeBMP(data)
	}
	return decodeCompressed(data)
}

func decodeCompressed(data []byte) (image.Image, error) {
	switch {
	case bytes.HasPrefix(data, []byte("\x89PNG")):
		return decodePNG(data)
	case bytes.HasPrefix(data, []byte("\xFF\xD8")):
		return decodeJPEG(data)
	}
	return nil, errors.New("not a PNG, JPEG or BMP file")
}

func decodeBMP(data []byte) (image.Image, error) {
	file, err := bmp.Parse(data)
	if err != nil {
		return nil, err
	}
	if inner := file.Wrapped(); inner != nil {
		return decodeCompressed(inner)
	}
	if err := checkSize(int64(file.Size().X), int64(file.Size().Y)); err != nil {
		return nil, err
	}
	return bmp.Decode(file)
}

func decodePNG(data []byte) (image.Image, error) {
	const name, width, height = 12, 16, 20 // in the first chunk
	if len(data) < height+4 || string(data[name:width]) != "IHDR" {
		return nil, errors.New("the PNG file has no header")
	}
	if err := checkSize(int64(binary.BigEndian.Uint32(data[width:])), int64(binary.BigEndian.Uint32(data[height:]))); err != nil {
		return nil, err
	}
	if decoded, err := png.Decode(bytes.NewReader(data)); err == nil {
		return decoded, nil
	}
	repaired, err := essentialPNG(data)
	if err != nil {
		return nil, err
	}
	return png.Decode(bytes.NewReader(repaired))
}

func decodeJPEG(data []byte) (image.Image, error) {
	size, err := jpeg.Size(data)
	if err == nil {
		err = checkSize(int64(size.X), int64(size.Y))
	}
	if err != nil {
		return nil, err
	}
	// Each scan visits every block, however few bytes it has.
	const usualScans = 16
	if scans := bytes.Count(data, []byte("\xFF\xDA")); int64(size.X*size.Y)*int64(scans) > usualScans*hint.MaxPicturePixels {
		return nil, fmt.Errorf("%d scans are too many for its size", scans)
	}
	// In a damaged file the two decoders may find different frames, and only one has been measured.
	if config, err := standardJPEG.DecodeConfig(bytes.NewReader(data)); err == nil && image.Pt(config.Width, config.Height) == size {
		if decoded, err := standardJPEG.Decode(bytes.NewReader(data)); err == nil {
			return decoded, nil
		}
	}
	return jpeg.Decode(data)
}

func checkSize(width, height int64) error {
	switch {
	case width <= 0 || height <= 0:
		return errors.New("it has no pixels")
	case max(width, height) > hint.MaxPictureSide || width*height > hint.MaxPicturePixels:
		return fmt.Errorf("%dx%d pixels exceed the limit of %d in all or %d on a side", width, height, hint.MaxPicturePixels, hint.MaxPictureSide)
	}
	return nil
}
