// Package wire writes and reads the numbers and arrays of a format file.
//
// A format is a cache for one machine, so arrays are stored as they lie in
// memory. Loading LaTeX then takes a few copies instead of a million decodings.
package wire

import (
	"encoding/binary"
	"errors"
	"unsafe"
)

// ErrDamaged says that the data ended early or holds an impossible value.
var ErrDamaged = errors.New("the format is damaged")

// A Writer collects values. The zero value is ready.
type Writer struct{ Data []byte }

// Int writes a number.
func (w *Writer) Int(n int) { w.Data = binary.AppendVarint(w.Data, int64(n)) }

// Bool writes a truth value.
func (w *Writer) Bool(b bool) {
	if b {
		w.Int(1)
	} else {
		w.Int(0)
	}
}

// Bytes writes bytes with their number.
func (w *Writer) Bytes(data []byte) {
	w.Int(len(data))
	w.Data = append(w.Data, data...)
}

// String writes a string.
func (w *Writer) String(s string) { w.Bytes([]byte(s)) }

// PutArray writes values of a type that holds no pointers.
func PutArray[T any](w *Writer, values []T) { w.Bytes(Memory(values)) }

// PutValue writes one value of a type that holds no pointers.
func PutValue[T any](w *Writer, value T) { PutArray(w, []T{value}) }

// Memory returns the bytes that some values occupy.
func Memory[T any](values []T) []byte {
	var one T
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(values))), len(values)*int(unsafe.Sizeof(one)))
}

// A Reader returns what a [Writer] wrote. After the first fault it returns zeros.
type Reader struct {
	data []byte
	err  error
}

// NewReader returns a reader of data, which must not change afterwards.
func NewReader(data []byte) *Reader { return &Reader{data: data} }

// Err returns the first fault.
func (r *Reader) Err() error { return r.err }

// Fail marks the data as damaged.
func (r *Reader) Fail() { r.data, r.err = nil, ErrDamaged }

// Int reads a number.
func (r *Reader) Int() int {
	n, size := binary.Varint(r.data)
	if size <= 0 {
		r.Fail()
		return 0
	}
	r.data = r.data[size:]
	return int(n)
}

// Count reads the number of things that follow, each of at least one byte.
func (r *Reader) Count() int {
	n := r.Int()
	if n < 0 || n > len(r.data) {
		r.Fail()
		return 0
	}
	return n
}

// Bool reads a truth value.
func (r *Reader) Bool() bool { return r.Int() != 0 }

// Bytes returns a part of the data itself.
func (r *Reader) Bytes() []byte {
	n := r.Count()
	data := r.data[:n:n]
	r.data = r.data[n:]
	return data
}

// Text reads a string.
func (r *Reader) Text() string { return string(r.Bytes()) }

// Array returns a copy of what [PutArray] wrote.
func Array[T any](r *Reader) []T {
	var one T
	data := r.Bytes()
	if len(data) == 0 {
		return nil
	}
	values := make([]T, len(data)/int(unsafe.Sizeof(one)))
	copy(Memory(values), data)
	return values
}

// Value reads what [PutValue] wrote.
func Value[T any](r *Reader) T {
	var value [1]T
	copy(Memory(value[:]), r.Bytes())
	return value[0]
}
