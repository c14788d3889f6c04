package picture

import "image"

// DarkOnClear reports whether a picture would lose lines on dark paper: whether
// much of the ink through or beside which the paper shows is dark.
func DarkOnClear(picture *image.RGBA) bool {
	const faint, solid = 0x20, 0xF0
	pix, exposed, dark := picture.Pix, 0, 0
	isClear := func(i int) bool { return i >= 0 && i < len(pix) && pix[i+3] < faint }
	for i := 0; i < len(pix); i += 4 {
		alpha := int(pix[i+3])
		if alpha < faint || alpha >= solid && !(isClear(i-4) || isClear(i+4) || isClear(i-picture.Stride) || isClear(i+picture.Stride)) {
			continue
		}
		exposed++
		// The channels are premultiplied, so this is a luma below 40%.
		if 3*int(pix[i])+6*int(pix[i+1])+int(pix[i+2]) < 4*alpha {
			dark++
		}
	}
	return 10*dark > exposed
}
