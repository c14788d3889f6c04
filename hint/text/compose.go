package text

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// TeX builds many characters from several glyphs. These tables list, between
// spaces, the parts followed by the character that they make.
const (
	// The second part starts before the first one ends.
	sideBySide = " ↪→↪ ↩→↪ ←↩↩ ←↪↩ −→⟶ ←−⟵ ←→⟷ =⇒⟹ ⇐=⟸ ⇐⇒⟺ ↦→↦ ↦−⟼ ⟼→⟼ ⤇⇒⤇ ←↤↤ ⇐⤆⤆ ⟵↤⟻ ⟵→⟷ |=⊨ ▷◁⋈ ⊳⊲⋈" +
		" ∫∫∬ ∬∫∭ ∭∫⨌ [[⟦ ]]⟧ ⟨⟨⟪ ⟩⟩⟫ ||‖ :=≔ −−− /∈∉ ∈/∉ =/≠ ∼⇝⇝ ¯hℏ "
	// A listing draws these signs of a program with the glyphs of prose and formulas.
	inListings = " −- ∗* ’' ‘` ”\" ˆ^ ˜~ ∣| "
	// The parts are rows of one box, from the top down.
	stacked = " c◯© R◯® ◯c© ◯R® /∈∉ ∼=≅ ⇀↽⇌ ↼⇁⇋ ...⋮ .=≐ ˙=≐ △=≜ ?=≟ def=≝ "
)

// lookUp returns the character that follows key in such a table, or "".
func lookUp(table, key string) string {
	for rest := table; key != ""; {
		_, after, found := strings.Cut(rest, " "+key)
		if !found {
			break
		}
		if _, size := utf8.DecodeRuneInString(after); strings.HasPrefix(after[size:], " ") && after[0] != ' ' {
			return after[:size]
		}
		rest = after
	}
	return ""
}

// markOf returns the combining form of an accent, or 0.
func markOf(r rune) rune {
	const accents = " `\u0300 ´\u0301 ΄\u0301 ˆ\u0302 ^\u0302 ˜\u0303 ~\u0303 ¯\u0304 ˉ\u0304 ˘\u0306 ˙\u0307 ¨\u0308" +
		" ˚\u030A ˝\u030B ˇ\u030C ¸\u0327 ˛\u0328 ⁀\u0361 "
	if mark := lookUp(accents, string(r)); mark != "" {
		return firstRune(mark)
	}
	if unicode.Is(unicode.Mn, r) {
		return r
	}
	return 0
}

// overlaid returns the text for two rows of a box, if one of them is a sign that goes with the other.
func overlaid(first, second string) string {
	const vector = "\u20D7"
	below := lookUp(" ¸\u0327 ˛\u0328 ¯\u0331 .\u0323 ,\u0326 ", second)
	switch r, size := utf8.DecodeRuneInString(first); {
	case first == "→" || first == "⟶":
		return second + vector
	case size < len(first):
	case below != "" && unicode.IsLetter(r):
		return compose(first, firstRune(below))
	case (first == "˛" || first == "¸") && unicode.IsLetter(firstRune(second)):
		return withMarks(second, string(markOf(r)))
	case second == "◯":
		return circled(r)
	case first == "◯" && utf8.RuneCountInString(second) == 1:
		return circled(firstRune(second))
	}
	return ""
}

func circled(r rune) string {
	switch {
	case '1' <= r && r <= '9':
		return string('①' + r - '1')
	case 'A' <= r && r <= 'Z':
		return string('Ⓐ' + r - 'A')
	case 'a' <= r && r <= 'z':
		return string('ⓐ' + r - 'a')
	}
	return string(r) + "\u20DD"
}

// withMarks sets combining marks on the first character of text.
func withMarks(text, marks string) string {
	_, size := utf8.DecodeRuneInString(text)
	first := text[:size]
	for _, mark := range marks {
		first = compose(first, mark)
	}
	return first + text[size:]
}

// compose returns a character with a mark.
func compose(base string, mark rune) string {
	if stroked := lookUp(" l\u0337ł L\u0337Ł ", base+string(mark)); stroked != "" {
		return stroked
	}
	switch base {
	case "ı":
		base = "i"
	case "ȷ":
		base = "j"
	}
	return norm.NFC.String(base + string(mark))
}
