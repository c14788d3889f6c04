package long_test

import (
	"io"
	"testing"

	"github.com/hintread/hintread/hint/long"
	"github.com/hintread/hintread/internal/fixture"
)

func BenchmarkBible(b *testing.B) {
	doc := fixture.Open(b, fixture.Corpus(b, "real/2.2/bible.hnt"))
	text := []byte(textOf(b, doc))
	b.Run("stretch", func(b *testing.B) {
		b.SetBytes(int64(len(text)))
		for b.Loop() {
			if err := long.Write(io.Discard, doc); err != nil {
				b.Fatal(err)
			}
		}
	})
	b.Run("shrink", func(b *testing.B) {
		b.SetBytes(int64(len(text)))
		for b.Loop() {
			must(long.Parse(text, standIns))(b)
		}
	})
}
