package pdfnode

import (
	"strings"

	"github.com/hintread/hintread/internal/pdf"
	"github.com/hintread/hintread/tex/internal/node"
)

// A Document holds what a run of pdfTeX collects beside its pages. It is complete only when the
// run has ended: pgf, for one, writes the objects that its pages refer to last of all.
type Document struct {
	Objects       map[int]node.Whatsit // by number: each *Object, *Form and *Image
	Names         map[pdf.Name]int     // the numbers of forms and images by their names in a page, such as Fm1
	PageResources []string             // each value that \pdfpageresources had when a page was shipped
	ColourStacks  []ColourStack
	Info          string // all of \pdfinfo
	Outline       []OutlineEntry
	FontMaps      []FontMap
}

// NewDocument returns a document with pdfTeX's one predefined colour stack.
func NewDocument() *Document {
	return &Document{
		Objects: map[int]node.Whatsit{}, Names: map[pdf.Name]int{},
		ColourStacks: []ColourStack{{Direct, "0 g 0 G"}},
	}
}

// A FontMap is the argument of \pdfmapline, or of \pdfmapfile.
type FontMap struct {
	IsFile bool
	Text   string
}

// An OutlineEntry is \pdfoutline.
type OutlineEntry struct {
	Title    string // as the document wrote it
	Children int    // how many entries directly below it follow
	Action   Action
}

// A Bookmark is an entry of the outline.
type Bookmark struct {
	Title  string
	Depth  int // from 0
	Target Target
}

// Bookmarks returns the outline in reading order.
func (d *Document) Bookmarks() []Bookmark {
	var bookmarks []Bookmark
	var awaited []int // for each open level, the entries that it still lacks
	for _, entry := range d.Outline {
		bookmarks = append(bookmarks, Bookmark{decodeString(entry.Title).Text(), len(awaited), d.Target(entry.Action)})
		if len(awaited) > 0 {
			awaited[len(awaited)-1]--
		}
		awaited = append(awaited, entry.Children)
		for len(awaited) > 0 && awaited[len(awaited)-1] <= 0 {
			awaited = awaited[:len(awaited)-1]
		}
	}
	return bookmarks
}

// decodeString reads a string as pdfTeX writes it: in parentheses, unless it has its own brackets.
func decodeString(text string) pdf.String {
	isHex := strings.HasPrefix(text, "<") && strings.HasSuffix(text, ">") && strings.Trim(text, "0123456789abcdefABCDEF<>") == ""
	if !isHex && !(strings.HasPrefix(text, "(") && strings.HasSuffix(text, ")")) {
		text = "(" + text + ")"
	}
	decoded, _ := pdf.Parse(text).(pdf.String)
	return decoded
}

// Title returns the title that \pdfinfo gave, or "".
func (d *Document) Title() string {
	title, _ := d.Resolve(pdf.ParseEntries(d.Info)["Title"]).(pdf.String)
	return strings.TrimSpace(title.Text())
}

// Resolve follows a reference to what \pdfobj made. Other objects stay as they are.
func (d *Document) Resolve(object pdf.Object) pdf.Object {
	number, isRef := object.(pdf.Ref)
	if !isRef {
		return object
	}
	made, found := d.Objects[int(number)].(*Object)
	switch {
	case !found:
		return nil
	case made.Stream:
		return &pdf.Stream{Dict: pdf.ParseEntries(made.Attributes.String), Data: made.Data}
	}
	return pdf.Parse(string(made.Data))
}

// A Target is where a link leads. At most one field is set; none is for another file or a script.
type Target struct {
	Destination string // the [ID.Key] of a [Destination]
	Page        int    // counts the shipped pages from 1
	URI         string // unchecked
}

// Target tells where an action leads.
func (d *Document) Target(action Action) Target {
	switch {
	case action.Kind == User:
		return d.userTarget(action.Text.String)
	case action.File.Given:
	case action.Kind == GoTo:
		return Target{Destination: action.ID.Key()}
	case action.Kind == GoToPage:
		return Target{Page: int(action.ID.Number)}
	}
	return Target{}
}

// userTarget reads the entries of a link's annotation, or an outline's action.
func (d *Document) userTarget(text string) Target {
	action, isWhole := d.Resolve(pdf.Parse(text)).(pdf.Dict)
	if !isWhole {
		entries := pdf.ParseEntries(text)
		if action, isWhole = d.Resolve(entries["A"]).(pdf.Dict); !isWhole {
			action = pdf.Dict{"S": pdf.Name("GoTo"), "D": entries["Dest"]}
		}
	}
	switch kind, _ := action["S"].(pdf.Name); kind {
	case "URI":
		address, _ := d.Resolve(action["URI"]).(pdf.String)
		return Target{URI: address.Text()}
	case "GoTo":
		name, _ := d.Resolve(action["D"]).(pdf.String)
		return Target{Destination: name.Text()}
	}
	return Target{}
}
