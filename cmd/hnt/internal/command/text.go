package command

import (
	"context"
	"fmt"

	"github.com/hintread/hintread/hint/font"
	"github.com/hintread/hintread/hint/text"
)

func (j *Job) text() *text.Text { return text.New(j.doc, font.NewSet(j.doc)) }

// Outline lists the table of contents.
func (j *Job) Outline() error {
	for i, title := range j.text().Outline() {
		fmt.Fprintf(j.out, "%d\t%s\n", j.doc.Defs.Outlines[i].Depth, title)
	}
	return nil
}

// Text prints the running text.
func (j *Job) Text() error {
	for paragraph, err := range j.text().Paragraphs(context.Background()) {
		if err != nil {
			return err
		}
		if _, err := fmt.Fprintln(j.out, paragraph.Text); err != nil {
			return err
		}
		j.reached("reading", paragraph.Place)
	}
	return nil
}

// Search lists the hits of a query. It fails if there is none.
func (j *Job) Search(query string) error {
	found := false
	for hit, err := range j.text().Excerpts(context.Background(), query) {
		if err != nil {
			return err
		}
		if _, err := fmt.Fprintf(j.out, "%d\t%s\n", hit.Place.At, hit.Text); err != nil {
			return err
		}
		found = true
		j.reached("searching", hit.Place)
	}
	if !found {
		return fmt.Errorf("%q was not found", query)
	}
	return nil
}
