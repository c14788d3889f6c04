package pdf

import (
	"bytes"
	"encoding/ascii85"
	"errors"
	"fmt"
	"io"

	"github.com/klauspost/compress/flate"
	"github.com/klauspost/compress/zlib"
	"golang.org/x/image/tiff/lzw"
)

// maxDecoded bounds the contents of a page, and a stream of objects.
const maxDecoded = 256 << 20

// A deflater keeps its tables from one stream to the next. Making them takes as long as deflating a page.
type deflater struct{ writer *zlib.Writer }

func (d *deflater) deflated(dict Dict, data []byte) *Stream {
	var packed bytes.Buffer
	if d.writer == nil {
		d.writer = zlib.NewWriter(&packed)
	}
	w := d.writer
	w.Reset(&packed)
	w.Write(data) // a buffer cannot fail
	w.Close()
	dict["Filter"] = Name("FlateDecode")
	return &Stream{dict, packed.Bytes()}
}

// list returns a value that may be an array or its only element.
func (f *File) list(object Object) Array {
	switch object := f.Resolve(object).(type) {
	case nil:
		return nil
	case Array:
		return object
	default:
		return Array{object}
	}
}

// Decode undoes the filters of a stream that is no image. Of damaged data it returns the start.
func (f *File) Decode(stream *Stream) (data []byte, err error) {
	data = stream.Data
	parameters := f.list(stream.Dict["DecodeParms"])
	for i, filter := range f.list(stream.Dict["Filter"]) {
		name, _ := f.Resolve(filter).(Name)
		if data, err = unfilter(name, data); err != nil {
			return nil, err
		}
		if i < len(parameters) && f.integer(f.dict(parameters[i])["Predictor"]) >= 10 {
			data = unpredict(data, max(f.integer(f.dict(parameters[i])["Columns"]), 1))
		}
	}
	return data, nil
}

func unfilter(filter Name, data []byte) ([]byte, error) {
	var decoder io.Reader
	switch filter {
	case "FlateDecode", "Fl":
		decoder = flate.NewReader(bytes.NewReader(data[min(2, len(data)):])) // many files have a wrong checksum
	case "LZWDecode", "LZW":
		decoder = lzw.NewReader(bytes.NewReader(data), lzw.MSB, 8)
	case "ASCII85Decode", "A85":
		data, _, _ = bytes.Cut(data, []byte("~"))
		decoder = ascii85.NewDecoder(bytes.NewReader(data))
	case "ASCIIHexDecode", "AHx":
		return Unhex(data), nil
	default:
		return nil, fmt.Errorf("the filter %q is not supported", filter)
	}
	decoded, _ := io.ReadAll(io.LimitReader(decoder, maxDecoded))
	if len(decoded) == maxDecoded {
		return nil, errors.New("a stream is too large")
	}
	return decoded, nil
}

// unpredict undoes PNG's filters in place, on rows of single bytes.
func unpredict(data []byte, columns int) []byte {
	if columns >= len(data) {
		return nil
	}
	rows, above := data[:0], make([]byte, columns)
	for ; len(data) > columns; data = data[columns+1:] {
		method, row := data[0], data[1:columns+1]
		var left, corner byte
		for i := range row {
			row[i] += predict(method, int(left), int(above[i]), int(corner))
			left, corner = row[i], above[i]
		}
		copy(above, row)
		rows = append(rows, row...)
	}
	return rows
}

func predict(method byte, left, above, corner int) byte {
	switch method {
	case 1:
		return byte(left)
	case 2:
		return byte(above)
	case 3:
		return byte((left + above) / 2)
	case 4:
		distance := func(value int) int { return max(left+above-corner-value, value+corner-left-above) }
		nearest := left
		for _, value := range [...]int{above, corner} {
			if distance(value) < distance(nearest) {
				nearest = value
			}
		}
		return byte(nearest)
	}
	return 0
}
