package text

import "github.com/hintread/hintread/hint"

// gridPitch returns the width of a column if the box is a word of a listing,
// and else 0. Such a word is spread over as many columns as it has characters,
// by \hss before, between and after them.
func gridPitch(w *walk, box *hint.Node) hint.Scaled {
	const mostNodes = 500
	if box.Kind != hint.KindHBox || box.Box.Order != hint.Fil || box.Box.Width <= 0 {
		return 0
	}
	var n hint.Node
	characters, sprung := 0, false
	for c, i := w.doc.Walk(box.Box.List), 0; c.Next(&n); i++ {
		switch {
		case i > mostNodes:
			return 0
		case n.Kind == hint.KindGlue && n.Glue.Minus.Order == hint.Fil:
			sprung = true
		case n.Kind == hint.KindGlue || n.Kind == hint.KindGlyph || n.Kind == hint.KindLigature || n.Kind.IsBox():
			if !sprung {
				return 0
			}
			characters, sprung = characters+1, false
		}
	}
	first := w.firstGlyph(box.Box.List)
	if first == nil || characters == 0 || !sprung {
		return 0
	}
	// One character between springs is more often just centred.
	pitch := box.Box.Width / hint.Scaled(characters)
	if pitch > first.size/5*4 || characters == 1 && first.pitch == 0 && pitch != w.pitch {
		return 0
	}
	w.pitch = pitch
	return pitch
}
