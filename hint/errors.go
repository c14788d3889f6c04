package hint

import (
	"errors"
	"fmt"
	"strings"
	"unicode"
)

// ErrNotHINT says that a file does not start like a short-format document.
var ErrNotHINT = errors.New("not a HINT file")

// An [*Error] matches one of these, by [errors.Is], if that is its reason.
var (
	ErrCutOff = errors.New("the file is cut off")
	ErrLimit  = errors.New("the document is past a limit")
)

// An Error describes damage in a document, or a limit that it exceeds.
type Error struct {
	Section SectionNumber
	Offset  int // in the inflated section
	Cause   string

	reason error // ErrCutOff, ErrLimit or nil
}

// Unwrap returns [ErrCutOff], [ErrLimit], or nil for other damage.
func (e *Error) Unwrap() error { return e.reason }

func (e *Error) Error() string {
	return fmt.Sprintf("section %d, offset %d: %s", e.Section, e.Offset, e.Cause)
}

// Errorf returns an [*Error] for the node at pos.
func Errorf(pos Pos, format string, args ...any) error { return errorAt(pos, nil, format, args...) }

// Limitf is [Errorf] for a limit that the document exceeds.
func Limitf(pos Pos, format string, args ...any) error {
	return errorAt(pos, ErrLimit, format, args...)
}

func errorAt(pos Pos, reason error, format string, args ...any) error {
	section := ContentSection
	if !pos.InContent() {
		section = DefinitionSection
	}
	return &Error{section, pos.offset(), fmt.Sprintf(format, args...), reason}
}

// Printable makes text from a document safe to show in a terminal or a title.
// Control characters, direction overrides and invalid UTF-8 become U+FFFD.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) || r == '\u2028' || r == '\u2029' {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}
