package pdfnode

import (
	"fmt"
	"strconv"

	"github.com/hintread/hintread/tex/internal/node"
)

// An ID is the name or else the number of a destination or a thread.
type ID struct {
	Name   Text
	Number int32
}

// Key returns a text that is equal for equal IDs.
func (id ID) Key() string {
	if id.Name.Given {
		return decodeString(id.Name.String).Text()
	}
	return "\x00" + strconv.Itoa(int(id.Number))
}

func (id ID) describe(d node.Describer) string {
	if id.Name.Given {
		return id.Name.describe(d, "name")
	}
	return fmt.Sprint(" num", id.Number)
}

// ActionKind tells which keywords began an [Action].
type ActionKind uint8

const (
	User ActionKind = iota
	GoTo
	GoToPage
	GoToThread
)

// An Action is what a link or an entry of the outline does; see [Document.Target].
type Action struct {
	Kind ActionKind
	Text Text // the PDF of a user action, or the view of a page
	File Text
	ID   ID // its number is that of the page for GoToPage
}

func (a *Action) describe(d node.Describer) string {
	file := a.File.describe(d, "file")
	switch a.Kind {
	case GoTo:
		return file + " goto" + a.ID.describe(d)
	case GoToPage:
		return fmt.Sprint(file, " page", a.ID.Number, d.Braced(a.Text.Tokens))
	case GoToThread:
		return file + " thread" + a.ID.describe(d)
	}
	return a.Text.describe(d, "user")
}

// StartLink is \pdfstartlink.
type StartLink struct {
	node.Extension
	Size
	Attributes Text
	Action     Action
}

// Describe implements [node.Whatsit].
func (l *StartLink) Describe(d node.Describer) string {
	return d.Esc("pdfstartlink") + l.describe() + l.Attributes.describe(d, "attr") + " action" + l.Action.describe(d)
}

// EndLink is \pdfendlink.
type EndLink struct{ node.Extension }

// Describe implements [node.Whatsit].
func (*EndLink) Describe(d node.Describer) string { return d.Esc("pdfendlink") }

// A Destination is \pdfdest.
type Destination struct {
	node.Extension
	ID        ID
	Structure int32  // if positive, it is a place in the tags of a PDF file, and none in the text
	View      string // "xyz", "fith" and so on
	Zoom      int32  // of "xyz", or 0
	Size      Size   // of "fitr"
}

// Describe implements [node.Whatsit].
func (t *Destination) Describe(d node.Describer) string {
	line := d.Esc("pdfdest") + t.ID.describe(d) + " " + t.View
	switch {
	case t.Zoom != 0:
		line += fmt.Sprint(" zoom", t.Zoom)
	case t.View == "fitr":
		line += t.Size.describe()
	}
	return line
}

// An Annotation is \pdfannot.
type Annotation struct {
	node.Extension
	Size
	Text Text
}

// Describe implements [node.Whatsit].
func (a *Annotation) Describe(d node.Describer) string {
	return d.Esc("pdfannot") + a.describe() + d.Braced(a.Text.Tokens)
}

// A Thread is \pdfthread or \pdfstartthread.
type Thread struct {
	node.Extension
	Size
	Primitive  string
	Attributes Text
	ID         ID
}

// Describe implements [node.Whatsit].
func (t *Thread) Describe(d node.Describer) string {
	return d.Esc(t.Primitive) + t.describe() + t.Attributes.describe(d, "attr") + t.ID.describe(d)
}
