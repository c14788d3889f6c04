package command

import (
	"fmt"
	"maps"
	"slices"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/pagebuild"
	"github.com/hintread/hintread/render"
)

// noPicture is the section of the default image, and of the placeholder for a damaged node.
const noPicture = hint.DirectorySection

// findings are problems, each once: later stages meet the same damage again.
type findings struct {
	problems problems
	seen     map[string]bool
}

func (f *findings) add(errs ...error) {
	for _, err := range errs {
		if err != nil && !f.seen[err.Error()] {
			f.seen[err.Error()] = true
			f.problems = append(f.problems, err)
		}
	}
}

// Check looks at all of the book: nodes, fonts, pictures, and the pages in both directions.
func (j *Job) Check(format Format) error {
	layout, err := j.layout(format, true)
	if err != nil {
		return err
	}
	found := findings{seen: map[string]bool{}}
	found.add(j.doc.Check()...)

	fonts := 0
	for number := range j.doc.Defs.Fonts {
		if j.doc.Defs.Defined(hint.KindFont, number) {
			fonts++
			found.add(layout.Book().Fonts.Font(uint8(number)).Check())
			j.progress.step("fonts", number, len(j.doc.Defs.Fonts))
		}
	}

	// Pictures are gathered from all sides: some are on no page, and a template's are in no content.
	census := newCensus(j.doc)
	found.add(census.content(j.progress))
	pictures := census.images
	for _, image := range j.doc.Defs.Images {
		if image.Section != noPicture {
			pictures[image.Section]++
		}
	}
	pages := checkPages(layout, j.forward(layout, "paging forward"), pictures, &found)
	checkPages(layout, j.backward(layout, "paging backward"), pictures, &found)
	found.add(layout.Problems()...)
	for i, section := range slices.Sorted(maps.Keys(pictures)) {
		found.add(render.CheckPicture(j.doc, section))
		j.progress.step("pictures", i, len(pictures))
	}

	if len(found.problems) == 0 {
		fmt.Fprintf(j.out, "%s: no problems in %s, %s and %s\n",
			hint.Printable(j.name()), counted(pages, "page"), counted(fonts, "font"), counted(len(pictures), "picture"))
	}
	return found.problems.orNil()
}

func checkPages(layout *pagebuild.Layout, pages pageSequence, pictures map[hint.SectionNumber]int, found *findings) (count int) {
	for page, err := range pages {
		var list *render.List
		if err == nil {
			list, err = render.Flatten(layout, page, false)
		}
		if found.add(err); err != nil {
			continue
		}
		count++
		for _, image := range list.Images {
			if image.Section != noPicture {
				pictures[image.Section]++
			}
		}
	}
	return count
}

func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}
