package pdfbook

import (
	"cmp"
	"slices"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/internal/pdf"
	"github.com/hintread/hintread/internal/web"
	"github.com/hintread/hintread/pagebuild"
	"github.com/hintread/hintread/render"
)

// patience is for how many pages a label is looked for after the text has passed it. One in a
// footnote or a figure may be held over.
const patience = 12

// links finds the page of each label, and keeps the links until all are known.
type links struct {
	file   *pdf.Writer
	layout *pagebuild.Layout
	labels []hint.Label

	ahead        []uint16 // the labels that no page has reached, in order
	passed       []passedLabel
	destinations map[uint16]pdf.Array
	pages        []linkedPage
	latest       *sheet
}

type passedLabel struct {
	number uint16
	tries  int
}

type linkedPage struct {
	annotations pdf.Ref
	links       []render.Link
	toPaper     pdf.Matrix
}

func newLinks(file *pdf.Writer, layout *pagebuild.Layout) links {
	l := links{file: file, layout: layout, labels: layout.Book().Doc.Defs.Labels, destinations: map[uint16]pdf.Array{}}
	for number, label := range l.labels {
		if label.Placement != hint.Undefined {
			l.ahead = append(l.ahead, uint16(number))
		}
	}
	slices.SortStableFunc(l.ahead, func(a, b uint16) int { return cmp.Compare(l.labels[a].At, l.labels[b].At) })
	return l
}

// add notes a page, and returns the object that will hold its links if it has any.
func (l *links) add(s *sheet) pdf.Object {
	first, reach, list := l.latest == nil, s.page.Anchor().At, s.list
	l.latest = s
	for i := 0; len(l.ahead) > 0 && i < len(list.Glyphs); i++ {
		if at := list.Glyphs[i].Place.At; at.InContent() {
			reach = max(reach, at)
		}
	}
	for ; len(l.ahead) > 0 && l.labels[l.ahead[0]].At <= reach; l.ahead = l.ahead[1:] {
		// Until it is seen, a label counts as being where the text has passed it, unless that was before these pages.
		if l.passed = append(l.passed, passedLabel{number: l.ahead[0]}); !first {
			l.settle(l.ahead[0])
		} else {
			l.passed[len(l.passed)-1].tries = patience - 1
		}
	}
	for i := range l.passed {
		if l.passed[i].tries++; l.seen(l.passed[i].number) {
			l.passed[i].tries = patience
		}
	}
	l.passed = slices.DeleteFunc(l.passed, func(p passedLabel) bool { return p.tries >= patience })

	if len(list.Links) == 0 {
		return nil
	}
	l.pages = append(l.pages, linkedPage{l.file.Reserve(), list.Links, s.toPaper})
	return l.pages[len(l.pages)-1].annotations
}

// seen settles a label if the latest page shows it.
func (l *links) seen(number uint16) bool {
	shown := l.layout.Shows(l.latest.page, l.labels[number].Place)
	if shown {
		l.settle(number)
	}
	return shown
}

// settle puts a label on the latest page, above the first thing that follows it there.
func (l *links) settle(number uint16) {
	const lineHeight = 14 * hint.Pt
	at, nearest, top := l.labels[number].At, hint.NoPos, hint.Scaled(0)
	consider := func(pos hint.Pos, y hint.Scaled) {
		if pos.InContent() && at <= pos && pos < nearest {
			nearest, top = pos, max(y, 0)
		}
	}
	for _, g := range l.latest.list.Glyphs {
		consider(g.Place.At, g.Y-lineHeight)
	}
	for _, im := range l.latest.list.Images {
		consider(im.Place.At, im.Y)
	}
	y := l.latest.toPaper.Apply(pdf.Point{Y: -top.Points()}).Y
	l.destinations[number] = pdf.Array{l.latest.ref, pdf.Name("XYZ"), nil, pdf.Number(rounded(y)), nil}
}

// finish writes the links. Those that lead out of the pages written, or to an address that we
// would not open ourselves, are left out.
func (l *links) finish() {
	for l.latest != nil && len(l.ahead) > 0 && l.seen(l.ahead[0]) {
		l.ahead = l.ahead[1:]
	}
	addresses := l.layout.Book().Doc.Extras().Addresses
	for _, page := range l.pages {
		annotations := pdf.Array{}
		for _, link := range page.links {
			annotation := pdf.Dict{"Subtype": pdf.Name("Link"), "Border": pdf.Numbers(0, 0, 0), "Rect": pdfRect(link.Rect).Mapped(page.toPaper).Array()}
			if text, outward := addresses[link.Label]; !outward && l.destinations[link.Label] != nil {
				annotation["Dest"] = l.destinations[link.Label]
			} else if address, err := web.Parse(text); err == nil {
				annotation["A"] = pdf.Dict{"S": pdf.Name("URI"), "URI": pdf.String(address.String())}
			} else {
				continue
			}
			annotations = append(annotations, l.file.Add(annotation))
		}
		l.file.Set(page.annotations, annotations)
	}
}
