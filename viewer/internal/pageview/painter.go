package pageview

import (
	"context"
	"image"
	"slices"

	"gioui.org/op"

	"github.com/hintread/hintread/internal/timeslice"
	"github.com/hintread/hintread/render"
	"github.com/hintread/hintread/viewer/internal/atlas"
	"github.com/hintread/hintread/viewer/internal/mail"
	"github.com/hintread/hintread/viewer/internal/ui"
	"github.com/hintread/hintread/viewer/reader"
)

// A painter draws display lists from the textures of the reader's book, and reports what it cannot draw.
type painter struct {
	reader *reader.Reader
	mail   *mail.Box
	scale  float64 // pixels per point, unless a page is shrunk

	book     *reader.Book
	atlas    *atlas.Atlas
	reported int // of the problems in the book's cache

	warmed      []*render.List
	stopWarming context.CancelFunc
}

func (p *painter) begin(scale float64) {
	if book := p.reader.Book(); p.book != book {
		p.book, p.atlas, p.reported = book, atlas.New(book.Cache()), 0
	}
	p.scale = scale
	p.atlas.Begin()
}

// draw paints what lies in a frame of a list whose corner is at an origin. The paper must be there.
func (p *painter) draw(c *ui.Canvas, list *render.List, scale float64, frame image.Rectangle, origin image.Point) {
	defer op.Offset(origin).Push(c.Ops).Pop()
	if err := p.atlas.Draw(c.Ops, list, scale, frame.Sub(origin)); err != nil {
		p.reader.Report(err)
	}
}

func (p *painter) end() {
	problems := p.book.Cache().Problems()
	for _, problem := range problems[p.reported:] {
		p.reader.Report(problem)
	}
	p.reported = len(problems)
}

// warm rasterises in the background what the pages nearby need.
func (p *painter) warm(lists []*render.List) {
	if p.book != p.reader.Book() || slices.Equal(lists, p.warmed) {
		return
	}
	if p.stopWarming != nil {
		p.stopWarming()
	}
	textures, scale := p.atlas, p.scale
	p.warmed, p.stopWarming = lists, p.mail.Go(func(ctx context.Context, _ func(func())) {
		for _, list := range lists {
			textures.Warm(list, scale, func() bool {
				timeslice.Yield()
				return ctx.Err() != nil
			})
		}
	})
}
