package texmf

import (
	"path"
	"slices"
	"strings"
)

// A Kind of file has its own search path and suffixes.
type Kind uint8

const (
	TeX Kind = iota // macros, documents, and whatever else \input and \openin read
	TFM
	VF
	Map
	Enc
	Type1
	TrueType
	OpenType
	PK // named with its resolution, as in "cmr10.600pk"
	Format
	Picture // found where macros are, but under its exact name
	Bib
	Bst
	IndexStyle
	kindCount
)

type kindRules struct {
	variables  []string // that may hold the search path, the most specific first
	suffixes   []string // tried in turn on a name that lacks one
	complete   []string // further suffixes after which none is added
	suffixOnly bool     // a name without a suffix is not tried as it is
}

func (k Kind) rules() kindRules {
	list := strings.Fields
	switch k {
	case TeX:
		return kindRules{list("TEXINPUTS"), list(".tex"), list(".sty .cls .fd .aux .bbl .def .clo .ldf"), false}
	case TFM:
		return kindRules{list("TFMFONTS TEXFONTS"), list(".tfm"), nil, true}
	case VF:
		return kindRules{list("VFFONTS TEXFONTS"), list(".vf"), nil, true}
	case Map:
		return kindRules{list("TEXFONTMAPS TEXFONTS"), list(".map"), nil, false}
	case Enc:
		return kindRules{list("ENCFONTS TEXFONTS"), list(".enc"), nil, true}
	case Type1:
		return kindRules{list("T1FONTS T1INPUTS TEXFONTS"), list(".pfa .pfb"), nil, false}
	case TrueType:
		return kindRules{list("TTFONTS TEXFONTS"), list(".ttf .ttc .TTF .TTC"), nil, false}
	case OpenType:
		return kindRules{list("OPENTYPEFONTS TEXFONTS"), list(".otf .OTF"), nil, false}
	case PK:
		return kindRules{variables: list("PKFONTS TEXPKS GLYPHFONTS TEXFONTS")}
	case Format:
		return kindRules{list("TEXFORMATS TEXMFINI"), list(".fmt"), nil, true}
	case Bib:
		return kindRules{list("BIBINPUTS TEXBIB"), list(".bib"), nil, true}
	case Bst:
		return kindRules{list("BSTINPUTS"), list(".bst"), nil, true}
	case IndexStyle:
		return kindRules{list("TEXINDEXSTYLE INDEXSTYLE"), list(".ist"), nil, false}
	}
	return kindRules{variables: list("TEXINPUTS")}
}

// Names returns the names under which a file of this kind is sought, in order.
func (k Kind) Names(name string) []string {
	if k == PK {
		return bitmapNames(name)
	}
	rules := k.rules()
	if suffix := path.Ext(name); slices.Contains(rules.suffixes, suffix) || slices.Contains(rules.complete, suffix) {
		return []string{name}
	}
	var names []string
	for _, suffix := range rules.suffixes {
		names = append(names, name+suffix)
	}
	if !rules.suffixOnly {
		names = append(names, name)
	}
	return names
}

// bitmapNames adds the spelling "dpi600/cmr10.pk" to "cmr10.600pk".
func bitmapNames(name string) []string {
	suffix := path.Ext(name)
	dpi, isBitmap := strings.CutSuffix(strings.TrimPrefix(suffix, "."), "pk")
	if !isBitmap || dpi == "" {
		return []string{name}
	}
	return []string{name, "dpi" + dpi + "/" + strings.TrimSuffix(name, suffix) + ".pk"}
}
