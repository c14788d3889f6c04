package hint

import "fmt"

// Kind is the kind of a node or a definition, in every version.
type Kind uint8

// The kinds up to KindPenalty have the numbers of format 2.x.
const (
	KindList Kind = iota
	KindParam
	KindRange
	KindXdimen
	KindAdjust
	KindGlyph // as a definition: a font
	KindKern  // as a definition: a dimen
	KindGlue
	KindLigature
	KindDisc
	KindLanguage
	KindRule
	KindImage
	KindLeaders
	KindBaseline
	KindHBox
	KindVBox
	KindPar
	KindDisplay
	KindTable
	KindItem
	KindHSet
	KindVSet
	KindHPack
	KindVPack
	KindStream
	KindPage
	KindLink // as a definition: a label
	KindColour
	_
	_
	KindPenalty // as a definition: an int
	KindMath    // the start or end of an inline formula
	KindOutline
	KindUnknown // a node that the definitions only tell how to skip, or that declaration
	kindCount

	KindFont  = KindGlyph
	KindDimen = KindKern
	KindLabel = KindLink
	KindInt   = KindPenalty
)

var kindNames = [kindCount]string{
	"list", "param", "range", "xdimen", "adjust", "glyph", "kern", "glue", "ligature", "disc", "language",
	"rule", "image", "leaders", "baseline", "hbox", "vbox", "par", "display", "table", "item", "hset", "vset",
	"hpack", "vpack", "stream", "page", "link", "colour", "", "", "penalty", "math", "outline", "unknown",
}

func (k Kind) String() string {
	if k < kindCount && kindNames[k] != "" {
		return kindNames[k]
	}
	return fmt.Sprintf("kind %d", uint8(k))
}

// IsBox reports whether k is one of the six kinds of box.
func (k Kind) IsBox() bool { return k == KindHBox || k == KindVBox || KindHSet <= k && k <= KindVPack }

// ListForm tells how a list's payload is encoded.
type ListForm uint8

const (
	PlainList ListForm = iota
	TextList
	ParamList
)

// A List locates a run of nodes. The zero List is empty. A field that holds a
// single node, such as the box of leaders, is a plain List too.
type List struct {
	Start, End Pos
	Form       ListForm
	Ref        Ref // only of parameter lists
}

// Empty reports whether the list has no payload.
func (l List) Empty() bool { return l.Start == l.End }

// A Node is one decoded node, with its references resolved. Decoding sets
// Kind, Pos, End, Ref and the one field named after the kind; the other fields
// keep what they held.
type Node struct {
	Kind     Kind
	Pos, End Pos
	Ref      Ref

	Glyph    Glyph
	Penalty  int32
	Language uint8
	MathOn   bool
	Colour   ColourNumber
	Kern     Kern
	Glue     Glue
	Rule     Rule
	Ligature Ligature
	Disc     Disc
	Box      Box // all six kinds
	Leaders  Leaders
	Baseline Baseline
	Par      Par
	Display  Display
	Adjust   List
	Table    Table
	Item     Item
	Image    Image
	Link     Link
	Stream   Stream
	Unknown  Unknown
}

// A Glyph is a character of a font.
type Glyph struct {
	Code uint32
	Font uint8
}

// A Kern is a fixed space. Its node's Ref names a dimen, Width.Ref an xdimen.
type Kern struct {
	Width    Xdimen
	Explicit bool
}

// A Rule is a filled rectangle. Each side may be [Running].
type Rule struct{ Height, Depth, Width Scaled }

// A Ligature is a glyph that stands for several characters. In a font without
// TFM its code is a glyph index.
type Ligature struct {
	Glyph
	Original []byte // the characters it stands for; see [NextCode]
}

// A Disc is a discretionary break.
type Disc struct {
	Pre, Post List
	Replace   uint8 // how many of the following nodes a break removes
	Explicit  bool
}

// A Box is a finished box (hbox, vbox), one that lacks only its glue ratio
// (hset, vset), or one that must be packed (hpack, vpack).
type Box struct {
	List                 List
	Height, Depth, Width Scaled // not of hpack and vpack
	Shift                Scaled

	Ratio float32 // hbox, vbox
	Sign  int8    // hbox, vbox: 1 stretches, -1 shrinks
	Order Order   // hbox, vbox

	Plus, Minus Stretch // hset, vset
	Target      Xdimen  // all but hbox and vbox
	Additional  bool    // hpack, vpack: Target adds to the natural size
	MaxDepth    Scaled  // vpack
	Top         bool    // vset, vpack: a \vtop
}

// LeaderKind tells how the copies of a leader box are placed.
type LeaderKind uint8

const (
	Aligned LeaderKind = 1 + iota
	Centred
	Expanded
)

// Leaders are glue that is filled with a rule or with copies of a box.
type Leaders struct {
	Kind LeaderKind
	Glue Glue
	Fill List
}

// A Baseline holds the parameters of the interline glue before the next box.
type Baseline struct {
	BaselineSkip, LineSkip Glue
	Limit                  Scaled
}

// A Par is a paragraph that is ready for line breaking.
type Par struct {
	Width        Xdimen
	Params, List List
}

// A Display is a displayed formula.
type Display struct {
	Params, Formula List
	Number          List // an hbox, or empty
	NumberLeft      bool
}

// A Table is an alignment.
type Table struct {
	Target               Xdimen
	Additional, Vertical bool
	Tabskips, Rows       List
}

// An Item is a row of a table, which has Span 0 and a list of cells, or a cell.
type Item struct {
	Span    uint8
	Content List
}

// An Image is a picture. A zero Width or Height follows from Aspect; if all
// three are given, the sides are upper bounds.
type Image struct {
	Section       SectionNumber
	Aspect        float32 // width / height; 0 if both sides are fixed
	Width, Height Xdimen
	Description   List
}

// A Link is the start or the end of a link.
type Link struct {
	Label  uint16
	Start  bool
	Colour ColourNumber // in force after the node
}

// A Stream node is an insertion, or in a template the place of a stream.
type Stream struct {
	Number       uint8
	Slot         bool // the place in a template; it has no lists
	Params, List List
}

// Unknown is a node of a later version.
type Unknown struct {
	Tag      byte
	Bytes    []byte
	Subnodes List // lists, xdimens or nodes; see [Cursor.NextSubnode]
}

// NextCode splits the first code off a run of codes. They use the bit scheme
// of UTF-8 but are not Unicode. The size is 0 if the run is empty or malformed.
func NextCode(run []byte) (code uint32, size int) {
	if len(run) == 0 {
		return 0, 0
	}
	switch first := run[0]; {
	case first < 0x80:
		return uint32(first), 1
	case first < 0xC0 || first > 0xF7:
		return 0, 0
	case first < 0xE0:
		size = 2
	case first < 0xF0:
		size = 3
	default:
		size = 4
	}
	if len(run) < size {
		return 0, 0
	}
	code = uint32(run[0]) & (0x7F >> size)
	for _, b := range run[1:size] {
		if b&0xC0 != 0x80 {
			return 0, 0
		}
		code = code<<6 | uint32(b&0x3F)
	}
	return code, size
}
