package dvitype

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hintread/hintread/internal/fixture"
)

// terminal fails a test that would send it a control character.
type terminal struct{ *testing.T }

func (t terminal) Write(text []byte) (int, error) {
	for _, b := range text {
		if b != '\n' && (b < ' ' || b > '~') {
			t.Fatalf("the listing has the byte %d", b)
		}
	}
	return len(text), nil
}

func FuzzTheListingIsPlainText(f *testing.F) {
	const units = "\x01\x83\x92\xC0\x1C\x3B\x00\x00\x00\x00\x03\xE8"
	const font = "\xF3\x00\x00\x00\x00\x00\x00\x0A\x00\x00\x00\x0A\x00\x00\x00\x01a"
	page := "\x8B" + strings.Repeat("\x00", 40) + "\xFF\xFF\xFF\xFF\x8D" + font + "\xABab\x94\x01\x93\xEF\x01x\x8E\x8C"
	postamble := "\xF8\x00\x00\x00\x0F" + units + "vvvvhhhh\x00\x01\x00\x01" + font + "\xF9\x00\x00\x00\x59\x02\xDF\xDF\xDF\xDF"
	seed := []byte("\xF7\x02" + units + "\x00" + page + postamble)
	metrics, err := os.ReadFile(filepath.Join(fixture.Root(), "testdata", "rare", "a.tfm"))
	if err == nil {
		err = list(seed, defaults(), io.Discard, func(string) ([]byte, bool) { return metrics, true })
	}
	if err != nil {
		f.Fatal(err)
	}
	f.Add(seed, metrics, byte(theWorks))
	f.Add(seed, metrics, byte(terse))
	f.Fuzz(func(t *testing.T, data, metrics []byte, detail byte) {
		o := defaults()
		o.level = level(detail) % (theWorks + 1)
		list(data, o, terminal{t}, func(string) ([]byte, bool) { return metrics, true })
	})
}
