package reflow

import (
	"fmt"
	"image/color"
	"strconv"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/tex/internal/book"
	"github.com/hintread/hintread/tex/internal/hintnode"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/pdfnode"
	"github.com/hintread/hintread/tex/internal/place"
)

// marks turns whatsits into colours, links and labels. It must see them in the order of reading.
type marks struct {
	pdf    *pdfnode.Document
	labels map[node.Node]string
	placed map[string]bool
	pages  []printedPage
	paint
}

type printedPage struct {
	box    *node.Box
	labels *book.Group
}

// paint is the state of the colours.
type paint struct {
	colours pdfnode.Colours
	ground  color.NRGBA

	// HiTeX's colours end with their box or paragraph, whose own start at floor.
	sets      []*hint.ColourSet
	floor     int
	linkFloor int
}

func pageLabel(page int) string { return "\x00page " + strconv.Itoa(page) }

// TargetLabel returns the name of the place in the book that a target stands for, or "".
func TargetLabel(target pdfnode.Target) string {
	if target.Page > 0 {
		return pageLabel(target.Page)
	}
	return target.Destination
}

func (m *marks) reset() { m.paint = paint{} }

// current returns the node that chooses the colours in force.
func (m *marks) current() *book.Colour {
	switch ink := m.colours.Ink(); {
	case len(m.sets) > 0:
		return &book.Colour{Set: m.sets[len(m.sets)-1]}
	case ink == color.NRGBA{A: 0xFF} && m.ground.A == 0:
		return &book.Colour{}
	default:
		return &book.Colour{Set: book.Colours(ink, m.ground)}
	}
}

// restore goes back to an earlier state.
func (m *marks) restore(earlier paint) *book.Colour {
	m.paint = earlier
	return m.current()
}

// dye sets the ink, and the ground unless that is transparent.
func (m *marks) dye(ink, ground color.NRGBA) *book.Colour {
	level := func(part uint8) float64 { return float64(part) / 0xFF }
	operators := fmt.Sprintf("%.4f %.4f %.4f rg", level(ink.R), level(ink.G), level(ink.B))
	m.colours = m.colours.Apply(&pdfnode.ColourChange{Command: pdfnode.Push, Text: pdfnode.Text{String: operators, Given: true}})
	if ground.A != 0 {
		m.ground = ground
	}
	return m.current()
}

// enter starts a box or a paragraph. The result is for leave.
func (m *marks) enter() (outerFloor int) {
	outerFloor, m.floor = m.floor, len(m.sets)
	return outerFloor
}

// leave ends the list of a box or a paragraph.
func (m *marks) leave(list node.List, outerFloor int) node.List {
	if len(m.sets) > m.floor {
		m.sets = m.sets[:m.floor:m.floor]
		list = append(list[:len(list):len(list)], m.current())
	}
	m.floor = outerFloor
	return list
}

// whatsit returns what stands for a whatsit in the book, or else the whatsit.
func (m *marks) whatsit(n node.Node) node.Node {
	switch n := n.(type) {
	case *pdfnode.ColourChange:
		m.colours = m.colours.Apply(n)
		return m.current()
	case *pdfnode.StartLink:
		if target := m.pdf.Target(n.Action); target != (pdfnode.Target{}) {
			return &book.Link{Label: TargetLabel(target), Address: target.URI}
		}
	case *pdfnode.EndLink:
		return &book.EndLink{}
	case *hintnode.Colour:
		if n.Set != nil {
			m.sets = append(m.sets[:len(m.sets):len(m.sets)], n.Set)
		} else if len(m.sets) > m.floor {
			m.sets = m.sets[:len(m.sets)-1]
		}
		return m.current()
	case *hintnode.StartLink:
		return m.startLink(n)
	case *hintnode.EndLink:
		m.sets = m.sets[:min(len(m.sets), max(m.floor, m.linkFloor))]
		return &book.Group{List: node.List{m.current(), &book.EndLink{}}}
	case *hintnode.Slot:
		return &book.Slot{Stream: n.Stream}
	}
	if label := m.labelOf(n); label != nil {
		m.placed[label.Name] = true
		return label
	}
	return n
}

// labelOf returns the label for a whatsit that names a place, or nil.
func (m *marks) labelOf(n node.Node) *book.Label {
	switch n := n.(type) {
	case *pdfnode.Destination:
		if n.Structure <= 0 {
			return &book.Label{Name: n.ID.Key(), Placement: hint.InMiddle}
		}
	case *hintnode.Destination:
		return &book.Label{Name: n.Label, Placement: n.Placement}
	}
	if name, isPlace := m.labels[n]; isPlace {
		return &book.Label{Name: name, Placement: hint.InMiddle}
	}
	return nil
}

// pageStart returns the labels of a printed page, which placeRest adds to.
func (m *marks) pageStart(start *PageStart) *book.Group {
	labels := &book.Group{List: node.List{&book.Label{Name: pageLabel(start.Number), Placement: hint.InMiddle}}}
	m.pages = append(m.pages, printedPage{start.Page, labels})
	return labels
}

// placeRest puts the labels that were in what the book left out at the starts of their pages.
func (m *marks) placeRest() {
	for _, page := range m.pages {
		_, _ = place.Whatsits(page.box, place.Position{}, func(w node.Whatsit, _ place.Position) { // it was walked when it was shipped
			if label := m.labelOf(w); label != nil && !m.placed[label.Name] {
				m.placed[label.Name], page.labels.List = true, append(page.labels.List, label)
			}
		})
	}
}

// startLink gives a link its own colours, also within text that HiTeX's primitive has coloured.
func (m *marks) startLink(n *hintnode.StartLink) node.Node {
	link := &book.Link{Label: n.Label, Address: n.Address, Colours: n.Colours}
	if m.linkFloor = len(m.sets); len(m.sets) == 0 {
		return link
	}
	m.sets = append(m.sets[:len(m.sets):len(m.sets)], nil)
	return &book.Group{List: node.List{m.current(), link}}
}

// placesIn appends the labels within a converted node, and its changes of colour.
func placesIn(found node.List, n node.Node) node.List {
	var list node.List
	switch n := n.(type) {
	case *book.Label, *book.Colour:
		return append(found, n)
	case *node.Box:
		list = n.List
	case *book.Pack:
		list = n.List
	case *book.Group:
		if isLabels(n) { // it may still grow
			return append(found, n)
		}
		list = n.List
	case *book.Par:
		list = n.Text()
	}
	for _, inner := range list {
		found = placesIn(found, inner)
	}
	return found
}

func isLabels(g *book.Group) bool {
	_, is := g.List.Last().(*book.Label)
	return is
}
