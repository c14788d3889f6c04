package texware

import (
	"bytes"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/hintread/hintread/assets"
	"github.com/hintread/hintread/internal/font/tfm"
	"github.com/hintread/hintread/internal/scaled"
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

func FuzzPL(f *testing.F) {
	f.Add(everything(f))
	f.Fuzz(func(t *testing.T, list []byte) {
		name := t.TempDir() + "/a"
		if err := os.WriteFile(name+".pl", list, 0o600); err != nil {
			t.Fatal(err)
		}
		PLtoTF([]string{name, name}, io.Discard, io.Discard)
		data, _ := os.ReadFile(name + ".tfm")
		if _, err := tfm.Split(data); err != nil && len(data) > 0 {
			t.Fatal(err)
		}
		tfm.Load(data, func(design scaled.Length) scaled.Length { return design })
		TFtoPL([]string{name}, io.Discard, io.Discard)
	})
}

func fuzzTool(f *testing.F, seed []byte, suffix string, run func(name string, variant byte)) {
	f.Add(seed, byte(4))
	f.Fuzz(func(t *testing.T, data []byte, variant byte) {
		name := t.TempDir() + "/a" + suffix
		if err := os.WriteFile(name, data, 0o600); err != nil {
			t.Fatal(err)
		}
		run(name, variant)
	})
}

func FuzzTFM(f *testing.F) {
	name := f.TempDir() + "/a.tfm"
	PLtoTF([]string{"testdata/everything.pl", name}, io.Discard, io.Discard)
	seed, _ := os.ReadFile(name)
	fuzzTool(f, seed, ".tfm", func(name string, _ byte) { TFtoPL([]string{name}, io.Discard, io.Discard) })
}

func FuzzDVI(f *testing.F) {
	const units = "\x01\x83\x92\xC0\x1C\x3B\x00\x00\x00\x00\x03\xE8"
	const font = "\xF3\x00\x00\x00\x00\x00\x00\x0A\x00\x00\x00\x0A\x00\x00\x00\x01a"
	page := "\x8B" + strings.Repeat("\x00", 40) + "\xFF\xFF\xFF\xFF\x8D" + font + "\xABab\x94\x01\x93\xEF\x01x\x8E\x8C"
	postamble := "\xF8\x00\x00\x00\x0F" + units + "vvvvhhhh\x00\x01\x00\x01" + font + "\xF9\x00\x00\x00\x59\x02\xDF\xDF\xDF\xDF"
	folder := f.TempDir()
	PLtoTF([]string{"testdata/everything.pl", folder + "/a"}, io.Discard, io.Discard)
	f.Setenv("TFMFONTS", folder)
	f.Setenv("TEXMFDBS", folder)
	fuzzTool(f, []byte("\xF7\x02"+units+"\x00"+page+postamble), ".dvi", func(name string, level byte) {
		DVItype([]string{"-output-level", string('0' + level%5), name}, io.Discard, io.Discard)
	})
}
