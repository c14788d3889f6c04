package text

import (
	"strings"
	"unicode"
)

// smallCaps knows the small capitals that are only capitals at a smaller size,
// as those of Times are. One directly after a full capital of the same typeface
// shows their font, and until the next small letter its capitals are such too.
type smallCaps struct {
	on   bool
	font uint8
}

// read returns g, or the small letter that it stands for. Capital is the one that it follows directly, or nil.
func (s *smallCaps) read(g, capital *glyph) *glyph {
	switch r := firstRune(g.text); {
	case unicode.IsLower(r):
		s.on = false
		return g
	case !unicode.IsUpper(r):
		return g
	case capital != nil && capital.typeface == g.typeface && capital.size/10*6 <= g.size && g.size <= capital.size/10*9:
		*s = smallCaps{true, g.key.font}
	}
	if !s.on || g.key.font != s.font {
		return g
	}
	small := *g
	small.text = strings.ToLower(g.text)
	return &small
}
