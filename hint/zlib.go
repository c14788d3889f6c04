package hint

import (
	"bytes"
	"encoding/binary"
	"io"

	"github.com/klauspost/compress/flate"
	"github.com/klauspost/compress/zlib"
)

// A zlibReader is the library's with a faster checksum. The library's takes a
// third as long as inflating itself.
type zlibReader struct {
	stored   *bytes.Reader
	inflater io.Reader
	sum      adler
}

func newZlibReader(stored []byte) (*zlibReader, error) {
	const deflate, largestWindow, hasDictionary = 8, 7, 0x20
	switch {
	case len(stored) < 2:
		return nil, io.ErrUnexpectedEOF
	case stored[0]&0xF != deflate || stored[0]>>4 > largestWindow || binary.BigEndian.Uint16(stored)%31 != 0:
		return nil, zlib.ErrHeader
	case stored[1]&hasDictionary != 0:
		return nil, zlib.ErrDictionary
	}
	rest := bytes.NewReader(stored[2:])
	return &zlibReader{rest, flate.NewReader(rest), adler{low: 1}}, nil
}

func (z *zlibReader) Read(out []byte) (int, error) {
	n, err := z.inflater.Read(out)
	if z.sum.add(out[:n]); err != io.EOF {
		return n, err
	}
	var trailer [4]byte
	if size, _ := z.stored.ReadAt(trailer[:], z.stored.Size()-int64(z.stored.Len())); size < len(trailer) {
		return n, io.ErrUnexpectedEOF
	}
	if binary.BigEndian.Uint32(trailer[:]) != z.sum.value() {
		return n, zlib.ErrChecksum
	}
	return n, io.EOF
}

// An adler is an Adler-32 checksum: one more than the sum of the bytes, and the sum of those sums.
type adler struct{ low, high uint64 }

func (a *adler) value() uint32 { return uint32(a.high<<16 | a.low) }

func (a *adler) add(data []byte) {
	const modulus, longest = 65521, 1 << 20 // the sums over longest bytes fit in 64 bits
	for len(data) > 0 {
		part := data[:min(len(data), longest)]
		for data = data[len(part):]; len(part) >= adlerBlock; part = part[adlerBlock:] {
			a.addBlock((*[adlerBlock]byte)(part))
		}
		for _, b := range part {
			a.low += uint64(b)
			a.high += a.low
		}
		a.low, a.high = a.low%modulus, a.high%modulus
	}
}

const adlerBlock = 128

// addBlock takes eight bytes at a time, and sums them in 16-bit lanes, which a
// block cannot overflow. The lanes are then added up, each with its weight.
func (a *adler) addBlock(block *[adlerBlock]byte) {
	const lanes = 0x00FF00FF00FF00FF
	var even, odd, earlier uint64 // earlier counts a word once for each later one
	for at := 0; at <= adlerBlock-16; at += 16 {
		first, second := binary.LittleEndian.Uint64(block[at:at+8]), binary.LittleEndian.Uint64(block[at+8:at+16])
		earlier += even + odd
		even, odd = even+first&lanes, odd+first>>8&lanes
		earlier += even + odd
		even, odd = even+second&lanes, odd+second>>8&lanes
	}
	a.high += adlerBlock*a.low + weigh(earlier, 8, 8, 8, 8) + weigh(even, 8, 6, 4, 2) + weigh(odd, 7, 5, 3, 1)
	a.low += weigh(even+odd, 1, 1, 1, 1)
}

func weigh(lanes, first, second, third, fourth uint64) uint64 {
	return lanes&0xFFFF*first + lanes>>16&0xFFFF*second + lanes>>32&0xFFFF*third + lanes>>48*fourth
}
