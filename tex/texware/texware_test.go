package texware

import (
	"bytes"
	"strings"
	"testing"

	"github.com/hintread/hintread/assets"
)

func TestAFontInABook(t *testing.T) {
	b := newBench(t).onlyComputerModern()
	b.write("guide.hnt", assets.Guide)
	var list, complaint bytes.Buffer
	if status := TFtoPL([]string{"guide.hnt"}, &list, &complaint); status != 1 {
		t.Errorf("without a font the status is %d", status)
	}
	_, choices, _ := strings.Cut(complaint.String(), "-font=NAME:")
	first := strings.Fields(choices)[:2] // a number and a name
	for _, font := range first {
		list.Reset()
		TFtoPL([]string{"-font", font, "guide.hnt"}, &list, &complaint)
		if want := b.compare("tftopl", first[1]).stdout; len(want) == 0 || !bytes.Equal(list.Bytes(), want) {
			t.Errorf("font %s is not %s: %s", font, first[1], &complaint)
		}
	}
}
