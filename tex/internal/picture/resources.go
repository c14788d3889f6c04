package picture

import (
	"maps"

	"github.com/hintread/hintread/internal/pdf"
	"github.com/hintread/hintread/tex/internal/pdfnode"
)

// resources are what operators can name, by category.
type resources struct {
	document   *pdfnode.Document
	categories map[pdf.Name]pdf.Dict
}

// pageResources unites those of all pages, since a drawing is found apart from its page.
func pageResources(document *pdfnode.Document) resources {
	objects := pdf.Dict{}
	for name, number := range document.Names {
		objects[name] = pdf.Ref(number)
	}
	return resources{document, map[pdf.Name]pdf.Dict{"XObject": objects}}.with(document.PageResources...)
}

// with returns the resources with the entries of some dictionaries added.
func (r resources) with(texts ...string) resources {
	r.categories = maps.Clone(r.categories)
	for _, text := range texts {
		for category, value := range pdf.ParseEntries(text) {
			if entries, isDict := r.document.Resolve(value).(pdf.Dict); isDict {
				united := pdf.Dict{}
				maps.Copy(united, r.categories[category])
				maps.Copy(united, entries)
				r.categories[category] = united
			}
		}
	}
	return r
}

func (r resources) dict(category, name pdf.Name) pdf.Dict {
	dict, _ := r.document.Resolve(r.categories[category][name]).(pdf.Dict)
	return dict
}

// named returns only the resources with the given names. So a picture's key does not change with
// the rest of the document.
func (r resources) named(names map[pdf.Name]bool) pdf.Dict {
	chosen := pdf.Dict{}
	for category, entries := range r.categories {
		used := pdf.Dict{}
		for name := range names {
			if entries[name] != nil {
				used[name] = entries[name]
			}
		}
		if len(used) > 0 {
			chosen[category] = used
		}
	}
	return chosen
}
