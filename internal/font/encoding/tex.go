package encoding

import "strings"

// A Table holds one character for each code, from 0 on.
type Table string

// In tables, blank stands for a glyph without text.
const blank = "\x00"

const (
	unknown32 = unknown8 + unknown8 + unknown8 + unknown8
	unknown8  = Unknown + Unknown + Unknown + Unknown + Unknown + Unknown + Unknown + Unknown
	greek     = "ΓΔΘΛΞΠΣΥΦΨΩ"
	accents   = "ıȷ`´ˇ˘¯˚¸ßæœøÆŒØ"
	digits    = "0123456789"
	capitals  = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
	minuscule = "abcdefghijklmnopqrstuvwxyz"
	printable = "!\"#$%&’()*+,-./" + digits + ":;<=>?@" + capitals + "[\\]^_‘" + minuscule + "{|}~"
	textUpper = "@" + capitals + "[“]ˆ˙‘" + minuscule + "–—˝˜¨"
)

// The encodings of TeX's fonts.
const (
	onlyCapitals Table = unknown32 + unknown32 + Unknown + capitals

	ASCII      Table = unknown32 + " " + printable
	OT1        Table = greek + "ﬀﬁﬂﬃﬄ" + accents + "\u0337!”#$%&’()*+,-./" + digits + ":;¡=¿?" + textUpper
	OT1Italic  Table = greek + "ﬀﬁﬂﬃﬄ" + accents + "\u0337!”#£%&’()*+,-./" + digits + ":;¡=¿?" + textUpper
	OT1Plain   Table = greek + "↑↓'¡¿" + accents + "\u0337!”#$%&’()*+,-./" + digits + ":;<=>?" + textUpper
	Typewriter Table = greek + "↑↓'¡¿" + accents + "␣" + printable + "¨"
	TeXASCII   Table = "⋅↓αβ∧¬∈πλγδ↑±⊕∞∂⊂⊃∩∪∀∃⊗↔←→≠⋄≤≥≡∨ " + printable + "∫"

	T1 Table = "`´ˆ˜¨˝˚ˇ˘¯˙¸˛‚‹›“”„«»–—" + blank + "₀ıȷﬀﬁﬂﬃﬄ␣" + printable + "-" +
		"ĂĄĆČĎĚĘĞĹĽŁŃŇŊŐŔŘŚŠŞŤŢŰŮŸŹŽŻĲİđ§ăąćčďěęğĺľłńňŋőŕřśšşťţűůÿźžżĳ¡¿£" +
		"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖŒØÙÚÛÜÝÞẞàáâãäåæçèéêëìíîïðñòóôõöœøùúûüýþß"
	TS1 Table = "`´ˆ˜¨˝˚ˇ˘¯˙¸˛‚����„��——" + blank + "←→⁀⁀⁀⁀�" + blank + "␢���$��'��∗�,⹀.⁄" + digits + "��⟨−⟩�" +
		"�������������℧�◯�������Ω���⟦�⟧↑↓`�⋆⚮†�������❧⚭♪����ſ����������~⹀" +
		"˘ˇ˝‶†‡‖‰•℃$¢ƒ₡₩₦₲₱₤℞‽⸘₫™‱¶฿№⁒℮◦℠⁅⁆¢£¤¥¦§¨©ª🄯¬℗®¯°±²³´µ¶·※¹º√¼½¾€" +
		unknown8 + unknown8 + "������×" + unknown8 + unknown8 + unknown8 + "�������÷"

	MathItalic Table = greek + "αβγδϵζηθικλμνξπρστυϕχψωεϑϖϱςφ↼↽⇀⇁" + blank + blank + "▷◁" + digits + ".,</>⋆∂" +
		capitals + "♭♮♯⌣⌢ℓ" + minuscule + "ıȷ℘\u20D7⁀"
	MathSymbols Table = "−·×∗÷⋄±∓⊕⊖⊗⊘⊙◯◦•≍≡⊆⊇≤≥⪯⪰∼≈⊂⊃≪≫≺≻←→↑↓↔↗↘≃⇐⇒⇑⇓⇔↖↙∝′∞∈∋△▽\u0338↦∀∃¬∅ℜℑ⊤⊥ℵ" +
		capitals + "∪∩⊎∧∨⊢⊣⌊⌋⌈⌉{}⟨⟩|‖↕⇕\\≀√∐∇∫⊔⊓⊑⊒§†‡¶♣♢♡♠"
	MathExtension Table = "()[]⌊⌋⌈⌉{}⟨⟩|‖/\\()()[]⌊⌋⌈⌉{}⟨⟩/\\()[]⌊⌋⌈⌉{}⟨⟩/\\/\\()[]\x00\x00\x00\x00{}\x00\x00\x00\x00\x00\x00" +
		"\x00\x00\x00\x00⟨⟩⊔⊔∮∮⊙⊙⊕⊕⊗⊗∑∏∫∪∩⊎∧∨∑∏∫∪∩⊎∧∨∐∐ˆˆˆ˜˜˜[]⌊⌋⌈⌉{}√√√√\x00\x00√\x00↑↓\x00\x00\x00\x00⇑⇓"
)

// Text returns the text for a code.
func (t Table) Text(code uint32) string {
	for _, r := range t {
		if code == 0 {
			return strings.TrimPrefix(string(r), blank)
		}
		code--
	}
	return Unknown
}

// Clues is what a font without glyph names tells about its encoding.
type Clues struct {
	Scheme   string // from the TFM header
	Name     string // as TeX knew the font; LaTeX's names start with the encoding
	File     string // the TFM file's name without its folder
	Slanted  bool
	EightBit bool // it has the letters of the upper half
}

// Guess returns the most likely encoding.
func (c Clues) Guess() Table {
	scheme := strings.ToLower(c.Scheme)
	is := func(schemePart, latexName string, files ...string) bool {
		for _, prefix := range files {
			if scheme == "" && strings.HasPrefix(c.File, prefix) {
				return true
			}
		}
		return strings.Contains(scheme, schemePart) || latexName != "" && strings.HasPrefix(c.Name, latexName+"/")
	}
	switch {
	case strings.HasPrefix(c.File, "msam") || strings.HasPrefix(c.File, "msbm"): // they claim to be math symbols
		return onlyCapitals
	case is("text companion", "TS1", "tc"):
		return TS1
	case is("extended tex font", "T1", "ec"), is("cork", ""):
		return T1
	case is("math italic", "OML", "cmmi"):
		return MathItalic
	case is("math symbols", "OMS", "cmsy", "cmbsy"):
		return MathSymbols
	case is("math extension", "OMX", "cmex"):
		return MathExtension
	case is("typewriter", "", "cmtt", "cmsltt", "cmitt"):
		return Typewriter
	case is("extended ascii", "", "cmtex"):
		return TeXASCII
	case is("without f-ligatures", "", "cmcsc"):
		return OT1Plain
	case is("tex text", "OT1", "cm"):
		if c.Slanted && strings.Contains(c.File, "ti") {
			return OT1Italic
		}
		return OT1
	case c.EightBit:
		return T1
	case scheme == "" || scheme == "unspecified":
		return OT1
	}
	return ASCII
}
