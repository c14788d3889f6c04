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

// texNames holds the names in TeX's fonts that Adobe's list lacks or reads
// otherwise. A name with no text is a piece of a larger symbol.
const texNames = " Delta=Δ Omega=Ω mu=μ phi=ϕ phi1=φ epsilon1=ϵ pi1=ϖ rho1=ϱ dotlessj=ȷ" +
	" suppress=\u0337 negationslash=\u0338 vector=\u20D7 tie=⁀ visiblespace=␣ visualspace=␣ hyphenchar=- sfthyphen=-" +
	" cwm= compwordmark= perthousandzero=₀ Germandbls=SS SS=SS Ng=Ŋ ng=ŋ dbar=đ hatwide=ˆ hatwider=ˆ hatwidest=ˆ" +
	" tildewide=˜ tildewider=˜ tildewidest=˜ arrowlefttophalf=↼ arrowleftbothalf=↽ arrowrighttophalf=⇀" +
	" arrowrightbothalf=⇁ arrowhookleft= arrowhookright= triangleright=▷ triangleleft=◁ star=⋆ flat=♭ natural=♮ sharp=♯" +
	" slurbelow=⌣ slurabove=⌢ lscript=ℓ diamondmath=⋄ circleminus=⊖ circledivide=⊘ circledot=⊙ circlecopyrt=◯" +
	" equivasymptotic=≍ precedesequal=⪯ followsequal=⪰ lessmuch=≪ greatermuch=≫ follows=≻ arrownortheast=↗" +
	" arrowsoutheast=↘ arrownorthwest=↖ arrowsouthwest=↙ similarequal=≃ prime=′ owner=∋ triangle=△ triangleinv=▽" +
	" mapsto=↦ Rfractur=ℜ Ifractur=ℑ latticetop=⊤ unionmulti=⊎ turnstileleft=⊢ turnstileright=⊣ floorleft=⌊" +
	" floorright=⌋ ceilingleft=⌈ ceilingright=⌉ angbracketleft=⟨ angbracketright=⟩ bardbl=‖ arrowbothv=↕" +
	" arrowdblbothv=⇕ wreathproduct=≀ coproduct=∐ unionsq=⊔ intersectionsq=⊓ subsetsqequal=⊑ supersetsqequal=⊒" +
	" diamond=♢ heart=♡ contintegral=∮ vextendsingle=| vextenddouble=‖ radicalvertex= radicaltp=√ arrowvertexdbl=" +
	" arrowtp=↑ arrowbt=↓ arrowdbltp=⇑ arrowdblbt=⇓ bracehtipdownleft= bracehtipdownright= bracehtipupleft=" +
	" bracehtipupright= square=□ squaresolid=■ squaredot=⊡ squareplus=⊞ squareminus=⊟ squaremultiply=⊠ diamondsolid=⧫" +
	" forces=⊩ satisfies=⊨ dblarrowheadright=↠ dblarrowheadleft=↞ squiggleright=⇝ greaterorsimilar=≳ lessorsimilar=≲" +
	" lessorequalslant=⩽ greaterorequalslant=⩾ lessdblequal=≦ greaterdblequal=≧ defines=≜ squareimage=⊏" +
	" squareoriginal=⊐ trianglerightequal=⊵ triangleleftequal=⊴ trianglesolid=▲ triangledownsld=▼ trianglerightsld=▶" +
	" triangleleftsld=◀ Yen=¥ check=✓ measuredangle=∡ circleR=® maltesecross=✠ complement=∁ intercal=⊺ multimap=⊸" +
	" notlessequal=≰ notgreaterequal=≱ notsimilar=≁ notapproxequal=≇ subsetnoteql=⊊ supersetnoteql=⊋ notsubseteql=⊈" +
	" notsuperseteql=⊉ notbar=∤ notturnstile=⊬ notsatisfies=⊭ notarrowleft=↚ notarrowright=↛ notexistential=∄" +
	" Omegainv=℧ beth=ℶ daleth=ℸ integerdivide=∖ Digamma=ϝ planckover2pi=ℏ planckover2pi1=ℏ "

// Name returns the text for a glyph name, following Adobe's rules: what comes
// after a full stop names a variant, and underscores join a ligature's parts.
func Name(name string) string {
	const longest = 127 // PostScript's limit
	name, _, _ = strings.Cut(name, ".")
	if name == "" || len(name) > longest {
		return Unknown
	}
	var text strings.Builder
	for part := range strings.SplitSeq(name, "_") {
		text.WriteString(component(part))
	}
	return text.String()
}

func component(name string) string {
	if text, ok := listed(name); ok {
		return text
	}
	if digits, ok := strings.CutPrefix(name, "uni"); ok && len(digits)%4 == 0 {
		var codes []string
		for ; digits != ""; digits = digits[4:] {
			codes = append(codes, digits[:4])
		}
		if text, ok := fromHex(codes...); ok {
			return text
		}
	}
	if digits, ok := strings.CutPrefix(name, "u"); ok && len(digits) >= 4 {
		if text, ok := fromHex(digits); ok {
			return text
		}
	}
	// Sizes and styles of a character, and the top of a tall delimiter.
	for _, suffix := range []string{"big", "Big", "bigg", "Bigg", "text", "display", "oldstyle", "superior", "inferior", "tp"} {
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
	if strings.HasSuffix(name, "bt") || strings.HasSuffix(name, "ex") || strings.HasSuffix(name, "mid") {
		return ""
	}
	return Unknown
}

// listed searches the lists as they are: a book asks for a few hundred names,
// which takes less time than building a map.
func listed(name string) (string, bool) {
	if _, rest, found := strings.Cut(texNames, " "+name+"="); found {
		return rest[:strings.IndexByte(rest, ' ')], true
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
	for _, digits := range codes {
		code, err := strconv.ParseUint(digits, 16, 21)
		if err != nil || !utf8.ValidRune(rune(code)) || unicode.Is(unicode.Co, rune(code)) {
			return "", false
		}
		text = append(text, rune(code))
	}
	return string(text), len(text) > 0
}
