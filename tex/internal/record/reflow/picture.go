package reflow

import (
	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/tex/internal/book"
	"github.com/hintread/hintread/tex/internal/hintnode"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/picture"
)

// drawing converts a box that draws. It gets at most a width, and never more than it had.
func (c *Converter) drawing(b *node.Box, most book.Length) node.Node {
	flat := c.painter.Flatten(b.Shifted(node.Dimen{}), c.marks.colours)
	if b.Width < leastPicture && flat.Width > narrow { // it lay over the printed page, and now takes room
		most = book.Length{Wide: 0.9}
	}
	return c.flattened(flat, most)
}

// object converts a figure, a form or a picture that has been painted.
func (c *Converter) object(o *node.Object, most book.Length, r room) node.Node {
	switch content := o.Content.(type) {
	case *picture.Picture:
		return lowered(imageOf(content, book.Fixed(o.Width), book.Fixed(o.Height+o.Depth), 0), o.Depth)
	case *hintnode.Image:
		return c.hintImage(o, content, r)
	}
	return c.flattened(c.painter.Object(o, c.marks.colours), most)
}

// hintImage converts HiTeX's own image, whose bounds are the author's.
func (c *Converter) hintImage(o *node.Object, im *hintnode.Image, r room) node.Node {
	image := &book.Image{
		Key: im.Name, File: func() (hint.File, error) { return hint.File{Name: im.Name, Data: im.Data}, nil },
		Aspect: im.Aspect, Width: r.scale(im.Width), Height: r.scale(im.Height),
	}
	if image.Width.IsZero() && image.Height.IsZero() {
		image.Width = book.Fixed(o.Width)
	}
	return image
}

// flattened converts what the painter made of a drawing. A picture that is all of it can shrink.
func (c *Converter) flattened(flat *node.Box, most book.Length) node.Node {
	var whole *picture.Picture
	var others node.List
	for _, n := range flat.List {
		if o, isObject := n.(*node.Object); isObject && whole == nil && o.Width == flat.Width {
			whole, _ = o.Content.(*picture.Picture)
		} else if others = append(others, n); !isWhatsit(n) {
			return c.printedBox(flat)
		}
	}
	height := flat.Height + flat.Depth
	if whole == nil || flat.Width <= 0 || height <= 0 {
		return c.printedBox(flat)
	}
	const mostOfPage = 0.85
	highest := book.Fixed(height)
	if height > tall-tall/10 {
		highest = book.Length{Tall: min(mostOfPage, ratio(height, usualHeight))}
	}
	image := imageOf(whole, most, highest, ratio(flat.Width, height))
	return hpack(append(c.printedList(others), lowered(image, flat.Depth))...)
}

func imageOf(p *picture.Picture, width, height book.Length, aspect float64) node.Node {
	if aspect == 0 && (width.Base <= 0 || height.Base <= 0) {
		return &book.Kern{Width: width}
	}
	return &book.Image{
		Key: string(p.Key[:]), Width: width, Height: height, Aspect: aspect, Description: p.Description,
		File: func() (file hint.File, err error) {
			file.Name, file.Data, err = p.File()
			return file, err
		},
	}
}
