package hint

import (
	"math"

	"github.com/hintread/hintread/internal/scaled"
)

// Scaled is a length in TeX's scaled points. Its method Points returns it in TeX points.
type Scaled = scaled.Length

const (
	Pt       = scaled.Pt      // one TeX point, 1/72.27 inch
	MaxDimen = scaled.Max     // the largest legal length
	Running  = scaled.Running // a side of a rule that the enclosing box decides
)

// Round returns the legal length nearest to a number of scaled points.
// Halves round away from zero.
func Round(sp float64) Scaled { return scaled.Round(sp) }

// Pos is a byte offset in the inflated content section. Nodes that lie in the
// definition section have positions too, which sort after all others.
type Pos uint32

const (
	// NoPos stands for no position, or the open end of a range.
	NoPos Pos = math.MaxUint32

	inDefinitions Pos = 1 << 31
)

// InContent reports whether p lies in the content section.
func (p Pos) InContent() bool { return p < inDefinitions }

func (p Pos) offset() int { return int(p &^ inDefinitions) }

// A Place is a point in the content that does not depend on the page size.
// It stands for the first node at or after At.
type Place struct {
	Top Pos // the start of the top-level node around At, where decoding can begin
	At  Pos
}

// A Ref tells which definition a value came from. The zero Ref means that the
// value stood in the node itself.
type Ref struct {
	Number uint8
	Used   bool
}

// An Xdimen is the length W + H·hsize + V·vsize.
type Xdimen struct {
	W    Scaled
	H, V float32
	Ref  Ref
}

// At evaluates x for a text area.
func (x Xdimen) At(hsize, vsize Scaled) Scaled {
	if x.H == 0 && x.V == 0 {
		return max(-MaxDimen, min(x.W, MaxDimen))
	}
	// The conversions forbid fused operations, which would round differently.
	h, v := float64(float64(x.H)*float64(hsize)), float64(float64(x.V)*float64(vsize))
	return Round(float64(x.W) + h + v)
}

// Order is the order of infinity of stretch or shrink.
type Order = scaled.Order

const (
	Finite = scaled.Finite
	Fil    = scaled.Fil
	Fill   = scaled.Fill
	Filll  = scaled.Filll
)

// Stretch is the amount by which glue can stretch or shrink.
type Stretch struct {
	Amount float32 // in points, or units of the order
	Order  Order
}

// Scaled returns the amount in scaled points, truncated.
func (s Stretch) Scaled() Scaled { return Round(math.Trunc(float64(s.Amount) * float64(Pt))) }

// Glue is a space that can stretch and shrink.
type Glue struct {
	Width       Xdimen
	Plus, Minus Stretch
	Ref         Ref
}

// Colour is RRGGBBAA, not premultiplied.
type Colour uint32

// A ColourPair holds the colours of ink and of what lies behind it.
type ColourPair struct{ Foreground, Background Colour }

// A Palette holds the colours of plain text, of search hits and of the current hit.
type Palette struct{ Normal, Marked, Focus ColourPair }

// A ColourSet is a colour definition.
type ColourSet struct{ Day, Night Palette }

// ColourNumber selects a [ColourSet].
type ColourNumber uint8

const (
	PageColour ColourNumber = 0
	LinkColour ColourNumber = 1
	ColourOff  ColourNumber = 255 // back to the set in force where the box began
)
