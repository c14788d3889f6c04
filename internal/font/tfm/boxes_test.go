package tfm

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hintread/hintread/internal/fixture"
)

func sample(t testing.TB) []byte {
	data, err := os.ReadFile(filepath.Join(fixture.Root(), "testdata", "rare", "a.tfm"))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestScalingIsTeXs(t *testing.T) {
	f, err := Parse(append(sample(t), "padding"...))
	if err != nil {
		t.Fatal(err)
	}
	source, want := `\catcode123=1 \catcode125=2 \immediate\openout1=out.txt `, ""
	for _, size := range []int32{3, 655360, 717621, 1<<23 - 1, 1<<23 + 1, 33333333, 1<<27 - 1} {
		source += fmt.Sprintf("\\font\\f=sample at %dsp\n", size)
		for code := range uint32(128) {
			source += fmt.Sprintf("\\setbox0\\hbox{\\f\\char%d}\\immediate\\write1{\\number\\wd0/\\number\\ht0/\\number\\dp0}\n", code)
			width, height, depth := f.Box(code)
			want += fmt.Sprintf("%d/%d/%d\n", width.Scale(size), max(0, height.Scale(size)), max(0, depth.Scale(size)))
		}
	}
	tex := exec.Command(fixture.Tool(t, "tex"), "-ini", "-interaction=batchmode", "sizes.tex")
	tex.Dir = t.TempDir()
	for name, data := range map[string][]byte{"sample.tfm": sample(t), "sizes.tex": []byte(source + `\end`)} {
		if err := os.WriteFile(filepath.Join(tex.Dir, name), data, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	if err := tex.Run(); err != nil {
		t.Fatal(err)
	}
	if got, _ := os.ReadFile(filepath.Join(tex.Dir, "out.txt")); strings.ReplaceAll(string(got), "\r", "") != want {
		t.Errorf("TeX measures\n%s\nand we\n%s", got, want)
	}
}

func TestNegativeLengthsRoundDown(t *testing.T) {
	if got := FixWord(-1).Scale(655360); got != -1 {
		t.Errorf("got %d, want -1", got)
	}
}

func TestEveryTruncationIsRefused(t *testing.T) {
	data := sample(t)
	for size := range data {
		if _, err := Parse(data[:size]); err == nil {
			t.Fatalf("accepted %d of %d bytes", size, len(data))
		}
	}
}

func FuzzTFM(f *testing.F) {
	f.Add(sample(f))
	f.Add([]byte("\x00\x0B\x00\x00\x00\x41\x00\x41\x00\x02\x00\x01\x00\x01\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00" +
		"\x01\x00\x00\x00\x00\x00\x00\x00\x00\x08\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00"))
	f.Fuzz(func(t *testing.T, data []byte) {
		font, err := Parse(data)
		if err != nil {
			return
		}
		font.Slanted()
		font.CodingScheme()
		for code := range uint32(300) {
			width, height, depth := font.Box(code)
			if min(width, height, depth) < -16<<20 || max(width, height, depth) >= 16<<20 {
				t.Fatalf("character %d measures %d, %d, %d", code, width, height, depth)
			}
		}
	})
}
