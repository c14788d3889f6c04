package figure

import (
	"bytes"
	"encoding/binary"
	"math"
)

// fields reads numbers at offsets. Those past the end are 0.
type fields struct {
	data  []byte
	order binary.ByteOrder
}

func (f fields) at(offset, size int64) int64 {
	switch {
	case offset < 0 || offset+size > int64(len(f.data)):
		return 0
	case size == 4:
		return int64(f.order.Uint32(f.data[offset:]))
	case size == 2:
		return int64(f.order.Uint16(f.data[offset:]))
	}
	return int64(f.data[offset])
}

func readPNG(data []byte) Figure {
	const firstChunk, inchesInMetres, metres = 8, 0.0254, 1
	file := fields{data, binary.BigEndian}
	f := Figure{Pages: 1, bitmap: true, width: file.at(16, 4), height: file.at(20, 4), ColourDepth: int(file.at(24, 1))}
	for chunk := int64(firstChunk); chunk+8 <= int64(len(data)); chunk += 12 + file.at(chunk, 4) {
		switch name := string(data[chunk+4 : chunk+8]); {
		case name == "IDAT":
			return f
		case name == "pHYs" && file.at(chunk+16, 1) == metres:
			f.xDPI = int64(math.Round(inchesInMetres * float64(file.at(chunk+8, 4))))
			f.yDPI = int64(math.Round(inchesInMetres * float64(file.at(chunk+12, 4))))
		}
	}
	return Figure{}
}

func readJPEG(data []byte) Figure {
	const baseline, progressive, startOfScan = 0xC0, 0xC2, 0xDA
	file := fields{data, binary.BigEndian}
	f := Figure{Pages: 1, bitmap: true}
	f.xDPI, f.yDPI = jpegResolution(data[min(len(data), 6):])
	for segment := int64(2); file.at(segment, 1) == 0xFF && file.at(segment+1, 1) != startOfScan; segment += 2 + file.at(segment+2, 2) {
		if marker := file.at(segment+1, 1); baseline <= marker && marker <= progressive {
			f.ColourDepth, f.height, f.width = int(file.at(segment+4, 1)), file.at(segment+5, 2), file.at(segment+7, 2)
			break
		}
	}
	return f
}

// jpegResolution looks only at the first segment, as pdfTeX does.
func jpegResolution(segment []byte) (x, y int64) {
	if tiff, found := bytes.CutPrefix(segment, []byte("Exif\x00")); found {
		return exifResolution(bytes.TrimLeft(tiff, "\x00"))
	}
	header := fields{segment, binary.BigEndian}
	unit := header.at(7, 1)
	if !bytes.HasPrefix(segment, []byte("JFIF\x00")) || unit < 1 || unit > 2 {
		return 0, 0
	}
	x, y = perInch(header.at(8, 2), unit == 2), perInch(header.at(10, 2), unit == 2)
	if x == 0 || y == 0 {
		return x + y, x + y
	}
	return x, y
}

func perInch(dots int64, perCentimetre bool) int64 {
	if perCentimetre {
		return int64(float64(dots) * 2.54)
	}
	return dots
}

func exifResolution(tiff []byte) (x, y int64) {
	const xTag, yTag, unitTag, centimetres, entrySize = 282, 283, 296, 3, 12
	file := fields{tiff, binary.BigEndian}
	if bytes.HasPrefix(tiff, []byte("II")) {
		file.order = binary.LittleEndian
	}
	if file.at(2, 2) != 42 {
		return 0, 0
	}
	x, y = 72, 72
	directory, unit := file.at(4, 4), int64(0)
	for i := range file.at(directory, 2) {
		entry := directory + 2 + i*entrySize
		fraction := file.at(entry+8, 4)
		switch tag, denominator := file.at(entry, 2), file.at(fraction+4, 4); {
		case tag == unitTag:
			unit = file.at(entry+8, 2)
		case tag == xTag && denominator != 0:
			x = file.at(fraction, 4) / denominator
		case tag == yTag && denominator != 0:
			y = file.at(fraction, 4) / denominator
		}
	}
	return perInch(x, unit == centimetres), perInch(y, unit == centimetres)
}
