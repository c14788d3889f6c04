package encoding

import (
	"cmp"
	"path"
	"slices"
	"strings"
)

// Clues is what a font with one-byte codes tells about their meaning.
type Clues struct {
	Names    *[256]string // of its glyphs, or nil
	Scheme   string       // from the TFM header
	Name     string       // as TeX knew the font; LaTeX's names start with the encoding
	File     string       // the TFM file's name in lower case, without its folder
	Slanted  bool
	EightBit bool // it has the letters of the upper half
}

// Guess returns the most likely text of each code. A glyph's name counts most,
// except in the families whose names are known to mislead.
func (c Clues) Guess() Table {
	c.File, c.Scheme = strings.TrimSuffix(c.File, ".tfm"), strings.ToLower(c.Scheme)
	if c.isFile("line10 linew10 lcircle10 lcirclew10 xy????1? xy?????1?") { // the strokes of pictures
		return make(Table, 256)
	}
	if family := c.misnamed(); family != "" {
		return table(family)
	}
	likely := cmp.Or(c.byScheme(), c.byName(), c.byFile(), c.byDefault())
	byCode, texts := table(likely), make(Table, 256)
	doubled := c.isFile("dsrom* dsss* bbm* bbold* fplmbb fourier-bb")
	for code := range texts {
		if texts[code] = byCode.Text(uint32(code)); c.Names != nil && telling(c.Names[code]) {
			texts[code] = Name(c.Names[code])
		}
		if doubled {
			texts[code] = blackboard(texts[code])
		} else if likely == "lgr" && texts[code] == "ϕ" { // in words it is a letter, not a symbol
			texts[code] = "φ"
		}
	}
	return texts
}

// telling reports whether a glyph name says more than its code, unlike a65 and char4d.
func telling(name string) bool {
	if digits, found := strings.CutPrefix(name, "char"); found {
		return strings.Trim(digits, "0123456789abcdefABCDEF") != ""
	}
	prefix := strings.TrimRight(name, "0123456789")
	return name != ".notdef" && prefix != "" && (prefix == name || prefix != "a" && prefix != "c")
}

// isFile reports whether the font's file matches one of the patterns.
func (c Clues) isFile(patterns string) bool {
	return slices.ContainsFunc(strings.Fields(patterns), func(pattern string) bool {
		matches, _ := path.Match(pattern, c.File) // the patterns are well formed
		return matches
	})
}

// A rule names the table for the fonts that show some sign.
type rule struct{ sign, table string }

func firstRule(rules []rule, holds func(sign string) bool) string {
	for _, r := range rules {
		if holds(r.sign) {
			return r.table
		}
	}
	return ""
}

// misnamed knows the fonts that give the names of letters and common symbols to
// other things, and Latin Modern's, which hold more than their own encoding shows.
func (c Clues) misnamed() string {
	return firstRule([]rule{
		{"msam* [tp]xsya [tp]xbsya", "msam"}, {"msbm* [tp]xsyb [tp]xbsyb", "msbm"},
		{"lasy*", "lasy"}, {"wasy*", "wasy"}, {"stmary*", "stmary"}, {"esint*", "esint"},
		{"[pu]zdr rpzdr", "dingbats"}, {"wncy*", "ot2"},
		{"lmmi*", "oml"}, {"lmsy* lmbsy*", "oms"}, {"lmex* y[hr]cmex*", "omx"},
	}, c.isFile)
}

func (c Clues) byScheme() string {
	if strings.HasPrefix(c.Scheme, "rmath") && strings.Contains(c.File, "tt") {
		return "rmath-typewriter"
	}
	return firstRule([]rule{
		{"t2a", "t2a"}, {"t2b", "t2b"}, {"t2c", "t2c"}, {"lgr", "lgr"},
		{"text companion", "ts1"}, {"ts1", "ts1"}, {"extended tex font encoding - latin", "t1"}, {"cork", "t1"}, {"ecencoding", "t1"},
		{"ly1", "ly1"}, {"texnansi", "ly1"}, {"texbase1", "8r"}, {"rmath", "rmath"},
		{"qx enc", "qx"}, {"cs/xl2", "cs"}, {"t5 enc", "t5"}, {"l7x", "l7x"},
		{"math italic", "oml"}, {"math symbols", "oms"}, {"cmsyencoding", "oms"}, {"math extension", "omx"}, {"cmexencoding", "omx"},
		{"msamencoding", "msam"}, {"msbmencoding", "msbm"}, {"extended ascii", "tex-ascii"},
	}, func(sign string) bool { return strings.Contains(c.Scheme, sign) })
}

// byName finds an encoding in a name such as T2A/cmr/m/n/10 or Vollkorn-tlf-ly1.
func (c Clues) byName() string {
	latex, _, found := strings.Cut(strings.ToLower(c.Name), "/")
	parts := strings.FieldsFunc(c.File, func(r rune) bool { return r == '-' || r == '_' })
	if found {
		parts = append(parts, latex)
	}
	for _, part := range parts {
		if part != "ot1" && table(part) != nil { // OT1 has variants, which byDefault tells apart
			return part
		}
	}
	return ""
}

func (c Clues) byFile() string {
	const size = "[0-9][0-9][0-9][0-9]"
	return firstRule([]rule{
		{"g???" + size, "lgr"}, {"la??" + size, "t2a"}, {"lb??" + size, "t2b"}, {"lc??" + size, "t2c"}, {"rx??" + size, "x2"},
		{"tc??" + size + " *8c", "ts1"}, {"ec??" + size + " *8t", "t1"}, {"*8r", "8r"}, {"*8y", "ly1"},
		{"cmcyr* cmcbx* cmcti* cmcsl* cmcss* cmctt*", "cmcyr"}, {"[pu]syr [pu]syro rpsyr rpsyro", "symbol"},
		{"cmmi*", "oml"}, {"cmsy* cmbsy*", "oms"}, {"cmex*", "omx"}, {"cmtex*", "tex-ascii"},
	}, c.isFile)
}

func (c Clues) byDefault() string {
	has := func(sign string) bool { return strings.Contains(c.Scheme, sign) }
	switch knuth := has("tex text") || strings.HasPrefix(c.Name, "OT1/") || c.Scheme == "" && c.isFile("cm*"); {
	case has("typewriter") || c.isFile("cmtt* cmsltt* cmitt*"):
		return "ot1-typewriter"
	case has("without f-ligatures") || c.isFile("cmcsc*"):
		return "ot1-plain"
	case knuth && c.Slanted && strings.Contains(c.File, "ti"):
		return "ot1-italic"
	case c.EightBit && !knuth:
		return "t1"
	case knuth || c.Scheme == "" || c.Scheme == "unspecified":
		return "ot1"
	}
	return "ascii"
}
