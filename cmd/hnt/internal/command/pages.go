package command

import (
	"context"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/pagebuild"
	"github.com/hintread/hintread/render"
)

// Format is all that decides the pages of a book.
type Format struct {
	Size     pagebuild.Size
	Template string
}

// DefaultSize returns the page size for when none is given.
func DefaultSize() pagebuild.Size { return pagebuild.Size{Width: 420 * hint.Pt, Height: 600 * hint.Pt} }

// SizeText returns a size as it is written on the command line.
func SizeText(size pagebuild.Size) string {
	return fmt.Sprintf("%.7gx%.7g", size.Width.Points(), size.Height.Points())
}

// A Range is the pages from First to Last. Zero leaves that end open.
type Range struct{ First, Last int }

// LayoutOptions are the flags of [Job.Layout].
type LayoutOptions struct {
	Format
	Pages          Range
	Backward, Dark bool
}

// Pages prints the number of pages.
func (j *Job) Pages(format Format) error {
	layout, err := j.layout(format, false)
	if err != nil {
		return err
	}
	count := 0
	for _, err := range j.forward(layout, "paging") {
		if err != nil {
			return err
		}
		count++
	}
	fmt.Fprintln(j.out, count)
	return nil
}

// Layout lists what the pages draw.
func (j *Job) Layout(options LayoutOptions) error {
	layout, err := j.layout(options.Format, false)
	if err != nil {
		return err
	}
	pages := j.forward(layout, "listing")
	if options.Backward {
		pages = j.backward(layout, "listing")
	}
	return j.eachPage(pages, options.Pages, options.Size, func(number int, page pagebuild.Page) error {
		list, err := render.Flatten(layout, page, options.Dark)
		if err != nil {
			return err
		}
		fmt.Fprintln(j.out, "page", number)
		return list.WriteListing(j.out)
	})
}

func (j *Job) layout(format Format, tolerant bool) (*pagebuild.Layout, error) {
	book := pagebuild.NewBook(j.doc)
	if format.Template != "" {
		if names := book.Templates(); len(names) == 0 {
			return nil, fmt.Errorf("there is no template %q, nor any other", format.Template)
		} else if !slices.Contains(names, format.Template) {
			return nil, fmt.Errorf("there is no template %q, only: %s", format.Template, strings.Join(names, ", "))
		}
	}
	return book.Layout(format.Size, pagebuild.Options{Template: format.Template, Tolerant: tolerant}), nil
}

type pageSequence = iter.Seq2[pagebuild.Page, error]

// eachPage visits the wanted pages. A range may reach past the last page, but not start there.
func (j *Job) eachPage(pages pageSequence, wanted Range, size pagebuild.Size, visit func(int, pagebuild.Page) error) error {
	number := 0
	for page, err := range pages {
		if number++; err == nil && number >= wanted.First {
			err = visit(number, page)
		}
		if err != nil || number == wanted.Last {
			return err
		}
	}
	if number < wanted.First {
		return fmt.Errorf("there is no page %d: at %s the book has %d", wanted.First, SizeText(size), number)
	}
	return nil
}

func (j *Job) forward(layout *pagebuild.Layout, work string) pageSequence {
	return func(yield func(pagebuild.Page, error) bool) {
		for page, err := range layout.Pages(context.Background()) {
			if !yield(page, err) || err != nil {
				return
			}
			j.reached(work, page.Anchor())
		}
	}
}

func (j *Job) backward(layout *pagebuild.Layout, work string) pageSequence {
	return func(yield func(pagebuild.Page, error) bool) {
		for page, err := layout.Last(); err != io.EOF; page, err = layout.Previous(page) {
			if !yield(page, err) || err != nil {
				return
			}
			j.progress.step(work, int(j.doc.End()-page.Anchor().Top), int(j.doc.End()))
		}
	}
}
