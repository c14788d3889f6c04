package trail

import (
	"math/rand/v2"
	"testing"
	"time"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/internal/fixture"
	"github.com/hintread/hintread/viewer/internal/uitest"
	"github.com/hintread/hintread/viewer/reader"
)

func TestAddresses(t *testing.T) {
	const page = "https://example.org/shelf/index.html"
	site, err := NewSite(page+"?book=x#at=1.2", "own.hnt")
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct{ link, book, words string }{
		{"", "https://example.org/shelf/own.hnt", ""},
		{"?book=", "", ""},
		{"?book=a/b.hnt#at=3.4&words=Gr%C3%BC%C3%9Fe+%26+%23", "https://example.org/shelf/a/b.hnt", "Grüße & #"},
		{"?book=c%2B%2B.hnt", "https://example.org/shelf/c++.hnt", ""},
		{"?book=my%2520book.hnt", "https://example.org/shelf/my%20book.hnt", ""},
		{"?book=https://example.com/get%3Fa%3D1%26b%3D2", "https://example.com/get?a=1&b=2", ""},
		{"?book=device:///b.hnt", "device:///b.hnt", ""},
	} {
		a := site.Parse(page + c.link)
		if a.Book != c.book || (a.Place != nil) != (c.words != "") || a.Place != nil && *a.Place != (reader.Bookmark{Place: hint.Place{Top: 3, At: 4}, Words: c.words}) {
			t.Errorf("%s is read as %q at %v", c.link, a.Book, a.Place)
		}
		if link := site.Format(a); link != page+c.link {
			t.Errorf("%s is written as %s", c.link, link)
		}
	}
	for _, link := range []string{"?from=mail&book=c++.hnt#top", "?book=c++.hnt#at=-1.2", "?book=c++.hnt#at=1.99999999999&words=%"} {
		if a := site.Parse(page + link); a != (Address{Book: "https://example.org/shelf/c++.hnt"}) {
			t.Errorf("%s is read as %v", link, a)
		}
	}
}

// A tab is a browser's history, whose steps end when the test says so.
type tab struct {
	entries []Entry
	at      int
	steps   int
}

func (b *tab) Push(e Entry)    { b.entries, b.at = append(b.entries[:b.at+1], e), b.at+1 }
func (b *tab) Replace(e Entry) { b.entries[b.at] = e }
func (b *tab) Go(steps int)    { b.steps = steps }

func TestBothHistoriesStayInStep(t *testing.T) {
	r := uitest.New(t).Open(fixture.Path("links.hnt"), reader.View{Width: 300, Height: 200, Zoom: 100})
	b, now, random := &tab{entries: make([]Entry, 1)}, time.Unix(1e9, 0), rand.New(rand.NewPCG(1, 2))
	trail := New(b)
	trail.Follow(r, now, false)
	jump := func() { r.Seek(random.Float64(), false) }
	acts := []func(){
		jump, jump, jump, r.Back, r.Forward, func() { r.Turn(+1) }, func() { r.Turn(-1) },
		func() { b.Go(-min(b.at, 2)) }, func() { b.Go(min(len(b.entries)-1-b.at, 1)) },
	}
	for step := range 4000 { // enough for the reader to forget its first jumps
		acts[random.IntN(len(acts))]()
		for again := now; !again.IsZero(); again = trail.Follow(r, now, false) {
			if b.steps == 0 {
				now = again
			} else if b.at, b.steps = b.at+b.steps, 0; !trail.Arrive(b.entries[b.at]) {
				t.Fatalf("step %d: the reader cannot follow", step)
			}
		}
		if e := b.entries[b.at]; e.Place.Place != placeOf(r) || b.at != r.Depth() {
			t.Fatalf("step %d: entry %d has %v, and the reader is at %v after %d jumps", step, b.at, e.Place.Place, r.Top(), r.Depth())
		}
	}
	if r.Depth() < 250 || trail.Arrive(b.entries[0]) || trail.Arrive(Entry{}) {
		t.Errorf("after %d jumps, an entry that is forgotten or foreign is not left to be opened", r.Depth())
	}
}
