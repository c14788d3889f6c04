package ui

import (
	"cmp"
	"image"
	"image/color"
	"sort"
	"strings"

	"gioui.org/font/gofont"
	"gioui.org/layout"
	"gioui.org/op"
	"gioui.org/op/paint"
	"gioui.org/text"
	"gioui.org/unit"
	"gioui.org/widget"
	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gomedium"
	"golang.org/x/image/font/gofont/gomono"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"

	giofont "gioui.org/font"
)

// longestLabel is more characters than fit in a line of any window. Titles come from strangers.
const longestLabel = 600

// Align is where a label lies in its rectangle.
type Align uint8

const (
	Left Align = iota
	Middle
	Right
)

// A Style is the look of a label.
type Style struct {
	Colour, Ground color.NRGBA
	Size           unit.Sp // 13 if zero
	Strong         bool
	Mono           bool
	Align          Align
}

type faceKey struct {
	pixels       int
	strong, mono bool
}

// A face is a font at one size, with the advances that have been looked up.
type face struct {
	font.Face
	pixels   int
	advances map[rune]fixed.Int26_6 // negative where the font lacks the character
}

// lettering measures and draws the text of the window.
type lettering struct {
	faces  map[faceKey]*face
	system *text.Shaper // made when a label first needs a script that the Go fonts lack
}

func (l *lettering) face(key faceKey) *face {
	if l.faces[key] == nil {
		data := goregular.TTF
		if key.mono {
			data = gomono.TTF
		} else if key.strong {
			data = gomedium.TTF
		}
		parsed, err := opentype.Parse(data)
		if err != nil {
			panic(err) // the fonts are part of the program
		}
		sized, err := opentype.NewFace(parsed, &opentype.FaceOptions{Size: float64(key.pixels), DPI: 72})
		if err != nil {
			panic(err)
		}
		if l.faces == nil {
			l.faces = map[faceKey]*face{}
		}
		l.faces[key] = &face{sized, key.pixels, map[rune]fixed.Int26_6{}}
	}
	return l.faces[key]
}

// measure returns the width of a label, and whether the font has all its characters.
func (f *face) measure(label string) (width int, complete bool) {
	var sum fixed.Int26_6
	for _, r := range label {
		advance, known := f.advances[r]
		if !known {
			if advance, known = f.GlyphAdvance(r); !known {
				advance = -1
			}
			f.advances[r] = advance
		}
		if advance < 0 {
			return 0, false
		}
		sum += advance
	}
	return sum.Ceil(), true
}

// overhang is how far glyphs may reach beyond their advance, in pixels.
const overhang = 2

// origin returns where the baseline starts in the mask of a label.
func (f *face) origin() image.Point { return image.Pt(overhang, f.pixels*9/8) }

func (f *face) mask(label string, width int) *image.Alpha {
	mask := image.NewAlpha(image.Rect(0, 0, width+2*overhang, f.pixels*3/2))
	(&font.Drawer{Dst: mask, Src: image.Opaque, Face: f, Dot: fixed.P(f.origin().X, f.origin().Y)}).DrawString(label)
	return mask
}

func faceKeyOf(gtx layout.Context, s Style) faceKey {
	return faceKey{gtx.Sp(cmp.Or(s.Size, 13)), s.Strong, s.Mono}
}

func (l *lettering) width(gtx layout.Context, label string, s Style) int {
	if width, complete := l.face(faceKeyOf(gtx, s)).measure(label); complete {
		return width
	}
	_, size := l.foreign(gtx, label, s)
	return size.X
}

func shorten(label string, width int, measure func(string) int) string {
	if len(label) <= longestLabel && measure(label) <= width {
		return label
	}
	runes := []rune(label[:min(len(label), longestLabel)])
	keeping := func(n int) string { return strings.TrimRight(string(runes[:n]), " ") + "…" }
	tooMany := sort.Search(len(runes), func(n int) bool { return measure(keeping(n)) > width })
	if tooMany <= 1 {
		return ""
	}
	return keeping(tooMany - 1)
}

// foreign lays a label out with the system's fonts, shaped as its script needs.
func (l *lettering) foreign(gtx layout.Context, label string, s Style) (op.CallOp, image.Point) {
	if l.system == nil {
		l.system = text.NewShaper(text.WithCollection(gofont.Regular()))
	}
	colour := op.Record(gtx.Ops)
	paint.ColorOp{Color: s.Colour}.Add(gtx.Ops)
	material := colour.Stop()

	gtx.Constraints = layout.Constraints{Max: image.Pt(1<<20, 1<<10)}
	drawing := op.Record(gtx.Ops)
	size := widget.Label{MaxLines: 1}.Layout(gtx, l.system, giofont.Font{}, gtx.Metric.PxToSp(faceKeyOf(gtx, s).pixels), label, material).Size
	return drawing.Stop(), size
}

func wrap(paragraph string, width int, measure func(string) int) (lines []string) {
	for rest := []rune(paragraph); len(rest) > 0; {
		fitting := max(1, sort.Search(min(len(rest), longestLabel/4), func(n int) bool { return measure(string(rest[:n+1])) > width }))
		end := fitting
		for end < len(rest) && end > 0 && rest[end] != ' ' {
			end--
		}
		if end == 0 {
			end = fitting
		}
		lines = append(lines, strings.TrimSpace(string(rest[:end])))
		rest = rest[end:]
	}
	return lines
}
