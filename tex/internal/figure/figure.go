// Package figure tells the size of a picture file exactly as pdfTeX does, without drawing it.
package figure

import (
	"bytes"
	"errors"
	"fmt"
	"math"

	"github.com/hintread/hintread/internal/pdf"
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/pdfnode"
)

// Kind is a format of picture files.
type Kind uint8

const (
	Unknown Kind = iota
	PDF
	PNG
	JPEG
	EPS // pdfTeX refuses it; a book gets a placeholder
)

// KindOf tells a file's format by its first bytes.
func KindOf(data []byte) Kind {
	switch has := func(magic string) bool { return bytes.HasPrefix(data, []byte(magic)) }; {
	case pdf.Is(data):
		return PDF
	case has("\x89PNG\r\n\x1A\n"):
		return PNG
	case has("\xFF\xD8"):
		return JPEG
	case has("%!"), has("\xC5\xD0\xD3\xC6"):
		return EPS
	}
	return Unknown
}

// A Figure is what the header of a file tells.
type Figure struct {
	Pages       int
	ColourDepth int              // bits for each component of a bitmap
	Bounds      [4]scaled.Length // of a PDF page's box: left, bottom, right and top

	bitmap        bool
	width, height int64 // in pixels, or in scaled points
	xDPI, yDPI    int64 // 0 if the file has none
}

// Read measures a file. The page, from 1, and its box matter for PDF only.
func Read(data []byte, page int, box string) (f Figure, err error) {
	switch KindOf(data) {
	case PDF:
		f, err = readPDF(data, page, box)
	case PNG:
		f = readPNG(data)
	case JPEG:
		f = readJPEG(data)
	case EPS:
		f = readEPS(data)
	default:
		err = errors.New("it is no PDF, PNG or JPEG file")
	}
	if err == nil && (f.width <= 0 || f.height <= 0) {
		err = errors.New("it is damaged, or has no size")
	}
	return f, err
}

// OpenPage finds a page of a PDF file, and counts them all.
func OpenPage(data []byte, number int) (page pdf.Page, pages int, err error) {
	file, err := pdf.Open(data)
	if err != nil {
		return page, 0, err
	}
	all := file.Pages()
	switch {
	case len(all) == 0 && file.Encrypted():
		return page, 0, errors.New("the PDF file is encrypted")
	case number < 1 || number > len(all):
		return page, 0, fmt.Errorf("it has no page %d, but %d in all", number, len(all))
	}
	return all[number-1], len(all), nil
}

// NamedPage returns the number of the page that a destination of a PDF file is on, or 0.
func NamedPage(data []byte, name string) int {
	file, err := pdf.Open(data)
	if err != nil {
		return 0
	}
	return file.NamedPage(name)
}

func readPDF(data []byte, number int, name string) (Figure, error) {
	page, pages, err := OpenPage(data, number)
	if err != nil {
		return Figure{}, err
	}
	box := page.Box(pdf.Name(name))
	left, bottom, width, height := bigPoints(box.Min.X), bigPoints(box.Min.Y), bigPoints(box.Width()), bigPoints(box.Height())
	f := Figure{Pages: pages, Bounds: [4]scaled.Length{left, bottom, left + width, bottom + height}, width: int64(width), height: int64(height)}
	if page.Rotation()%2 == 1 {
		f.width, f.height = f.height, f.width
	}
	return f, nil
}

const hundredInches = 7227 * int64(scaled.Pt)

// bigPoints rounds as pdfTeX does, which keeps a page's size in single precision.
func bigPoints(length float64) scaled.Length {
	return scaled.Round(float64(float32(length)) * (float64(hundredInches/72) / 100))
}

func readEPS(data []byte) Figure {
	box := pdf.Between(0, 0, 72, 72)
	for _, rest := range bytes.SplitN(data, []byte("%%BoundingBox:"), 3)[1:] { // the first may be "(atend)"
		var left, bottom, right, top float64
		if _, err := fmt.Sscan(string(rest[:min(len(rest), 100)]), &left, &bottom, &right, &top); err == nil {
			box = pdf.Between(left, bottom, right, top)
			break
		}
	}
	return Figure{Pages: 1, width: int64(bigPoints(box.Width())), height: int64(bigPoints(box.Height()))}
}

// natural returns the size of the figure, given the resolution of bitmaps that state none.
func (f Figure) natural(defaultDPI int32) (width, height scaled.Length) {
	const maxDPI = 65535
	if !f.bitmap {
		return scaled.Length(f.width), scaled.Length(f.height)
	}
	if min(f.xDPI, f.yDPI) <= 0 || max(f.xDPI, f.yDPI) > maxDPI {
		f.xDPI = 72
		if defaultDPI > 0 {
			f.xDPI = min(int64(defaultDPI), maxDPI)
		}
		f.yDPI = f.xDPI
	}
	return proportion(hundredInches, f.width, 100*f.xDPI), proportion(hundredInches, f.height, 100*f.yDPI)
}

func proportion(length, n, d int64) scaled.Length {
	return scaled.Length(min(max(math.Round(float64(length)*float64(n)/float64(d)), -math.MaxInt32), math.MaxInt32))
}

// Fit fills in the running sides of a size, so that the figure keeps its shape.
func (f Figure) Fit(size pdfnode.Size, defaultDPI int32) pdfnode.Size {
	width, height := f.natural(defaultDPI)
	hasDepth := size.Depth != scaled.Running
	if !hasDepth {
		size.Depth = 0
	}
	switch hasWidth, hasHeight := size.Width != scaled.Running, size.Height != scaled.Running; {
	case hasWidth && !hasHeight:
		size.Height = proportion(int64(size.Width), f.height, f.width) - size.Depth
	case hasHeight && !hasWidth:
		size.Width = proportion(int64(size.Height+size.Depth), f.width, f.height)
	case !hasWidth && hasDepth:
		size.Width, size.Height = proportion(int64(height), f.width, f.height), height-size.Depth
	case !hasWidth:
		size.Width, size.Height = width, height
	}
	return size
}
