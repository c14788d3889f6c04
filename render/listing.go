package render

import (
	"fmt"
	"io"
	"strconv"

	"github.com/hintread/hintread/hint"
)

// WriteListing writes the list as the lines that `hnt layout` prints for a page.
func (l *List) WriteListing(w io.Writer) error {
	const bytesPerGlyph = 44
	out := make([]byte, 0, bytesPerGlyph*(len(l.Glyphs)+1))
	out = appendColour(append(out, "paper"...), l.Paper)
	for _, g := range l.Glyphs {
		out = append(out, "glyph"...)
		for _, field := range [...]int64{int64(g.X), int64(g.Y), int64(g.Font), int64(g.Code.Code())} {
			out = strconv.AppendInt(append(out, ' '), field, 10)
		}
		out = appendColour(out, g.Colour)
	}
	for _, rule := range l.Rules {
		out = appendColour(appendRect(out, "rule", rule.Rect), rule.Colour)
	}
	for _, background := range l.Backgrounds {
		out = appendColour(appendRect(out, "background", background.Rect), background.Colour)
	}
	for _, image := range l.Images {
		out = fmt.Appendf(appendRect(out, "image", image.Rect), " %d\n", image.Section)
	}
	for _, link := range l.Links {
		out = fmt.Appendf(appendRect(out, "link", link.Rect), " %d\n", link.Target.At)
	}
	_, err := w.Write(out)
	return err
}

func appendRect(out []byte, kind string, r Rect) []byte {
	return fmt.Appendf(out, "%s %d %d %d %d", kind, r.X, r.Y, r.Width, r.Height)
}

// appendColour ends a line with a colour. It avoids fmt, which would take most of the time.
func appendColour(out []byte, colour hint.Colour) []byte {
	out = append(out, ' ')
	for shift := 28; shift >= 0; shift -= 4 {
		out = append(out, "0123456789abcdef"[colour>>shift&0xF])
	}
	return append(out, '\n')
}
