package command

import (
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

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
	ctx, stop := untilInterrupt()
	defer stop()
	var book *pdfbook.Writer
	var cut []string // the numbers of those pages
	add := func(number int, page pagebuild.Page) error {
		if ctx.Err() != nil {
			return errors.New("interrupted")
		}
		err := book.Add(page)
		if book.CutPages() > len(cut) {
			cut = append(cut, strconv.Itoa(number))
		}
		return err
	}
	write := func(out io.Writer) error {
		book = pdfbook.New(out, layout, pdfbook.Options{Fit: options.Fit})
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
	if len(cut) > 0 {
		j.notice("content is cut off at the edge of %s; --fit shrinks such pages", pageList(cut))
	}
	return problems(book.Problems()).orNil()
}

func pageList(numbers []string) string {
	const mostNamed = 8
	switch last := len(numbers) - 1; {
	case last == 0:
		return "page " + numbers[0]
	case last <= mostNamed:
		return fmt.Sprintf("pages %s and %s", strings.Join(numbers[:last], ", "), numbers[last])
	}
	return fmt.Sprintf("pages %s and %d more", strings.Join(numbers[:mostNamed], ", "), len(numbers)-mostNamed)
}
