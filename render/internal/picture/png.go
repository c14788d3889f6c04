package picture

import (
	"bytes"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"

	"github.com/klauspost/compress/zlib"
)

const pngMagic = "\x89PNG\r\n\x1A\n"

// essentialPNG returns a PNG file with only what makes its pixels. Other readers
// pass over faults in the rest, which image/png refuses: a wrong checksum in a
// comment, chunks out of order, surplus pixels or colours, no end.
func essentialPNG(data []byte) ([]byte, error) {
	chunks, err := soundChunks(data)
	if err != nil {
		return nil, err
	}
	header := chunks["IHDR"]
	if len(header) != 13 {
		return nil, errors.New("the PNG file has no header")
	}
	pixels, err := firstBytes(chunks["IDAT"], filteredSize(header))
	if err != nil {
		return nil, err
	}
	const grey, colour, indexed = 0, 2, 3
	out, clear := appendChunk([]byte(pngMagic), "IHDR", header), chunks["tRNS"]
	switch kind := header[9]; {
	case kind == indexed:
		palette := chunks["PLTE"]
		colours := min(len(palette)/3, 1<<min(header[8], 8))
		out = appendChunk(out, "PLTE", palette[:3*colours])
		out = appendChunk(out, "tRNS", clear[:min(len(clear), colours)])
	case kind == grey && len(clear) == 2 || kind == colour && len(clear) == 6:
		out = appendChunk(out, "tRNS", clear)
	}
	return appendChunk(appendChunk(out, "IDAT", pixels), "IEND", nil), nil
}

// soundChunks joins the chunks of each essential type, as far as the file has whole ones.
func soundChunks(data []byte) (map[string][]byte, error) {
	const frame = 12 // a chunk's length, type and checksum
	chunks := map[string][]byte{}
	for data = data[min(len(data), len(pngMagic)):]; len(data) >= frame; {
		length, name := int64(binary.BigEndian.Uint32(data)), string(data[4:8])
		if name == "IEND" || length > int64(len(data)-frame) {
			break
		}
		sound := crc32.ChecksumIEEE(data[4:8+length]) == binary.BigEndian.Uint32(data[8+length:])
		switch critical := name == "IHDR" || name == "PLTE" || name == "IDAT"; {
		case critical && !sound:
			return nil, errors.New("the PNG file is damaged: its " + name + " chunk has a wrong checksum")
		case name == "IDAT" || (critical || name == "tRNS" && sound) && chunks[name] == nil:
			chunks[name] = append(chunks[name], data[8:8+length]...)
		}
		data = data[frame+length:]
	}
	return chunks, nil
}

func appendChunk(out []byte, name string, body []byte) []byte {
	out = binary.BigEndian.AppendUint32(out, uint32(len(body)))
	start := len(out)
	out = append(append(out, name...), body...)
	return binary.BigEndian.AppendUint32(out, crc32.ChecksumIEEE(out[start:]))
}

// filteredSize returns the length of the inflated pixel data that a header asks for.
func filteredSize(header []byte) (size int64) {
	width, height := int64(binary.BigEndian.Uint32(header)), int64(binary.BigEndian.Uint32(header[4:]))
	channels := [8]int64{1, 0, 3, 1, 2, 0, 4}[header[9]&7]
	type pass struct{ x, y, across, down int64 }
	passes := []pass{{0, 0, 1, 1}}
	if interlaced := header[12] != 0; interlaced {
		passes = []pass{{0, 0, 8, 8}, {4, 0, 8, 8}, {0, 4, 4, 8}, {2, 0, 4, 4}, {0, 2, 2, 4}, {1, 0, 2, 2}, {0, 1, 1, 2}}
	}
	for _, p := range passes {
		if columns, rows := (width-p.x+p.across-1)/p.across, (height-p.y+p.down-1)/p.down; columns > 0 {
			size += rows * (1 + (columns*channels*int64(header[8])+7)/8)
		}
	}
	return size
}

// firstBytes shortens a zlib stream to so many inflated bytes.
func firstBytes(stream []byte, size int64) ([]byte, error) {
	var out bytes.Buffer
	from, err := zlib.NewReader(bytes.NewReader(stream))
	if err != nil {
		return nil, errors.New("the PNG file is damaged or cut off")
	}
	to, _ := zlib.NewWriterLevel(&out, zlib.BestSpeed) // the level is valid
	if _, err := io.CopyN(to, from, size); err != nil {
		return nil, errors.New("the PNG file is damaged or cut off")
	}
	err = to.Close()
	return out.Bytes(), err
}
