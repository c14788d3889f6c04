package command

import (
	"bytes"
	"errors"
	"fmt"
	"image/png"
	"os"

	"github.com/hintread/hintread/pagebuild"
	"github.com/hintread/hintread/render"
)

const pointsPerInch = 72.27

// RenderOptions are the flags of [Job.Render].
type RenderOptions struct {
	Format
	Page   int
	DPI    float64
	Dark   bool
	Output string
}

// Render draws one page. A damaged font or picture is an error, but the page is written all the
// same, with placeholders.
func (j *Job) Render(options RenderOptions) error {
	if err := j.checkOutput(options.Output, "picture"); err != nil {
		return err
	}
	layout, err := j.layout(options.Format, false)
	if err != nil {
		return err
	}
	only := Range{options.Page, options.Page}
	return j.eachPage(j.forward(layout, "paging"), only, options.Size, func(_ int, page pagebuild.Page) error {
		list, err := render.Flatten(layout, page, options.Dark)
		if err != nil {
			return err
		}
		cache := render.NewCache(layout.Book())
		picture, err := cache.Draw(list, options.DPI/pointsPerInch)
		if err != nil {
			return err
		}
		var encoded bytes.Buffer
		if err := png.Encode(&encoded, picture); err != nil {
			return err
		}
		if options.Output == standardStream {
			_, err = j.out.Write(encoded.Bytes())
		} else {
			err = os.WriteFile(options.Output, encoded.Bytes(), 0o666)
		}
		if err != nil {
			return err
		}
		return problems(cache.Problems()).orNil()
	})
}

func (j *Job) checkOutput(path, what string) error {
	if path == standardStream {
		return refuseTerminal()
	}
	book, bookErr := os.Stat(j.path)
	output, outputErr := os.Stat(path)
	if errors.Join(bookErr, outputErr) == nil && os.SameFile(book, output) {
		return fmt.Errorf("the %s would replace the book: %s is the same file", what, path)
	}
	return nil
}
