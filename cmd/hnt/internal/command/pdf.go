package command

import (
	"io"

	"github.com/hintread/hintread/internal/wholefile"
	"github.com/hintread/hintread/pagebuild"
	"github.com/hintread/hintread/render/pdfbook"
)

// PDFOptions are the flags of [Job.PDF].
type PDFOptions struct {
	Format
	Pages  Range
	Fit    bool
	Output string
}

// PDF writes pages as a PDF file. A damaged font or picture is an error, but the file is written
// all the same, with placeholders.
func (j *Job) PDF(options PDFOptions) error {
	if err := j.checkOutput(options.Output, "PDF"); err != nil {
		return err
	}
	layout, err := j.layout(options.Format, false)
	if err != nil {
		return err
	}
	var book *pdfbook.Writer
	write := func(out io.Writer) error {
		book = pdfbook.New(out, layout, pdfbook.Options{Fit: options.Fit})
		add := func(_ int, page pagebuild.Page) error { return book.Add(page) }
		if err := j.eachPage(j.forward(layout, "writing"), options.Pages, options.Size, add); err != nil {
			return err
		}
		return book.Close()
	}
	if options.Output == standardStream {
		err = write(j.out)
	} else {
		err = wholefile.Write(options.Output, write)
	}
	if err != nil {
		return err
	}
	if cut := book.CutPages(); cut > 0 {
		j.notice("content is cut off at the edge of %d of the pages; --fit shrinks those", cut)
	}
	return problems(book.Problems()).orNil()
}
