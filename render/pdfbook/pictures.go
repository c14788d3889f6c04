package pdfbook

import (
	"fmt"
	"image"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/internal/pdf"
	"github.com/hintread/hintread/pagebuild"
	"github.com/hintread/hintread/render"
	"github.com/hintread/hintread/render/internal/picture"
)

// pictures embeds each picture once, with all its pixels.
type pictures struct {
	file  *pdf.Writer
	doc   *hint.Document
	cache *render.Cache // draws the placeholders
	names map[hint.SectionNumber]pdf.Name
	named pdf.Dict
}

func newPictures(file *pdf.Writer, book *pagebuild.Book) *pictures {
	return &pictures{file, book.Doc, render.NewCache(book), map[hint.SectionNumber]pdf.Name{}, pdf.Dict{}}
}

func (p *pictures) name(im render.Image) pdf.Name {
	name, known := p.names[im.Section]
	if !known {
		name = pdf.Name(fmt.Sprint("I", im.Section))
		stream := p.stream(im)
		stream.Dict["Interpolate"] = pdf.Bool(true)
		p.names[im.Section], p.named[name] = name, p.file.Add(stream)
	}
	return name
}

func (p *pictures) stream(im render.Image) *pdf.Stream {
	data, _ := p.doc.SectionData(im.Section) // without data there is a placeholder, whose drawing reports why
	if decoded, err := picture.Decode(data); err == nil {
		switch decoded.(type) {
		case *image.YCbCr, *image.Gray: // a JPEG that every reader takes as we do stays as it is
			if stream, err := pdf.JPEG(data); err == nil {
				return stream
			}
		}
		return p.file.Image(decoded)
	}
	const sharpest, longest = 3, 2000 // pixels to the point, and along a side
	scale := min(sharpest, longest/max(im.Width, im.Height).Points())
	if drawn := p.cache.Picture(im, scale, false, im.Pixels(scale)); !drawn.Rect.Empty() {
		return p.file.Image(drawn)
	}
	return p.file.Image(image.NewRGBA(image.Rect(0, 0, 1, 1)))
}
