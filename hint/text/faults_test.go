package text_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/hintread/hintread/hint/text"
	"github.com/hintread/hintread/internal/fixture"
)

func whole(t *testing.T, book *text.Text) string {
	t.Helper()
	paragraphs, err := read(t, book)
	if err != nil {
		t.Fatal(err)
	}
	return strings.Join(paragraphs, "\n")
}

// expectHits takes QUERY=COUNT;...
func expectHits(t *testing.T, book *text.Text, counts string) {
	t.Helper()
	for pair := range strings.SplitSeq(counts, ";") {
		query := pair[:strings.LastIndexByte(pair, '=')]
		if got := fmt.Sprint(query, "=", len(hits(t, book, query))); got != pair {
			t.Errorf("got %s, want %s", got, pair)
		}
	}
}

func TestFaultsThatReadersMet(t *testing.T) {
	for _, c := range fixture.FaultCases(t, "text", "reads", "outline", "hits", "search") {
		t.Run(c.Name, func(t *testing.T) {
			book := open(t, c.Book)
			expectMatch := func(got, pattern string) {
				if !regexp.MustCompile(`\A` + pattern + `\z`).MatchString(got) {
					t.Errorf("got %q, want %s", got, pattern)
				}
			}
			switch c.Test {
			case "text":
				expectMatch(whole(t, book), regexp.QuoteMeta(c.Right))
			case "reads":
				expectMatch(whole(t, book), c.Right)
			case "outline":
				expectMatch("0\t"+book.Outline()[0], c.Right)
			case "hits":
				expectHits(t, book, c.Right)
			case "search": // each +word is found, and no -word
				for word := range strings.FieldsSeq(c.Right) {
					if found := len(hits(t, book, word[1:])) > 0; found != (word[0] == '+') {
						t.Errorf("%s: found is %v", word, found)
					}
				}
			}
		})
	}
}
