package long_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/long"
	"github.com/hintread/hintread/internal/fixture"
)

func run(t *testing.T, folder, tool string, args ...string) {
	t.Helper()
	command := exec.Command(fixture.Tool(t, tool), args...)
	command.Dir = folder
	if output, err := command.CombinedOutput(); err != nil {
		t.Fatalf("%s: %v\n%s", tool, err, output)
	}
}

// toolDocuments returns documents of the version that the installed TeX tools
// have: our sources compiled afresh, one with a picture, and the corpus's.
func toolDocuments(t *testing.T) (paths []string) {
	folder := t.TempDir()
	put(t, filepath.Join(folder, "figure.png"), withResolution(picture(t), 5000))
	put(t, filepath.Join(folder, "figure.tex"), []byte(`A \HINTimage=figure.png width 31pt\relax\ and \HINTimage=figure.png width 0.3\hsize\relax.\bye`))
	for _, source := range []string{"figure.tex", fixture.Path("boxes.tex"), fixture.Path("links.tex"), fixture.Path("maths.tex"), fixture.Path("notes.tex")} {
		run(t, folder, "hitex", "-interaction=nonstopmode", source)
	}
	paths = must(filepath.Glob(filepath.Join(folder, "*.hnt")))(t)
	version := fixture.Open(t, paths[0]).Version
	for _, path := range fixture.Documents() {
		if filepath.Base(filepath.Dir(path)) == version.String() {
			paths = append(paths, path)
		}
	}
	return paths
}

func TestTheReferenceConvertersAgreeBothWays(t *testing.T) {
	for _, path := range toolDocuments(t) {
		t.Run(fixture.Name(path), func(t *testing.T) {
			t.Parallel()
			doc := fixture.Open(t, path)
			ours := filepath.Dir(stretch(t, doc))
			run(t, ours, "hishrink", "-a", "book.hint")
			samePages(t, fixture.Open(t, filepath.Join(ours, "book.hnt")), doc)

			// Their stretch reads what our shrink compressed, and we read its text.
			theirs := t.TempDir()
			if err := long.Shrink(doc, filepath.Join(theirs, "book.hnt"), long.SaveOptions{Compress: true}); err != nil {
				t.Fatal(err)
			}
			run(t, theirs, "histretch", "-a", "-u", "book.hnt")
			samePages(t, openLong(t, filepath.Join(theirs, "book.hint")), doc)
		})
	}
}

func TestHishrinkAcceptsEveryFormOfItsVersion(t *testing.T) {
	doc := fixture.Open(t, rare("forms-1.4.hnt"))
	folder := filepath.Dir(stretch(t, doc))
	run(t, folder, "hishrink", "-a", "book.hint")
	sameSections(t, must(hint.Parse(must(os.ReadFile(filepath.Join(folder, "book.hnt")))(t)))(t), doc)
}
