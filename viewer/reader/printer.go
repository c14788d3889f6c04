package reader

import (
	"context"
	"errors"
	"fmt"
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

// Sheets say on what a book is written, and how much of it.
type Sheets struct {
	Paper Paper
	Pages []PageRange // as they are counted on that paper; none means all
}

// A PageRange counts from 1, and includes its last page.
type PageRange struct{ First, Last int }

// wants reports whether a page is to be written, and whether any after it is.
func (s Sheets) wants(page int) (this, later bool) {
	for _, r := range s.Pages {
		this, later = this || r.First <= page && page <= r.Last, later || page < r.Last
	}
	return this || len(s.Pages) == 0, later || len(s.Pages) == 0
}

// A printer writes a book as PDF, in type as large as it is shown.
type printer struct {
	book  *Book
	shown editionKey
	scale float64
}

func (p printer) write(ctx context.Context, out io.Writer, sheets Sheets) error {
	if runtime.GOOS == "js" { // so that the writer is no part of a web page's download
		return errors.ErrUnsupported
	}
	const pointsPerMillimetre = 72.27 / 25.4
	key, scale := p.shown, p.scale
	if paper := sheets.Paper; paper != (Paper{}) {
		width, height := paper.Width*pointsPerMillimetre, paper.Height*pointsPerMillimetre
		scale = min(scale, width/smallestPage, height/smallestPage)
		key.size = pagebuild.Size{Width: points(width / scale), Height: points(height / scale)}
	}
	layout := p.book.layout(key)
	file := pdfbook.New(out, layout, pdfbook.Options{Scale: scale, Fit: true})
	number, written := 0, false
	for page, err := range layout.Pages(ctx) {
		number++
		this, later := sheets.wants(number)
		if err == nil && this {
			err, written = file.Add(page), true
		}
		if err != nil {
			return err
		} else if !later {
			break
		}
	}
	if !written {
		return fmt.Errorf("on this paper the book ends with page %d", number)
	}
	return file.Close()
}
