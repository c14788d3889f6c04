package tfm

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hintread/hintread/internal/fixture"
	"github.com/hintread/hintread/internal/scaled"
)

func installed(t testing.TB, name string) []byte {
	path, err := exec.Command(fixture.Tool(t, "kpsewhich"), name+".tfm").Output()
	if err != nil {
		t.Fatal(err)
	}
	data, err := os.ReadFile(strings.TrimSpace(string(path)))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func atDesignSize(design scaled.Length) scaled.Length { return design }

// askTeX runs source beside some files, and returns the lines that it writes to stream 1.
func askTeX(t *testing.T, source string, files map[string][]byte) []string {
	tex := exec.Command(fixture.Tool(t, "tex"), "-ini", "-interaction=batchmode", "ask.tex")
	tex.Dir = t.TempDir()
	files["ask.tex"] = []byte(`\catcode123=1 \catcode125=2 \immediate\openout1=out.txt ` + source + `\end`)
	for name, data := range files {
		if err := os.WriteFile(filepath.Join(tex.Dir, name), data, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	_ = tex.Run() // a bad font is an error to TeX
	out, err := os.ReadFile(filepath.Join(tex.Dir, "out.txt"))
	if err != nil {
		t.Fatal(err)
	}
	return strings.Fields(string(out))
}

func TestLoadRefusesWhatTeXRefuses(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	originals := [][]byte{installed(t, "cmr10"), installed(t, "cmex10"), installed(t, "cmsy10")}
	files, source, refused := map[string][]byte{}, "", 0
	var ours []string
	for i := range 900 {
		data := bytes.Clone(originals[i%len(originals)])
		data[random.IntN(len(data))] = []byte{0, 1, 128, 255, byte(random.Uint32())}[random.IntN(5)]
		files[fmt.Sprintf("f%d.tfm", i)] = data
		// Each paragraph resets TeX's count of errors.
		source += fmt.Sprintf("\\font\\f=f%d at 11pt \\setbox0\\vbox{\\indent\\par}\n", i) +
			"\\immediate\\write1{\\ifx\\f\\nullfont bad\\else\\number\\fontdimen1\\f/\\number\\fontdimen6\\f\\fi}\n"
		f, err := Load(data, func(scaled.Length) scaled.Length { return 11 << 16 })
		if err != nil {
			ours, refused = append(ours, "bad"), refused+1
			continue
		}
		ours = append(ours, fmt.Sprintf("%d/%d", f.Params[0], f.Params[5]))
	}
	theirs := askTeX(t, source, files)
	if len(theirs) != len(ours) || refused < 100 {
		t.Fatalf("TeX answered %d times of %d, and we refused %d", len(theirs), len(ours), refused)
	}
	for i := range ours {
		if ours[i] != theirs[i] {
			t.Errorf("font %d: TeX has %s and we have %s", i, theirs[i], ours[i])
		}
	}
}

func TestPairsAreTeXs(t *testing.T) {
	f, err := Load(installed(t, "cmti10"), atDesignSize)
	if err != nil {
		t.Fatal(err)
	}
	var source strings.Builder
	var ours []string
	source.WriteString(`\font\f=cmti10 \f`)
	for left := range 128 {
		for right := range byte(128) {
			fmt.Fprintf(&source, "\\setbox0\\hbox{\\char%d\\char%d\\/}\\immediate\\write1{\\number\\wd0}\n", left, right)
			step, found := f.Pair(left, right)
			width := f.Chars[left].Width + step.Kern + f.Chars[right].Width + f.Chars[right].Italic
			if found && !step.IsKern {
				width = f.Chars[step.Ligature].Width + f.Chars[step.Ligature].Italic
			}
			ours = append(ours, fmt.Sprint(int32(width)))
		}
	}
	theirs := askTeX(t, source.String(), map[string][]byte{})
	for i := range ours {
		if ours[i] != theirs[i] {
			t.Fatalf("characters %d and %d: TeX has %s and we have %s", i/128, i%128, theirs[i], ours[i])
		}
	}
}

func TestLargerFormsEndInARecipe(t *testing.T) {
	f, err := Load(installed(t, "cmex10"), atDesignSize)
	if err != nil {
		t.Fatal(err)
	}
	brace := byte(0o10)
	for f.Chars[brace].Tag == ListTag {
		brace = f.Chars[brace].Next
	}
	if got, want := f.Recipe(brace), (Recipe{0o70, 0o74, 0o72, 0o76}); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}

func FuzzLoad(f *testing.F) {
	f.Add(sample(f))
	f.Fuzz(func(t *testing.T, data []byte) {
		font, err := Load(data, atDesignSize)
		if err != nil {
			return
		}
		for left := range LeftBoundary + 1 {
			font.Recipe(byte(left))
			for right := range 256 {
				if step, found := font.Pair(left, byte(right)); found && !step.IsKern && !font.Chars[step.Ligature].Exists {
					t.Fatalf("%d and %d make a missing character", left, right)
				}
			}
		}
	})
}

func BenchmarkLoad(b *testing.B) {
	data := installed(b, "cmr10")
	for b.Loop() {
		if _, err := Load(data, atDesignSize); err != nil {
			b.Fatal(err)
		}
	}
}
