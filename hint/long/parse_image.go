package long

import (
	"bytes"
	"encoding/binary"
	"image"
	"image/jpeg"
	"image/png"
	"math"

	"golang.org/x/image/bmp"

	"github.com/hintread/hintread/hint"
)

func (p *parser) image() (im hint.Image) {
	start := p.next()
	im.Section = hint.SectionNumber(p.u16())
	if p.atNumber() {
		im.Aspect = p.float()
	}
	var extendedWidth, extendedHeight bool
	if p.acceptWord("width") {
		im.Width, extendedWidth = p.xdimenOrRef()
	}
	if p.acceptWord("height") {
		im.Height, extendedHeight = p.xdimenOrRef()
	}
	fixed := !extendedWidth && !extendedHeight
	switch hasWidth, hasHeight := im.Width.W != 0, im.Height.W != 0; {
	case fixed && hasWidth && hasHeight:
		if aspect := float64(im.Aspect); aspect > 0 && p.version.Major == 1 { // bounds in 1.4, exact in 2.x
			width, height := float64(im.Width.W), float64(im.Height.W)
			im.Width.W, im.Height.W = hint.Round(min(width, height*aspect)), hint.Round(min(height, width/aspect))
		}
		im.Aspect = 0
	case im.Aspect == 0, fixed && !hasWidth && !hasHeight:
		p.completeImage(start, &im, fixed)
	}
	im.Description = p.list()
	return im
}

// completeImage takes from the picture what the text leaves out.
func (p *parser) completeImage(start int, im *hint.Image, fixed bool) {
	index := int(im.Section) - firstFile
	if index < 0 || index >= len(p.files) {
		return // the writer names this fault
	}
	size, measured := p.pictureSizes[index]
	if !measured {
		size = measure(p.files[index].Data)
		p.pictureSizes[index] = size
	}
	if size == (pictureSize{}) {
		p.failAt(start, "section %d is no PNG, JPEG or BMP, so the image needs a width and a height", im.Section)
		return
	}
	aspect := float64(im.Aspect)
	if aspect == 0 {
		aspect = size.width / size.height
	}
	if !fixed {
		im.Aspect = float32(aspect)
		return
	}
	width, height := float64(im.Width.W), float64(im.Height.W)
	if width == 0 && height == 0 {
		height = size.height * float64(hint.Pt)
	}
	if width == 0 {
		width = height * aspect
	} else {
		height = width / aspect
	}
	im.Aspect, im.Width.W, im.Height.W = 0, hint.Round(width), hint.Round(height)
}

// A pictureSize is in points. It is zero for what is not a picture.
type pictureSize struct{ width, height float64 }

const pointsPerInch, inchesPerMetre = 72.27, 1000 / 25.4

// measure returns a picture's size at the resolution that it states, or else at
// one pixel a point.
func measure(data []byte) pictureSize {
	var config image.Config
	var err error
	var xDPI, yDPI float64
	switch r := bytes.NewReader(data); {
	case bytes.HasPrefix(data, []byte("\x89PNG")):
		config, err = png.DecodeConfig(r)
		xDPI, yDPI = pngResolution(data)
	case bytes.HasPrefix(data, []byte("\xFF\xD8")):
		config, err = jpeg.DecodeConfig(r)
		if len(data) >= 18 && string(data[6:11]) == "JFIF\x00" && (data[13] == 1 || data[13] == 2) {
			unit := math.Pow(2.54, float64(data[13]-1)) // dots per inch or per centimetre
			xDPI, yDPI = unit*float64(binary.BigEndian.Uint16(data[14:])), unit*float64(binary.BigEndian.Uint16(data[16:]))
		}
	default:
		if config, err = bmp.DecodeConfig(r); err == nil && len(data) >= 46 {
			xDPI = float64(binary.LittleEndian.Uint32(data[38:])) / inchesPerMetre
			yDPI = float64(binary.LittleEndian.Uint32(data[42:])) / inchesPerMetre
		}
	}
	if err != nil || config.Width <= 0 || config.Height <= 0 {
		return pictureSize{}
	}
	if xDPI == 0 || yDPI == 0 {
		xDPI, yDPI = pointsPerInch, pointsPerInch
	}
	return pictureSize{float64(config.Width) * (pointsPerInch / xDPI), float64(config.Height) * (pointsPerInch / yDPI)}
}

func pngResolution(data []byte) (xDPI, yDPI float64) {
	const signature, chunkFrame, inMetres = 8, 12, 1
	for at := int64(signature); at+chunkFrame+9 <= int64(len(data)); {
		chunk := data[at:]
		if body := chunk[8:]; string(chunk[4:8]) == "pHYs" && body[8] == inMetres {
			return float64(binary.BigEndian.Uint32(body)) / inchesPerMetre, float64(binary.BigEndian.Uint32(body[4:])) / inchesPerMetre
		}
		at += chunkFrame + int64(binary.BigEndian.Uint32(chunk))
	}
	return 0, 0
}
