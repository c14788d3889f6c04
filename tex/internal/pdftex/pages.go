package pdftex

import (
	"cmp"
	"fmt"
	"strconv"

	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/pdfnode"
	"github.com/hintread/hintread/tex/internal/place"
	"github.com/hintread/hintread/tex/internal/rewind"
	"github.com/hintread/hintread/tex/internal/show"
	"github.com/hintread/hintread/tex/internal/state"
)

// inch is how far TeX's origin is from the edges of the paper, unless it is moved.
const inch scaled.Length = 4736286

// pages knows the paper, and where things are on it.
type pages struct {
	*backend
	height, left, top state.DimenParam
	resources         state.TokensParam

	seen    map[string]bool // values of the resources
	numbers map[int32]int32 // of the pages' objects
	origin  point           // TeX's, on the page that is being shipped
	saved   point
}

// A point is measured from the lower left corner of the paper.
type point struct{ x, y scaled.Length }

func installPages(b *backend, insertHeight func(int32) scaled.Length) *pages {
	b.DimenParameter("pdfpagewidth", 0)
	p := &pages{
		backend: b, seen: map[string]bool{}, numbers: map[int32]int32{}, resources: b.TokensParameter("pdfpageresources"),
		height: b.DimenParameter("pdfpageheight", 0), left: b.DimenParameter("pdfhorigin", inch+1), top: b.DimenParameter("pdfvorigin", inch+1),
	}
	b.Keep(rewind.Value(p), rewind.Map(&p.seen), rewind.Map(&p.numbers))
	b.Command("pdfsavepos", func(command.Command) { b.Nest.Append(&pdfnode.SavePosition{}) })
	b.Integer("pdflastxpos", func() int32 { return int32(p.saved.x) })
	b.Integer("pdflastypos", func() int32 { return int32(p.saved.y) })
	b.OnShip = append(b.OnShip, func(w node.Whatsit, at place.Position) {
		if _, saves := w.(*pdfnode.SavePosition); saves {
			p.saved = point{p.origin.x + at.H, p.origin.y - at.V}
		}
	})
	b.Expansion("pdfpageref", p.reference)
	b.Expansion("pdfinsertht", func(command.Command) string {
		if class := b.Scan.Register(); insertHeight != nil && insertHeight(class) != 0 {
			return scaled.Format(insertHeight(class)) + "pt"
		}
		return "0pt"
	})
	p.addIdle()
	return p
}

func (p *pages) begin(page *node.Box) {
	left, top := inch, inch
	if p.writesPDF() {
		left, top = p.State.Length(p.left), p.State.Length(p.top)
	}
	height := cmp.Or(p.State.Length(p.height), page.Height+page.Depth+2*(top+p.State.Length(state.VOffset)))
	p.origin = point{left, height - top}
	if resources := p.Show.Tokens(p.State.TokenList(p.resources)); resources != "" && !p.seen[resources] {
		p.seen[resources], p.document.PageResources = true, append(p.document.PageResources, resources)
	}
}

func (p *pages) reference(command.Command) string {
	page := p.Scan.Int()
	if page <= 0 {
		fail(p.Core, "pageref", "invalid page number")
	}
	if p.numbers[page] == 0 {
		p.numbers[page] = p.newNumber()
	}
	return strconv.Itoa(int(p.numbers[page]))
}

// addIdle adds the whatsits that only change how a page is written, or snap its lines to a grid.
func (p *pages) addIdle() {
	add := func(name string, arguments func() string) {
		p.whatsit(name, func(command.Command) node.Node { return &pdfnode.Idle{Primitive: name, Arguments: arguments()} })
	}
	for _, name := range []string{
		"pdfendthread", "pdffakespace", "pdfinterwordspaceoff", "pdfinterwordspaceon", "pdfrunninglinkoff", "pdfrunninglinkon", "pdfsnaprefpoint",
	} {
		add(name, func() string { return "" })
	}
	add("pdfsnapy", func() string { return " " + show.Glue(p.Scan.Glue(false), "") + " 0.0" })
	add("pdfsnapycomp", func() string { return fmt.Sprint(" ", min(max(p.Scan.Int(), 0), wholeCode)) })
}
