package pltotf

import (
	"math"
	"strings"

	"github.com/hintread/hintread/internal/font/tfm"
	"github.com/hintread/hintread/tex/internal/texware/pl"
)

const one tfm.FixWord = 1 << 20

// digit returns the value of the current character, and whether it is below radix.
func (s *scanner) digit(radix int) (int, bool) {
	value := radix
	if '0' <= s.char && s.char <= '9' {
		value = int(s.char - '0')
	} else if s.char >= 'A' {
		value = int(s.char-'A') + 10
	}
	return value, value < radix
}

// readByte reads a character or a small number, after a letter that tells its form.
func (s *scanner) readByte() (value int) {
	s.nextVisible()
	form := s.char
	s.nextVisible()
	switch form {
	case 'C':
		if s.char > ' ' && !s.atParenthesis() {
			if value = int(s.piece[s.at]); value < ' ' {
				value = 127
			}
		} else {
			s.failValue(`"C" value must be standard ASCII and not a paren`)
		}
	case 'D':
		value = s.readDigits(10, 255, "This value shouldn't exceed 255")
		s.back()
	case 'O':
		value = s.readDigits(8, 255, "This value shouldn't exceed '377")
		s.back()
	case 'H':
		value = s.readDigits(16, 255, `This value shouldn't exceed "FF`)
		s.back()
	case 'F':
		value = s.readFace()
	default:
		s.failValue(`You need "C" or "D" or "O" or "H" or "F" here`)
	}
	s.char = ' '
	return value
}

func (s *scanner) readDigits(radix, most int, tooLarge string) (value int) {
	for digit, ok := s.digit(radix); ok; digit, ok = s.digit(radix) {
		if value = value*radix + digit; value > most {
			s.failValue(tooLarge)
			s.char = ' '
			return 0
		}
		s.next()
	}
	return value
}

func (s *scanner) readFace() int {
	weight := strings.IndexByte(pl.Weights, s.char)
	s.next()
	slope := strings.IndexByte(pl.Slopes, s.char)
	s.next()
	expansion := strings.IndexByte(pl.Expansions, s.char)
	if min(weight, slope, expansion) < 0 {
		s.failValue("Illegal face code, I changed it to MRR")
		return 0
	}
	return 2*weight + slope + 6*expansion
}

// readWord reads 32 bits in octal or hexadecimal.
func (s *scanner) readWord() uint32 {
	radix, most := 8, "octal value is O 37777777777"
	if s.nextVisible(); s.char == 'H' {
		radix, most = 16, "hex value is H FFFFFFFF"
	} else if s.char != 'O' {
		s.failValue(`An octal ("O") or hex ("H") value is needed here`)
		return 0
	}
	var value uint32
	for s.nextVisible(); ; s.next() {
		switch digit, ok := s.digit(16); {
		case !ok:
			return value
		case digit >= radix:
			s.failValue("Illegal digit")
			return value
		case value > math.MaxUint32/uint32(radix):
			s.failValue("Sorry, the maximum " + most)
			return 0
		default:
			value = value*uint32(radix) + uint32(digit)
		}
	}
}

func (s *scanner) readReal() tfm.FixWord {
	const mostWhole, tooLarge = 2047, "Real constants must be less than 2048"
	if s.nextVisible(); s.char != 'R' && s.char != 'D' {
		s.failValue(`An "R" or "D" value is needed here`)
		return 0
	}
	sign := tfm.FixWord(1)
	for s.nextVisible(); s.char == '-' || s.char == '+'; s.nextVisible() {
		if s.char == '-' {
			sign = -sign
		}
	}
	whole := tfm.FixWord(s.readDigits(10, mostWhole, tooLarge))
	var fraction tfm.FixWord
	if s.char == '.' {
		fraction = s.readFraction()
	}
	if whole == mostWhole && fraction == one {
		s.failValue(tooLarge)
		whole = 0
	}
	return sign * (whole*one + fraction)
}

// readFraction rounds the first seven decimals.
func (s *scanner) readFraction() tfm.FixWord {
	var numerator, denominator int64 = 0, 1
	for s.next(); '0' <= s.char && s.char <= '9'; s.next() {
		if denominator < 1e7 {
			numerator, denominator = 10*numerator+int64(s.char-'0'), 10*denominator
		}
	}
	return tfm.FixWord((2*int64(one)*numerator/denominator + 1) / 2)
}

// readString fills room with a length and the text up to a parenthesis.
func (s *scanner) readString(room []byte) {
	clear(room)
	length := 0
	for s.skipSpaces(); !s.atParenthesis(); s.next() {
		if length++; length < len(room) {
			room[length] = s.char
		}
	}
	if length >= len(room) {
		length = len(room) - 1
		s.fail("String is too long; its first %d characters will be kept", length)
	}
	room[0] = byte(length)
}
