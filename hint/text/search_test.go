package text_test

import (
	"context"
	"errors"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/text"
	"github.com/hintread/hintread/internal/fixture"
)

func hits(t testing.TB, book *text.Text, phrase string) (all []text.Hit) {
	for hit, err := range book.Search(t.Context(), phrase) {
		if err != nil {
			t.Error(err)
		}
		all = append(all, hit)
	}
	return all
}

func TestSearchWords(t *testing.T) {
	book := open(t, fixture.Path("words.hnt"))
	var searches sync.WaitGroup
	for want, phrases := range [][]string{
		0: {"", "  ", "DIFFICULT", "Grüße", "cafès", "3—4", "baffling. Die", "extraordi-nary", "“quoted“"},
		1: {"difficult", "Größe", "größe", "cafes", "naïv", "très", "garçon", "read_node", "write_node", "aab", `"Quoted"`, "α",
			"extraordinary international", "grosse", "Cafe\u0301s", " office \n staff ", "diﬃcult", "3-4", "“Quoted”", "icult", "aa"},
		2: {"_node"},
	} {
		for _, phrase := range phrases {
			searches.Go(func() {
				if got := len(hits(t, book, phrase)); got != want {
					t.Errorf("%q: %d hits, want %d", phrase, got, want)
				}
			})
		}
	}
	searches.Wait()
}

func TestSearchBooks(t *testing.T) {
	if got := len(hits(t, open(t, fixture.Path("prose.hnt")), "difficult")); got != 96 {
		t.Errorf("prose: %d hits, want 96", got)
	}
	for _, c := range []struct {
		name, phrase string
		want         int
	}{{"ctex", "line_break", 38}, {"bible", "the first day", 49}, {"bible", "son's son", 6}, {"gerdoc", "Anführungszeichen", 15}} {
		if got := len(hits(t, open(t, fixture.Corpus(t, "real/2.2/"+c.name+".hnt")), c.phrase)); got != c.want {
			t.Errorf("%q in %s: %d hits, want %d", c.phrase, c.name, got, c.want)
		}
	}
}

func TestHitsCoverTheirNodes(t *testing.T) {
	book := open(t, fixture.Path("words.hnt"))
	for phrase, want := range map[string]string{"grosse": "Größe", "es ist": "és ist", "fe": "fé", "icu": "fficu", "d_n": "d_n", "ry internati": "ry internati"} {
		hit := hits(t, book, phrase)[0]
		last := hint.Place{Top: hit.Place.Top, At: hit.Ranges[len(hit.Ranges)-1].To - 1}
		if got := book.Between(hit.Place, last); got != want || !hit.Covers(hit.Place.At) || hit.Covers(last.At+1) {
			t.Errorf("%q covers %q, want %q", phrase, got, want)
		}
	}
}

func TestHitsLeaveOutFootnotes(t *testing.T) {
	book := build(t, par("one"+embedded(`<stream *1 *0 <`+par("a two note")+`>>`)+" two three"))
	across, note, twos := hits(t, book, "one two"), hits(t, book, "note"), hits(t, book, "two")
	if len(across) != 1 || len(note) != 1 || len(twos) != 2 || twos[0].Place.At > twos[1].Place.At {
		t.Fatal(across, note, twos)
	}
	if across[0].Covers(note[0].Place.At) || across[0].Covers(twos[0].Place.At) || !across[0].Covers(twos[1].Place.At) {
		t.Errorf("ranges %v with the note at %v", across[0].Ranges, note[0].Place)
	}
}

func TestExcerpts(t *testing.T) {
	var got []string
	for excerpt := range open(t, fixture.Path("words.hnt")).Excerpts(t.Context(), "garcon") {
		got = append(got, excerpt.Text)
	}
	if want := []string{"ist naïv geschätzt; très bien, garçon."}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestSearchStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	count, last := 0, error(nil)
	for _, last = range open(t, fixture.Path("prose.hnt")).Search(ctx, "difficult") {
		cancel()
		count++
	}
	if count > 10 || !errors.Is(last, context.Canceled) {
		t.Errorf("%d items, the last with %v", count, last)
	}
}

func TestQueryMatches(t *testing.T) {
	for _, c := range []struct {
		phrase, title string
		want          bool
	}{
		{"uber", "Über", true}, {"über", "Uber", false}, {"Über", "über", false}, {"lodz", "Łódź", true}, {"φ", "ϕ", true},
		{"=", "≠", false}, {"οδος", "ΟΔΌΣ", true}, {"it's", "It’s", true}, {"가", "각", false}, {"", "a", false},
	} {
		if got := text.NewQuery(c.phrase).Matches(c.title); got != c.want {
			t.Errorf("%q in %q: %v", c.phrase, c.title, got)
		}
	}
}

func TestSelection(t *testing.T) {
	book := open(t, fixture.Path("words.hnt"))
	at := func(phrase string) hint.Place { return hits(t, book, phrase)[0].Place }
	for phrase, want := range map[string]string{"öße": "Größe", "ad_no": "read_node", "icult": "difficult", "tional": "international", "; ": ";", "known": "known"} {
		if first, last, ok := book.Word(at(phrase)); !ok || book.Between(first, last) != want {
			t.Errorf("the word at %q is %q, want %q", phrase, book.Between(first, last), want)
		}
	}
	if first, last, _ := book.Paragraph(at("bility")); book.Between(first, last) != "An extraordinary international responsibility." {
		t.Errorf("the last paragraph is %q", book.Between(first, last))
	}
	if got, want := book.Between(at("öße"), at("baffling")), "baffling.\nDie Grö"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if _, _, ok := book.Word(hint.Place{Top: 1 << 20, At: 1 << 20}); ok {
		t.Error("found a word beyond the end")
	}
}

func TestFindAfterEditing(t *testing.T) {
	paragraphs, _ := read(t, open(t, fixture.Path("prose.hnt")))
	plain := func(from, to int) (content string) {
		for _, p := range paragraphs[from:to] {
			content += par(strings.Join(strings.FieldsFunc(p, func(r rune) bool { return r < 'A' || r > 'z' }), " "))
		}
		return content
	}
	const target, rule = "the reader stands right here and goes on reading", "<rule 9pt 0pt 9pt> <glue 2pt>"
	edition := func(above, words string) *text.Text { return build(t, above+rule+par(words)+plain(20, 25)) }
	old := edition(plain(0, 10), target)
	place := hits(t, old, "stands right")[0].Place
	words := old.WordsAt(place)
	for name, book := range map[string]*text.Text{
		"unchanged": old, "added above": edition(plain(0, 19), target), "removed above": edition("", target),
		"edited there":   edition(plain(3, 9), "a reader stands right here and now he keeps on reading"),
		"similar nearby": edition(plain(0, 10)+par("x stands right here and goes")+plain(10, 15), target),
	} {
		all := hits(t, book, "stands right")
		if got, ok := book.Find(t.Context(), words, place.At); !ok || got != all[len(all)-1].Place {
			t.Errorf("%s: got %v, %v, want %v", name, got, ok, all[len(all)-1].Place)
		}
	}
	if got, ok := build(t, plain(30, 40)).Find(t.Context(), words, place.At); ok {
		t.Errorf("found deleted words at %v", got)
	}
	repeated := build(t, strings.Repeat(par(target)+plain(20, 22), 3))
	want := hits(t, repeated, "stands right")[1].Place
	if got, _ := repeated.Find(t.Context(), repeated.WordsAt(want), want.At+50); got != want {
		t.Errorf("among equals got %v, want %v", got, want)
	}
	atRule, _ := edition("", target).Find(t.Context(), edition("", target).WordsAt(hint.Place{}), 0)
	if atRule != (hint.Place{}) {
		t.Errorf("the place of a rule moved to %v", atRule)
	}
}

func TestSearchAllocatesLittle(t *testing.T) {
	book := open(t, fixture.Path("prose.hnt"))
	if allocations := testing.AllocsPerRun(3, func() { hits(t, book, "difficult") }); allocations > 400 {
		t.Errorf("%v allocations for 50,000 glyphs", allocations)
	}
}

func BenchmarkSearchBible(b *testing.B) {
	book := open(b, fixture.Corpus(b, "real/2.2/bible.hnt"))
	for b.Loop() {
		hits(b, book, "the first day")
	}
}
