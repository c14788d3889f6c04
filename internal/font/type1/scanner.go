package type1

import (
	"bytes"
	"strconv"
	"strings"
)

// scanner splits PostScript into tokens.
type scanner struct{ rest []byte }

func isSpace(b byte) bool { return b <= ' ' }

func isDelimiter(b byte) bool { return strings.IndexByte("()<>[]{}/%", b) >= 0 }

// next returns a token that is not empty, or nil at the end. It skips comments
// and strings, whose words could be taken for keys.
func (s *scanner) next() []byte {
	for len(s.rest) > 0 {
		end := 1
		switch first := s.rest[0]; {
		case isSpace(first):
		case first == '%':
			if end = bytes.IndexAny(s.rest, "\r\n"); end < 0 {
				end = len(s.rest)
			}
		case first == '(':
			end = stringLength(s.rest)
		default:
			if first == '/' || !isDelimiter(first) {
				for end < len(s.rest) && !isSpace(s.rest[end]) && !isDelimiter(s.rest[end]) {
					end++
				}
			}
			token := s.rest[:end]
			s.rest = s.rest[end:]
			return token
		}
		s.rest = s.rest[end:]
	}
	return nil
}

// text returns the string that comes next, with its parentheses, or nil.
func (s *scanner) text() []byte {
	rest := bytes.TrimLeft(s.rest, " \t\r\n")
	if length := stringLength(rest); length < len(rest) && rest[0] == '(' {
		return rest[:length]
	}
	return nil
}

func stringLength(data []byte) int {
	depth := 0
	for i := 0; i < len(data); i++ {
		switch data[i] {
		case '\\':
			i++
		case '(':
			depth++
		case ')':
			if depth--; depth == 0 {
				return i + 1
			}
		}
	}
	return len(data)
}

// integer reads a decimal number, or one with a radix such as 8#101.
func integer(token []byte) (int, bool) {
	if len(token) == 0 || token[0] != '-' && (token[0] < '0' || token[0] > '9') {
		return 0, false
	}
	radix := 10
	if prefix, digits, found := bytes.Cut(token, []byte("#")); found {
		radix, _ = strconv.Atoi(string(prefix))
		token = digits
	}
	n, err := strconv.ParseInt(string(token), radix, 32)
	return int(n), err == nil
}
