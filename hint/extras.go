package hint

import (
	"encoding/json"
	"strings"
)

// Extras hold what the format has no field for. They lie in an embedded file
// that no node refers to, so other readers ignore it. Their texts come from the
// document: see [Printable].
type Extras struct {
	Title string `json:"title,omitempty"`
	// Outline holds the titles of the outline's entries, in their order. An
	// empty one is to be read from the entry's own list.
	Outline []string `json:"outline,omitempty"`
	// Addresses tells which labels stand for places on the web. Such a label
	// lies at a link to it, so that in other readers the link leads nowhere.
	// Nothing about an address has been checked.
	Addresses map[uint16]string `json:"addresses,omitempty"`
	// PaintedWords says that an image's description holds the words that are
	// painted in it, which are part of the text, and not an account of it.
	PaintedWords bool `json:"paintedWords,omitempty"`
}

const extrasName = "hintread-extras.json"

// File returns the extras as a file to embed.
func (e *Extras) File() File {
	data, _ := json.Marshal(e) // strings and numbers cannot fail
	return File{extrasName, data}
}

// Extras decodes the document's extras. They are empty if there are none, or
// if they are damaged.
func (d *Document) Extras() Extras {
	var extras Extras
	if json.Unmarshal(d.ownFile(extrasName), &extras) != nil {
		return Extras{}
	}
	return extras
}

// ownFile returns the last embedded file of a name, or nil.
func (d *Document) ownFile(name string) []byte {
	for number := len(d.Sections) - 1; number > int(ContentSection); number-- {
		// Converting a book to the long format and back may put a folder before the name.
		if strings.HasSuffix(d.Sections[number].Name, name) {
			data, _ := d.SectionData(SectionNumber(number))
			return data
		}
	}
	return nil
}
