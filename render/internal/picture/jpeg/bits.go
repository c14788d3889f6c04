package jpeg

// A huffman code assigns its symbols to consecutive codes, the shorter ones first.
type huffman struct {
	counts  [16]byte // of the codes of each length
	symbols []byte
}

func readHuffman(data []byte) (code *huffman, rest []byte, ok bool) {
	code = &huffman{}
	data, total := data[copy(code.counts[:], data):], 0
	for _, count := range code.counts {
		total += int(count)
	}
	if total > len(data) {
		return nil, nil, false
	}
	code.symbols = data[:total]
	return code, data[total:], true
}

// A bitReader reads the data of a scan, which ends at a marker. Its first error
// sticks, and later reads give zeros.
type bitReader struct {
	data    []byte
	current byte
	left    int // bits of current
	err     error
}

func (r *bitReader) fail(err error) {
	if r.err == nil {
		r.err = err
	}
}

func (r *bitReader) bit() int {
	if r.left == 0 {
		switch data := r.data; {
		case len(data) > 0 && data[0] != 0xFF:
			r.current, r.data = data[0], data[1:]
		case len(data) > 1 && data[1] == 0:
			r.current, r.data = 0xFF, data[2:]
		default:
			r.fail(errCutOff)
			return 0
		}
		r.left = 8
	}
	r.left--
	return int(r.current>>r.left) & 1
}

func (r *bitReader) bits(count int) (value int) {
	for range count {
		value = value<<1 | r.bit()
	}
	return value
}

// signed reads a coefficient, whose first bit is 0 if it is negative.
func (r *bitReader) signed(size int) int16 {
	value := r.bits(size)
	if size > 0 && value>>(size-1) == 0 {
		value -= 1<<size - 1
	}
	return int16(value)
}

// symbol returns the two halves of the next symbol: a run of zeros, and the size of a coefficient.
func (r *bitReader) symbol(h *huffman) (run, size int) {
	offset, passed := 0, 0 // among the codes of this length, and the symbols before those
	for _, count := range h.counts {
		if offset = offset<<1 | r.bit(); offset < int(count) {
			symbol := int(h.symbols[passed+offset])
			return symbol >> 4, symbol & 15
		}
		offset, passed = offset-int(count), passed+int(count)
	}
	r.fail(errMalformed)
	return 0, 0
}

// restart goes on after the next restart marker.
func (r *bitReader) restart() {
	for r.left = 0; len(r.data) >= 2; r.data = r.data[1:] {
		if r.data[0] == 0xFF && firstRestart <= r.data[1] && r.data[1] <= lastRestart {
			r.data = r.data[2:]
			return
		}
	}
	r.fail(errCutOff)
}
