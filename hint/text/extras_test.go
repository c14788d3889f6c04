package text_test

import (
	"os"
	"slices"
	"testing"
	"testing/fstest"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/long"
	"github.com/hintread/hintread/hint/text"
	"github.com/hintread/hintread/internal/fixture"
)

func withExtras(t *testing.T, extras hint.Extras) *text.Text {
	t.Helper()
	metrics, err := os.ReadFile(fixture.Path("../layout/cmr10.tfm"))
	if err != nil {
		t.Fatal(err)
	}
	file := extras.File()
	data, err := long.Parse([]byte(`HINT 2.2 test
<directory 4 <section 3 'a.tfm'> <section 4 '`+file.Name+`'>>
<definitions <max <font 0> <outline 1>> <font *0 'cmr10' 10pt 3 3 <glue 3pt> <disc>>
<outline *0 0 "one"> <outline *0 0 "two">>
<content `+par("see"+embedded(`<image 3 1.0 width 40pt "north gate">`)+"here")+`<image 3 1.0 width 40pt "south">>`),
		long.Within(fstest.MapFS{"t.rel/a.tfm": {Data: metrics}, "t.rel/" + file.Name: {Data: file.Data}}, "t.hint"))
	if err != nil {
		t.Fatal(err)
	}
	return parse(t, data)
}

func TestWordsPaintedInPictures(t *testing.T) {
	expect(t, withExtras(t, hint.Extras{}), "see here")
	book := withExtras(t, hint.Extras{PaintedWords: true})
	expect(t, book, "see north gate here", "south")
	if hit := hits(t, book, "south")[0]; hit.Place.At != hit.Place.Top || !hit.Covers(hit.Place.Top) {
		t.Errorf("the hit %v is not the picture", hit)
	}
}

func TestTitlesFromTheExtras(t *testing.T) {
	book := withExtras(t, hint.Extras{Title: "Größe\n \x1B[2J", Outline: []string{"", "λ-calculus"}})
	if title, outline := book.Title(), book.Outline(); title != "Größe \uFFFD[2J" || !slices.Equal(outline, []string{"one", "λ-calculus"}) {
		t.Errorf("got %q and %q", title, outline)
	}
}
