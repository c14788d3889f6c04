package hitex

import (
	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/core"
	"github.com/hintread/hintread/tex/internal/dump"
	"github.com/hintread/hintread/tex/internal/hintnode"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/wire"
)

// part keeps the page templates and the default colours in a format.
type part struct {
	*core.Core
	document *hintnode.Document
}

// Dump implements [core.Part].
func (p part) Dump(w *wire.Writer) {
	d := p.document
	list := func(list node.List) {
		if err := dump.WriteList(w, list); err != nil {
			p.Errors.Abort("The format cannot be written", err.Error())
		}
	}
	w.Bool(d.Adapt)
	wire.PutArray(w, d.Streams)
	for _, set := range []*hint.ColourSet{d.PageColours, d.LinkColours} {
		if w.Bool(set != nil); set != nil {
			wire.PutValue(w, *set)
		}
	}
	w.Int(len(d.Templates))
	for _, t := range d.Templates {
		w.String(t.Name)
		wire.PutValue(w, [...]uint8{t.Number, t.Priority})
		wire.PutValue(w, [...]node.Dimen{t.Width, t.Height, t.Hsize, t.Vsize})
		wire.PutValue(w, t.TopSkip)
		wire.PutValue(w, t.MaxDepth)
		list(t.List)
		w.Int(len(t.Streams))
		for _, s := range t.Streams {
			wire.PutValue(w, [...]uint16{uint16(s.Number), uint16(s.Preferred), uint16(s.Next), s.Magnification, s.Ratio})
			wire.PutValue(w, [...]node.Dimen{s.Width, s.MaxHeight})
			wire.PutValue(w, s.Room)
			list(s.Before)
			list(s.After)
		}
	}
}

// Load implements [core.Part].
func (p part) Load(r *wire.Reader) {
	d := p.document
	d.Adapt, d.Streams = r.Bool(), append([]int32(nil), wire.Array[int32](r)...)
	for _, set := range []**hint.ColourSet{&d.PageColours, &d.LinkColours} {
		if r.Bool() {
			*set = new(wire.Value[hint.ColourSet](r))
		}
	}
	for range r.Count() {
		name, numbers, sizes := r.Text(), wire.Value[[2]uint8](r), wire.Value[[4]node.Dimen](r)
		t := hintnode.Template{
			Name: name, Number: numbers[0], Priority: numbers[1], Width: sizes[0], Height: sizes[1], Hsize: sizes[2], Vsize: sizes[3],
			TopSkip: wire.Value[node.Spec](r), MaxDepth: wire.Value[scaled.Length](r), List: dump.ReadList(r, p.Fonts.All),
		}
		for range r.Count() {
			t.Streams = append(t.Streams, p.loadStream(r))
		}
		d.Templates = append(d.Templates, t)
	}
}

func (p part) loadStream(r *wire.Reader) hintnode.Stream {
	numbers, sizes := wire.Value[[5]uint16](r), wire.Value[[2]node.Dimen](r)
	return hintnode.Stream{
		Number: uint8(numbers[0]), Preferred: uint8(numbers[1]), Next: uint8(numbers[2]), Magnification: numbers[3], Ratio: numbers[4],
		Width: sizes[0], MaxHeight: sizes[1], Room: wire.Value[node.Spec](r),
		Before: dump.ReadList(r, p.Fonts.All), After: dump.ReadList(r, p.Fonts.All),
	}
}
