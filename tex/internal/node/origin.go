package node

import "github.com/hintread/hintread/internal/scaled"

// An Origin is what a box remembers of its making, so that it can be made
// again for another window. A changed copy of a box keeps it.
type Origin struct {
	// Serial counts the boxes of a run in the order of their making. It is 0 for
	// the boxes inside a formula.
	Serial   int64
	Source   Source
	InOutput bool // the output routine made it

	Goal    Goal
	Anchor  Anchor
	Resized bool  // \wd, \ht or \dp changed it afterwards
	Hsize   Dimen // \hsize at the end of a vertical box or an insert
	Role    Role  // nil for a box that the document asked for by itself
}

// A Source is a line of one of the document's own files. The zero Source is none.
type Source struct {
	File int32 // counts the files in the order of their opening
	Line int32
}

// Anchor tells where a vertical box has its baseline.
type Anchor uint8

const (
	Bottom Anchor = iota // \vbox
	Top                  // \vtop
	Centre               // \vcenter
)

// A Role is *Line, *Display, *DisplayNumber, *Row, *Cell or Indent.
type Role interface{ isRole() }

// A Line is a line of a paragraph.
type Line struct {
	Paragraph *Paragraph
	Index     int // from 0 to Paragraph.Lines-1
}

// A Paragraph is the text up to \par or a display, before it was broken.
type Paragraph struct {
	// List ends with the penalty and \parfillskip. It has not been hyphenated.
	List List
	ParagraphParams
	Lines         int // how many it was broken into
	BeforeDisplay bool
	Interline     *Interline
	Source        Source // where it began
}

// ParagraphParams are the values of TeX's parameters at the end of a paragraph.
type ParagraphParams struct {
	Hsize, HangIndent   Dimen
	HangAfter           int32
	Shape               []ShapeLine // \parshape
	LeftSkip, RightSkip Spec
	EmergencyStretch    scaled.Length

	Pretolerance, Tolerance, Looseness, LastLineFit        int32
	LinePenalty, HyphenPenalty, ExHyphenPenalty            int32
	AdjDemerits, DoubleHyphenDemerits, FinalHyphenDemerits int32

	// The widow penalties are those for displays if one follows. Each list is e-TeX's, and may be empty.
	InterlinePenalty, ClubPenalty, WidowPenalty, BrokenPenalty int32
	InterlinePenalties, ClubPenalties, WidowPenalties          []int32

	PrevLines     int32 // \prevgraf
	ProtrudeChars int32
	Directions    bool // \TeXXeTstate is positive

	Hyphenation       // at the start of the paragraph
	HyphenateCapitals bool
	LowerCase         *[256]byte // \lccode
}

// A ShapeLine is one pair of \parshape.
type ShapeLine struct{ Indent, Width Dimen }

// A Display is a displayed formula. It is the role of the line that holds the formula.
type Display struct {
	Formula     List // horizontal, and not yet packed
	Source      Source
	Number      *Box // nil if there is none
	NumberLeft  bool
	NumberApart bool // the number needs a line of its own, since no font tells the gap

	Indent, Width Dimen
	Gap           scaled.Length // the quad of the text-size symbol font
	TextEnd       scaled.Length // \predisplaysize
	Direction     int32         // \predisplaydirection

	PrePenalty, PostPenalty              int32
	Above, Below, AboveShort, BelowShort Spec
	Interline                            *Interline
}

// A DisplayNumber is an equation's number on a line of its own.
type DisplayNumber struct{ Display *Display }

// An Alignment is a finished \halign or \valign.
type Alignment struct {
	Goal     Goal
	Tabskips []Spec  // one more than there are columns
	Columns  []Dimen // their sizes
	Rows     int
	Vertical bool  // it is a \valign
	Display  bool  // it stands in $$
	Indent   Dimen // \displayindent, in a display
}

// A Row is a row of an alignment. Its list is a tabskip, and for each column a
// cell and a tabskip. A cell that spans columns is as wide as the first of them,
// and is followed by empty boxes without a role for the others.
type Row struct {
	Alignment *Alignment
	Index     int
}

// A Cell is a cell of a row.
type Cell struct {
	Column, Spans int // Spans counts the further columns that it covers
	Natural       Dimen
}

// Indent is the empty box at the start of a paragraph.
type Indent struct{}

func (*Line) isRole()          {}
func (*Display) isRole()       {}
func (*DisplayNumber) isRole() {}
func (*Row) isRole()           {}
func (*Cell) isRole()          {}
func (Indent) isRole()         {}
