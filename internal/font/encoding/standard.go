package encoding

import "strings"

// standardNames starts at code 32; a dash is an unused code.
const standardNames = `
space exclam quotedbl numbersign dollar percent ampersand quoteright parenleft parenright asterisk plus comma
hyphen period slash zero one two three four five six seven eight nine colon semicolon less equal greater
question at A B C D E F G H I J K L M N O P Q R S T U V W X Y Z bracketleft backslash bracketright asciicircum
underscore quoteleft a b c d e f g h i j k l m n o p q r s t u v w x y z braceleft bar braceright asciitilde -
- - - - - - - - - - - - - - - - - - - - - - - - - - - - - - - - - exclamdown cent sterling fraction yen florin
section currency quotesingle quotedblleft guillemotleft guilsinglleft guilsinglright fi fl - endash dagger
daggerdbl periodcentered - paragraph bullet quotesinglbase quotedblbase quotedblright guillemotright ellipsis
perthousand - questiondown - grave acute circumflex tilde macron breve dotaccent dieresis - ring cedilla -
hungarumlaut ogonek caron emdash - - - - - - - - - - - - - - - - AE - ordfeminine - - - - Lslash Oslash OE
ordmasculine - - - - - ae - - - dotlessi - - lslash oslash oe germandbls - - - -`

// Standard returns the glyph names of Adobe's standard encoding.
func Standard() (names [256]string) {
	for i, name := range strings.Fields(standardNames) {
		if name != "-" {
			names[' '+i] = name
		}
	}
	return names
}
