package raster

import "image"

// Cuts are the edges at which a mask meets the next piece of a tall delimiter.
type Cuts struct{ Top, Bottom Edge }

// An Edge lies between two rows of a mask. The zero Edge leaves the mask as it is.
type Edge struct {
	Set   bool
	Row   int32 // where the mask must end
	Drawn int32 // the nearest to where its shape does
}

// Cut returns a mask that ends exactly at its edges. The rows next to an edge
// are covered only in part, so they become copies of the last whole one.
func Cut(mask *image.Alpha, cuts Cuts) *image.Alpha {
	const slack = 2 // rows
	old := mask.Rect
	bounds, first, last := old, old.Min.Y, old.Max.Y-1 // first and last are the whole rows
	if top := cuts.Top; top.Set && int(top.Drawn) >= old.Min.Y-slack {
		bounds.Min.Y, first = int(top.Row), max(first, int(top.Drawn)+1)
	}
	if bottom := cuts.Bottom; bottom.Set && int(bottom.Drawn) <= old.Max.Y+slack {
		bounds.Max.Y, last = int(bottom.Row), min(last, int(bottom.Drawn)-2)
	}
	if cuts == (Cuts{}) || old.Empty() {
		return mask
	}
	if bounds.Empty() {
		return &image.Alpha{}
	}
	if first > last {
		first = min(max(old.Min.Y, (first+last)/2), old.Max.Y-1)
		last = first
	}
	out := image.NewAlpha(bounds)
	for y := bounds.Min.Y; y < bounds.Max.Y; y++ {
		copy(out.Pix[out.PixOffset(old.Min.X, y):][:old.Dx()], mask.Pix[mask.PixOffset(old.Min.X, min(max(first, y), last)):])
	}
	return out
}
