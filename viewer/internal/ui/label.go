package ui

import (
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
	Align          Align
}

type faceKey struct {
	pixels int
	strong bool
}

// A face is a font at one size, with the advances that have been looked up.
type face struct {
	font.Face
	advances map[rune]fixed.Int26_6 // negative where the font lacks the character
}

type fonts struct {
	faces  map[faceKey]*face
	system *text.Shaper // made when a label first needs a script that the Go fonts lack
}

func (f *fonts) face(key faceKey) *face {
	if f.faces[key] == nil {
		data := goregular.TTF
		if key.strong {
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
		if f.faces == nil {
			f.faces = map[faceKey]*face{}
		}
		f.faces[key] = &face{sized, map[rune]fixed.Int26_6{}}
	}
	return f.faces[key]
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

func (k *Kit) faceKey(s Style) faceKey {
	if s.Size == 0 {
		s.Size = 13
	}
	return faceKey{k.Sp(s.Size), s.Strong}
}

// Width returns the width of a label in pixels.
func (k *Kit) Width(label string, s Style) int {
	if width, complete := k.fonts.face(k.faceKey(s)).measure(label); complete {
		return width
	}
	_, size := k.foreign(label, s)
	return size.X
}

// Label draws one line of text in a rectangle, shortened if it must be, and returns its width.
func (k *Kit) Label(r image.Rectangle, label string, s Style) int {
	label = k.shorten(label, s, r.Dx())
	if label == "" {
		return 0
	}
	key := k.faceKey(s)
	face := k.fonts.face(key)
	width, complete := face.measure(label)
	left := func(width int) int { return r.Min.X + (r.Dx()-width)*int(s.Align)/2 }
	if !complete {
		drawing, size := k.foreign(label, s)
		defer op.Offset(image.Pt(left(size.X), r.Min.Y+(r.Dy()-size.Y)/2)).Push(k.Ops).Pop()
		drawing.Add(k.Ops)
		return size.X
	}
	const overhang = 2 // of glyphs beyond their advance
	ascent := key.pixels * 9 / 8
	texture := k.sprites.get(spriteKey{text: label, face: key, inks: inks{s.Colour, s.Ground}}, k.frame, func() *image.Alpha {
		mask := image.NewAlpha(image.Rect(0, 0, width+2*overhang, key.pixels*3/2))
		(&font.Drawer{Dst: mask, Src: image.Opaque, Face: face, Dot: fixed.P(overhang, ascent)}).DrawString(label)
		return mask
	})
	capHeight := key.pixels * 72 / 100
	k.blit(texture, image.Pt(left(width)-overhang, r.Min.Y+(r.Dy()+capHeight+1)/2-ascent))
	return width
}

func (k *Kit) shorten(label string, s Style, width int) string {
	if len(label) <= longestLabel && k.Width(label, s) <= width {
		return label
	}
	runes := []rune(label[:min(len(label), longestLabel)])
	keeping := func(n int) string { return strings.TrimRight(string(runes[:n]), " ") + "…" }
	tooMany := sort.Search(len(runes), func(n int) bool { return k.Width(keeping(n), s) > width })
	if tooMany <= 1 {
		return ""
	}
	return keeping(tooMany - 1)
}

// foreign lays a label out with the system's fonts, shaped as its script needs.
func (k *Kit) foreign(label string, s Style) (op.CallOp, image.Point) {
	if k.fonts.system == nil {
		k.fonts.system = text.NewShaper(text.WithCollection(gofont.Regular()))
	}
	colour := op.Record(k.Ops)
	paint.ColorOp{Color: s.Colour}.Add(k.Ops)
	material := colour.Stop()

	gtx := k.Context
	gtx.Constraints = layout.Constraints{Max: image.Pt(1<<20, 1<<10)}
	drawing := op.Record(k.Ops)
	size := widget.Label{MaxLines: 1}.Layout(gtx, k.fonts.system, giofont.Font{}, k.Metric.PxToSp(k.faceKey(s).pixels), label, material).Size
	return drawing.Stop(), size
}

// Wrap breaks text into lines of at most a width. A word that is wider is broken too.
func (k *Kit) Wrap(paragraph string, s Style, width int) (lines []string) {
	for rest := []rune(paragraph); len(rest) > 0; {
		fitting := max(1, sort.Search(min(len(rest), longestLabel/4), func(n int) bool { return k.Width(string(rest[:n+1]), s) > width }))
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
