package pagebuild

import (
	"cmp"
	"slices"
	"sort"
	"sync"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/linebreak/box"
)

// An area is the size of the text on a page.
type area struct{ hsize, vsize hint.Scaled }

// templates tells which template is in force where. It is safe for concurrent use.
type templates struct {
	byNumber []*template
	changes  []templateChange // by position, starting at 0
}

type templateChange struct {
	from     hint.Pos
	template *template
}

// A template is a page template at one page size.
type template struct {
	number   uint8
	def      *hint.Template
	area     area
	topSkip  box.Item
	maxDepth hint.Scaled

	// frame is read on first use, since a document may have many templates.
	frame func() *frame
}

func newTemplates(book *Book, size Size, chosen string) *templates {
	defs := &book.Doc.Defs
	ts := &templates{byNumber: make([]*template, len(defs.Templates))}
	var ranked []*template
	for number := range defs.Templates {
		if defs.Defined(hint.KindPage, number) {
			ts.byNumber[number] = newTemplate(book, uint8(number), size)
			ranked = append(ranked, ts.byNumber[number])
		}
	}
	rank := func(t *template) int {
		rank := int(t.def.Priority)<<8 | int(t.number)
		if t.number > 0 && chosen != "" && t.def.Name == chosen {
			rank |= 1 << 16
		}
		return rank
	}
	slices.SortFunc(ranked, func(a, b *template) int { return cmp.Compare(rank(b), rank(a)) })

	edges := []hint.Pos{0}
	for _, r := range defs.Ranges {
		edges = append(edges, r.From, r.To)
	}
	slices.Sort(edges)
	for _, pos := range slices.Compact(edges) {
		best := ranked[slices.IndexFunc(ranked, func(t *template) bool { return t.validAt(pos, defs.Ranges) })]
		if n := len(ts.changes); n == 0 || ts.changes[n-1].template != best && pos < book.Doc.End() {
			ts.changes = append(ts.changes, templateChange{pos, best})
		}
	}
	return ts
}

// validAt takes a template without any range as valid everywhere: HiTeX writes none.
func (t *template) validAt(pos hint.Pos, ranges []hint.Range) bool {
	restricted := false
	for _, r := range ranges {
		if r.Template == t.number && t.number > 0 {
			if r.From <= pos && pos < r.To {
				return true
			}
			restricted = true
		}
	}
	return !restricted
}

func (ts *templates) at(pos hint.Pos) *template {
	if len(ts.changes) == 1 {
		return ts.changes[0].template
	}
	after := sort.Search(len(ts.changes), func(i int) bool { return ts.changes[i].from > pos })
	return ts.changes[after-1].template
}

func newTemplate(book *Book, number uint8, size Size) *template {
	defs := &book.Doc.Defs
	t := &template{number: number, def: &defs.Templates[number]}
	topSkip := t.def.TopSkip
	if number == 0 {
		margin := max(0, min(size.Width, size.Height)/8-9*hint.Pt/2)
		t.area = area{size.Width - 2*margin, size.Height - 2*margin}
		topSkip, t.maxDepth = defs.Glues[hint.TopSkip], defs.Dimens[hint.MaxDepth]
	} else {
		t.area = area{solve(size.Width, t.def.Width.W, t.def.Width.H), solve(size.Height, t.def.Height.W, t.def.Height.V)}
		t.maxDepth = t.def.MaxDepth
	}
	t.topSkip = box.NewGlue(topSkip, t.area.hsize, t.area.vsize)
	t.frame = sync.OnceValue(func() *frame { return newFrame(book, t) })
	return t
}

// solve returns the side of the text for which fixed + factor·text is the side of the page.
func solve(page, fixed hint.Scaled, factor float32) hint.Scaled {
	if factor <= 0 {
		return page
	}
	return max(0, min(page, hint.Round((float64(page)-float64(fixed))/float64(factor))))
}

// A frame is what the page builder needs to know of a template's list and streams.
type frame struct {
	*template
	goal    box.Sum // the height left for text and inserts
	streams [256]*stream
	err     error

	// holdsMargins is set for a template that is wider than the text. It covers
	// the whole page, as the specification wants; HiTeX's only cover the text.
	holdsMargins bool
}

// A stream is a stream definition at one page size.
type stream struct {
	*hint.StreamDef
	maxHeight      box.Sum
	topSkip, total box.Item

	// route lists the streams that may take an insert of this one, in the order
	// in which they are tried. If it is empty, nothing would show the insert.
	route []uint8
}

func newFrame(book *Book, t *template) *frame {
	f := &frame{template: t, goal: box.Sum(t.area.vsize)}
	s := newSetter(book, true)
	s.begin(t.area)
	for i := range t.def.Streams {
		if def := &t.def.Streams[i]; def.Number > 0 && def.Number != hint.NoStream {
			f.streams[def.Number] = &stream{
				StreamDef: def, maxHeight: box.Sum(s.length(def.MaxHeight)),
				topSkip: s.glue(def.TopSkip), total: s.glue(def.Total),
			}
		}
	}

	// Material of the template's own, such as a running head, takes room from
	// the text. Boxes around streams are the text area, not additions to it.
	var shown [256]bool
	var own box.Extent
	holdsText := false
	s.slot = func(number uint8) []box.Item {
		shown[number] = true
		if stream := f.streams[number]; stream != nil && stream.Kind != hint.NormalStream {
			return []box.Item{stream.total}
		}
		holdsText = true
		return nil
	}
	var n hint.Node
	list := s.openV()
	c := book.Doc.Walk(t.def.List)
	mainAtTop := false
	for s.next(&c, &n) {
		holdsText = false
		mark := len(s.vertical)
		s.appendV(&list, &n, t.def.List.Form)
		mainAtTop = mainAtTop || n.Kind == hint.KindStream && n.Stream.Number == 0
		for i := mark; i < len(s.vertical) && !holdsText; i++ {
			own.AddV(&s.vertical[i])
		}
	}
	f.holdsMargins = box.MeasureV(s.vertical).Width >= box.Sum(s.length(t.def.Width))-box.Sum(hint.Pt) &&
		s.length(t.def.Width) > t.area.hsize+hint.Pt
	if mainAtTop && !f.holdsMargins {
		f.goal = max(0, f.goal-max(0, own.Height+own.Depth))
	}
	f.err = s.err

	for _, stream := range f.streams {
		if stream != nil {
			stream.route = f.route(stream, &shown)
		}
	}
	return f
}

func (f *frame) route(from *stream, shown *[256]bool) (route []uint8) {
	add := func(number uint8) {
		stream := f.streams[number]
		takes := number == 0 || stream != nil && (shown[number] || stream.Ratio > 0) && stream.Kind == from.Kind
		if takes && !slices.Contains(route, number) {
			route = append(route, number)
		}
	}
	var visited [256]bool
	for s := from; s != nil && !visited[s.Number]; s = f.streams[s.Next] {
		visited[s.Number] = true
		if s.Ratio > 0 { // preferred and next get their shares only when the page is composed
			add(s.Number)
			break
		}
		add(s.Preferred)
		if add(s.Number); s.Next == 0 {
			add(0)
		}
	}
	return route
}

// floats reports whether inserts stand in the text if they fit there.
func (s *stream) floats() bool { return len(s.route) > 0 && s.route[0] == 0 }

// streamOf returns the stream of an insert, or nil if the template ignores it.
func (f *frame) streamOf(insert *box.Item) *stream {
	if s := f.streams[insert.Contents.Insertion.Stream]; s != nil && len(s.route) > 0 {
		return s
	}
	return nil
}
