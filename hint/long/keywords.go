package long

import "github.com/hintread/hintread/hint"

// longestName is the most that the short format can hold, in bytes.
const longestName = 1023

// firstFile is the number of the first section that holds an embedded file.
const firstFile = int(hint.ContentSection) + 1

// The escapes \P1\, \K1\ and so on of a text, and the kinds that they refer to.
const refLetters = "PKLDGSRI"

var refKinds = [len(refLetters)]hint.Kind{
	hint.KindPenalty, hint.KindKern, hint.KindLigature, hint.KindDisc,
	hint.KindGlue, hint.KindLanguage, hint.KindRule, hint.KindImage,
}

var (
	placementNames = [...]string{hint.AtTop: "top", hint.AtBottom: "bot", hint.InMiddle: "mid"}
	leaderNames    = [...]string{hint.Aligned: "align", hint.Centred: "center", hint.Expanded: "expand"}
	streamNames    = [...]string{hint.FirstStream: "first", hint.LastStream: "last", hint.TopStream: "top"}
)

func nodeKeyword(kind hint.Kind) string {
	switch kind {
	case hint.KindDisplay:
		return "math"
	case hint.KindColour:
		return "color"
	}
	return kind.String()
}

func definitionKeyword(kind hint.Kind) string {
	switch kind {
	case hint.KindFont:
		return "font"
	case hint.KindDimen:
		return "dimen"
	case hint.KindLabel:
		return "label"
	case hint.KindInt:
		return "int"
	}
	return nodeKeyword(kind)
}

// The kinds that have each sort of keyword, the frequent ones first.
var (
	nodeKinds = []hint.Kind{
		hint.KindGlyph, hint.KindGlue, hint.KindKern, hint.KindDisc, hint.KindPenalty, hint.KindLigature,
		hint.KindHBox, hint.KindBaseline, hint.KindPar, hint.KindMath, hint.KindLink, hint.KindRule, hint.KindVBox,
		hint.KindHSet, hint.KindVSet, hint.KindHPack, hint.KindVPack, hint.KindLeaders, hint.KindLanguage,
		hint.KindColour, hint.KindAdjust, hint.KindTable, hint.KindItem, hint.KindImage, hint.KindStream, hint.KindUnknown,
	}
	// A definition cannot have the first three, and a maximum not the last.
	definedKinds = []hint.Kind{
		hint.KindStream, hint.KindRange, hint.KindLabel,
		hint.KindInt, hint.KindDimen, hint.KindGlue, hint.KindOutline, hint.KindFont, hint.KindXdimen, hint.KindDisc,
		hint.KindBaseline, hint.KindParam, hint.KindLigature, hint.KindLanguage, hint.KindRule, hint.KindImage,
		hint.KindLeaders, hint.KindPage, hint.KindColour, hint.KindUnknown,
	}
	definitionKinds = definedKinds[3:]
	maximumKinds    = definedKinds[:len(definedKinds)-1]
)

// kind reads the keyword of one of the kinds.
func (s *scanner) kind(kinds []hint.Kind, keyword func(hint.Kind) string, what string) hint.Kind {
	start := s.next()
	word := s.word()
	if string(word) == "row" || string(word) == "column" {
		word = []byte("item")
	}
	for _, kind := range kinds {
		if keyword(kind) == string(word) {
			return kind
		}
	}
	s.at = start
	s.expected(what)
	return kinds[0]
}
