package long_test

import (
	"bytes"
	"errors"
	"io"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"testing"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/long"
)

// standIns gives every name the same few bytes, for tests that set no pages.
func standIns(string) ([]byte, error) { return []byte("data"), nil }

// seedTexts returns the samples of every form, without their very long list.
func seedTexts(t testing.TB) (texts [][]byte) {
	filler := regexp.MustCompile(`(<glyph 97 \*0>){3,}`)
	for _, name := range []string{"forms-1.4.hint", "forms-2.2.hint"} {
		texts = append(texts, filler.ReplaceAll(must(os.ReadFile(rare(name)))(t), []byte("<label *7><glyph 97 *0>")))
	}
	for _, version := range []string{"1.4", "2.2"} {
		texts = append(texts, []byte(book(version, "", marked)))
	}
	return texts
}

// checkLong holds that a text is refused with its place, or gives a sound file
// that stretching and shrinking leave as it is.
func checkLong(t *testing.T, text []byte) {
	short, err := long.Parse(text, standIns)
	if err != nil {
		if fault, found := errors.AsType[*long.Error](err); !found || fault.Line < 1 || fault.Column < 1 || hint.Printable(err.Error()) != err.Error() {
			t.Fatalf("a poor error: %q", err)
		}
		return
	}
	doc := must(hint.Parse(short))(t)
	if problems := doc.Check(); len(problems) > 0 {
		t.Fatal(problems)
	}
	again := must(hint.Parse(must(long.Parse([]byte(textOf(t, doc)), standIns))(t)))(t)
	content := func(doc *hint.Document) []byte { return must(doc.SectionData(hint.ContentSection))(t) }
	if d := difference(content(again), content(doc), "% X"); d != "" {
		t.Fatalf("the content differs %s", d)
	}
}

// checkShort holds that a file is refused, or has the same nodes forward and
// backward and can be written in both formats.
func checkShort(t *testing.T, data []byte) {
	doc, err := hint.Parse(data)
	if err != nil {
		return
	}
	defer doc.Close()
	if len(doc.Check()) > 0 {
		_ = long.Write(io.Discard, doc) // must return, with or without an error
		return
	}
	var n hint.Node
	var forward, backward []hint.Pos
	for c := doc.Content(); c.Next(&n); {
		forward = append(forward, n.Pos)
	}
	for c := doc.ContentAt(doc.End()); c.Prev(&n); {
		backward = append(backward, n.Pos)
	}
	if slices.Reverse(backward); !slices.Equal(forward, backward) {
		t.Fatalf("nodes start at %v forward, at %v backward", forward, backward)
	}
	if encoded := must(hint.Parse(must(doc.Encode(false))(t)))(t); encoded.End() != doc.End() {
		t.Fatal("encoding changed the content")
	}
	var text bytes.Buffer
	if err := long.Write(&text, doc); err == nil {
		checkLong(t, text.Bytes())
	} else if _, found := errors.AsType[*hint.Error](err); !found {
		t.Fatalf("an error without a place: %v", err)
	}
}

func FuzzLongFormat(f *testing.F) {
	for _, text := range seedTexts(f) {
		f.Add(text)
		for line := range bytes.Lines(text) { // small inputs mutate better
			f.Add([]byte(book("2.2", "", string(line))))
			f.Add([]byte(book("2.2", string(line), "")))
		}
	}
	f.Fuzz(checkLong)
}

func FuzzShortFormat(f *testing.F) {
	for _, text := range seedTexts(f) {
		short := must(long.Parse(text, standIns))(f)
		f.Add(short)
		f.Add(must(must(hint.Parse(short))(f).Encode(true))(f))
		for line := range bytes.Lines(text) {
			for _, version := range []string{"1.4", "2.2"} {
				if short, err := long.Parse([]byte(book(version, "", string(line))), standIns); err == nil {
					f.Add(short)
				}
			}
		}
	}
	f.Fuzz(checkShort)
}

func TestCutAndFlippedFilesAreHandled(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	sweep := func(data []byte, check func(*testing.T, []byte)) {
		for size := range data {
			check(t, data[:size])
		}
		for range 2000 {
			flipped := slices.Clone(data)
			flipped[random.IntN(len(data))] ^= 1 << random.IntN(8)
			check(t, flipped)
		}
	}
	for _, text := range seedTexts(t) {
		sweep(text, checkLong)
		sweep(must(long.Parse(text, standIns))(t), checkShort)
	}
}
