package typeset

import (
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/core"
	"github.com/hintread/hintread/tex/internal/hyphen"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/state"
	"github.com/hintread/hintread/tex/internal/wire"
)

// maxWordLength is how many letters of a pattern or an exception count.
const maxWordLength = 63

func languageOf(n int32) uint8 {
	if n < 0 || n > 255 {
		return 0
	}
	return uint8(n)
}

func hyphenationOf(s *state.State) node.Hyphenation {
	least := func(p state.IntParam) uint8 { return uint8(max(1, min(s.Int(p), maxWordLength))) }
	return node.Hyphenation{Language: languageOf(s.Int(state.Language)), LeftMin: least(state.LeftHyphenMin), RightMin: least(state.RightHyphenMin)}
}

func lowerCaseOf(s *state.State) (codes [256]byte) {
	for c, code := range s.Codes[state.LowerCode].All() {
		codes[c] = byte(code)
	}
	return codes
}

// hyphenation reads \patterns and \hyphenation.
type hyphenation struct {
	*core.Core
	dictionary hyphen.Dictionary
}

func installHyphenation(c *core.Core) *hyphen.Dictionary {
	h := &hyphenation{Core: c}
	c.Keep(h.dictionary.Save)
	c.Primitives.Add(command.Primitive{Name: "patterns", Assign: h.patterns})
	c.Primitives.Add(command.Primitive{Name: "hyphenation", Assign: h.exceptions})
	c.Parts = append(c.Parts, h)
	return &h.dictionary
}

// Dump implements [core.Part].
func (h *hyphenation) Dump(w *wire.Writer) {
	h.dictionary.Freeze()
	w.Bytes(h.dictionary.AppendBinary(nil))
}

// Load implements [core.Part].
func (h *hyphenation) Load(r *wire.Reader) {
	if h.dictionary.Load(r.Bytes()) != nil {
		r.Fail()
	}
}

func (h *hyphenation) patterns(c command.Command, _ command.Prefixes) {
	switch {
	case !h.Ini:
		h.Errors.Error("They are skipped.", "Patterns can be loaded only by INITEX")
		for h.In.Next().Kind != command.RightBrace {
		}
	case h.dictionary.Frozen():
		h.Errors.Error("All patterns must come before the first word is hyphenated.", `Too late for \patterns`)
		h.Scan.Balanced(c.Token, false)
	default:
		language := languageOf(h.State.Int(state.Language))
		for h.Scan.LeftBrace(); h.pattern(language); {
		}
		if h.State.Int(state.SavingHyphCodes) > 0 {
			h.dictionary.SaveCodes(language, new(lowerCaseOf(h.State)))
		}
	}
}

// pattern reads one pattern, and reports whether more may follow.
func (h *hyphenation) pattern(language uint8) (more bool) {
	var letterRoom, valueRoom [maxWordLength + 1]byte
	letters, values, afterDigit := letterRoom[:0], valueRoom[:1], false
	for {
		c := h.Expander.Next()
		switch code := byte(c.Value); {
		case c.Kind == command.Space || c.Kind == command.RightBrace:
			if len(letters) > 0 && h.dictionary.AddPattern(language, letters, values) {
				h.Errors.Error("The later one counts.", "Duplicate pattern")
			}
			return c.Kind == command.Space
		case c.Kind != command.Letter && c.Kind != command.Other:
			h.Errors.Error("A pattern holds only letters, digits and dots.", `Bad \patterns`)
		case afterDigit || code < '0' || code > '9':
			if letter := h.patternLetter(code); len(letters) < maxWordLength {
				letters, values, afterDigit = append(letters, letter), append(values, 0), false
			}
		case len(letters) < maxWordLength:
			values[len(letters)], afterDigit = code-'0', true
		}
	}
}

// patternLetter returns the lower case of a letter, or 0 for the edge of a word.
func (h *hyphenation) patternLetter(code byte) byte {
	if code == '.' {
		return 0
	}
	letter := h.State.Code(state.LowerCode, code)
	if letter == 0 {
		h.Errors.Error("A letter of a pattern needs an \\lccode.", "Nonletter")
	}
	return byte(letter)
}

func (h *hyphenation) exceptions(command.Command, command.Prefixes) {
	h.Scan.LeftBrace()
	language := languageOf(h.State.Int(state.Language))
	lower := h.dictionary.Codes(language)
	if lower == nil {
		lower = new(lowerCaseOf(h.State))
	}
	for h.exception(language, lower) {
	}
}

// exception reads one word, and reports whether more may follow.
func (h *hyphenation) exception(language uint8, lower *[256]byte) (more bool) {
	var letters []byte
	var hyphens []int
	for {
		c := h.Expander.Next()
		code := byte(c.Value)
		if c.Kind == command.CharNumber {
			code = h.Scan.Char()
		}
		switch {
		case c.Kind == command.Space || c.Kind == command.RightBrace:
			if len(letters) > 1 {
				h.dictionary.AddException(language, letters, hyphens)
			}
			return c.Kind == command.Space
		case !characterKinds.Has(c.Kind):
			h.Errors.Error("An exception holds only letters and hyphens.", `Improper \hyphenation will be flushed`)
		case code != '-' && lower[code] == 0:
			h.Errors.Error("A letter of an exception needs an \\lccode.", "Not a letter")
		case len(letters) == maxWordLength:
		case code == '-':
			hyphens = append(hyphens, len(letters))
		default:
			letters = append(letters, lower[code])
		}
	}
}
