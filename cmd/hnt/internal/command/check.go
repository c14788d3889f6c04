package command

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/font"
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

func pastLimit(err error) bool { return errors.Is(err, hint.ErrLimit) }

// Check looks at all of the book: nodes, fonts, pictures, and the pages in both directions.
// It goes on after damage, but not past a limit: each further hit would cost as much again.
func (j *Job) Check(format Format) error {
	strict, err := j.layout(format, false)
	if err != nil {
		return err
	}
	pictures := map[hint.SectionNumber]int{}
	pages, damage := checkPages(strict, j.forward(strict, "paging forward"), pictures)
	if pastLimit(damage) {
		return damage
	}
	found := findings{seen: map[string]bool{}}
	found.add(j.doc.Check()...)
	fonts := j.checkFonts(strict.Book().Fonts, &found)
	found.add(j.gatherPictures(pictures))

	tolerant := strict.Book().Layout(format.Size, pagebuild.Options{Template: format.Template, Tolerant: true})
	var stop error
	if damage != nil {
		_, stop = checkPages(tolerant, j.forward(tolerant, "paging forward"), pictures)
	}
	if found.add(stop); !pastLimit(stop) {
		_, stop = checkPages(tolerant, j.backward(tolerant, "paging backward"), pictures)
	}
	found.add(stop)
	found.add(tolerant.Problems()...)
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

func (j *Job) checkFonts(fonts *font.Set, found *findings) (count int) {
	for number := range j.doc.Defs.Fonts {
		if j.doc.Defs.Defined(hint.KindFont, number) {
			count++
			found.add(fonts.Font(uint8(number)).Check())
			j.progress.step("fonts", number, len(j.doc.Defs.Fonts))
		}
	}
	return count
}

// gatherPictures adds those of the content and the definitions, since some are on no page.
func (j *Job) gatherPictures(pictures map[hint.SectionNumber]int) error {
	census := newCensus(j.doc)
	err := census.content(j.progress)
	maps.Copy(pictures, census.images)
	for _, image := range j.doc.Defs.Images {
		if image.Section != noPicture {
			pictures[image.Section]++
		}
	}
	return err
}

// checkPages flattens pages and notes their pictures, up to an error or a limit that the layout has tolerated.
func checkPages(layout *pagebuild.Layout, pages pageSequence, pictures map[hint.SectionNumber]int) (count int, err error) {
	for page, err := range pages {
		var list *render.List
		if err == nil {
			list, err = render.Flatten(layout, page, false)
		}
		if err != nil {
			return count, err
		}
		problems := layout.Problems()
		if i := slices.IndexFunc(problems, pastLimit); i >= 0 {
			return count, problems[i]
		}
		count++
		for _, image := range list.Images {
			if image.Section != noPicture {
				pictures[image.Section]++
			}
		}
	}
	return count, nil
}

func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}
