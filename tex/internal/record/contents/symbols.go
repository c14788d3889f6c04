package contents

import "strings"

const accents = "`\u0300 '\u0301 ^\u0302 ~\u0303 =\u0304 u\u0306 .\u0307 \"\u0308 r\u030A H\u030B v\u030C d\u0323 c\u0327 k\u0328"

// accentOf returns the combining character of an accent command.
func accentOf(name string) (accent string, found bool) {
	for entry := range strings.FieldsSeq(accents) {
		if entry[:1] == name {
			return entry[1:], true
		}
	}
	return "", false
}

// symbols holds pairs of a command and its text.
const symbols = `TeX TeX  LaTeX LaTeX  LaTeXe LaTeX2ε  BibTeX BibTeX  AmS AMS  eTeX ε-TeX  XeTeX XeTeX  LuaTeX LuaTeX
	& &  % %  $ $  # #  _ _  { {  } }  S §  P ¶  ss ß  ae æ  AE Æ  oe œ  OE Œ  o ø  O Ø  aa å  AA Å  l ł  L Ł  i ı  j ȷ
	dots …  ldots …  textellipsis …  textendash –  textemdash —  textbackslash \  textunderscore _  slash /
	textquoteleft ‘  textquoteright ’  textquotedblleft “  textquotedblright ”  glqq „  grqq “  copyright ©  textregistered ®
	alpha α  beta β  gamma γ  delta δ  epsilon ε  varepsilon ε  zeta ζ  eta η  theta θ  iota ι  kappa κ  lambda λ  mu μ
	nu ν  xi ξ  pi π  rho ρ  sigma σ  tau τ  upsilon υ  phi φ  varphi φ  chi χ  psi ψ  omega ω  ell ℓ
	Gamma Γ  Delta Δ  Theta Θ  Lambda Λ  Xi Ξ  Pi Π  Sigma Σ  Phi Φ  Psi Ψ  Omega Ω
	infty ∞  times ×  cdot ·  pm ±  le ≤  leq ≤  ge ≥  geq ≥  ne ≠  neq ≠  approx ≈  sim ∼  to →  rightarrow →  in ∈  sqrt √
	log log  ln ln  exp exp  sin sin  cos cos  max max  min min`

// symbolOf returns the text of a command without arguments.
func symbolOf(name string) string {
	switch name {
	case " ", ",", ";", "quad", "qquad", "enspace", "space", "nobreakspace", "thinspace", "par", "and", "hfil", "hfill":
		return " "
	}
	fields := strings.Fields(symbols)
	for i := 0; i < len(fields); i += 2 {
		if fields[i] == name {
			return fields[i+1]
		}
	}
	return ""
}

// script returns a superscript or subscript in raised or lowered characters, if it has only such as exist.
func script(text string, mark byte) string {
	const plain = "0123456789+-n"
	small := []rune("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿ")
	if mark == '_' {
		small = []rune("₀₁₂₃₄₅₆₇₈₉₊₋ₙ")
	}
	if strings.Trim(text, plain) != "" {
		return string(mark) + text
	}
	return strings.Map(func(r rune) rune {
		if i := strings.IndexRune(plain, r); i >= 0 {
			return small[i]
		}
		return r
	}, text)
}
