package font

import (
	"image"
	"strings"
	"testing"
)

// pkFile has a design size of 8 pt and 2 pixels to the point.
func pkFile(chars ...string) []byte {
	return []byte("\xF7\x59\x02hi\x00\x80\x00\x00SUM!\x00\x02\x00\x00\x00\x02\x00\x00" + strings.Join(chars, "") + "\xF5\xF6")
}

const (
	// Code 1, raw: 101 010.
	pkRaw = "\xE0\x09\x01TFMx\x03\x02\xFF\x01\xA8"
	// Code 2, extended short form, black first: 4, repeat once, 1, 2, 1, 4.
	pkRuns = "\xDC\x00\x10\x02TFMxx\x00\x04\x00\x04\x00\x00\x00\x02\x4F\x12\x14"
	// Code 3, long form: one run of 400 with dyn_f 0.
	pkLong = "\x0F\x00\x00\x00\x1E\x00\x00\x00\x03TFM.dx..dy..\x00\x00\x00\x14\x00\x00\x00\x14\x00\x00\x00\x00\x00\x00\x00\x13\x0C\xF0"
)

func picture(bitmap *image.Alpha) string {
	var rows strings.Builder
	for i, value := range bitmap.Pix {
		if rows.WriteByte(".#"[value&1]); (i+1)%bitmap.Stride == 0 {
			rows.WriteByte(' ')
		}
	}
	return rows.String()
}

func TestPK(t *testing.T) {
	face, err := parseFace(pkFile(pkRaw, "\xF0\x03abc\xF4numb\xF6", pkRuns, pkLong))
	if err != nil {
		t.Fatal(err)
	}
	for g, want := range map[Glyph]struct {
		bounds image.Rectangle
		rows   string
	}{
		1: {image.Rect(1, -2, 4, 0), "#.# .#. "},
		2: {image.Rect(0, -3, 4, 1), "#### .##. .##. #### "},
		3: {image.Rect(0, -20, 20, 0), strings.Repeat(strings.Repeat("#", 20)+" ", 20)},
	} {
		shape, err := face.shape(g, false)
		if err != nil {
			t.Fatal(g, err)
		}
		if shape.Bitmap.Rect != want.bounds || picture(shape.Bitmap) != want.rows || shape.Pixel != (Point{1. / 16, 1. / 16}) {
			t.Errorf("glyph %d: %v %q with pixels of %v", g, shape.Bitmap.Rect, picture(shape.Bitmap), shape.Pixel)
		}
	}
}

func TestPKDamage(t *testing.T) {
	var large []string
	for code := range rune(20) {
		large = append(large, strings.NewReplacer("\x00\x00\x00\x14", "\x00\x00\x10\x00", "\x03", string(code)).Replace(pkLong))
	}
	for want, data := range map[string][]byte{
		"font has more": pkFile(large...),
		"more than":     pkFile(strings.ReplaceAll(pkLong, "\x00\x00\x00\x14", "\x7F\x00\x00\x14")),
		"do not fill":   pkFile(strings.ReplaceAll(pkRuns, "\x12\x14", "\x12\x19")),
		"cut off":       pkFile(pkLong)[:40],
	} {
		face, err := parseFace(data)
		if err == nil {
			err = checkFace(face)
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func FuzzPK(f *testing.F) {
	f.Add(pkFile(pkRaw, "\xF0\x03abc\xF4numb\xF6", pkRuns, pkLong))
	f.Add(pkFile("\x80\x0D\x04TFMx\x10\x08\x00\x00\xE2\x39\x1F\x20\x1A"))
	f.Fuzz(exercise)
}
