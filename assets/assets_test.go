package assets

import (
	"path/filepath"
	"slices"
	"testing"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/font"
	"github.com/hintread/hintread/hint/text"
	"github.com/hintread/hintread/internal/fixture"
	"github.com/hintread/hintread/tex"
)

func guide(t *testing.T) *hint.Document {
	doc, err := hint.Parse(Guide)
	if err != nil {
		t.Fatal(err)
	}
	return doc
}

func paragraphs(t *testing.T, doc *hint.Document) (all []string) {
	for paragraph, err := range text.New(doc, font.NewSet(doc)).Paragraphs(t.Context()) {
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, paragraph.Text)
	}
	return all
}

func TestTheGuideIsWhatItsSourceSays(t *testing.T) {
	dir := t.TempDir()
	fixture.Tool(t, "kpsewhich")
	if problems, err := tex.Run(t.Context(), tex.Command{FirstLine: "guide.tex", Interaction: tex.BatchMode, OutputFolder: dir, Cache: t.TempDir()}); err != nil {
		t.Fatal(err, problems)
	}
	if !slices.Equal(paragraphs(t, guide(t)), paragraphs(t, fixture.Open(t, filepath.Join(dir, "guide.hnt")))) {
		t.Error(`guide.hnt is out of date: run "make guide"`)
	}
}

func TestTheGuideKeepsItsPromises(t *testing.T) {
	doc := guide(t)
	if problems := doc.Check(); len(problems) > 0 {
		t.Error(problems)
	}
	words := text.New(doc, font.NewSet(doc))
	if got := words.Title(); got != "hintread" {
		t.Errorf("the title is %q", got)
	}
	for query, want := range map[string]int{"creme brulee": 2, "marmalade": 1, `"curly"`: 1, "difficult": 1} {
		got := 0
		for range words.Search(t.Context(), query) {
			got++
		}
		if got != want {
			t.Errorf("%s has %d hits, want %d", query, got, want)
		}
	}
}
