package studio

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"image"
	"image/draw"
	"image/jpeg"
	"slices"

	"github.com/klauspost/compress/zlib"
)

// An encoder makes small files quickly. Line drawings get a palette, and photographs, which PNG
// cannot make small, become JPEG. The standard PNG encoder tries five filters on every row, and
// takes longer than the rendering. The zero encoder is ready.
type encoder struct{ zlib *zlib.Writer }

func (e *encoder) encode(pixels *image.NRGBA) []byte {
	if p, fits := newPalette(pixels); fits {
		return e.withPalette(pixels, p)
	}
	if isPhotograph(pixels) {
		return encodeJPEG(pixels)
	}
	return e.inFull(pixels)
}

// The colour types and a row filter of PNG.
const (
	paletted, withAlpha = 3, 6
	fromAbove           = 2
)

func (e *encoder) withPalette(pixels *image.NRGBA, p palette) []byte {
	var colours, alphas []byte
	for _, entry := range p.entries {
		colours, alphas = append(colours, byte(entry), byte(entry>>8), byte(entry>>16)), append(alphas, byte(entry>>24))
	}
	row := make([]byte, 1+pixels.Rect.Dx())
	return e.png(pixels, paletted, appendChunk(appendChunk(nil, "PLTE", colours), "tRNS", alphas), func(source []byte) []byte {
		runs(source, func(shade pixel, start, end int) {
			index := p.indexes[shade]
			for x := start; x < end; x++ {
				row[1+x] = index
			}
		})
		return row
	})
}

func (e *encoder) inFull(pixels *image.NRGBA) []byte {
	row, above := make([]byte, 1+pixels.Stride), make([]byte, pixels.Stride)
	row[0] = fromAbove
	return e.png(pixels, withAlpha, nil, func(source []byte) []byte {
		for x := range len(source) / 4 {
			const high = 0x80808080 // keeps each of four bytes from borrowing
			a, b := pixelAt(source, x), pixelAt(above, x)
			binary.LittleEndian.PutUint32(row[1+4*x:], uint32(((a|high)-(b&^high))^((a^^b)&high)))
		}
		above = source
		return row
	})
}

// png writes a file whose rows are filtered, from the first to the last, by a function.
func (e *encoder) png(pixels *image.NRGBA, colourType byte, chunks []byte, filter func(row []byte) []byte) []byte {
	var packed bytes.Buffer
	if e.zlib == nil {
		e.zlib = zlib.NewWriter(nil)
	}
	e.zlib.Reset(&packed)
	for row := range slices.Chunk(pixels.Pix, pixels.Stride) {
		e.zlib.Write(filter(row)) // a buffer cannot fail
	}
	e.zlib.Close()
	header := binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32(nil, uint32(pixels.Rect.Dx())), uint32(pixels.Rect.Dy()))
	file := appendChunk([]byte("\x89PNG\r\n\x1A\n"), "IHDR", append(header, 8, colourType, 0, 0, 0))
	return appendChunk(appendChunk(append(file, chunks...), "IDAT", packed.Bytes()), "IEND", nil)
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
			here := pixels.NRGBAAt(x, y)
			if sampled++; here != pixels.NRGBAAt(x-1, y) && here != pixels.NRGBAAt(x, y-1) {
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
