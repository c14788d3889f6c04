package render

import (
	"bytes"
	"encoding/hex"
	"errors"
	"image"
	"image/color"
	"image/draw"
	"image/jpeg"
	"image/png"
	"math"
	"strings"
	"sync"
	"testing"
	"testing/fstest"

	"golang.org/x/image/bmp"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/font"
	"github.com/hintread/hintread/hint/long"
	"github.com/hintread/hintread/internal/fixture"
	"github.com/hintread/hintread/pagebuild"
)

func cacheOf(doc *hint.Document) *Cache { return NewCache(pagebuild.NewBook(doc)) }

func blankPage() *List { return &List{Width: 40 * hint.Pt, Height: 40 * hint.Pt, Paper: 0xFFFFFF00} }

func drawn(t *testing.T, c *Cache, list *List, scale float64) *image.RGBA {
	t.Helper()
	page, err := c.Draw(list, scale)
	if err != nil {
		t.Fatal(err)
	}
	return page
}

// weigh returns a mask's ink in square points, and its centre in points.
func weigh(mask *image.Alpha, scale float64) (ink, x, y float64) {
	for i, value := range mask.Pix {
		weight := float64(value) / 255
		ink += weight
		x += weight * (float64(mask.Rect.Min.X+i%mask.Stride) + 0.5)
		y += weight * (float64(mask.Rect.Min.Y+i/mask.Stride) + 0.5)
	}
	return ink / scale / scale, x / ink / scale, y / ink / scale
}

func TestMasksKeepInkAndPlaceAtEveryScale(t *testing.T) {
	for _, name := range []string{"words.hnt", "bitmap.hnt"} {
		doc := fixture.Open(t, fixture.Path(name))
		cache := cacheOf(doc)
		var fonts sync.WaitGroup
		for number := range uint8(len(doc.Defs.Fonts)) {
			fonts.Go(func() {
				wantInk, wantX, wantY := weigh(cache.Mask(MaskKey{code: 'o', scale: 60, font: number, phase: 0}), 60)
				for _, scale := range []float64{1, 1.33, 3, 8.3, 20} {
					for phase := range uint8(phases) {
						ink, x, y := weigh(cache.Mask(MaskKey{code: 'o', scale: float32(scale), font: number, phase: phase}), scale)
						x -= float64(phase) / phases / scale
						if !(math.Abs(ink/wantInk-1) < 0.02 && math.Hypot(x-wantX, y-wantY)*scale < 0.12) {
							t.Errorf("%s font %d at %v: ink %.2f at %.2f %.2f, want %.2f at %.2f %.2f", name, number, scale, ink, x, y, wantInk, wantX, wantY)
						}
					}
				}
			})
		}
		fonts.Wait()
		if problems := cache.Problems(); problems != nil {
			t.Error(problems)
		}
	}
}

func TestPaintingOrderAndColours(t *testing.T) {
	list := blankPage()
	list.Backgrounds = []Fill{{Rect: Rect{0, 0, 20 * hint.Pt, 20 * hint.Pt}, Colour: 0x0000FF80}}
	list.Rules = []Fill{{Rect: Rect{0, 5 * hint.Pt, 30 * hint.Pt, 1}, Colour: 0xFF0000FF}}
	page := drawn(t, cacheOf(fixture.Open(t, fixture.Path("words.hnt"))), list, 1)
	for at, want := range map[image.Point]color.RGBA{{1, 1}: {127, 127, 255, 255}, {1, 5}: {255, 0, 0, 255}, {35, 5}: {255, 255, 255, 255}} {
		if got := page.RGBAAt(at.X, at.Y); got != want {
			t.Errorf("%v is %v, want %v", at, got, want)
		}
	}
}

func TestBadFontsAndLimits(t *testing.T) {
	cache := cacheOf(fixture.Open(t, fixture.Path("words.hnt")))
	for _, code := range []font.Glyph{'a', 'b'} {
		if ink, _, _ := weigh(cache.Mask(MaskKey{code: code, scale: 2, font: 200, phase: 0}), 2); ink < 1 {
			t.Error("an undefined font has no placeholder")
		}
	}
	if mask := cache.Mask(MaskKey{code: 'M', scale: 5000, font: 0, phase: 0}); !mask.Rect.Empty() {
		t.Errorf("a huge glyph has %v pixels", mask.Rect)
	}
	if problems := cache.Problems(); len(problems) != 2 {
		t.Errorf("want one problem for each font, got %v", problems)
	}
	for _, scale := range []float64{0, -1, math.NaN(), 1000, math.Inf(1)} {
		if _, err := cache.Draw(blankPage(), scale); err == nil {
			t.Errorf("drew at scale %v", scale)
		}
	}
	list := blankPage()
	for range 100_000 {
		list.Rules = append(list.Rules, Fill{Rect: Rect{0, 0, list.Width, list.Height}, Colour: 0xFF})
	}
	if _, err := cache.Draw(list, 20); err == nil {
		t.Error("drew 64,000 million pixels")
	}
}

// withPicture returns a cache and a page that one picture fills.
func withPicture(t *testing.T, data []byte) (*Cache, *List) {
	t.Helper()
	const source = `HINT 2.2 test
<directory 3 <section 3 'p'>> <definitions <max <font 0>> <font *0 'f' 10pt 3 3 <glue 3pt> <disc>>>
<content <image 3 1.0 width 40pt "A map"> <image 3 1.0 width 40pt "">>`
	file, err := long.Parse([]byte(source), long.Within(fstest.MapFS{"t.rel/p": {Data: data}}, "t.hint"))
	if err != nil {
		t.Fatal(err)
	}
	doc, err := hint.Parse(file)
	if err != nil {
		t.Fatal(err)
	}
	var n hint.Node
	content, list := doc.Content(), blankPage()
	content.Next(&n)
	list.Images = []Image{{Rect: Rect{0, 0, list.Width, list.Height}, Section: 3, Description: n.Image.Description}}
	return cacheOf(doc), list
}

func encodePNG(t *testing.T, picture image.Image) []byte {
	var file bytes.Buffer
	if err := png.Encode(&file, picture); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

// halfInked paints the left half of a picture.
func halfInked(picture draw.Image, ink color.Color) image.Image {
	half := picture.Bounds()
	half.Max.X /= 2
	draw.Draw(picture, half, image.NewUniform(ink), image.Point{}, draw.Src)
	return picture
}

func near(a, b color.RGBA) bool { return within(3, a, b) }

func within(tolerance uint8, a, b color.RGBA) bool {
	off := func(x, y uint8) bool { return max(x, y)-min(x, y) > tolerance }
	return !off(a.R, b.R) && !off(a.G, b.G) && !off(a.B, b.B)
}

func TestPictures(t *testing.T) {
	size := image.Rect(0, 0, 64, 48)
	red, grey, black, white := color.RGBA{200, 0, 0, 255}, color.RGBA{90, 90, 90, 255}, color.RGBA{A: 255}, color.RGBA{255, 255, 255, 255}
	ground := color.RGBA{0xE8, 0xE8, 0xE8, 255}
	opaque := image.NewRGBA(size)
	draw.Draw(opaque, size, image.Black, image.Point{}, draw.Src)
	var asJPEG, asBMP bytes.Buffer
	if err := errors.Join(jpeg.Encode(&asJPEG, halfInked(opaque, red), nil), bmp.Encode(&asBMP, opaque)); err != nil {
		t.Fatal(err)
	}
	for name, c := range map[string]struct {
		data                 []byte
		left, byDay, atNight color.RGBA
	}{
		"grey":           {encodePNG(t, halfInked(image.NewGray(size), grey)), grey, black, black},
		"RGB":            {encodePNG(t, opaque), red, black, black},
		"dark line art":  {encodePNG(t, halfInked(image.NewNRGBA(size), black)), black, white, ground},
		"light line art": {encodePNG(t, halfInked(image.NewNRGBA64(size), white)), white, white, black},
		"palette":        {encodePNG(t, halfInked(image.NewPaletted(size, color.Palette{color.Transparent, grey}), grey)), grey, white, ground},
		"JPEG":           {asJPEG.Bytes(), red, black, black},
		"BMP":            {asBMP.Bytes(), red, black, black},
	} {
		cache, list := withPicture(t, c.data)
		for _, right := range []color.RGBA{c.byDay, c.atNight} {
			for _, scale := range []float64{0.5, 4} {
				page := drawn(t, cache, list, scale)
				if l, r := page.RGBAAt(0, 0), page.RGBAAt(page.Rect.Max.X-1, page.Rect.Max.Y-1); !near(l, c.left) || !near(r, right) {
					t.Errorf("%s, dark %v: %v and %v, want %v and %v", name, list.Dark, l, r, c.left, right)
				}
			}
			list.Dark, list.Paper = true, 0
		}
	}
}

func TestFinePatternsTurnGrey(t *testing.T) {
	stripes := image.NewGray(image.Rect(0, 0, 3000, 3000))
	for i := 0; i < len(stripes.Pix); i += 2 {
		stripes.Pix[i] = 255
	}
	cache, list := withPicture(t, encodePNG(t, stripes))
	for i, value := range drawn(t, cache, list, 1.33).Pix {
		if i%4 != 3 && (value < 120 || value > 135) {
			t.Fatalf("pixel %d is %d", i/4, value)
		}
	}
	visible := image.Rect(90_000, 90_000, 90_100, 90_100)
	if part := cache.Picture(list.Images[0], 5000, false, visible); part.Rect != visible {
		t.Errorf("of a huge picture got %v, want %v", part.Rect, visible)
	}
}

func TestBadPicturesShowTheirDescription(t *testing.T) {
	sound := encodePNG(t, image.NewGray(image.Rect(0, 0, 50, 50)))
	var huge bytes.Buffer
	if err := bmp.Encode(&huge, image.NewGray(image.Rect(0, 0, 1, 1))); err != nil {
		t.Fatal(err)
	}
	copy(huge.Bytes()[18:], "\x00\x80\x00\x00\x00\x80\x00\x00")
	for want, data := range map[string][]byte{"not a PNG": []byte("GIF89a"), "picture: ": sound[:50], "limit": huge.Bytes()} {
		cache, list := withPicture(t, data)
		described := drawn(t, cache, list, 3)
		if got := cache.describe(list.Images[0]); got != "A map" {
			t.Errorf("the description reads %q", got)
		}
		list.Images[0].Description = hint.List{}
		if bytes.Equal(described.Pix, drawn(t, cache, list, 3).Pix) {
			t.Error("the description is not drawn")
		}
		list.Images[0].Section = damagedText
		if page := drawn(t, cache, list, 3); near(page.RGBAAt(0, 0), color.RGBA{255, 255, 255, 255}) {
			t.Error("damaged text has no frame")
		}
		problems := cache.Problems()
		if len(problems) != 1 || !strings.Contains(problems[0].Error(), want) || CheckPicture(cache.doc, 3) == nil {
			t.Errorf("got %v, want one problem with %q", problems, want)
		}
	}
}

// The right value is a grid of colours, with a slash between its rows.
func TestPicturesThatWereRefused(t *testing.T) {
	for _, c := range fixture.FaultCases(t, "picture") {
		doc := fixture.Open(t, c.Book)
		list, _ := flattened(t, doc, pagebuild.Options{})
		page, area, rows := drawn(t, cacheOf(doc), list, 1), list.Images[0].Pixels(1), strings.Split(c.Right, "/")
		for j, row := range rows {
			colours := strings.Fields(row)
			for i, colour := range colours {
				want, _ := hex.DecodeString(colour)
				got := page.RGBAAt(area.Min.X+area.Dx()*(2*i+1)/(2*len(colours)), area.Min.Y+area.Dy()*(2*j+1)/(2*len(rows)))
				if !within(8, got, color.RGBA{want[0], want[1], want[2], 0xFF}) { // one file has five bits a channel
					t.Errorf("%s: row %d, column %d is %v, want %s", c.Name, j+1, i+1, got, colour)
				}
			}
		}
	}
}
