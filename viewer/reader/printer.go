package reader

import (
	"context"
	"errors"
	"io"
	"runtime"

	"github.com/hintread/hintread/pagebuild"
	"github.com/hintread/hintread/render/pdfbook"
)

// A Paper is a size in millimetres. The zero Paper is that of the pages as they are shown.
type Paper struct{ Width, Height float64 }

// A4 returns the usual paper in most of the world.
func A4() Paper { return Paper{210, 297} }

// Letter returns the usual paper in North America.
func Letter() Paper { return Paper{215.9, 279.4} }

// A printer writes a book as PDF, in type as large as it is shown.
type printer struct {
	book  *Book
	shown editionKey
	scale float64
}

func (p printer) write(ctx context.Context, out io.Writer, paper Paper) error {
	if runtime.GOOS == "js" { // so that the writer is no part of a web page's download
		return errors.ErrUnsupported
	}
	const pointsPerMillimetre = 72.27 / 25.4
	key, scale := p.shown, p.scale
	if paper != (Paper{}) {
		width, height := paper.Width*pointsPerMillimetre, paper.Height*pointsPerMillimetre
		scale = min(scale, width/smallestPage, height/smallestPage)
		key.size = pagebuild.Size{Width: points(width / scale), Height: points(height / scale)}
	}
	layout := p.book.layout(key)
	file := pdfbook.New(out, layout, pdfbook.Options{Scale: scale, Fit: true})
	for page, err := range layout.Pages(ctx) {
		if err == nil {
			err = file.Add(page)
		}
		if err != nil {
			return err
		}
	}
	return file.Close()
}
