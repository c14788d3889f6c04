package hint

// Parameters are the numbered ints, dimens and glues that steer layout, as the
// definitions and then a node's parameter list set them. The constants below
// index them.
type Parameters struct {
	Int   [FloatingPenalty + 1]int32
	Dimen [MathQuad + 1]Scaled
	Glue  [ParFillSkip + 1]Glue
}

// The numbers of the int parameters; 17 to 20 hold the date.
const (
	Pretolerance = 1 + iota
	Tolerance
	LinePenalty
	HyphenPenalty
	ExHyphenPenalty
	ClubPenalty
	WidowPenalty
	DisplayWidowPenalty
	BrokenPenalty
	PreDisplayPenalty
	PostDisplayPenalty
	InterlinePenalty
	DoubleHyphenDemerits
	FinalHyphenDemerits
	AdjDemerits
	Looseness
	HangAfter       = 21
	FloatingPenalty = 22
)

// The numbers of the dimen parameters.
const (
	DesignWidth = 1 + iota
	DesignHeight
	LineSkipLimit
	MaxDepth
	SplitMaxDepth
	HangIndent
	EmergencyStretch
	Quad
	MathQuad
)

// The numbers of the glue parameters.
const (
	LineSkip = 3 + iota
	BaselineSkip
	AboveDisplaySkip
	BelowDisplaySkip
	AboveDisplayShortSkip
	BelowDisplayShortSkip
	LeftSkip
	RightSkip
	TopSkip
	SplitTopSkip
	TabSkip
	ParFillSkip
)

// DefaultParameters returns the parameters of a document that defines none.
func DefaultParameters() (p Parameters) {
	var defs Definitions
	defs.allocate(Version{2, 2})
	copy(p.Int[:], defs.Ints)
	copy(p.Dimen[:], defs.Dimens)
	copy(p.Glue[:], defs.Glues)
	return p
}

// Parameters returns the document's parameters as a list overrides them. Of
// two entries for one parameter the first counts.
func (d *Document) Parameters(overrides List) (p Parameters, err error) {
	copy(p.Int[:], d.Defs.Ints)
	copy(p.Dimen[:], d.Defs.Dimens)
	copy(p.Glue[:], d.Defs.Glues)
	var seen [kindCount]uint32
	var def Definition
	c := d.Walk(overrides)
	for c.NextDefinition(&def) {
		n := int(def.Number)
		if seen[def.Kind]&(1<<n) != 0 {
			continue
		}
		seen[def.Kind] |= 1 << n
		switch {
		case def.Kind == KindInt && n < len(p.Int):
			p.Int[n] = def.Node.Penalty
		case def.Kind == KindDimen && n < len(p.Dimen):
			p.Dimen[n] = def.Node.Kern.Width.W
		case def.Kind == KindGlue && n < len(p.Glue):
			p.Glue[n] = def.Node.Glue
		default:
			return p, Errorf(def.Pos, "%s %d is not a parameter", definitionName(def.Kind), n)
		}
	}
	return p, c.Err()
}
