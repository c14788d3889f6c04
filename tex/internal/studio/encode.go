package studio

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"image"
	"image/draw"
	"image/jpeg"

	"github.com/klauspost/compress/zlib"
)

// encode returns a small file quickly. Line drawings have few colours and get a palette.
// Photographs, which PNG cannot make small, become JPEG. The standard PNG encoder tries five
// filters on every row, and takes longer than the rendering.
func encode(pixels *image.NRGBA) []byte {
	if file := encodeWithPalette(pixels); file != nil {
		return file
	}
	if isPhotograph(pixels) {
		return encodeJPEG(pixels)
	}
	return encodeInFull(pixels)
}

// The colour types and a row filter of PNG.
const (
	paletted, withAlpha = 3, 6
	fromAbove           = 2
)

// encodeWithPalette returns nil if there are too many colours.
func encodeWithPalette(pixels *image.NRGBA) []byte {
	size := pixels.Rect.Size()
	rows := make([]byte, (size.X+1)*size.Y)
	indexes, colours, alphas := map[uint32]byte{0: 0}, []byte{0, 0, 0}, []byte{0}
	previous, index := uint32(0), byte(0)
	for y := range size.Y {
		source, row := pixels.Pix[y*pixels.Stride:], rows[y*(size.X+1)+1:][:size.X]
		for x := range row {
			if pixel := binary.LittleEndian.Uint32(source[4*x:]); pixel != previous {
				var known bool
				if index, known = indexes[pixel]; !known {
					if len(alphas) == 256 {
						return nil
					}
					index = byte(len(alphas))
					indexes[pixel], colours, alphas = index, append(colours, source[4*x:4*x+3]...), append(alphas, source[4*x+3])
				}
				previous = pixel
			}
			row[x] = index
		}
	}
	return pngFile(size, paletted, appendChunk(appendChunk(nil, "PLTE", colours), "tRNS", alphas), rows)
}

func encodeInFull(pixels *image.NRGBA) []byte {
	size, stride := pixels.Rect.Size(), pixels.Stride
	rows, above := make([]byte, (stride+1)*size.Y), make([]byte, stride)
	for y := range size.Y {
		source, row := pixels.Pix[y*stride:][:stride], rows[y*(stride+1):][:stride+1]
		row[0] = fromAbove
		for i := 0; i < stride; i += 4 {
			const high = 0x80808080 // keeps each of four bytes from borrowing
			a, b := binary.LittleEndian.Uint32(source[i:]), binary.LittleEndian.Uint32(above[i:])
			binary.LittleEndian.PutUint32(row[1+i:], ((a|high)-(b&^high))^((a^^b)&high))
		}
		above = source
	}
	return pngFile(size, withAlpha, nil, rows)
}

func pngFile(size image.Point, colourType byte, palette, rows []byte) []byte {
	header := binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32(nil, uint32(size.X)), uint32(size.Y))
	file := appendChunk([]byte("\x89PNG\r\n\x1A\n"), "IHDR", append(header, 8, colourType, 0, 0, 0))
	var packed bytes.Buffer
	w := zlib.NewWriter(&packed)
	w.Write(rows) // a buffer cannot fail
	w.Close()
	return appendChunk(appendChunk(append(file, palette...), "IDAT", packed.Bytes()), "IEND", nil)
}

func appendChunk(file []byte, name string, data []byte) []byte {
	file = binary.BigEndian.AppendUint32(file, uint32(len(data)))
	start := len(file)
	file = append(append(file, name...), data...)
	return binary.BigEndian.AppendUint32(file, crc32.ChecksumIEEE(file[start:]))
}

// isPhotograph reports whether a large picture is opaque within its edges, and most of its pixels
// differ from their neighbours both ways.
func isPhotograph(pixels *image.NRGBA) bool {
	const edge, least, step = 3, 200, 7
	inner := pixels.Rect.Inset(edge)
	if min(inner.Dx(), inner.Dy()) < least || !pixels.SubImage(inner).(*image.NRGBA).Opaque() {
		return false
	}
	varied, sampled := 0, 0
	for y := inner.Min.Y; y < inner.Max.Y; y += step {
		for x := inner.Min.X; x < inner.Max.X; x += step {
			pixel := pixels.NRGBAAt(x, y)
			if sampled++; pixel != pixels.NRGBAAt(x-1, y) && pixel != pixels.NRGBAAt(x, y-1) {
				varied++
			}
		}
	}
	return 3*varied > sampled
}

func encodeJPEG(pixels *image.NRGBA) []byte {
	onPaper := image.NewRGBA(pixels.Rect)
	draw.Draw(onPaper, onPaper.Rect, image.White, image.Point{}, draw.Src)
	draw.Draw(onPaper, onPaper.Rect, pixels, image.Point{}, draw.Over)
	var file bytes.Buffer
	jpeg.Encode(&file, onPaper, &jpeg.Options{Quality: 88}) // it fails only on a side over 65535
	return file.Bytes()
}
