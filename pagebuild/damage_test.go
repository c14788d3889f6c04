package pagebuild_test

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/long"
	"github.com/hintread/hintread/internal/fixture"
	"github.com/hintread/hintread/pagebuild"
	"github.com/hintread/hintread/render"
)

func sections(t testing.TB, doc *hint.Document) (all [][]byte) {
	for number := 1; number < len(doc.Sections); number++ {
		data, err := doc.SectionData(hint.SectionNumber(number))
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, slices.Clone(data))
	}
	return all
}

// assemble makes an uncompressed 2.2 file from sections 1 and up.
func assemble(all ...[]byte) []byte {
	entry := func(out []byte, number, size int) []byte {
		out = binary.BigEndian.AppendUint16(append(out, 3), uint16(number))
		return append(binary.BigEndian.AppendUint32(out, uint32(size)), 0, 3)
	}
	var directory []byte
	for i, data := range all {
		directory = entry(directory, i+1, len(data))
	}
	return slices.Concat(entry([]byte("hint 2.2\n"), len(all), len(directory)), directory, slices.Concat(all...))
}

func parse(t testing.TB, data []byte) *pagebuild.Book {
	t.Helper()
	doc, err := hint.Parse(data)
	if err != nil {
		t.Fatal(err)
	}
	return pagebuild.NewBook(doc)
}

func TestDamageCostsOnlyItsParagraph(t *testing.T) {
	good := openBook(t, fixture.Path("prose.hnt"))
	var paragraphs []hint.Node
	var n hint.Node
	for c := good.Doc.Content(); c.Next(&n); {
		if n.Kind == hint.KindPar {
			paragraphs = append(paragraphs, n)
		}
	}
	victim := paragraphs[20]
	survivors := func(lists []*render.List) (places []hint.Pos) {
		for _, list := range lists {
			for _, g := range list.Glyphs {
				if g.Place.At < victim.Pos || g.Place.At >= victim.End {
					places = append(places, g.Place.At)
				}
			}
		}
		return places
	}
	want := survivors(flattenAll(t, good.Layout(size(420, 600), pagebuild.Options{})))

	for where, pos := range map[string]hint.Pos{"inside": victim.Par.List.Start, "start tag": victim.Pos, "end tag": victim.End - 1} {
		t.Run(where, func(t *testing.T) {
			all := sections(t, good.Doc)
			all[1][pos] = 0xE8
			book := parse(t, assemble(all...))

			var err error
			for _, err = range book.Layout(size(420, 600), pagebuild.Options{}).Pages(context.Background()) {
			}
			if damage, ok := errors.AsType[*hint.Error](err); !ok || damage.Section != hint.ContentSection || damage.Offset != int(pos) {
				t.Errorf("got %v, want an error at offset %d", err, pos)
			}

			layout := book.Layout(size(420, 600), pagebuild.Options{Tolerant: true})
			forward := flattenAll(t, layout)
			if !slices.Equal(survivors(forward), want) || len(layout.Problems()) != 1 {
				t.Errorf("forward: other text is lost, or the problems are not one: %v", layout.Problems())
			}
			if !slices.ContainsFunc(forward, func(l *render.List) bool { return len(l.Images) == 1 }) {
				t.Error("there is no placeholder")
			}
			var backward []*render.List
			page, err := layout.Last()
			for ; err == nil; page, err = layout.Previous(page) {
				list, err := render.Flatten(layout, page, false)
				if err != nil {
					t.Fatal(err)
				}
				backward = slices.Insert(backward, 0, list)
			}
			if !errors.Is(err, io.EOF) || !slices.Equal(survivors(backward), want) {
				t.Errorf("backward: other text is lost (%v)", err)
			}
		})
	}
}

// parseLong makes a book with a footnote stream from definitions and content in the long format.
func parseLong(t *testing.T, definitions, content string) *pagebuild.Book {
	t.Helper()
	short, err := long.Parse([]byte(`HINT 2.2
<directory 2> <definitions <max <leaders 30> <page 1> <stream 1>>`+definitions+`
<page *1 'p' 1 <glue 0pt> 0pt <xdimen 0pt+1v> <xdimen 0pt+1h> <<stream *0> <stream *1>>
 <stream *1 <xdimen 0pt+1v> 1000 * * 0 <> <xdimen 0pt+1h> <glue 0pt> <> <glue 0pt>>>>
<content `+content+`>`), nil)
	if err != nil {
		t.Fatal(err)
	}
	return parse(t, short)
}

// multiplyingLeaders returns definitions of which each holds four of the one before.
func multiplyingLeaders() string {
	var multiplying strings.Builder
	multiplying.WriteString("<leaders *0 <glue 1pt> <rule 1pt 0pt _>>")
	for i := 1; i <= 30; i++ {
		fmt.Fprintf(&multiplying, "<leaders *%d <glue 1pt> <hpack add *0 <%s>>>", i, strings.Repeat(fmt.Sprintf("<leaders *%d>", i-1), 4))
	}
	return multiplying.String()
}

func TestLimits(t *testing.T) {
	for name, c := range map[string]struct{ definitions, content, want string }{
		"references that multiply": {multiplyingLeaders(), "<leaders *30>", "parts"},
		"closed boxes that multiply": {
			strings.ReplaceAll(multiplyingLeaders(), "hpack add *0", "hbox 1pt 0pt 1pt"),
			"<hbox 1pt 0pt 1pt <<leaders *30>>>", "more than",
		},
		"many boxes within the limit": {"", strings.Repeat(`<hpack add *0 <<table h add *0 <> <`+strings.Repeat("<item 255 <rule 0pt 0pt 0pt>>", 1500)+">>>>", 4), "of a page have more"},
		"tiny leaders":                {"", "<hpack to *1 <<leaders <glue *1> <hbox 1pt 0pt 0.0001pt <>>>>>", "copies"},
		"endless breaks":              {"", "<par *1 <param <glue *10 0pt plus 1fil>> <" + strings.Repeat("<kern 0pt><penalty -50>", 100_000) + "<glue *1>>>", "too many ways"},
		"endless spaces":              {"", strings.Repeat("<glue *0>", hint.MaxPageNodes+10), "more than"},
		"endless footnote":            {"", "<par *1 <" + strings.Repeat("<stream *1 *0 <<rule 150pt 0pt 1pt>>>", 2000) + ">>", "wait for a page"},
	} {
		t.Run(name, func(t *testing.T) {
			layout := parseLong(t, c.definitions, c.content).Layout(size(200, 200), pagebuild.Options{})
			page, err := layout.First()
			if err == nil {
				_, err = render.Flatten(layout, page, false)
			}
			if _, located := errors.AsType[*hint.Error](err); !located || !strings.Contains(err.Error(), c.want) {
				t.Errorf("got %v, want a refusal with %q", err, c.want)
			}
			if ofAPage := strings.Contains(fmt.Sprint(err), "a page") && page.Equal(pagebuild.Page{}); !ofAPage {
				return
			}
			const after = "<penalty -10000><rule 300pt 0pt 1pt><glue 1pt><rule 300pt 0pt 77pt>"
			readsOn(t, parseLong(t, c.definitions, c.content+after).Layout(size(200, 200), pagebuild.Options{Tolerant: true}))
		})
	}
}

func TestReferencesWithinTheLimitShareTheirParts(t *testing.T) {
	layout := parseLong(t, multiplyingLeaders(), strings.Repeat("<par *1 <<leaders *8>>>", 50)).Layout(size(200, 200), pagebuild.Options{})
	allocations := testing.AllocsPerRun(1, func() {
		if _, err := layout.Book().Layout(layout.Size(), pagebuild.Options{}).First(); err != nil {
			t.Fatal(err)
		}
	})
	if allocations > 2000 {
		t.Errorf("a page of 50 references allocates %v times", allocations)
	}
}

func TestHugeParagraphsAreNotSetAgainForEachPage(t *testing.T) {
	paragraph := func(rules int) string {
		return "<par *1 <" + strings.Repeat("<rule 9pt 0pt 20pt><glue 4pt plus 9pt>", rules) + ">>"
	}
	book := parseLong(t, "", paragraph(120_000)+"<baseline 0pt <glue 12pt> <glue 1pt>>"+paragraph(100_000))
	layout := book.Layout(size(200, 200), pagebuild.Options{})
	page, err := layout.Last()
	if allocations := testing.AllocsPerRun(3, func() {
		if page, err = layout.Previous(page); err != nil {
			t.Fatal(err)
		}
	}); allocations > 200 {
		t.Errorf("a page allocates %v times", allocations)
	}
}

func TestCountingTakesUpWhatTheWorkersLeave(t *testing.T) {
	paragraph := func(words int) string {
		return "<par *1 <" + strings.Repeat("<rule 9pt 0pt 20pt><glue 4pt plus 9pt>", words) + "<stream *1 *0 <" +
			strings.Repeat("<rule 9pt 0pt 20pt><glue 1pt>", 60) + ">>>>"
	}
	manyParts := "<par *1 <<rule 9pt 0pt 20pt><leaders *8>>>"
	book := parseLong(t, multiplyingLeaders(), paragraph(50)+paragraph(40_000)+paragraph(50)+manyParts+paragraph(50))
	layout := book.Layout(size(200, 200), pagebuild.Options{})
	want, wantErr := layout.First()
	for page, err := range layout.Pages(context.Background()) {
		if err != nil || wantErr != nil || !page.Equal(want) {
			t.Fatalf("counted %+v (%v), but paged to %+v (%v)", page, err, want, wantErr)
		}
		want, wantErr = layout.Next(want)
	}
	if !errors.Is(wantErr, io.EOF) {
		t.Errorf("the count ended before %+v (%v)", want, wantErr)
	}
}

// FuzzLayout varies the definitions and the content of a file with sound fonts,
// and pages and draws it in every way.
func FuzzLayout(f *testing.F) {
	samples := fixture.Samples()
	for _, path := range append(samples, filepath.Join(fixture.Root(), "testdata", "rare", "forms-2.2.hnt")) {
		all := sections(f, openBook(f, path).Doc)
		f.Add(all[0], all[1][:min(len(all[1]), 4000)], uint16(300), uint16(240))
		f.Add(all[0], all[1], uint16(90), uint16(70))
	}
	var files [][]byte
	for _, name := range []string{"cmr10.tfm", "cmr10.pfb", "broken.png"} {
		data, err := os.ReadFile(filepath.Join(filepath.Dir(samples[0]), name))
		if err != nil {
			f.Fatal(err)
		}
		files = append(files, data)
	}
	f.Fuzz(func(t *testing.T, definitions, content []byte, width, height uint16) {
		doc, err := hint.Parse(assemble(append([][]byte{definitions, content}, files...)...))
		if err != nil {
			return
		}
		book := pagebuild.NewBook(doc)
		page := size(hint.Scaled(1+width%16000), hint.Scaled(1+height%16000))
		exercise(t, book.Layout(page, pagebuild.Options{Tolerant: width%2 == 0}))
	})
}

func exercise(t *testing.T, layout *pagebuild.Layout) {
	const mostPages = 12
	book := layout.Book()
	var counted []pagebuild.Page
	for page, err := range layout.Pages(context.Background()) {
		if err != nil || len(counted) == mostPages {
			break
		}
		counted = append(counted, page)
	}
	step := func(page pagebuild.Page, err error, next func(pagebuild.Page) (pagebuild.Page, error), direction int) {
		for n := 0; err == nil && n < mostPages; n++ {
			if list, err := render.Flatten(layout, page, n%2 == 1); err == nil && n == 0 && direction > 0 {
				_ = list.WriteListing(new(bytes.Buffer))
				_, _ = render.NewCache(book).Draw(list, 100/max(list.Width, list.Height).Points())
			}
			before := page
			if page, err = next(page); err == nil && page.Compare(before) != direction {
				t.Fatalf("paging goes from %+v to %+v", before, page)
			}
		}
	}
	page, err := layout.First()
	if err == nil && len(counted) > 0 && len(layout.Problems()) == 0 && !page.Equal(counted[0]) {
		t.Fatalf("the first page is %+v, but counted as %+v", page, counted[0])
	}
	step(page, err, layout.Next, 1)
	page, err = layout.Last()
	step(page, err, layout.Previous, -1)

	middle, _ := book.PlaceAt(book.Doc.End() / 2)
	for _, place := range []hint.Place{middle, book.Doc.Defs.Labels[len(book.Doc.Defs.Labels)-1].Place} {
		for _, show := range []func(hint.Place) (pagebuild.Page, error){layout.Top, layout.Bottom, layout.Around} {
			if page, err := show(place); err == nil {
				layout.Shows(page, place)
				_, _ = layout.Previous(page)
				_, _ = render.Flatten(layout, page, false)
			}
		}
	}
}

// readsOn checks that a book with something past a limit has a placeholder at
// its start, and can be paged in every way up to its last rule, which is 77 pt wide.
func readsOn(t *testing.T, layout *pagebuild.Layout) {
	draw := func(page pagebuild.Page, err error) *render.List {
		t.Helper()
		var list *render.List
		if err == nil {
			list, err = render.Flatten(layout, page, false)
		}
		if err != nil {
			t.Fatal(err)
		}
		return list
	}
	if len(draw(layout.First()).Images) != 1 || len(layout.Problems()) == 0 {
		t.Errorf("there is no placeholder, or no problem in %v", layout.Problems())
	}
	draw(layout.Top(hint.Place{}))
	var last pagebuild.Page
	var err error
	for last, err = range layout.Pages(context.Background()) {
	}
	if len(rulesOf([]*render.List{draw(last, err)}, 77)) != 1 {
		t.Error("counting does not reach the end")
	}
	for page, err := layout.First(); !page.Equal(last); page, err = layout.Next(page) {
		if err != nil {
			t.Fatalf("forward: %v", err)
		}
	}
	for page, err := layout.Last(); !errors.Is(err, io.EOF); page, err = layout.Previous(page) {
		if err != nil {
			t.Fatalf("backward: %v", err)
		}
	}
}
