package text_test

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/font"
	"github.com/hintread/hintread/hint/long"
	"github.com/hintread/hintread/hint/text"
	"github.com/hintread/hintread/internal/fixture"
)

func textOf(doc *hint.Document) *text.Text { return text.New(doc, font.NewSet(doc)) }

func open(t testing.TB, path string) *text.Text { return textOf(fixture.Open(t, path)) }

// shrink makes a file in cmr10 with a footnote stream 1 and a running head 2.
func shrink(t testing.TB, definitions, content string) []byte {
	t.Helper()
	source := `HINT 2.2 test
<directory 4 <section 3 'a.tfm'> <section 4 'a.pfb'>>
<definitions <max <font 1> <ligature 0> <stream 2> <page 1> <outline 0>>
<font *0 'cmr10' 10pt 3 4 <glue 3pt> <disc "\C45\">>
<font *1 'small' 7pt 3 4 <glue 3pt> <disc "\C45\">>
<page *1 'p' 1 <glue 0pt> 1pt <xdimen 0pt 1v> <xdimen 0pt 1h> <<stream *2> <stream *0> <stream *1>>
 <stream *1 <xdimen 0pt 1v> 1000 * * 0 <> <xdimen 0pt 1h> <glue 0pt> <> <glue 0pt>>
 <stream *2 first <> <xdimen 0pt 1h> <glue 0pt> <> <glue 0pt>>>
` + definitions + ">\n<content " + content + ">"
	data, err := long.Parse([]byte(source), long.Within(os.DirFS(filepath.Join(fixture.Root(), "testdata", "rare")), "test.hint"))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func parse(t testing.TB, data []byte) *text.Text {
	t.Helper()
	doc, err := hint.Parse(data)
	if err != nil {
		t.Fatal(err)
	}
	return textOf(doc)
}

func build(t testing.TB, content string) *text.Text { return parse(t, shrink(t, "", content)) }

func par(words string) string { return `<par *1 *0 "` + words + `">` }

// embedded writes a node within a text list.
func embedded(node string) string { return `\@` + node }

func read(t testing.TB, book *text.Text) (paragraphs []string, err error) {
	for p, problem := range book.Paragraphs(t.Context()) {
		if err = problem; err == nil {
			paragraphs = append(paragraphs, p.Text)
		}
	}
	return paragraphs, err
}

func expect(t *testing.T, book *text.Text, want ...string) {
	t.Helper()
	if got, err := read(t, book); err != nil || !slices.Equal(got, want) {
		t.Errorf("got  %q, %v\nwant %q", got, err, want)
	}
}

func TestWords(t *testing.T) {
	expect(t, open(t, fixture.Path("words.hnt")),
		"The office staff found the difficult flight baffling.",
		"Die Größe des Cafés ist naïv geschätzt; très bien, garçon.",
		"Call read_node before write_node, then aaab.",
		"“Quoted”—a well-known range, 3–4, and α ≤ β.",
		"An extraordinary international responsibility.")
}

func TestTextListsTablesAndStreams(t *testing.T) {
	cell := func(words string) string { return `<item <hpack add *0 "` + words + `">>` }
	expect(t, build(t, par(`hy-phen \C12\sh`+embedded(`<stream *1 *0 <`+par("note")+`>>`)+` end`)+
		`<stream *2 *0 <`+par("running head")+`>>`+
		`<table h to *1 <<glue 0pt>> <<item <`+cell("a")+cell("b")+`>> <item <`+cell("c")+cell("d")+`>>>>`+
		`<math *0 "x+y" <hbox 1pt 0pt 2pt "(1)">>`+
		`<vpack max depth 0pt add *0 <<hpack add *0 "boxed">`+par("inner")+`>>`+
		`<hbox 1pt 0pt 9pt " bro\@<disc>\C45\ "> <hbox 1pt 0pt 9pt " ken">`),
		"hyphen fish end", "note", "a\tb", "c\td", "x+y (1)", "boxed", "inner", "broken")
}

func TestLabelsOnAPictureAreNoFormula(t *testing.T) {
	label := func(kern, words string) string { return `<kern ` + kern + `> <hbox 7pt 0pt 20pt "` + words + `">` }
	drawing := `<vbox 20pt 0pt 40pt <` + label("3pt", "") + label("-7pt", "low") + label("-20pt", "high") + `<kern 9pt>>>`
	expect(t, build(t, `<par *1 *0 <`+drawing+`>>`), "low high")
}

func TestBitmapFontsHaveText(t *testing.T) {
	paragraphs, err := read(t, open(t, fixture.Path("bitmap.hnt")))
	if all := strings.Join(paragraphs, "\n"); err != nil || !strings.Contains(all, "fiftieth") || !strings.Contains(all, "“characteristic”") {
		t.Errorf("got %v and %.200q", err, all)
	}
}

func checkClean(t *testing.T, paragraphs []string) {
	t.Helper()
	for _, p := range paragraphs {
		isControl := func(r rune) bool { return unicode.IsControl(r) && r != '\n' && r != '\t' }
		if p == "" || !utf8.ValidString(p) || strings.ContainsFunc(p, isControl) || strings.TrimRight(p, " \t\n") != p {
			t.Fatalf("unclean paragraph %.300q", p)
		}
	}
}

func TestEveryDocumentReadsCleanly(t *testing.T) {
	forms, _ := filepath.Glob(filepath.Join(fixture.Root(), "testdata", "rare", "*.hnt"))
	for _, path := range append(fixture.Documents(), forms...) {
		book := open(t, path)
		paragraphs, err := read(t, book)
		if err != nil {
			t.Errorf("%s: %v", fixture.Name(path), err)
		}
		checkClean(t, paragraphs)
		for _, title := range book.Outline() {
			if checkClean(t, []string{title}); strings.Join(strings.Fields(title), " ") != title {
				t.Errorf("the title %q is not one line", title)
			}
		}
	}
}

func TestDamageCostsOnlyItsList(t *testing.T) {
	data := shrink(t, "", par("before")+`<par *1 *0 <<glyph 97 *0> <glyph 90 *0> <glyph 97 *0>>> <penalty *3>`+par("after"))
	broken := strings.NewReplacer("\x29Z\x00\x29", "\x29Z\x00\x00", "\xF8\x03\xF8", "\xF8\xEE\xF8").Replace(string(data))
	got, err := read(t, parse(t, []byte(broken)))
	if _, placed := errors.AsType[*hint.Error](err); !placed || !slices.Equal(got, []string{"before", "a", "after"}) {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestReadingGoesOnAfterDamageAsLayoutDoes(t *testing.T) {
	var content string
	for i := range 98 {
		content += par(fmt.Sprint("number", i))
	}
	data := shrink(t, "", content)
	doc, err := hint.Parse(data)
	if err != nil {
		t.Fatal(err)
	}
	section, _ := doc.SectionData(hint.ContentSection)
	fifth := bytes.Index(data, section) + int(hits(t, textOf(doc), "number4")[0].Place.Top)
	for offset := range 6 { // its tag, references and size
		damaged := slices.Clone(data)
		damaged[fifth+offset] ^= 0xF5
		book := parse(t, damaged)
		if got, err := read(t, book); err == nil || len(got) < 97 || got[len(got)-1] != "number97" {
			t.Errorf("damage at %d: got %d paragraphs and %v", offset, len(got), err)
		}
	}
}

func TestReferencesThatMultiplyAreBounded(t *testing.T) {
	ligature := fmt.Sprintf(`<ligature *0 *0 200 "%s">`, strings.Repeat("x", 50_000))
	got, err := read(t, parse(t, shrink(t, ligature, par(strings.Repeat(`\L0\`, 300_000))+par("after"))))
	if err == nil || len(got) != 2 || len(got[0]) > 9<<20 || got[1] != "after" {
		t.Errorf("got %d paragraphs and %v", len(got), err)
	}
}

func TestTitles(t *testing.T) {
	for _, name := range []string{"prose.hnt", "article.hnt"} {
		if got := open(t, fixture.Path(name)).Title(); got != "" {
			t.Errorf("%s has no title, but got %q", name, got)
		}
	}
	if got := open(t, fixture.Path("bitmap.hnt")).Title(); got != "Margin avail fiftieth" {
		t.Errorf("got %q", got)
	}
	outlined := shrink(t, `<outline *0 0 "\C12\ne \C19\\@<kern -5pt>e \C123\ x">`, par("a"))
	if got := parse(t, outlined).Outline(); !slices.Equal(got, []string{"fine é – x"}) {
		t.Errorf("got %q", got)
	}
	for name, want := range map[string]string{"bible": "The King James Bible", "format": "HINT: The File Format", "sample2e": "An Example Document"} {
		if got := open(t, fixture.Corpus(t, "real/2.2/"+name+".hnt")).Title(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

// FuzzText overwrites a stretch of a book's content, and then asks everything of it.
func FuzzText(f *testing.F) {
	var books [][]byte
	var starts, sizes []int
	for _, path := range []string{fixture.Path("words.hnt"), fixture.Path("../rare/forms-2.2.hnt")} {
		data, err := os.ReadFile(path)
		if err != nil {
			f.Fatal(err)
		}
		content, _ := fixture.Open(f, path).SectionData(hint.ContentSection)
		books, starts, sizes = append(books, data), append(starts, strings.Index(string(data), string(content))), append(sizes, min(len(content), 2000))
	}
	for offset := range uint16(200) {
		f.Add(uint8(offset), offset*7, []byte{byte(offset * 37)})
	}
	f.Fuzz(func(t *testing.T, which uint8, offset uint16, patch []byte) {
		n := int(which) % len(books)
		data := slices.Clone(books[n])
		copy(data[starts[n]:][int(offset)%sizes[n]:sizes[n]], patch)
		askEverything(t, parse(t, data), hint.Pos(offset))
	})
}

func askEverything(t *testing.T, book *text.Text, somewhere hint.Pos) {
	paragraphs, _ := read(t, book)
	checkClean(t, paragraphs)
	book.Title()
	for hit := range book.Excerpts(t.Context(), "e") {
		first, last, _ := book.Word(hit.Place)
		if word := book.Between(first, last); !utf8.ValidString(word + hit.Text) {
			t.Fatalf("invalid text %q in %q", word, hit.Text)
		}
	}
	anywhere := hint.Place{Top: somewhere, At: somewhere}
	book.Paragraph(anywhere)
	book.Find(t.Context(), book.WordsAt(anywhere), 0)
}
