package sfnt

// Named returns the glyphs by their PostScript names. For TrueType outlines it
// lacks the 258 standard names, whose glyphs the character map finds.
func (f *Font) Named() map[string]int {
	named := map[string]int{}
	name := f.Name
	if f.cff == nil {
		name = f.postNames()
	}
	for glyph := f.GlyphCount - 1; glyph > 0; glyph-- {
		named[name(glyph)] = glyph
	}
	delete(named, "")
	return named
}

// postNames reads version 2 of the post table: an index for each glyph, then the names.
func (f *Font) postNames() func(glyph int) string {
	const version2, countAt, standardNames = 2 << 16, 32, 258
	count := f.post.u16(countAt)
	var names []string
	if f.post.u32(0) == version2 {
		for rest := f.post.from(countAt + 2 + 2*count); len(rest) > 0; rest = rest.from(1 + rest.u8(0)) {
			names = append(names, string(rest.slice(1, rest.u8(0))))
		}
	}
	return func(glyph int) string {
		if i := f.post.u16(countAt+2+2*glyph) - standardNames; glyph < count && 0 <= i && i < len(names) {
			return names[i]
		}
		return ""
	}
}
