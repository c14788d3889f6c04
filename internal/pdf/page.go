package pdf

import (
	"errors"
	"maps"
	"slices"
)

// A Page is a page of a file that is being read.
type Page struct {
	file *File
	ref  Ref
	dict Dict // with what it inherits
}

func (f *File) pageTree() Dict { return f.dict(f.dict(f.Trailer["Root"])["Pages"]) }

// Pages returns the pages in order.
func (f *File) Pages() (pages []Page) {
	seen := map[Ref]bool{}
	var visit func(ref Ref, dict, parent Dict, depth int)
	visit = func(ref Ref, dict, parent Dict, depth int) {
		dict = maps.Clone(dict)
		for _, key := range []Name{"Resources", "MediaBox", "CropBox", "Rotate"} {
			if dict[key] == nil {
				dict[key] = parent[key]
			}
		}
		if dict["Kids"] == nil {
			pages = append(pages, Page{f, ref, dict})
		}
		for _, kid := range f.array(dict["Kids"]) {
			if ref, _ := kid.(Ref); !seen[ref] && f.dict(ref) != nil && depth < maxNesting {
				seen[ref] = true
				visit(ref, f.dict(ref), dict, depth+1)
			}
		}
	}
	if root := f.pageTree(); root != nil {
		visit(0, root, nil, 0)
	}
	return pages
}

// NamedPage returns the number of the page that a destination is on, from 1, or else 0.
func (f *File) NamedPage(name string) int {
	catalogue, seen := f.dict(f.Trailer["Root"]), map[Ref]bool{}
	destination := f.dict(catalogue["Dests"])[Name(name)]
	for tree := (Array{f.dict(catalogue["Names"])["Dests"]}); len(tree) > 0; tree = tree[1:] {
		if ref, _ := tree[0].(Ref); !seen[ref] {
			seen[ref], tree = true, append(tree, f.array(f.dict(tree[0])["Kids"])...)
		}
		for pair := range slices.Chunk(f.array(f.dict(tree[0])["Names"]), 2) {
			if key, _ := f.Resolve(pair[0]).(String); string(key) == name {
				destination = pair[len(pair)-1]
			}
		}
	}
	if wrapped := f.dict(destination); wrapped != nil {
		destination = wrapped["D"]
	}
	if view := f.array(destination); len(view) > 0 {
		ref, _ := view[0].(Ref)
		return slices.IndexFunc(f.Pages(), func(p Page) bool { return p.ref == ref }) + 1
	}
	return 0
}

func (p Page) rect(name Name) (Rect, bool) {
	var resolved Array
	for _, element := range p.file.array(p.dict[name]) {
		resolved = append(resolved, p.file.Resolve(element))
	}
	if c := resolved.Floats(4); c != nil {
		return Between(c[0], c[1], c[2], c[3]), true
	}
	return Rect{}, false
}

// Box returns the MediaBox, the CropBox or one of their kin, before the page is rotated. Each
// falls back on the next larger, and is cut to the first.
func (p Page) Box(name Name) Rect {
	media, found := p.rect("MediaBox")
	if !found {
		media = Between(0, 0, 612, 792)
	}
	for _, name := range []Name{name, "CropBox"} {
		if box, found := p.rect(name); found && !box.Intersection(media).Empty() {
			return box.Intersection(media)
		}
	}
	return media
}

// Rotation returns by how many quarters the page is turned clockwise, from 0 to 3.
func (p Page) Rotation() int { return p.file.integer(p.dict["Rotate"]) / 90 & 3 }

// Form returns the part of a page within a box as a form that fills the unit square upright. It
// copies the resources to w.
func (p Page) Form(w *Writer, box Rect) (*Stream, error) {
	if p.file.Encrypted() {
		return nil, errors.New("the PDF file is encrypted")
	}
	content, err := p.content()
	if err != nil {
		return nil, err
	}
	turn := [4]Matrix{{1, 0, 0, 1, 0, 0}, {0, -1, 1, 0, 0, 1}, {-1, 0, 0, -1, 1, 1}, {0, 1, -1, 0, 1, 0}}[p.Rotation()]
	form := Dict{"Resources": p.dict["Resources"], "Group": p.dict["Group"], "Filter": content.Dict["Filter"], "DecodeParms": content.Dict["DecodeParms"]}
	form = w.Importer(p.file.load).Copy(form).(Dict)
	form["Subtype"], form["BBox"] = Name("Form"), box.Array()
	matrix := Translation(-box.Min.X, -box.Min.Y).Then(Scaling(1/box.Width(), 1/box.Height())).Then(turn)
	form["Matrix"] = Numbers(matrix[:]...)
	return &Stream{form, content.Data}, nil
}

// content returns the page's operators as one stream.
func (p Page) content() (*Stream, error) {
	var joined []byte
	parts := p.file.list(p.dict["Contents"])
	for _, part := range parts {
		stream, ok := p.file.Resolve(part).(*Stream)
		if !ok {
			continue
		}
		if len(parts) == 1 {
			return stream, nil
		}
		data, err := p.file.Decode(stream)
		if err != nil {
			return nil, err
		}
		if joined = append(append(joined, data...), '\n'); len(joined) > maxDecoded {
			return nil, errors.New("a page is too large")
		}
	}
	return &Stream{Data: joined}, nil
}
