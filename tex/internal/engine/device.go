package engine

import (
	"errors"
	"fmt"
	"io"

	"github.com/hintread/hintread/tex/internal/core"
	"github.com/hintread/hintread/tex/internal/dvi"
	"github.com/hintread/hintread/tex/internal/language"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/pdftex"
	"github.com/hintread/hintread/tex/internal/place"
	"github.com/hintread/hintread/tex/internal/state"
)

// A device takes the shipped pages. It writes them as DVI, or else only visits their whatsits.
type device struct {
	*core.Core
	options *Options
	pdf     *pdftex.PDFTeX

	pages  int
	file   io.WriteCloser
	writer *dvi.Writer
}

// Page implements [page.Device].
func (d *device) Page(box *node.Box, counts [10]int32, whatsit func(node.Whatsit, place.Position)) (place.Unbalanced, error) {
	if d.pages++; d.options.OnPage != nil {
		defer d.options.OnPage(d.pages)
	}
	d.Out.NeedLog()
	d.pdf.Shipping(box)
	right, down := d.State.Length(state.HOffset), d.State.Length(state.VOffset)
	if d.options.Output != DVI {
		return place.Whatsits(box, place.Position{H: right, V: down + box.Height}, whatsit)
	}
	if err := d.open(); err != nil {
		return place.Unbalanced{}, err
	}
	err := d.writer.Page(box, counts, right, down, func(w node.Whatsit, at place.Position) []byte {
		if special, ok := w.(*node.Special); ok {
			return append([]byte{}, d.Show.Tokens(special.Tokens)...)
		}
		whatsit(w, at)
		return nil
	})
	return d.writer.Unbalanced(), err
}

func (d *device) open() (err error) {
	if d.writer != nil {
		return nil
	}
	if d.file, err = d.Files.Create(d.JobName + ".dvi"); err != nil {
		return err
	}
	s := d.State
	comment := fmt.Sprintf(" TeX output %d.%02d.%02d:%02d%02d",
		s.Int(state.Year), s.Int(state.Month), s.Int(state.Day), s.Int(state.Time)/60, s.Int(state.Time)%60)
	d.writer = dvi.NewWriter(d.file, comment, d.Scan.Magnification())
	return nil
}

// close finishes the DVI file, and tells what has been written.
func (d *device) close() error {
	if d.pages == 0 {
		d.Out.FreshLine("No pages of output.")
	}
	if d.writer == nil {
		return nil
	}
	d.Scan.Magnification()
	pages, size, err := d.writer.Close()
	unit := "pages"
	if pages == 1 {
		unit = "page"
	}
	d.Out.FreshLine(fmt.Sprintf("Output written on %s (%d %s, %d bytes).", language.Quoted(d.JobName+".dvi"), pages, unit, size))
	return errors.Join(err, d.file.Close())
}
