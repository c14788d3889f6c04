package hint

// fixedCount returns how many definitions of a kind, from 0 on, cannot be changed.
func fixedCount(kind Kind, v Version) int {
	switch kind {
	case KindXdimen, KindGlue:
		return 3
	case KindInt, KindDimen, KindBaseline, KindPage:
		return 1
	case KindParam:
		if !v.old() {
			return 1
		}
	}
	return 0
}

// DefaultColours returns the sets [PageColour] and [LinkColour] of a document
// that does not define them.
func DefaultColours() []ColourSet {
	set := func(day, night Colour) ColourSet {
		const clearWhite, clearBlack = 0xFFFFFF00, 0x00000000
		return ColourSet{
			Palette{ColourPair{day, clearWhite}, ColourPair{0xEE0000FF, clearWhite}, ColourPair{0x00EE00FF, clearWhite}},
			Palette{ColourPair{night, clearBlack}, ColourPair{0xFF1111FF, clearBlack}, ColourPair{0x11FF11FF, clearBlack}},
		}
	}
	return []ColourSet{set(0x000000FF, 0xFFFFFFFF), set(0x0000EEFF, 0x1111FFFF)}
}

func defaultGlues() []Glue {
	glue := func(width Scaled, plus, minus float32) Glue {
		return Glue{Width: Xdimen{W: width * Pt}, Plus: Stretch{Amount: plus}, Minus: Stretch{Amount: minus}}
	}
	fil := Glue{Plus: Stretch{1, Fil}}
	return []Glue{
		1:                     fil,
		2:                     {Plus: Stretch{1, Fill}},
		LineSkip:              glue(1, 0, 0),
		BaselineSkip:          glue(12, 0, 0),
		AboveDisplaySkip:      glue(12, 3, 9),
		BelowDisplaySkip:      glue(12, 3, 9),
		AboveDisplayShortSkip: glue(0, 3, 0),
		BelowDisplayShortSkip: glue(7, 3, 4),
		TopSkip:               glue(10, 0, 0),
		SplitTopSkip:          glue(8, 0, 0),
		ParFillSkip:           fil,
	}
}

// allocate sizes the tables by the max list and fills in the defaults. It
// returns how many definitions each kind may have.
func (d *Definitions) allocate(v Version) (counts [kindCount]int) {
	for _, m := range d.Maxima {
		counts[m.Kind] = int(m.Number) + 1
	}
	d.Ints = table(d, &counts, KindInt, []int32{
		0, 100, 200, 10, 50, 50, 150, 150, 50, 100, 10000, 0, 0, 10000, 5000, 10000, 0, 720, 4, 7, 1776, 1, 20000,
	})
	d.Dimens = table(d, &counts, KindDimen, []Scaled{
		DesignWidth: 0x1D5C147, DesignHeight: 0x28333F7, SplitMaxDepth: 7 * Pt / 2, Quad: 10 * Pt, MathQuad: 10 * Pt,
	})
	d.Xdimens = table(d, &counts, KindXdimen, []Xdimen{{}, {H: 1}, {V: 1}})
	d.Glues = table(d, &counts, KindGlue, defaultGlues())
	d.Baselines = table(d, &counts, KindBaseline, []Baseline{{}})
	d.Params = table(d, &counts, KindParam, []List{{Form: ParamList}}[:fixedCount(KindParam, v)])
	d.Colours = table(d, &counts, KindColour, DefaultColours())
	d.Templates = table(d, &counts, KindPage, []Template{{}})
	d.Labels = table(d, &counts, KindLabel, []Label{{Placement: AtTop}})
	d.Languages = table[string](d, &counts, KindLanguage, nil)
	d.Rules = table[Rule](d, &counts, KindRule, nil)
	d.Ligatures = table[Ligature](d, &counts, KindLigature, nil)
	d.Discs = table[Disc](d, &counts, KindDisc, nil)
	d.Images = table[Image](d, &counts, KindImage, nil)
	d.Leaders = table[Leaders](d, &counts, KindLeaders, nil)
	d.Fonts = table[FontDef](d, &counts, KindFont, nil)
	return counts
}

func table[T any](d *Definitions, counts *[kindCount]int, kind Kind, defaults []T) []T {
	for number := range defaults {
		d.defined[kind][number] = true
	}
	counts[kind] = max(counts[kind], len(defaults))
	return append(defaults, make([]T, counts[kind]-len(defaults))...)
}
