package sfnt

import "strings"

// standardNames are the 258 names that the post table refers to by number.
const standardNames = `.notdef .null nonmarkingreturn space exclam quotedbl numbersign dollar percent ampersand quotesingle parenleft
parenright asterisk plus comma hyphen period slash zero one two three four five six seven eight nine colon
semicolon less equal greater question at A B C D E F G H I J K L M N O P Q R S T U V W X Y Z bracketleft
backslash bracketright asciicircum underscore grave a b c d e f g h i j k l m n o p q r s t u v w x y z
braceleft bar braceright asciitilde Adieresis Aring Ccedilla Eacute Ntilde Odieresis Udieresis aacute agrave
acircumflex adieresis atilde aring ccedilla eacute egrave ecircumflex edieresis iacute igrave icircumflex
idieresis ntilde oacute ograve ocircumflex odieresis otilde uacute ugrave ucircumflex udieresis dagger degree
cent sterling section bullet paragraph germandbls registered copyright trademark acute dieresis notequal AE
Oslash infinity plusminus lessequal greaterequal yen mu partialdiff summation product pi integral ordfeminine
ordmasculine Omega ae oslash questiondown exclamdown logicalnot radical florin approxequal Delta guillemotleft
guillemotright ellipsis nonbreakingspace Agrave Atilde Otilde OE oe endash emdash quotedblleft quotedblright
quoteleft quoteright divide lozenge ydieresis Ydieresis fraction currency guilsinglleft guilsinglright fi fl
daggerdbl periodcentered quotesinglbase quotedblbase perthousand Acircumflex Ecircumflex Aacute Edieresis
Egrave Iacute Icircumflex Idieresis Igrave Oacute Ocircumflex apple Ograve Uacute Ucircumflex Ugrave dotlessi
circumflex tilde macron breve dotaccent ring cedilla hungarumlaut ogonek caron Lslash lslash Scaron scaron
Zcaron zcaron brokenbar Eth eth Yacute yacute Thorn thorn minus multiply onesuperior twosuperior threesuperior
onehalf onequarter threequarters franc Gbreve gbreve Idotaccent Scedilla scedilla Cacute cacute Ccaron ccaron
dcroat`

// Named returns the glyphs by their PostScript names.
func (f *Font) Named() map[string]int {
	named := map[string]int{}
	name := f.Name
	if f.cff == nil {
		name = f.postNames()
	}
	for glyph := f.GlyphCount - 1; glyph > 0; glyph-- {
		named[name(glyph)] = glyph
	}
	delete(named, "")
	return named
}

// postNames reads version 2 of the post table: an index for each glyph, then the names.
func (f *Font) postNames() func(glyph int) string {
	const version2, countAt = 2 << 16, 32
	count := f.post.u16(countAt)
	var names []string
	if f.post.u32(0) == version2 {
		names = strings.Fields(standardNames)
		for rest := f.post.from(countAt + 2 + 2*count); len(rest) > 0; rest = rest.from(1 + rest.u8(0)) {
			names = append(names, string(rest.slice(1, rest.u8(0))))
		}
	}
	return func(glyph int) string {
		if i := f.post.u16(countAt + 2 + 2*glyph); glyph < count && i < len(names) {
			return names[i]
		}
		return ""
	}
}
