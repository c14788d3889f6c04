package book

import (
	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/node"
)

// whatsit makes a type a node that hyphenation passes over.
type whatsit struct{ node.Extension }

func (*whatsit) Describe(node.Describer) string { return "" }

// A Group stands for the nodes of its list.
type Group struct {
	whatsit
	List node.List
}

// Glue is a space, which leaders may fill.
type Glue struct {
	whatsit
	Space
	Leaders node.LeaderKind
	Fill    node.Node // a *node.Box or *node.Rule
}

// A Kern is an explicit kern.
type Kern struct {
	whatsit
	Width Length
}

// A Pack is a box that the reader packs.
type Pack struct {
	whatsit
	List          node.List
	Vertical, Top bool
	Size          Length // added to the natural size, unless it is Exact
	Exact         bool
	Shift         scaled.Length
}

// A Baseline asks for interline glue before the next box or paragraph.
type Baseline struct {
	whatsit
	Interline *node.Interline
}

// A Par is a paragraph that the reader breaks into lines.
type Par struct {
	whatsit
	// Text returns its list, with all the places for hyphens. It may end with a [Display].
	Text                func() node.List
	Width               Length
	LeftSkip, RightSkip Space
	Interline           *node.Interline
	// Of Params, the lengths and skips count as printed, and only those that the fields above lack.
	Params        node.ParagraphParams
	BeforeDisplay bool
	Source        node.Source
}

// A Display is a formula that the reader centres.
type Display struct {
	whatsit
	Params  *node.Display
	Formula node.List
	Number  node.Node     // a box, or nil
	Quad    scaled.Length // of the text around it
}

// An Insert goes to a stream of the page. It stands in the content, or directly in a paragraph there.
type Insert struct {
	whatsit
	Stream uint8
	Params *node.Insert
	List   node.List
}

// A Slot is the place of a stream in a template.
type Slot struct {
	whatsit
	Stream uint8
}

// An Image is a picture that is as large as its bounds allow.
type Image struct {
	whatsit
	Key           string // equal for equal files
	File          func() (hint.File, error)
	Aspect        float64 // width / height
	Width, Height Length
	Description   func() string // the words in it; it may be nil
}

// A Colour holds for all that follows it in the book, whatever box that is in.
type Colour struct {
	whatsit
	Set *hint.ColourSet // nil for the colours of the page
}

// A Label is a place that links lead to. Of several with one name the first counts.
type Label struct {
	whatsit
	Name      string
	Placement hint.Placement
}

// A Link starts a link in a horizontal list, which ends at the latest with that list.
type Link struct {
	whatsit
	Label, Address string          // one of them
	Colours        *hint.ColourSet // for text that has no colour of its own; nil for those of links
}

// An EndLink ends a link.
type EndLink struct{ whatsit }
