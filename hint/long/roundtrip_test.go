package long_test

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/load"
	"github.com/hintread/hintread/hint/long"
	"github.com/hintread/hintread/internal/fixture"
	"github.com/hintread/hintread/pagebuild"
	"github.com/hintread/hintread/render"
)

func rare(name string) string { return filepath.Join(fixture.Root(), "testdata", "rare", name) }

func must[T any](value T, err error) func(testing.TB) T {
	return func(t testing.TB) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

// openLong parses a long-format file with the files beside it.
func openLong(t testing.TB, path string) *hint.Document {
	t.Helper()
	short := must(long.Parse(must(os.ReadFile(path))(t), long.Beside(path)))(t)
	return must(hint.Parse(short))(t)
}

func stretch(t testing.TB, doc *hint.Document) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "book.hint")
	if err := long.Stretch(doc, path, long.SaveOptions{}); err != nil {
		t.Fatal(err)
	}
	return path
}

func textOf(t testing.TB, doc *hint.Document) string {
	t.Helper()
	var text bytes.Buffer
	if err := long.Write(&text, doc); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

// difference describes where two runs of bytes part, or is empty.
func difference[T string | []byte](got, want T, verb string) string {
	at := 0
	for at < min(len(got), len(want)) && got[at] == want[at] {
		at++
	}
	if at == len(got) && at == len(want) {
		return ""
	}
	around := func(data T) T { return data[max(0, at-24):min(len(data), at+24)] }
	return fmt.Sprintf("at %d:\n got "+verb+"\nwant "+verb, at, around(got), around(want))
}

// sameSections compares the content, the embedded files, the labels and the ranges.
func sameSections(t *testing.T, got, want *hint.Document) {
	t.Helper()
	if got.Version != want.Version || len(got.Sections) != len(want.Sections) {
		t.Fatalf("version %v with %d sections, want %v with %d", got.Version, len(got.Sections), want.Version, len(want.Sections))
	}
	for i := int(hint.ContentSection); i < len(want.Sections); i++ {
		number := hint.SectionNumber(i)
		if d := difference(must(got.SectionData(number))(t), must(want.SectionData(number))(t), "% X"); d != "" {
			t.Fatalf("section %d differs %s", number, d)
		}
	}
	for i, label := range want.Defs.Labels {
		if label.Placement != hint.Undefined && got.Defs.Labels[i] != label {
			t.Errorf("label %d is %v, want %v", i, got.Defs.Labels[i], label)
		}
	}
	if !slices.Equal(got.Defs.Ranges, want.Defs.Ranges) {
		t.Errorf("ranges %v, want %v", got.Defs.Ranges, want.Defs.Ranges)
	}
}

// firstPages returns the listing of a document's first pages. They show that the
// definitions are the same; the rest follows from the content's bytes.
func firstPages(t *testing.T, doc *hint.Document) []byte {
	t.Helper()
	var listing bytes.Buffer
	layout := pagebuild.NewBook(doc).Layout(pagebuild.Size{Width: 300 * hint.Pt, Height: 400 * hint.Pt}, pagebuild.Options{})
	page, err := layout.First()
	for count := 0; err != io.EOF && count < 10; count++ {
		if err := must(render.Flatten(layout, must(page, err)(t), count%2 == 1))(t).WriteListing(&listing); err != nil {
			t.Fatal(err)
		}
		page, err = layout.Next(page)
	}
	return listing.Bytes()
}

func samePages(t *testing.T, got, want *hint.Document) {
	t.Helper()
	sameSections(t, got, want)
	if d := difference(firstPages(t, got), firstPages(t, want), "%q"); d != "" {
		t.Errorf("the layout differs %s", d)
	}
}

func TestEveryDocumentSurvivesStretchAndShrink(t *testing.T) {
	samples := must(filepath.Glob(filepath.Join(fixture.Root(), "testdata", "layout", "*.hint")))(t)
	for _, path := range slices.Concat(fixture.Documents(), samples, []string{rare("forms-1.4.hnt"), rare("forms-2.2.hnt")}) {
		t.Run(fixture.Name(path), func(t *testing.T) {
			t.Parallel()
			doc := must(load.Open(path, load.Options{Copy: true}))(t)
			text := stretch(t, doc)
			again := openLong(t, text)
			if strings.HasPrefix(filepath.Base(path), "forms-") { // these cannot be set
				sameSections(t, again, doc)
			} else {
				samePages(t, again, doc)
			}
			if d := difference(textOf(t, again), string(must(os.ReadFile(text))(t)), "%q"); d != "" {
				t.Errorf("the second text differs %s", d)
			}
		})
	}
}

// definitionsOf returns the text after the max list, whose order means nothing.
func definitionsOf(t testing.TB, doc *hint.Document) string {
	_, rest, _ := strings.Cut(textOf(t, doc), ">>\n")
	return rest
}

func TestRareFormsGiveTheBytesOfTheReferenceConverter(t *testing.T) {
	for _, name := range []string{"forms-1.4", "forms-2.2"} {
		t.Run(name, func(t *testing.T) {
			// The 2.x converter puts a vpack's depth limit before its shift. HiTeX,
			// hintview and the 1.4 converter put it after, and so do we.
			want := bytes.Replace(must(os.ReadFile(rare(name+".hnt")))(t),
				[]byte{0xC6, 0, 7, 0, 0, 0, 5, 0, 0}, []byte{0xC6, 0, 5, 0, 0, 0, 7, 0, 0}, 1)
			got, reference := openLong(t, rare(name+".hint")), must(hint.Parse(want))(t)
			sameSections(t, got, reference)
			if d := difference(definitionsOf(t, got), definitionsOf(t, reference), "%q"); d != "" {
				t.Errorf("the definitions differ %s", d)
			}
		})
	}
}
