package node

import (
	"fmt"

	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/token"
)

// A Node is a pointer to one of this package's node types, or a [Whatsit].
type Node interface{ isNode() }

// A List is a horizontal, vertical or math list.
type List []Node

// Last returns the last node, or nil.
func (l List) Last() Node {
	if len(l) == 0 {
		return nil
	}
	return l[len(l)-1]
}

// A Char is a character. Each exists once, in its font; see [Font.Char].
type Char struct {
	Font                 *Font
	Width, Height, Depth scaled.Length
	Code                 byte
}

// Italic returns the character's italic correction.
func (c *Char) Italic() scaled.Length { return c.Font.Chars[c.Code].Italic }

// A Ligature is a character that stands for others.
type Ligature struct {
	Char                        *Char
	Original                    string
	LeftBoundary, RightBoundary bool // the boundary of the word took part
}

// A Rule is a filled rectangle. Each side may be [scaled.Running].
type Rule struct {
	Width, Height, Depth    scaled.Length
	WidthShare, HeightShare Share
}

// An Insert is material for an insertion class.
type Insert struct {
	Class           int32
	List            List
	Size            scaled.Length // the natural height plus depth of List
	SplitTopSkip    Spec
	SplitMaxDepth   scaled.Length
	FloatingPenalty int32
	Origin          Origin
}

// A Mark holds the tokens of \mark or \marks.
type Mark struct {
	Class  int32
	Tokens []token.Token
}

// An Adjust is vertical material in a paragraph.
type Adjust struct {
	List   List
	Before bool // it goes before its line: pdfTeX's \vadjust pre
}

// A Disc is a discretionary break.
type Disc struct {
	Pre, Post List
	Replace   int  // how many of the following nodes a break removes
	Automatic bool // hyphenation found it
}

// MathKind tells what a [Math] node starts or ends.
type MathKind uint8

// The even kinds start, and each is ended by the next.
const (
	MathOn MathKind = iota
	MathOff
	BeginM // e-TeX's own, around a formula that runs from left to right
	EndM
	BeginL
	EndL
	BeginR
	EndR
)

// Ends reports whether the kind ends something.
func (k MathKind) Ends() bool { return k&1 == 1 }

// End returns the kind that ends the same run of text. All formulas end alike.
func (k MathKind) End() MathKind { return max(k|1, EndM) }

// A Math node starts or ends a formula, or text in one direction.
type Math struct {
	Kind  MathKind
	Width scaled.Length
}

// LeaderKind tells how the copies of a leader box are placed.
type LeaderKind uint8

const (
	Aligned LeaderKind = 1 + iota
	Centred
	Expanded
)

// Glue is space that can stretch and shrink.
type Glue struct {
	Spec
	Param     Skip // the parameter that it came from
	NonScript bool // it is \nonscript
	Leaders   LeaderKind
	Fill      Node       // the *Box or *Rule of leaders
	Interline *Interline // what decided on this glue between two boxes, or nil
	Source    Source     // if not zero, the words after it come from another line than those before
}

// Interline holds the parameters of the glue between two boxes of a vertical list.
type Interline struct {
	BaselineSkip, LineSkip Spec
	Limit                  scaled.Length
}

// KernKind tells where a [Kern] came from.
type KernKind uint8

const (
	FontKern KernKind = iota
	ExplicitKern
	AccentKern
	MuKern
)

// A Kern is a fixed space.
type Kern struct {
	Width scaled.Length
	Share Share
	Kind  KernKind
}

// A MarginKern lets the first or last character of a line protrude.
type MarginKern struct {
	Width scaled.Length
	Right bool
}

// A Penalty is the cost of breaking a list here.
type Penalty struct{ Value int32 }

// A Whatsit is a node that typesetting only carries along. A type of another
// package becomes one by embedding [Extension] and describing itself.
type Whatsit interface {
	Node
	// Describe returns the node's line in \showbox.
	Describe(Describer) string
}

// A Describer writes names and tokens as the current \escapechar wants them.
type Describer interface {
	Esc(name string) string
	// Braced returns the start of a list of tokens, in braces.
	Braced([]token.Token) string
}

// Extension is embedded in every [Whatsit].
type Extension struct{}

// A Language is the whatsit that changes the rules of hyphenation within a paragraph.
type Language struct {
	Extension
	Hyphenation
}

// Hyphenation selects patterns, and the least number of letters around a hyphen.
type Hyphenation struct{ Language, LeftMin, RightMin uint8 }

// Describe implements [Whatsit].
func (l *Language) Describe(d Describer) string {
	return fmt.Sprintf("%s%d (hyphenmin %d,%d)", d.Esc("setlanguage"), l.Language, l.LeftMin, l.RightMin)
}

// A Special is the whatsit of \special.
type Special struct {
	Extension
	Tokens []token.Token
	Text   string
}

// Describe implements [Whatsit].
func (s *Special) Describe(d Describer) string { return d.Esc("special") + d.Braced(s.Tokens) }

// StreamAction tells what a [Stream] does.
type StreamAction uint8

const (
	OpenOut StreamAction = iota
	Write
	CloseOut
)

// A Stream is the whatsit of \openout, \write or \closeout.
type Stream struct {
	Extension
	Action StreamAction
	Number int32
	Name   string        // of the file to open
	Tokens []token.Token // to write, not yet expanded
}

// Describe implements [Whatsit].
func (s *Stream) Describe(d Describer) string {
	number := fmt.Sprint(s.Number)
	if s.Number < 0 {
		number = "-"
	} else if s.Number > 15 {
		number = "*"
	}
	switch s.Action {
	case OpenOut:
		return d.Esc("openout") + number + "=" + s.Name
	case Write:
		return d.Esc("write") + number + d.Braced(s.Tokens)
	}
	return d.Esc("closeout") + number
}

// An Object is a whatsit that takes room as a rule does, such as a picture.
type Object struct {
	Width, Height, Depth    scaled.Length
	WidthShare, HeightShare Share
	Content                 Whatsit
}

func (*Char) isNode()       {}
func (*Ligature) isNode()   {}
func (*Rule) isNode()       {}
func (*Insert) isNode()     {}
func (*Mark) isNode()       {}
func (*Adjust) isNode()     {}
func (*Disc) isNode()       {}
func (*Math) isNode()       {}
func (*Glue) isNode()       {}
func (*Kern) isNode()       {}
func (*MarginKern) isNode() {}
func (*Penalty) isNode()    {}
func (*Object) isNode()     {}
func (*Extension) isNode()  {}

// PrecedesBreak reports whether glue after n is a place to break a list.
func PrecedesBreak(n Node) bool {
	switch n.(type) {
	case nil, *Glue, *Kern, *Penalty, *Math, *MarginKern:
		return false
	}
	return true
}
