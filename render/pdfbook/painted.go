package pdfbook

import (
	"math"
	"strings"
	"unicode/utf8"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/render"
)

// paintedWords returns blank signs that let a search find the words that are painted in a picture.
// The book does not tell where they stand, so they are set in lines from its top left corner.
func paintedWords(f *fonts, words string, picture render.Rect) (signs []sign) {
	const largest, spacing, roomPerSign = 8, 1.25, 1.5 // in points, ems and square ems
	width, height := picture.Width.Points(), picture.Height.Points()
	em := min(largest, math.Sqrt(width*height/(roomPerSign*float64(utf8.RuneCountInString(words)))))
	if !(em > 0.1) {
		return nil
	}
	scaled := func(ems float64) hint.Scaled { return hint.Scaled(ems * em * float64(hint.Pt)) }
	across, down := 0.0, 1.0
	for word := range strings.FieldsSeq(words) {
		if across > 0 && (across+blankWidth*float64(utf8.RuneCountInString(word)))*em > width {
			across, down = 0, down+spacing
		}
		for _, r := range word + " " {
			signs = append(signs, sign{f.blank(r), picture.X + scaled(across), picture.Y + scaled(down), scaled(1), black})
			across += blankWidth
		}
	}
	return signs
}
