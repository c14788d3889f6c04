package text

import (
	"bytes"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// The characters that Unicode has raised and lowered, in the form of [lookUp]'s tables.
const (
	superscripts = " 0⁰ 1¹ 2² 3³ 4⁴ 5⁵ 6⁶ 7⁷ 8⁸ 9⁹ +⁺ −⁻ -⁻ =⁼ (⁽ )⁾" +
		" aᵃ bᵇ cᶜ dᵈ eᵉ fᶠ gᵍ hʰ iⁱ jʲ kᵏ lˡ mᵐ nⁿ oᵒ pᵖ rʳ sˢ tᵗ uᵘ vᵛ wʷ xˣ yʸ zᶻ" +
		" Aᴬ Bᴮ Dᴰ Eᴱ Gᴳ Hᴴ Iᴵ Jᴶ Kᴷ Lᴸ Mᴹ Nᴺ Oᴼ Pᴾ Rᴿ Tᵀ Uᵁ Vⱽ Wᵂ βᵝ γᵞ δᵟ θᶿ φᵠ χᵡ "
	subscripts = " 0₀ 1₁ 2₂ 3₃ 4₄ 5₅ 6₆ 7₇ 8₈ 9₉ +₊ −₋ -₋ =₌ (₍ )₎" +
		" aₐ eₑ hₕ iᵢ jⱼ kₖ lₗ mₘ nₙ oₒ pₚ rᵣ sₛ tₜ uᵤ vᵥ xₓ βᵦ γᵧ ρᵨ φᵩ χᵪ "

	// These are understood as raised wherever they stand.
	raisedSigns = noteSymbols + "′″‴°®™©#"
)

// longestTerm bounds what is rewritten character by character, in bytes, since
// that happens again at each level of a nested formula.
const longestTerm = 200

// isScripted reports whether r is a raised or lowered form of another character.
func isScripted(r rune) bool {
	const firstRaised = '²'
	if r < firstRaised {
		return false
	}
	form := string(r) + " "
	return strings.Contains(superscripts, form) || strings.Contains(subscripts, form)
}

// script writes text as a superscript or subscript: in Unicode if that has all
// its characters, and else as TeX does.
func script(p passage, raised bool) passage {
	table, sign := subscripts, "_"
	if raised {
		table, sign = superscripts, "^"
	}
	if len(p.text) > longestTerm {
		return p.between(sign+"{", "}")
	}
	text := string(p.text)
	if raised && (text == "◦" || text == "∘") {
		p.replace(0, "°", p.lastPos())
		return p
	}
	whole := true
	out := rewritten(p, func(r rune) string {
		form := lookUp(table, plainLetter(r))
		// A comma lists the marks of notes, but would seem to end an index.
		if form == "" && raised && (strings.ContainsRune(raisedSigns, r) || r == ',' && !strings.ContainsFunc(text, isOperand)) {
			form = strings.ReplaceAll(string(r), "∗", "*")
		}
		whole = whole && form != ""
		return form
	})
	switch {
	case whole:
		return out
	case utf8.RuneCountInString(text) == 1:
		return p.between(sign, "")
	}
	return p.between(sign+"{", "}")
}

func isOperand(r rune) bool {
	return unicode.IsLetter(r) || unicode.Is(unicode.Sm, r) && r != '∗' && r != '⋆'
}

// plainLetter undoes the italics that some fonts for formulas put into their characters.
func plainLetter(r rune) string {
	if '𝐴' <= r && r <= '𝑧' || '𝛼' <= r && r <= '𝜔' || r == 'ℎ' {
		return norm.NFKC.String(string(r))
	}
	return string(r)
}

// rewritten returns a passage with other text for each character.
func rewritten(p passage, other func(rune) string) (out passage) {
	for i := 0; i < len(p.text); {
		r, size := utf8.DecodeRune(p.text[i:])
		out.add(other(r), p.pos[i], p.pos[i+size-1])
		i += size
	}
	return out
}

// accented sets a mark on each letter and digit of a formula up to its scripts, or else on its first sign.
func accented(p passage, mark rune) passage {
	if len(p.text) > longestTerm {
		return p
	}
	first, done := !bytes.ContainsFunc(p.text, func(r rune) bool { return !isSymbol(r) }), false
	return rewritten(p, func(r rune) string {
		done = done || r == '^' || r == '_' || isScripted(r)
		if first || !done && !isSymbol(r) && !unicode.IsMark(r) {
			first = false
			return compose(string(r), mark)
		}
		return string(r)
	})
}

// grouped puts a passage in parentheses unless it holds together without them.
func grouped(p passage, holds func(text []byte) bool) passage {
	if p.empty() || len(p.text) <= longestTerm && holds(withoutGroups(p.text)) {
		return p
	}
	return p.between("(", ")")
}

// withoutGroups drops scripts and marks, and leaves one letter of what is in brackets.
func withoutGroups(text []byte) (out []byte) {
	depth, scripted := 0, false
	for _, r := range string(text) {
		switch {
		case strings.ContainsRune("([{", r):
			if depth++; depth == 1 && !scripted {
				out = append(out, 'x')
			}
		case strings.ContainsRune(")]}", r):
			depth--
		case depth > 0 || scripted || isScripted(r) || unicode.IsMark(r) || strings.ContainsRune("^_′°!", r):
		default:
			out = utf8.AppendRune(out, r)
		}
		scripted = r == '^' || r == '_'
	}
	return out
}

// isProduct reports whether text has no operator and no space.
func isProduct(text []byte) bool {
	return utf8.RuneCount(text) == 1 || !bytes.ContainsFunc(text, func(r rune) bool { return isSymbol(r) && !strings.ContainsRune(".∂√∞∇", r) })
}

// isFactor reports whether text is a number, a single symbol or a differential.
func isFactor(text []byte) bool {
	return utf8.RuneCount(bytes.TrimLeft(text, "d𝑑∂𝜕√")) <= 1 || len(bytes.Trim(text, "0123456789.")) == 0
}
