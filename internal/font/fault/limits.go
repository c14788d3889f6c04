package fault

// Limits on the work that a font may ask for. Package hint publishes them.
const (
	MaxGlyphPixels     = 16 << 20
	MaxSubroutineDepth = 10
	MaxGlyphSteps      = 100_000
	MaxFontSteps       = 1 << 28
)
