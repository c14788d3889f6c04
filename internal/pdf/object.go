// Package pdf reads and writes PDF: its objects, the operators of a page, whole files, and the
// fonts and images in them. It draws nothing.
//
// The reader is made for figures and for the scraps of PDF that TeX documents write, which no
// library accepts without a file around them. It takes what it can from damaged input.
package pdf

import (
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// An Object is one of this file's types. PDF's null is nil.
type Object interface{ appendTo([]byte) []byte }

type (
	Bool     bool
	Number   float64
	String   string // its bytes; see [String.Text]
	Name     string // without the slash
	Ref      int    // the number of an indirect object
	Operator string // a bare word, as in a page's content
	Array    []Object
	Dict     map[Name]Object
)

// A Stream holds data as the filters of its dictionary encoded it.
type Stream struct {
	Dict Dict
	Data []byte
}

// Append writes an object in PDF's syntax. Equal objects give equal bytes.
func Append(out []byte, object Object) []byte {
	if object == nil {
		return append(out, "null"...)
	}
	return object.appendTo(out)
}

// Numbers returns an array of numbers.
func Numbers(values ...float64) Array {
	array := make(Array, len(values))
	for i, value := range values {
		array[i] = Number(value)
	}
	return array
}

// Floats returns the elements of an array, or nil unless they are count numbers.
func (a Array) Floats(count int) []float64 {
	if len(a) != count {
		return nil
	}
	values := make([]float64, count)
	for i, element := range a {
		number, ok := element.(Number)
		if !ok {
			return nil
		}
		values[i] = float64(number)
	}
	return values
}

func (b Bool) appendTo(out []byte) []byte     { return strconv.AppendBool(out, bool(b)) }
func (o Operator) appendTo(out []byte) []byte { return append(out, o...) }

func (r Ref) appendTo(out []byte) []byte {
	return append(strconv.AppendInt(out, int64(r), 10), " 0 R"...)
}

func (n Number) appendTo(out []byte) []byte {
	const places, largest = 1e8, 1e15
	value := float64(n)
	if !(math.Abs(value) < largest) {
		value = 0
	}
	if whole := int64(value); float64(whole) == value {
		return strconv.AppendInt(out, whole, 10)
	}
	return strconv.AppendFloat(out, math.Round(value*places)/places, 'f', -1, 64)
}

func (s String) appendTo(out []byte) []byte {
	out = append(out, '(')
	for _, c := range []byte(s) {
		switch c {
		case '(', ')', '\\':
			out = append(out, '\\', c)
		case '\r':
			out = append(out, `\r`...)
		default:
			out = append(out, c)
		}
	}
	return append(out, ')')
}

func (n Name) appendTo(out []byte) []byte { return n.Escaped(append(out, '/')) }

// Escaped appends the name without its slash.
func (n Name) Escaped(out []byte) []byte {
	const digits = "0123456789ABCDEF"
	for _, c := range []byte(n) {
		if c <= ' ' || c > '~' || c == '#' || isDelimiter(c) {
			out = append(out, '#', digits[c>>4], digits[c&15])
		} else {
			out = append(out, c)
		}
	}
	return out
}

func (a Array) appendTo(out []byte) []byte {
	out = append(out, '[')
	for i, element := range a {
		if i > 0 {
			out = append(out, ' ')
		}
		out = Append(out, element)
	}
	return append(out, ']')
}

// Keys returns the keys in order.
func (d Dict) Keys() []Name { return slices.Sorted(maps.Keys(d)) }

func (d Dict) appendTo(out []byte) []byte {
	out = append(out, "<<"...)
	for _, key := range d.Keys() {
		if d[key] != nil {
			out = Append(append(key.appendTo(out), ' '), d[key])
		}
	}
	return append(out, ">>"...)
}

func (s *Stream) appendTo(out []byte) []byte {
	dict := Dict{}
	maps.Copy(dict, s.Dict)
	dict["Length"] = Number(len(s.Data))
	out = append(dict.appendTo(out), "\nstream\n"...)
	return append(append(out, s.Data...), "\nendstream"...)
}

// Where PDFDocEncoding departs from Latin-1.
const (
	docEncodingFrom18 = "˘ˇˆ˙˝˛˚˜"
	docEncodingFrom80 = "•†‡…—–ƒ⁄‹›−‰„“”‘’‚™ﬁﬂŁŒŠŸŽıłœšž\uFFFD€"
)

// Text decodes a string that is meant for people. It takes UTF-8 without a mark too, since
// documents write it.
func (s String) Text() string {
	if units, found := strings.CutPrefix(string(s), "\xFE\xFF"); found {
		codes := make([]uint16, len(units)/2)
		for i := range codes {
			codes[i] = uint16(units[2*i])<<8 | uint16(units[2*i+1])
		}
		return string(utf16.Decode(codes))
	}
	if utf8.ValidString(string(s)) && !strings.ContainsFunc(string(s), func(r rune) bool { return 0x18 <= r && r < ' ' }) {
		return strings.TrimPrefix(string(s), "\uFEFF")
	}
	letters := make([]rune, len(s))
	for i, c := range []byte(s) {
		switch {
		case 0x18 <= c && c < ' ':
			letters[i] = []rune(docEncodingFrom18)[c-0x18]
		case 0x80 <= c && c <= 0xA0:
			letters[i] = []rune(docEncodingFrom80)[c-0x80]
		default:
			letters[i] = rune(c)
		}
	}
	return string(letters)
}
