package picture

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/hintread/hintread/internal/fixture"
	"github.com/hintread/hintread/render/internal/picture/jpeg"
)

// sample has odd sides, smooth colours and sharp edges of brightness.
func sample(t testing.TB) []byte {
	picture := image.NewRGBA(image.Rect(0, 0, 75, 43))
	for y := range 43 {
		for x := range 75 {
			light := 60 * ((x/5 + y/7) % 2)
			picture.Set(x, y, color.RGBA{uint8(light + 2*x), uint8(light + 3*y), uint8(light + 150 - x), 0xFF})
		}
	}
	var file bytes.Buffer
	if err := png.Encode(&file, picture); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

// convert runs ImageMagick, which both makes the files and judges our pixels.
func convert(t testing.TB, input []byte, options string) []byte {
	t.Helper()
	command := exec.Command(fixture.Tool(t, "convert"), append([]string{"-"}, strings.Fields(options)...)...)
	command.Stdin = bytes.NewReader(input)
	output, err := command.Output()
	if err != nil {
		t.Fatalf("convert %s: %v", options, err)
	}
	return output
}

// expectLike compares the mean difference of the channels with a tolerance.
func expectLike(t *testing.T, got image.Image, err error, file []byte, tolerance float64) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	want, err := png.Decode(bytes.NewReader(convert(t, file, "-colorspace sRGB png32:-")))
	if err != nil || got.Bounds() != want.Bounds() {
		t.Fatalf("got %v, want %v (%v)", got.Bounds(), want.Bounds(), err)
	}
	size, sum := want.Bounds().Size(), 0
	for i := range size.X * size.Y {
		a, b := color.RGBAModel.Convert(got.At(i%size.X, i/size.X)).(color.RGBA), color.RGBAModel.Convert(want.At(i%size.X, i/size.X)).(color.RGBA)
		for _, pair := range [][2]uint8{{a.R, b.R}, {a.G, b.G}, {a.B, b.B}, {a.A, b.A}} {
			sum += int(max(pair[0], pair[1]) - min(pair[0], pair[1]))
		}
	}
	if mean := float64(sum) / float64(4*size.X*size.Y); mean > tolerance {
		t.Errorf("the channels are off by %.2f", mean)
	}
}

func TestBitmapsOfEveryKind(t *testing.T) {
	for _, options := range []string{
		"bmp3:-", "bmp:-", "bmp2:-", "-colors 200 bmp2:-", "-colors 16 bmp2:-", "-monochrome bmp3:-",
		"-colors 16 -compress none bmp3:-", "-colors 200 -compress none bmp3:-", "-colors 200 -compress rle bmp3:-",
		"-define bmp:subtype=RGB555 bmp:-", "-define bmp:subtype=RGB565 bmp:-", "-alpha set -channel A -evaluate set 40% bmp:-",
	} {
		t.Run(options, func(t *testing.T) {
			file := convert(t, sample(t), options)
			got, err := Decode(file)
			expectLike(t, got, err, file, 0.5)
			if _, err := Decode(file[:len(file)*2/3]); err == nil || !strings.Contains(err.Error(), "cut off") {
				t.Errorf("a part of the file gave %v", err)
			}
		})
	}
}

// bitmap returns a file of 4x2 pixels whose header has the given size.
func bitmap(headerSize, height, depth, compression int, table, pixels string) []byte {
	header := make([]byte, max(headerSize, 20))
	for i, value := range []int{headerSize, 4, height, 1 | depth<<16, compression} {
		binary.LittleEndian.PutUint32(header[4*i:], uint32(value))
	}
	start := binary.LittleEndian.AppendUint32([]byte("BM\x00\x00\x00\x00\x00\x00\x00\x00"), uint32(14+headerSize+len(table)))
	return slices.Concat(start, header[:headerSize], []byte(table), []byte(pixels))
}

func TestBitmapsThatImageMagickDoesNotWrite(t *testing.T) {
	const palette = "\x00\x00\xFF\x00" + "\x00\xFF\x00\x00" + "\xFF\x00\x00\x00"
	const r, g, b = "\x00\x00\xFF", "\x00\xFF\x00", "\xFF\x00\x00"
	for name, c := range map[string]struct {
		file []byte
		want string
	}{
		"runs of 4 bits":       {bitmap(40, 2, 4, 2, palette, "\x04\x01\x00\x00"+"\x00\x03\x21\x00\x01\x20\x00\x01"), "bgrb rgrg"},
		"runs with a skip":     {bitmap(40, 2, 8, 1, palette, "\x01\x00\x00\x02\x01\x01\x09\x02\x00\x01"), "..bb r..."},
		"2 bits, top down":     {bitmap(40, -2, 2, 0, palette, "\x18\x00\x00\x00\xA5"), "rgbr bbgg"},
		"OS/2, short header":   {bitmap(16, 2, 8, 0, palette, "\x00\x01\x02\x00\x02\x02\x01\x01"), "bbgg rgbr"},
		"OS/2, runs of 24":     {bitmap(64, 2, 24, 4, "", "\x04"+g+"\x00\x00"+"\x00\x03"+r+g+b+"\x00\x01"+r), "rgbr gggg"},
		"masks after a header": {bitmap(40, 2, 16, 3, "\x0F\x00\x00\x00\xF0\x00\x00\x00\x00\x0F\x00\x00", strings.Repeat("\x0F\x00\x00\x0F", 4)), "rbrb rbrb"},
		"an unused alpha":      {bitmap(124, 2, 32, 0, "", strings.Repeat(g+"\x00", 8)), "gggg gggg"},
	} {
		picture, err := Decode(c.file)
		if err != nil {
			t.Errorf("%s: %v", name, err)
			continue
		}
		names := map[color.Color]string{color.RGBA{}: ".", color.RGBA{R: 255, A: 255}: "r", color.RGBA{G: 255, A: 255}: "g", color.RGBA{B: 255, A: 255}: "b"}
		got := ""
		for i := range 8 {
			got += names[color.RGBAModel.Convert(picture.At(i%4, i/4))]
		}
		if got != strings.ReplaceAll(c.want, " ", "") {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

func TestJPEGsOfEveryKind(t *testing.T) {
	for _, options := range []string{
		"-sampling-factor 1x1", "-sampling-factor 2x2", "-sampling-factor 3x1", "-sampling-factor 1x3", "-sampling-factor 3x2", "-sampling-factor 1x4",
		"-sampling-factor 2x2,2x1,1x1", "-sampling-factor 1x1,2x2,2x2", "-colorspace gray -sampling-factor 2x2", "-colorspace cmyk",
		"-sampling-factor 3x1 -define jpeg:restart-interval=2",
	} {
		for _, mode := range []string{"none", "jpeg"} {
			t.Run(fmt.Sprint(options, " ", mode), func(t *testing.T) {
				file := convert(t, sample(t), options+" -quality 90 -interlace "+mode+" jpg:-")
				got, err := jpeg.Decode(file)
				expectLike(t, got, err, file, 2)
				if _, err := Decode(file[:len(file)-2]); err != nil {
					t.Errorf("without its end marker: %v", err)
				}
				if _, err := Decode(file[:len(file)-20]); err == nil {
					t.Error("a part of the file gave no error")
				}
			})
		}
	}
}

func TestAJPEGWithoutHuffmanTables(t *testing.T) {
	whole := convert(t, sample(t), "-define jpeg:optimize-coding=false jpg:-")
	file := slices.Concat(whole[:bytes.Index(whole, []byte("\xFF\xC4"))], whole[bytes.Index(whole, []byte("\xFF\xDA")):])
	got, err := Decode(file)
	expectLike(t, got, err, whole, 2)
}

func TestPNGsWithFaultsOutsideTheirPixels(t *testing.T) {
	for _, options := range []string{"png24:-", "-interlace png png32:-", "-colors 4 png8:-", "-monochrome -interlace png png:-"} {
		whole := convert(t, sample(t), "-strip "+options)
		const afterHeader, endSize = 33, 12
		inserted := func(chunk []byte) []byte { return slices.Concat(whole[:afterHeader], chunk, whole[afterHeader:]) }
		for name, file := range map[string][]byte{
			"a comment's checksum": inserted([]byte("\x00\x00\x00\x03tEXta\x00b1234")),
			"no end":               whole[:len(whole)-endSize],
			"a late comment":       slices.Concat(whole[:len(whole)-endSize], []byte("\x00\x00\x10\x00tEXtcut off here")),
			"misplaced alpha":      inserted(appendChunk(nil, "tRNS", []byte("\xFF"))),
		} {
			t.Run(options+name, func(t *testing.T) {
				got, err := Decode(file)
				expectLike(t, got, err, whole, 0)
			})
		}
		damaged := slices.Clone(whole)
		damaged[len(damaged)-30] ^= 1
		if _, err := Decode(damaged); err == nil {
			t.Errorf("%s: damaged pixels gave no error", options)
		}
	}
	whole := sample(t)
	header := slices.Clone(whole[16:29])
	header[7]--
	got, err := Decode(slices.Concat(appendChunk([]byte(pngMagic), "IHDR", header), whole[33:]))
	expectLike(t, got, err, convert(t, whole, "-crop 75x42+0+0 +repage png:-"), 0)
}

// FuzzDecode goes around Decode, which would hide a panic.
func FuzzDecode(f *testing.F) {
	for _, options := range []string{"-sampling-factor 3x1 -interlace jpeg jpg:-", "jpg:-", "-colors 9 -compress rle bmp3:-", "bmp:-", "png8:-"} {
		f.Add(convert(f, sample(f), "-resize 12x9 -strip "+options))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		picture, err := decodeCompressed(data)
		if bytes.HasPrefix(data, []byte("BM")) {
			picture, err = decodeBMP(data)
		}
		if err == nil && picture.Bounds().Empty() {
			t.Error("an empty picture")
		}
	})
}
