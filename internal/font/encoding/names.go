// Package encoding tells which characters the glyph names and the codes of
// fonts stand for.
package encoding

import (
	_ "embed"
	"sort"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Unknown is the text of a glyph whose meaning cannot be found.
const Unknown = "\uFFFD"

// adobeNames is the Adobe Glyph List, under the Apache License 2.0.
//
//go:embed glyphlist.txt
var adobeNames string

// texNames has a space before each NAME=TEXT.
//
//go:embed texnames.txt
var texNames string

// Name returns the text for a glyph name, following Adobe's rules: what comes
// after a full stop names a variant, and underscores join a ligature's parts.
// Some fonts give each part a variant, as in q.sc_u.sc.
func Name(name string) string {
	const longest = 127 // PostScript's limit
	base, variant, _ := strings.Cut(name, ".")
	if base == "" || len(name) > longest {
		return Unknown
	}
	if first, _, found := strings.Cut(variant, "_"); found && strings.HasSuffix(variant, "."+first) {
		base, variant = strings.ReplaceAll(name, "."+first, ""), first
	}
	var text strings.Builder
	for part := range strings.SplitSeq(base, "_") {
		text.WriteString(component(part))
	}
	switch variant {
	case "sup", "sups", "superior":
		return restyled(text.String(), digits, "⁰¹²³⁴⁵⁶⁷⁸⁹")
	case "inf", "subs", "inferior":
		return restyled(text.String(), digits, "₀₁₂₃₄₅₆₇₈₉")
	}
	return text.String()
}

const digits = "0123456789"

func component(name string) string {
	if text, ok := listed(name); ok {
		return text
	}
	if hex, ok := strings.CutPrefix(name, "uni"); ok && len(hex)%4 == 0 {
		var codes []string
		for ; hex != ""; hex = hex[4:] {
			codes = append(codes, hex[:4])
		}
		if text, ok := fromHex(codes...); ok {
			return text
		}
	}
	if hex, ok := strings.CutPrefix(name, "u"); ok && len(hex) >= 4 {
		if text, ok := fromHex(hex); ok {
			return text
		}
	}
	if letter, ok := strings.CutPrefix(name, "bb"); ok && len(letter) == 1 {
		return blackboard(letter)
	}
	// Sizes and styles of a character, and the top of a tall delimiter.
	const variants = "big Big bigg Bigg Biggg Bigggg bbig BBig bigx text display oldstyle taboldstyle superior inferior tp tpA"
	for suffix := range strings.FieldsSeq(variants) {
		if base, ok := strings.CutSuffix(name, suffix); ok {
			if text, ok := listed(base); ok {
				return text
			}
		}
	}
	if base, ok := strings.CutSuffix(name, "small"); ok {
		if text, ok := listed(base); ok {
			return strings.ToLower(text)
		}
	}
	for piece := range strings.FieldsSeq("bt ex mid btA exA") {
		if strings.HasSuffix(name, piece) {
			return ""
		}
	}
	return Unknown
}

// blackboard returns the double-struck form of a capital or of the digit 1, and other text as it is.
func blackboard(text string) string {
	return restyled(text, "ABCDEFGHIJKLMNOPQRSTUVWXYZ1", "𝔸𝔹ℂ𝔻𝔼𝔽𝔾ℍ𝕀𝕁𝕂𝕃𝕄ℕ𝕆ℙℚℝ𝕊𝕋𝕌𝕍𝕎𝕏𝕐ℤ𝟙")
}

// restyled replaces one of the plain ASCII characters by the styled one in the same place.
func restyled(text, plain, styled string) string {
	if i := strings.Index(plain, text); i >= 0 && len(text) == 1 {
		return string([]rune(styled)[i])
	}
	return text
}

// listed searches the lists as they are: a book asks for a few hundred names,
// which takes less time than building a map.
func listed(name string) (string, bool) {
	if _, rest, found := strings.Cut(texNames, " "+name+"="); found {
		return rest[:strings.IndexAny(rest, " \r\n")], true
	}
	// Adobe's lines are sorted by name, between two blocks of comments.
	lines := adobeNames[:strings.LastIndex(adobeNames, "\n#")]
	entry := func(i int) (name, codes string) {
		line, _, _ := strings.Cut(lines[strings.LastIndexByte(lines[:i], '\n')+1:], "\n")
		name, codes, _ = strings.Cut(line, ";")
		return name, codes
	}
	found, codes := entry(sort.Search(len(lines), func(i int) bool {
		other, _ := entry(i)
		return other >= name
	}))
	if found != name {
		return "", false
	}
	return fromHex(strings.Fields(codes)...)
}

// fromHex refuses the private use area, whose characters mean nothing.
func fromHex(codes ...string) (string, bool) {
	var text []rune
	for _, hex := range codes {
		code, err := strconv.ParseUint(hex, 16, 21)
		if err != nil || !utf8.ValidRune(rune(code)) || unicode.Is(unicode.Co, rune(code)) {
			return "", false
		}
		text = append(text, rune(code))
	}
	return string(text), len(text) > 0
}
