package studio

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image"
	"image/color"
	_ "image/png"
	"math/rand/v2"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/hintread/hintread/internal/pdf"
)

// page returns a file whose page is 100 by 100, and has the font F and a shading S.
func page(content string) []byte {
	var file bytes.Buffer
	w := pdf.NewWriter(&file)
	w.SetPage(w.Reserve(), pdf.Dict{
		"MediaBox": pdf.Numbers(0, 0, 100, 100), "Contents": w.AddData(pdf.Dict{}, []byte(content)),
		"Resources": pdf.ParseEntries(`/Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>
			/Shading<</S<</ShadingType 3/ColorSpace/DeviceRGB/Coords[50 50 0 50 50 90]/Function<</FunctionType 2/Domain[0 1]/C0[1 0 0]/C1[0 0 1]/N 1>>>>>>`),
	})
	w.Close(pdf.Dict{}, nil)
	return file.Bytes()
}

func decoded(t *testing.T, file []byte) (image.Image, string) {
	t.Helper()
	pixels, format, err := image.Decode(bytes.NewReader(file))
	if err != nil {
		t.Fatal(err)
	}
	return pixels, format
}

func TestStudio(t *testing.T) {
	folder, size := t.TempDir(), image.Pt(200, 200)
	s := New(folder)
	defer s.Close()
	drawing := page("1 0 0 rg 0 0 50 50 re f BT /F 10 Tf 5 80 Td (two words) Tj ET")
	check := func(t *testing.T, s *Studio) {
		print, err := s.Render(t.Context(), drawing, size).Wait()
		if err != nil || print.Text != "two words" {
			t.Fatalf("the text is %q, and the error %v", print.Text, err)
		}
		pixels, _ := decoded(t, print.File)
		for at, want := range map[image.Point]color.NRGBA{{10, 190}: {255, 0, 0, 255}, {190, 190}: {}} {
			if got := color.NRGBAModel.Convert(pixels.At(at.X, at.Y)); got != want {
				t.Errorf("the pixel at %v is %v, want %v", at, got, want)
			}
		}
	}
	t.Run("a page that takes for ever is stopped", func(t *testing.T) {
		s.pdfium.load()
		ctx, cancel := context.WithTimeout(t.Context(), 200*time.Millisecond)
		defer cancel()
		_, err := s.Render(ctx, page(strings.Repeat("/S sh ", 100_000)), image.Pt(1000, 1000)).Wait()
		if !errors.Is(err, context.DeadlineExceeded) {
			t.Error("the error is", err)
		}
	})
	t.Run("a damaged file is an error", func(t *testing.T) {
		if _, err := s.Render(t.Context(), []byte("%PDF-1.4\n"), size).Wait(); err == nil {
			t.Error("there is none")
		}
	})
	t.Run("rendered", func(t *testing.T) { check(t, s) })
	t.Run("a cached page needs no renderer", func(t *testing.T) {
		closed := New(folder)
		closed.Close()
		check(t, closed)
	})
	t.Run("a damaged cache does no harm", func(t *testing.T) {
		if err := os.Truncate(s.cache.path(s.Render(t.Context(), drawing, size).Key), 50); err != nil {
			t.Fatal(err)
		}
		check(t, s)
	})
}

func TestEncoding(t *testing.T) {
	const width, height = 301, 250
	random := rand.New(rand.NewPCG(1, 2))
	noise := func() uint8 { return uint8(random.Uint32()) }
	for _, c := range []struct {
		want      string
		tolerance int
		pixel     func(x int) color.NRGBA
	}{
		{"png *image.Paletted", 0, func(x int) color.NRGBA { return color.NRGBA{uint8(x / 43), 0, 0, 255} }},
		{"png *image.Paletted", nearShade + 1, func(x int) color.NRGBA {
			if x%50 == 0 {
				return color.NRGBA{noise(), 0, 0, 255 - noise()/8}
			}
			return color.NRGBA{}
		}},
		{"png *image.NRGBA", 0, func(x int) color.NRGBA { return color.NRGBA{0, 0, 0, uint8(x)} }},
		{"png *image.NRGBA", 0, func(int) color.NRGBA { return color.NRGBA{noise(), noise(), noise(), noise()} }},
		{"jpeg *image.YCbCr", 40, func(int) color.NRGBA { return color.NRGBA{noise() / 8, noise() / 8, noise() / 8, 255} }},
	} {
		source := image.NewNRGBA(image.Rect(0, 0, width, height))
		for i := range width * height {
			source.SetNRGBA(i%width, i/width, c.pixel(i%width))
		}
		pixels, format := decoded(t, new(encoder).encode(source))
		if got := fmt.Sprintf("%s %T", format, pixels); got != c.want {
			t.Errorf("got %s, want %s", got, c.want)
		}
		for i := range width * height {
			got, want := color.RGBAModel.Convert(pixels.At(i%width, i/width)).(color.RGBA), source.RGBA64At(i%width, i/width)
			for _, off := range []int{int(got.R) - int(want.R>>8), int(got.B) - int(want.B>>8), int(got.A) - int(want.A>>8)} {
				if max(off, -off) > c.tolerance {
					t.Fatalf("%s: pixel %d is %v, want %v", c.want, i, got, want)
				}
			}
		}
	}
}
