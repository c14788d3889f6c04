package figure

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"image"
	"image/jpeg"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/hintread/hintread/internal/fixture"
	"github.com/hintread/hintread/internal/pdf"
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/pdfnode"
)

func pngWith(x, y uint32, unit byte) []byte {
	var file bytes.Buffer
	png.Encode(&file, image.NewGray(image.Rect(0, 0, 37, 11)))
	chunk := append(binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32([]byte("pHYs"), x), y), unit)
	const afterHeader = 33
	return slices.Insert(file.Bytes(), afterHeader, binary.BigEndian.AppendUint32(append([]byte{0, 0, 0, 9}, chunk...), crc32.ChecksumIEEE(chunk))...)
}

func jpegWith(marker byte, segment string) []byte {
	var file bytes.Buffer
	jpeg.Encode(&file, image.NewGray(image.Rect(0, 0, 29, 53)), nil)
	return slices.Insert(file.Bytes(), 2, append([]byte{0xFF, marker, 0, byte(len(segment) + 2)}, segment...)...)
}

func pdfWith(entries string) []byte {
	var file bytes.Buffer
	w := pdf.NewWriter(&file)
	w.SetPage(w.Reserve(), pdf.ParseEntries(entries+"/Resources<<>>"))
	w.Close(pdf.Dict{}, nil)
	return file.Bytes()
}

func samples() [][]byte {
	const exif = "Exif\x00\x00MM\x00\x2A\x00\x00\x00\x08\x00\x03" + "\x01\x1A\x00\x05\x00\x00\x00\x01\x00\x00\x00\x32" +
		"\x01\x1B\x00\x05\x00\x00\x00\x01\x00\x00\x00\x3A" + "\x01\x28\x00\x03\x00\x00\x00\x01\x00\x03\x00\x00" + "\x00\x00\x00\x00" +
		"\x00\x00\x00\xEB\x00\x00\x00\x02" + "\x00\x00\x00\x50\x00\x00\x00\x01"
	return [][]byte{
		pngWith(3780, 11811, 1), pngWith(5, 7, 0), pngWith(1<<30, 100, 1),
		jpegWith(0xE0, "JFIF\x00\x01\x01\x01\x00\x96\x00\x00\x00\x00"), jpegWith(0xE0, "JFIF\x00\x01\x01\x02\x00\x3B\x00\x21\x00\x00"),
		jpegWith(0xE0, "JFIF\x00\x01\x01\x00\x00\x01\x00\x01\x00\x00"), jpegWith(0xE1, exif), jpegWith(0xFE, "remark"),
		pdfWith("/MediaBox[0 0 595.276 841.89]"), pdfWith("/MediaBox[300 200.5 -10.1 3]/Rotate 270"),
		pdfWith("/MediaBox[0 0 200 100]/CropBox[10.33 -20 150.7 90]/ArtBox[1 2 300 44.4]/Rotate -90"), pdfWith(""),
	}
}

func TestSizesArePDFTeXs(t *testing.T) {
	const free = scaled.Running
	sizes := map[string]pdfnode.Size{
		"": {Width: free, Height: free, Depth: free}, "width 7000001sp": {Width: 7000001, Height: free, Depth: free},
		"height 3000001sp depth 99999sp": {Width: free, Height: 3000001, Depth: 99999}, "depth 99999sp": {Width: free, Height: free, Depth: 99999},
		"width 7000001sp depth 99999sp": {Width: 7000001, Height: free, Depth: 99999},
	}
	folder, source := t.TempDir(), "\\catcode`{1 \\catcode`}2 \\pdfoutput1 \\pdfimageresolution96 \\immediate\\openout0 sizes.txt\n"
	var got []string
	for i, data := range samples() {
		name := fmt.Sprint(i, ".", map[Kind]string{PDF: "pdf", PNG: "png", JPEG: "jpg"}[KindOf(data)])
		os.WriteFile(filepath.Join(folder, name), data, 0o600)
		for keywords, size := range sizes {
			for _, box := range []string{"MediaBox", "CropBox", "TrimBox", "ArtBox"} {
				f, err := Read(data, 1, box)
				if err != nil {
					t.Fatal(name, err)
				}
				fit, what := f.Fit(size, 96), fmt.Sprint(keywords, " ", box, "{", name, "}")
				got = append(got, fmt.Sprintf("%s %d,%d,%d,%d", what, fit.Width, fit.Height, fit.Depth, f.ColourDepth))
				source += fmt.Sprintf(`\pdfximage %s\setbox0\hbox{\pdfrefximage\pdflastximage}
					\immediate\write0{%[1]s \number\wd0,\number\ht0,\number\dp0,\the\pdflastximagecolordepth}`+"\n", what)
			}
		}
	}
	os.WriteFile(filepath.Join(folder, "test.tex"), []byte(strings.ReplaceAll(source, "\t", "")+`\end`), 0o600)
	run := exec.Command(fixture.Tool(t, "pdftex"), "-ini", "-interaction=nonstopmode", "test")
	run.Dir = folder
	if log, err := run.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, log)
	}
	written, _ := os.ReadFile(filepath.Join(folder, "sizes.txt"))
	for i, want := range strings.SplitN(strings.TrimSuffix(string(written), "\n"), "\n", len(got)) {
		if got[i] != want {
			t.Errorf("got %s, want %s", got[i], want)
		}
	}
}

func TestEPSHasItsBoundingBox(t *testing.T) {
	f, err := Read([]byte("%!PS-Adobe-3.0 EPSF-3.0\n%%BoundingBox: (atend)\n%%BoundingBox: 10 10 82 154\n"), 1, "")
	if width, height := f.natural(0); err != nil || scaled.Format(width) != "72.27" || scaled.Format(height) != "144.54" {
		t.Error(width, height, err)
	}
}

func FuzzRead(f *testing.F) {
	for _, data := range samples() {
		f.Add(data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if figure, err := Read(data, 1, "CropBox"); err == nil {
			if size := figure.Fit(pdfnode.Size{Width: scaled.Pt, Height: scaled.Running}, 72); size.Height < 0 {
				t.Error("the height is", size.Height)
			}
		}
	})
}
