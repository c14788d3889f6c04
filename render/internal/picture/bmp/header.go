// Package bmp decodes the bitmap files of Windows and OS/2, in every depth and
// with the run-length codes and bit fields that x/image/bmp refuses.
package bmp

import (
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	"image/color"
)

type compression uint32

const (
	plain compression = iota
	runs8
	runs4
	bitFields
	holdsJPEG // in OS/2's headers: runs of 24 bits
	holdsPNG
	alphaBitFields
	runs24 compression = 1 << 16
)

const (
	fileHeaderSize = 14
	coreSize       = 12 // of the header of OS/2 1 and Windows 2
	windowsSize    = 40
)

var errCutOff = errors.New("the BMP file is cut off")

// A File is a bitmap whose headers have been read.
type File struct {
	size        image.Point
	topDown     bool
	depth       int // bits of a pixel
	compression compression
	masks       [4]uint32 // of red, green, blue and alpha
	palette     color.Palette
	pixels      []byte
}

// Parse reads the headers, and keeps a reference to data.
func Parse(data []byte) (*File, error) {
	size := int64(field(data, fileHeaderSize, 4))
	if size < coreSize || fileHeaderSize+size > int64(len(data)) {
		return nil, errCutOff
	}
	f, header, rest := &File{}, data[fileHeaderSize:][:size], data[fileHeaderSize+size:]
	colours, entrySize := f.readHeader(header)
	if f.compression == bitFields || f.compression == alphaBitFields {
		rest = f.readMasks(header, rest)
	}
	if err := f.check(); err != nil {
		return nil, err
	}
	tableStart, start := int64(len(data)-len(rest)), int64(field(data, 10, 4))
	if start < tableStart { // some writers leave the offset out
		start = tableStart + int64(colours*entrySize)
	}
	if start > int64(len(data)) {
		return nil, errCutOff
	}
	if f.pixels = data[start:]; f.depth <= 8 {
		f.readPalette(data[tableStart:start], colours, entrySize)
	}
	return f, nil
}

// field reads a little-endian number. What lies past the end is zero, as in OS/2's shortened headers.
func field(data []byte, offset, size int) uint32 {
	var bytes [4]byte
	copy(bytes[:size], data[min(offset, len(data)):])
	return binary.LittleEndian.Uint32(bytes[:])
}

// readHeader returns the number of entries in the table of colours, and the size of one.
func (f *File) readHeader(header []byte) (colours, entrySize int) {
	if len(header) == coreSize {
		f.size, f.depth, entrySize = image.Pt(int(field(header, 4, 2)), int(field(header, 6, 2))), int(field(header, 10, 2)), 3
	} else {
		f.size, f.depth, entrySize = image.Pt(int(int32(field(header, 4, 4))), int(int32(field(header, 8, 4)))), int(field(header, 14, 2)), 4
		f.compression, colours = compression(field(header, 16, 4)), int(min(field(header, 32, 4), 1<<16))
	}
	if f.topDown = f.size.Y < 0; f.topDown {
		f.size.Y = -f.size.Y
	}
	if f.compression == holdsJPEG && f.depth == 24 {
		f.compression = runs24
	}
	if colours == 0 && f.depth <= 8 {
		colours = 1 << f.depth
	}
	switch f.masks = [4]uint32{0xFF0000, 0xFF00, 0xFF}; {
	case f.depth == 16:
		f.masks = [4]uint32{0x7C00, 0x3E0, 0x1F}
	case f.depth == 32 && len(header) > 64: // older headers leave the fourth byte undefined
		f.masks[3] = 0xFF000000
	}
	return colours, entrySize
}

// readMasks finds the masks within a long header, or else at the start of rest, whose remainder it returns.
func (f *File) readMasks(header, rest []byte) []byte {
	masks := header[min(windowsSize, len(header)):]
	if len(masks) == 0 {
		size := 12
		if f.compression == alphaBitFields {
			size = 16
		}
		masks, rest = rest[:min(size, len(rest))], rest[min(size, len(rest)):]
	}
	for i := range f.masks {
		f.masks[i] = field(masks, 4*i, 4)
	}
	return rest
}

func (f *File) check() error {
	var sound bool
	switch d := f.depth; f.compression {
	case plain:
		sound = d == 1 || d == 2 || d == 4 || d == 8 || d == 16 || d == 24 || d == 32
	case runs8:
		sound = d == 8
	case runs4:
		sound = d == 4
	case bitFields, alphaBitFields:
		sound = d == 16 || d == 24 || d == 32
	case runs24, holdsJPEG, holdsPNG:
		sound = true
	}
	if !sound {
		return fmt.Errorf("a BMP file with %d bits a pixel and compression %d is not supported", f.depth, f.compression)
	}
	return nil
}

// readPalette fills all 256 entries, so that no index is out of range.
func (f *File) readPalette(table []byte, colours, entrySize int) {
	f.palette = make(color.Palette, 256)
	for i := range f.palette {
		f.palette[i] = color.RGBA{A: 0xFF}
		if at := i * entrySize; i < colours && at+3 <= len(table) {
			f.palette[i] = color.RGBA{table[at+2], table[at+1], table[at], 0xFF}
		}
	}
}

// Size returns the width and height in pixels. A caller must bound them before Decode.
func (f *File) Size() image.Point { return f.size }

// Wrapped returns the JPEG or PNG file that a bitmap holds in place of pixels, or nil.
func (f *File) Wrapped() []byte {
	if f.compression == holdsJPEG || f.compression == holdsPNG {
		return f.pixels
	}
	return nil
}
