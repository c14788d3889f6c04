// Package jpeg decodes the ordinary JPEG files that image/jpeg refuses: those
// with any sampling factors, four components without Adobe's marker, no Huffman
// tables of their own, or no end marker. It is slower, so it only comes second.
//
// Each scan adds to the coefficients of all blocks, as ITU-T T.81 describes for
// sequential and progressive Huffman coding. Pixels are made at the end.
package jpeg

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/jpeg"
)

const (
	baselineFrame    = 0xC0
	progressiveFrame = 0xC2
	huffmanTables    = 0xC4
	lastFrame        = 0xCF
	firstRestart     = 0xD0
	lastRestart      = 0xD7
	startOfImage     = 0xD8
	endOfImage       = 0xD9
	startOfScan      = 0xDA
	quantisation     = 0xDB
	restartInterval  = 0xDD
	adobe            = 0xEE
)

var (
	errCutOff    = errors.New("the JPEG file is cut off")
	errMalformed = errors.New("the JPEG file is damaged")
)

// A block holds the 64 coefficients of 8x8 pixels, in zigzag order.
type block [64]int16

type component struct {
	id, table byte
	factor    image.Point // blocks in one unit of an interleaved scan
	stride    int         // blocks in a row
	blocks    []block
}

type frame struct {
	size, unit  image.Point // in pixels
	progressive bool
	components  []component
}

// A file is what the segments so far have defined.
type file struct {
	frame
	steps     [4][64]uint16 // of quantisation
	codes     [2][4]*huffman
	interval  int // units between restarts
	transform int // from Adobe's marker, or -1
}

// nextSegment skips whatever is no marker. At the end of data it returns endOfImage.
func nextSegment(data []byte) (marker byte, body, rest []byte, err error) {
	for ; len(data) >= 2; data = data[1:] {
		marker = data[1]
		if data[0] != 0xFF || marker < baselineFrame || marker == 0xFF || firstRestart <= marker && marker <= startOfImage {
			continue
		}
		if marker == endOfImage {
			break
		}
		if len(data) < 4 || number(data[2:]) < 2 || 2+number(data[2:]) > len(data) {
			return 0, nil, nil, errCutOff
		}
		end := 2 + number(data[2:])
		return marker, data[4:end], data[end:], nil
	}
	return endOfImage, nil, nil, nil
}

func number(data []byte) int { return int(data[0])<<8 | int(data[1]) }

func isFrame(marker byte) bool {
	return marker == baselineFrame || baselineFrame < marker && marker <= lastFrame && marker%4 != 0
}

// Size returns the width and height in pixels. A caller must bound them before Decode.
func Size(data []byte) (image.Point, error) {
	for {
		marker, body, rest, err := nextSegment(data)
		switch data = rest; {
		case err != nil:
			return image.Point{}, err
		case marker == endOfImage:
			return image.Point{}, errCutOff
		case isFrame(marker):
			f, err := readFrame(marker, body)
			return f.size, err
		}
	}
}

func readFrame(marker byte, body []byte) (f frame, err error) {
	switch {
	case marker > progressiveFrame:
		return f, errors.New("lossless and arithmetically coded JPEG files are not supported")
	case len(body) < 6 || len(body) != 6+3*int(body[5]):
		return f, errMalformed
	case body[0] != 8 || body[5] != 1 && body[5] != 3 && body[5] != 4:
		return f, fmt.Errorf("a JPEG file with %d components of %d bits is not supported", body[5], body[0])
	}
	f.size, f.progressive = image.Pt(number(body[3:]), number(body[1:])), marker == progressiveFrame
	for entry := body[6:]; len(entry) > 0; entry = entry[3:] {
		c := component{id: entry[0], factor: image.Pt(int(entry[1]>>4), int(entry[1]&15)), table: entry[2]}
		if !c.factor.In(image.Rect(1, 1, 5, 5)) || c.table > 3 {
			return f, errMalformed
		}
		f.unit = image.Pt(max(f.unit.X, 8*c.factor.X), max(f.unit.Y, 8*c.factor.Y))
		f.components = append(f.components, c)
	}
	return f, nil
}

// covering returns how many cells of a size it takes to cover an area.
func covering(area, cell image.Point) image.Point {
	return image.Pt((area.X+cell.X-1)/cell.X, (area.Y+cell.Y-1)/cell.Y)
}

// Decode returns the pixels.
func Decode(data []byte) (image.Image, error) {
	f, scanned := file{transform: -1}, false
	if err := f.useStandardCodes(); err != nil {
		return nil, err
	}
	for {
		marker, body, rest, err := nextSegment(data)
		switch {
		case marker == endOfImage && !scanned:
			return nil, errCutOff
		case marker == endOfImage:
			return pixels(&f), nil
		case marker == startOfScan:
			scanned = true
			rest, err = readScan(&f, body, rest)
		case err == nil:
			err = f.define(marker, body)
		}
		if data = rest; err != nil {
			return nil, err
		}
	}
}

// useStandardCodes takes the tables that the frames of a video leave out from
// an encoder that writes them.
func (f *file) useStandardCodes() error {
	var sample bytes.Buffer
	err := jpeg.Encode(&sample, image.NewRGBA(image.Rect(0, 0, 1, 1)), nil)
	for marker, body, data := byte(0), []byte(nil), sample.Bytes(); err == nil && marker != startOfScan; {
		if marker, body, data, err = nextSegment(data); marker == huffmanTables {
			err = f.defineCodes(body)
		}
	}
	return err
}

func (f *file) define(marker byte, body []byte) error {
	switch {
	case isFrame(marker):
		return f.defineFrame(marker, body)
	case marker == huffmanTables:
		return f.defineCodes(body)
	case marker == quantisation:
		return f.defineSteps(body)
	case marker == restartInterval && len(body) >= 2:
		f.interval = number(body)
	case marker == adobe && len(body) >= 12 && bytes.HasPrefix(body, []byte("Adobe")):
		f.transform = int(body[11])
	}
	return nil
}

func (f *file) defineFrame(marker byte, body []byte) (err error) {
	if f.components != nil { // Size has seen only the first
		return errMalformed
	}
	if f.frame, err = readFrame(marker, body); err != nil {
		return err
	}
	units := covering(f.size, f.unit)
	for i := range f.components {
		c := &f.components[i]
		c.stride = units.X * c.factor.X
		c.blocks = make([]block, c.stride*units.Y*c.factor.Y)
	}
	return nil
}

func (f *file) defineSteps(body []byte) error {
	for len(body) > 0 {
		size, table := 1+int(body[0]>>4), body[0]&15
		if size > 2 || table > 3 || len(body) < 1+64*size {
			return errMalformed
		}
		for i := range 64 {
			if f.steps[table][i] = uint16(body[1+i]); size == 2 {
				f.steps[table][i] = uint16(number(body[1+2*i:]))
			}
		}
		body = body[1+64*size:]
	}
	return nil
}

func (f *file) defineCodes(body []byte) error {
	for len(body) > 0 {
		class, table := body[0]>>4, body[0]&15
		code, rest, ok := readHuffman(body[1:])
		if !ok || class > 1 || table > 3 {
			return errMalformed
		}
		f.codes[class][table], body = code, rest
	}
	return nil
}
