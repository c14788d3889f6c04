package pdfnode

import (
	"maps"
	"slices"

	"github.com/hintread/hintread/tex/internal/wire"
)

// Dump writes what a format keeps of a document: all but its forms, figures and outline.
func (d *Document) Dump(w *wire.Writer) {
	w.String(d.Info)
	w.Int(len(d.ColourStacks))
	for _, stack := range d.ColourStacks {
		w.Int(int(stack.Mode))
		w.String(stack.Initial)
	}
	w.Int(len(d.FontMaps))
	for _, change := range d.FontMaps {
		w.Bool(change.IsFile)
		w.String(change.Text)
	}
	for _, number := range slices.Sorted(maps.Keys(d.Objects)) {
		if object, isPlain := d.Objects[number].(*Object); isPlain {
			w.Int(number)
			w.Bool(object.Stream)
			w.String(object.Attributes.String)
			w.Bytes(object.Data)
		}
	}
	w.Int(0)
}

// Load reads what [Document.Dump] wrote.
func (d *Document) Load(r *wire.Reader) {
	d.Info, d.ColourStacks, d.FontMaps = r.Text(), nil, nil
	for range r.Count() {
		d.ColourStacks = append(d.ColourStacks, ColourStack{LiteralMode(r.Int()), r.Text()})
	}
	for range r.Count() {
		d.FontMaps = append(d.FontMaps, FontMap{r.Bool(), r.Text()})
	}
	for number := r.Int(); number != 0; number = r.Int() {
		d.Objects[number] = &Object{Stream: r.Bool(), Attributes: Text{String: r.Text()}, Data: r.Bytes()}
	}
}
