package book

import (
	"runtime"

	"golang.org/x/sync/errgroup"

	"github.com/hintread/hintread/hint"
)

// A fileTable numbers the files to embed, which are made last of all.
type fileTable struct {
	makers   []func() (hint.File, error)
	sections map[string]hint.SectionNumber
}

// add returns the section of the file that has a key.
func (t *fileTable) add(key string, maker func() (hint.File, error)) hint.SectionNumber {
	section, found := t.sections[key]
	if !found {
		if t.sections == nil {
			t.sections = map[string]hint.SectionNumber{}
		}
		t.makers = append(t.makers, maker)
		section = hint.ContentSection + hint.SectionNumber(len(t.makers))
		t.sections[key] = section
	}
	return section
}

func (t *fileTable) make() ([]hint.File, error) {
	files, problems := make([]hint.File, len(t.makers)), make([]error, len(t.makers))
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, maker := range t.makers {
		group.Go(func() error {
			files[i], problems[i] = maker()
			files[i].Name = plainName(files[i].Name)
			return nil
		})
	}
	_ = group.Wait() // the first problem in the book's order is reported, not the first in time
	for _, err := range problems {
		if err != nil {
			return nil, err
		}
	}
	return files, nil
}
