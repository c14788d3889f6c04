package hint_test

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/internal/fixture"
)

func rare(name string) string { return filepath.Join(fixture.Root(), "testdata", "rare", name) }

func read(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestEveryDocumentDecodesBothWays(t *testing.T) {
	for _, path := range append(fixture.Documents(), rare("forms-1.4.hnt"), rare("forms-2.2.hnt")) {
		t.Run(fixture.Name(path), func(t *testing.T) {
			doc, err := hint.Open(path)
			if err != nil {
				t.Fatal(err)
			}
			defer doc.Close()
			if problems := doc.Check(); len(problems) > 0 {
				t.Error(problems)
			}
		})
	}
}

func TestRareFormsHaveTheirValues(t *testing.T) {
	for _, name := range []string{"forms-1.4.hnt", "forms-2.2.hnt"} {
		doc := fixture.Open(t, rare(name))
		byKind := map[hint.Kind][]hint.Node{}
		var n hint.Node
		for c := doc.Content(); c.Next(&n); {
			byKind[n.Kind] = append(byKind[n.Kind], n)
		}
		for what, ok := range map[string]bool{
			"32-bit int":       doc.Defs.Ints[24] == 100000,
			"wide glyph":       byKind[hint.KindGlyph][1].Glyph.Code == 20000000,
			"negative penalty": byKind[hint.KindPenalty][0].Penalty == -3,
			"running height":   byKind[hint.KindRule][1].Rule == hint.Rule{Height: hint.Running, Depth: hint.Pt, Width: hint.Pt},
			"relative kern":    byKind[hint.KindKern][2].Kern == hint.Kern{Width: hint.Xdimen{W: hint.Pt, V: 1}, Explicit: true},
			"long ligature":    string(byKind[hint.KindLigature][2].Ligature.Original) == "abcde",
			"explicit disc":    byKind[hint.KindDisc][4].Disc.Explicit && byKind[hint.KindDisc][4].Disc.Replace == 2,
			"image reference":  byKind[hint.KindImage][0].Image.Width.W == hint.Pt && byKind[hint.KindImage][0].Image.Section == 3,
			"shrinking box":    byKind[hint.KindVBox][0].Box.Sign == -1 && byKind[hint.KindVBox][0].Box.Order == hint.Fil,
		} {
			if !ok {
				t.Errorf("%s: wrong %s", name, what)
			}
		}
	}
}

func TestVersions(t *testing.T) {
	data := read(t, fixture.Path("prose.hnt"))
	with := func(version string) []byte { return bytes.Replace(data, []byte("2.0"), []byte(version), 1) }
	if doc, err := hint.Parse(with("2.9")); err != nil || !doc.Version.Newer() {
		t.Errorf("a newer 2.x: %v", err)
	}
	if _, err := hint.Parse(with("3.0")); err == nil || !strings.Contains(err.Error(), "version 3.0") {
		t.Errorf("another major version: %v", err)
	}
	if _, err := hint.Parse([]byte("%PDF-1.7\n")); !errors.Is(err, hint.ErrNotHINT) {
		t.Errorf("a PDF: %v", err)
	}
}

func TestCutOffFileNamesTheSection(t *testing.T) {
	data := read(t, fixture.Path("prose.hnt"))
	for _, size := range []int{8, 60, 500, 5000, len(data) - 1} {
		var damage *hint.Error
		if _, err := hint.Parse(data[:size]); !errors.As(err, &damage) || !strings.Contains(damage.Cause, "cut off") {
			t.Errorf("%d bytes: %v", size, err)
		}
	}
}

func TestPrintable(t *testing.T) {
	if got, want := hint.Printable("a\x1b[2J\u202eé\xff"), "a\uFFFD[2J\uFFFDé\uFFFD"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
