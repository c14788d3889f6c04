package command

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hintread/hintread/internal/fixture"
)

func TestTheManualListsEveryKey(t *testing.T) {
	manual, err := os.ReadFile(filepath.Join(fixture.Root(), "docs", "reading.md"))
	if err != nil {
		t.Fatal(err)
	}
	for a := range Actions() {
		row := "| `" + strings.Join(a.Keys(), "`, `") + "` | " + a.Text() + " |"
		if a.Key() != "" && !strings.Contains(strings.ReplaceAll(string(manual), ", then ", ", "), row) {
			t.Errorf("docs/reading.md lacks the row %s", row)
		}
	}
}

func TestEachKeyHasOneAction(t *testing.T) {
	for a := range Actions() {
		for _, name := range a.Keys() {
			if bound, _ := ForKey(name); name == "" || bound != a && !a.entry().shown {
				t.Errorf("%q of %q is bound to %q", name, a.Text(), bound.Text())
			}
		}
	}
}
