package reader

import (
	"bytes"
	"io"
	"strings"
	"testing"

	"github.com/hintread/hintread/internal/fixture"
)

func TestOnlyTheWantedPagesArePrinted(t *testing.T) {
	write := open(t, fixture.Path("prose.hnt"), exactly(300, 400)).PDF()
	var file bytes.Buffer
	if err := write(t.Context(), &file, Sheets{A4(), []PageRange{{5, 6}, {2, 2}, {6, 6}}}); err != nil {
		t.Fatal(err)
	}
	if pages := strings.Count(file.String(), "/MediaBox [0 0 595.27"); pages != 3 {
		t.Errorf("there are %d pages of A4", pages)
	}
	if err := write(t.Context(), io.Discard, Sheets{A4(), []PageRange{{900, 901}}}); err == nil || !strings.Contains(err.Error(), "ends with page") {
		t.Errorf("pages past the end gave %v", err)
	}
}
