package hint

// Definitions holds the definition section, with the defaults filled in. The
// tables are indexed by number; [Definitions.Defined] tells their gaps.
type Definitions struct {
	Ints      []int32
	Dimens    []Scaled
	Xdimens   []Xdimen
	Glues     []Glue
	Languages []string
	Rules     []Rule
	Ligatures []Ligature
	Discs     []Disc
	Images    []Image
	Leaders   []Leaders
	Baselines []Baseline
	Params    []List
	Fonts     []FontDef
	Colours   []ColourSet
	Templates []Template // 0 is the built-in one, which has no fields set
	Labels    []Label    // 0 is the home position
	Ranges    []Range    // in file order
	Outlines  []Outline  // in reading order
	Maxima    []Maximum  // the max list, in file order

	defined [kindCount][256]bool
	first   Pos // of the definitions after the max list
}

// Defined reports whether a number below 256 has a definition or a default.
func (d *Definitions) Defined(kind Kind, number int) bool {
	return kind < kindCount && uint(number) < 256 && d.defined[kind][number]
}

// A Maximum is the highest number that definitions of a kind use.
type Maximum struct {
	Kind   Kind
	Number uint16
}

// A FontDef is a font at one size.
type FontDef struct {
	Name    string
	Size    Scaled
	Metrics SectionNumber // of the TFM file; 0 if there is none
	Shapes  SectionNumber

	// For text lists:
	Space  Glue
	Hyphen Disc
	Params [12]*FontParam
}

// A FontParam is a node that a text list can name with one byte.
type FontParam struct {
	Node     Node
	Language string // if the node is of KindLanguage
}

// A Template is a page template.
type Template struct {
	Name          string
	Priority      uint8
	TopSkip       Glue
	MaxDepth      Scaled
	Height, Width Xdimen // of the page, in terms of the text area
	List          List
	Streams       []StreamDef
}

// StreamKind tells whether a stream collects insertions or keeps one mark.
type StreamKind uint8

const (
	NormalStream StreamKind = iota
	FirstStream             // the first mark on the page
	LastStream              // the last mark on the page
	TopStream               // the last mark before the page
)

// NoStream stands for an absent preferred or next stream.
const NoStream = 255

// A StreamDef tells how a template treats a stream.
type StreamDef struct {
	Number uint8
	Kind   StreamKind

	// Only of normal streams:
	MaxHeight       Xdimen
	Magnification   uint16 // in thousandths
	Preferred, Next uint8
	Ratio           uint16 // the thousandths that go to Preferred

	Before, After List
	Width         Xdimen
	TopSkip       Glue
	Total         Glue // of Before and After
}

// A Range offers a template to the pages that start in From ≤ p < To.
type Range struct {
	Template uint8
	From, To Pos
}

// Placement tells where on the page a label's place should be shown.
type Placement uint8

const (
	Undefined Placement = iota
	AtTop
	AtBottom
	InMiddle
)

// A Label is a place that links and outline entries lead to.
type Label struct {
	Place
	Placement Placement
	Font      uint8 // the current font, if the place is in a text list
}

// An Outline is an entry of the table of contents.
type Outline struct {
	Label uint16
	Depth uint8
	Title List
}

// A Definition is one entry of the definition section or of a parameter list.
// Decoding sets Kind, Number, Pos and the field for the kind.
type Definition struct {
	Kind   Kind
	Number uint16
	Pos    Pos

	Node     Node // int (Penalty), dimen (Kern.Width.W), glue, rule, ligature, disc, image, leaders, baseline
	Xdimen   Xdimen
	Language string
	Params   List
	Font     FontDef
	Template Template
	Range    Range
	Label    Label
	Outline  Outline
	Colour   ColourSet
	Unknown  UnknownDef
}

// An UnknownDef tells how to skip the nodes with a tag of a later version.
type UnknownDef struct {
	Tag             byte
	Bytes, Subnodes int
}

// WalkDefinitions returns a cursor for [Cursor.NextDefinition] over the
// definition section, in file order.
func (d *Document) WalkDefinitions() Cursor {
	return d.Walk(List{Start: d.Defs.first, End: Pos(len(d.definitions)) | inDefinitions})
}

func definitionName(kind Kind) string {
	switch kind {
	case KindFont:
		return "font"
	case KindDimen:
		return "dimen"
	case KindLabel:
		return "label"
	case KindInt:
		return "int"
	}
	return kind.String()
}

func (d *Document) readDefinitions() error {
	s := scanner{doc: d, data: d.definitions, section: DefinitionSection}
	defs := &d.Defs
	defs.Maxima = s.maxima()
	if s.err != nil {
		return s.err
	}
	defs.first = s.pos()
	counts := defs.allocate(d.Version)
	c := d.WalkDefinitions()
	var def Definition
	for c.NextDefinition(&def) {
		if err := d.define(&def, &counts); err != nil {
			return err
		}
	}
	return c.Err()
}

func (s *scanner) maxima() (maxima []Maximum) {
	var bracket tag
	if s.doc.Version.old() {
		bracket = 0x08
	}
	if s.tag() != bracket {
		s.fail("the definitions do not start with a max list")
	}
	for s.more() && s.peek() != bracket {
		t := s.tag()
		entry := Maximum{s.doc.Version.kindOf(t), uint16(s.unsigned(1 + t.has(1)))}
		if entry.Kind == KindLabel && t.has(4) == 1 {
			entry.Kind = KindOutline
		} else if entry.Kind != KindLabel && entry.Number > 255 {
			s.fail("there are more than 256 definitions of %s", definitionName(entry.Kind))
		}
		if len(maxima) > 256 {
			s.fail("the max list has no end")
		}
		s.endTag(t)
		maxima = append(maxima, entry)
	}
	s.endTag(bracket)
	return maxima
}

func (d *Document) define(def *Definition, counts *[kindCount]int) error {
	defs, number := &d.Defs, int(def.Number)
	switch def.Kind {
	case KindUnknown:
		if known := &d.shapes[def.Unknown.Tag]; !known.valid && !isList(known.kind) {
			*known = shape{KindUnknown, true, uint16(def.Unknown.Bytes), uint8(def.Unknown.Subnodes)}
		}
		return nil
	case KindOutline:
		if number >= len(defs.Labels) || len(defs.Outlines) >= counts[KindOutline] {
			return Errorf(def.Pos, "an outline entry exceeds the max list")
		}
		defs.Outlines = append(defs.Outlines, def.Outline)
		return nil
	case KindRange:
		if number >= len(defs.Templates) || len(defs.Ranges) >= counts[KindRange] {
			return Errorf(def.Pos, "a page range exceeds the max list")
		}
		defs.Ranges = append(defs.Ranges, def.Range)
		return nil
	}
	if number >= counts[def.Kind] {
		return Errorf(def.Pos, "%s %d exceeds the max list", definitionName(def.Kind), number)
	}
	if number < fixedCount(def.Kind, d.Version) {
		return Errorf(def.Pos, "%s %d cannot be redefined", definitionName(def.Kind), number)
	}
	if number < 256 {
		defs.defined[def.Kind][number] = true
	}
	defs.store(def)
	return nil
}

func (d *Definitions) store(def *Definition) {
	n, node := def.Number, &def.Node
	switch def.Kind {
	case KindInt:
		d.Ints[n] = node.Penalty
	case KindDimen:
		d.Dimens[n] = node.Kern.Width.W
	case KindXdimen:
		d.Xdimens[n] = def.Xdimen
	case KindGlue:
		d.Glues[n] = node.Glue
	case KindLanguage:
		d.Languages[n] = def.Language
	case KindRule:
		d.Rules[n] = node.Rule
	case KindLigature:
		d.Ligatures[n] = node.Ligature
	case KindDisc:
		d.Discs[n] = node.Disc
	case KindImage:
		d.Images[n] = node.Image
	case KindLeaders:
		d.Leaders[n] = node.Leaders
	case KindBaseline:
		d.Baselines[n] = node.Baseline
	case KindParam:
		d.Params[n] = def.Params
	case KindFont:
		d.Fonts[n] = def.Font
	case KindColour:
		d.Colours[n] = def.Colour
	case KindPage:
		d.Templates[n] = def.Template
	case KindLabel:
		d.Labels[n] = def.Label
	}
}
