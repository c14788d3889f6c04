// Package type1 reads PostScript Type 1 fonts, in PFB segments or as PFA text, and writes them.
//
// A font is a PostScript program, but the Type 1 specification fixes its form
// closely enough that scanning for a few keys finds all that is needed: the
// matrix and encoding in the clear part, and the subroutines and glyph programs
// in the encrypted part.
package type1

import (
	"bytes"
	"encoding/binary"
	"encoding/hex"
	"errors"
	"math"
	"strconv"

	"github.com/hintread/hintread/internal/font/encoding"
	"github.com/hintread/hintread/internal/font/fault"
)

// A PFB file is a series of segments, each with a marker and a kind.
const segmentMarker, textSegment, lastSegment = 0x80, 1, 3

// The private part and each glyph's program are encrypted, after some random bytes.
const privateKey, glyphKey, randomBytes = 55665, 4330, 4

// A Font holds the decrypted glyph programs. It is safe for concurrent use.
type Font struct {
	// Matrix maps glyph space to ems, in PostScript's order.
	Matrix [6]float64
	// Encoding names the glyph of each code.
	Encoding [256]string
	// Notice is the copyright notice, as a PostScript string with its parentheses.
	Notice string

	subroutines [][]byte
	glyphs      map[string][]byte
}

// Matches reports whether data starts like a Type 1 font.
func Matches(data []byte) bool {
	return bytes.HasPrefix(data, []byte("\x80\x01")) || bytes.HasPrefix(data, []byte("%!"))
}

// Names returns the font's encoding without decrypting anything.
func Names(data []byte) (*[256]string, error) {
	public, _, err := split(data)
	if err != nil {
		return nil, err
	}
	return &readPublic(public).Encoding, nil
}

// ParseEncoding reads an encoding file, which defines one array of glyph names.
func ParseEncoding(data []byte) (*[256]string, error) {
	s := scanner{data}
	s.next() // the encoding's name
	var f Font
	if f.readEncoding(&s); f.Encoding == [256]string{} {
		return nil, errors.New("it has no array of glyph names")
	}
	return &f.Encoding, nil
}

// Has reports whether the font has a glyph of this name.
func (f *Font) Has(name string) bool { return f.glyphs[name] != nil }

// Parse reads a whole font.
func Parse(data []byte) (*Font, error) {
	public, private, err := split(data)
	if err != nil {
		return nil, err
	}
	f := readPublic(public)
	f.readPrivate(decrypt(fromHex(private), privateKey, randomBytes))
	if len(f.glyphs) == 0 {
		return nil, fault.At(len(public), "Type 1 font has no glyphs")
	}
	return f, nil
}

// split returns the clear and the encrypted part; the latter is a copy.
func split(data []byte) (public, private []byte, err error) {
	const header = 6
	if len(data) == 0 || data[0] != segmentMarker {
		public, private, found := bytes.Cut(data, []byte("currentfile eexec"))
		if !found {
			return nil, nil, errors.New("the Type 1 font has no encrypted part")
		}
		return public, bytes.Clone(bytes.TrimLeft(private, " \t\r\n")), nil
	}
	for pos := 0; pos < len(data); {
		rest := data[pos:]
		if len(rest) < 2 || rest[0] != segmentMarker || rest[1] == 0 || rest[1] > lastSegment {
			return nil, nil, fault.At(pos, "Type 1 font has a bad segment header")
		}
		if rest[1] == lastSegment || rest[1] == textSegment && len(private) > 0 {
			break
		}
		if len(rest) < header || int64(binary.LittleEndian.Uint32(rest[2:])) > int64(len(rest)-header) {
			return nil, nil, fault.At(pos, "Type 1 font is cut off")
		}
		body := rest[header:][:binary.LittleEndian.Uint32(rest[2:])]
		if rest[1] == textSegment {
			public = append(public, body...)
		} else {
			private = append(private, body...)
		}
		pos += header + len(body)
	}
	return public, private, nil
}

// fromHex undoes the hexadecimal form, known by its first four characters.
func fromHex(data []byte) []byte {
	if _, err := hex.AppendDecode(nil, data[:min(4, len(data))]); err != nil {
		return data
	}
	digits := data[:0]
	for _, b := range data {
		if !isSpace(b) {
			digits = append(digits, b)
		}
	}
	// The digits end where the clear trailer starts.
	decoded, _ := hex.AppendDecode(nil, digits)
	return decoded
}

// decrypt works in place and drops the leading random bytes.
func decrypt(data []byte, key uint16, random int) []byte {
	for i, cipher := range data {
		data[i] = cipher ^ byte(key>>8)
		key = nextKey(key, cipher)
	}
	return data[min(random, len(data)):]
}

func nextKey(key uint16, cipher byte) uint16 { return (key+uint16(cipher))*52845 + 22719 }

func readPublic(data []byte) *Font {
	f := &Font{Matrix: [6]float64{0.001, 0, 0, 0.001, 0, 0}}
	s := scanner{data}
	seenEncoding := false
	for token := s.next(); token != nil; token = s.next() {
		switch {
		case string(token) == "/FontMatrix":
			f.readMatrix(&s)
		case string(token) == "/Notice":
			f.Notice = string(s.text())
		case string(token) == "/Encoding" && !seenEncoding:
			f.readEncoding(&s)
			seenEncoding = true
		}
	}
	if !seenEncoding {
		f.Encoding = encoding.Standard()
	}
	return f
}

func (f *Font) readMatrix(s *scanner) {
	s.next() // the opening bracket
	var matrix [6]float64
	for i := range matrix {
		value, err := strconv.ParseFloat(string(s.next()), 64)
		if err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
			return
		}
		matrix[i] = value
	}
	f.Matrix = matrix
}

// readEncoding knows the name StandardEncoding, a literal array of names, and
// an array filled by "dup 65 /A put".
func (f *Font) readEncoding(s *scanner) {
	token := s.next()
	if string(token) == "StandardEncoding" {
		f.Encoding = encoding.Standard()
		return
	}
	literal := string(token) == "["
	for index := 0; token != nil && string(token) != "def" && string(token) != "]"; {
		code, numbered := integer(token)
		if token = s.next(); len(token) == 0 || token[0] != '/' {
			continue
		}
		if literal {
			code, numbered = index, true
			index++
		}
		if numbered && code >= 0 && code < len(f.Encoding) {
			f.Encoding[code] = string(token[1:])
		}
	}
}

// readPrivate collects "dup 5 23 RD ..." and "/A 186 RD ...". Of two entries
// with one name the first counts: hybrid fonts repeat them for other devices.
func (f *Font) readPrivate(data []byte) {
	const mostEntries = 1 << 16
	f.glyphs = map[string][]byte{}
	s := scanner{data}
	random := randomBytes
	var key, length []byte
	for token := s.next(); token != nil; key, length, token = length, token, s.next() {
		if string(length) == "/lenIV" {
			if n, ok := integer(token); ok {
				random = n
			}
		}
		if string(token) != "RD" && string(token) != "-|" || key == nil {
			continue
		}
		size, ok := integer(length)
		if !ok || size < 0 || size >= len(s.rest) {
			continue
		}
		program := s.rest[1 : 1+size]
		s.rest = s.rest[1+size:]
		if random >= 0 {
			program = decrypt(program, glyphKey, random)
		}
		if number, ok := integer(key); ok && number >= 0 && number < mostEntries {
			for len(f.subroutines) <= number {
				f.subroutines = append(f.subroutines, nil)
			}
			if f.subroutines[number] == nil {
				f.subroutines[number] = program
			}
		} else if key[0] == '/' && f.glyphs[string(key[1:])] == nil && len(f.glyphs) < mostEntries {
			f.glyphs[string(key[1:])] = program
		}
	}
}
