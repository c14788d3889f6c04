package font

import (
	"bytes"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"math"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/hintread/hintread/internal/fixture"
)

// assemble turns "10 20 rmoveto" into a glyph program.
func assemble(source string) (program []byte) {
	operators := map[string][]byte{
		"rlineto": {5}, "hlineto": {6}, "vlineto": {7}, "closepath": {9}, "callsubr": {10}, "return": {11}, "hsbw": {13},
		"endchar": {14}, "rmoveto": {21}, "seac": {12, 6}, "div": {12, 12}, "callothersubr": {12, 16}, "pop": {12, 17},
		"setcurrentpoint": {12, 33},
	}
	for word := range strings.FieldsSeq(source) {
		if n, err := strconv.Atoi(word); err == nil {
			program = binary.BigEndian.AppendUint32(append(program, 255), uint32(n))
		}
		program = append(program, operators[word]...)
	}
	return program
}

func encrypt(plain []byte, key uint16) (cipher []byte) {
	for _, b := range append([]byte("\x00zzz"), plain...) {
		b ^= byte(key >> 8)
		key = (key+uint16(b))*52845 + 22719
		cipher = append(cipher, b)
	}
	return cipher
}

const samplePublic = `%!PS-AdobeFont-1.0 /Encoding in a comment
/Notice (a string (with /Encoding in it)) def /FontMatrix [1 0 0 -1 0 0] def /FontMatrix[.5 0 0 -.5 0 0]def
/Encoding 256 array 0 1 255 {1 index exch /.notdef put} for
dup 1 /A put dup 2/Aacute put dup 8#3 /flex put dup 4 /loop put dup 5 /bomb put dup 6 /empty put dup 7 /twice put readonly def
currentfile eexec
`

func samplePrivate() []byte {
	subroutines := []string{
		"3 0 callothersubr pop pop setcurrentpoint return", "0 1 callothersubr return", "0 2 callothersubr return",
		"return", "3 1 3 callothersubr pop callsubr return", "5 callsubr return",
	}
	for n := 6; n < 14; n++ {
		subroutines = append(subroutines, strings.Repeat(fmt.Sprint(n+1, " callsubr "), 12)+"return")
	}
	private := []byte("/lenIV -1 def /Subrs 15 array\n")
	for n, source := range append(subroutines, "return") {
		private = fmt.Appendf(private, "dup %d %d RD %s NP\n", n, len(assemble(source)), assemble(source))
	}
	for _, glyph := range [][2]string{
		{"A", "20 100 hsbw 4 callsubr 0 0 rmoveto 120 3 div hlineto 60 vlineto closepath endchar"},
		{"acute", "6 100 hsbw 0 80 rmoveto 10 10 rlineto closepath endchar"},
		{"Aacute", "20 100 hsbw 6 30 4 65 194 seac"},
		{"flex", "0 100 hsbw 0 0 rmoveto 1 callsubr 30 0 rmoveto 2 callsubr -20 0 rmoveto 2 callsubr 10 2 rmoveto 2 callsubr " +
			"10 0 rmoveto 2 callsubr 10 0 rmoveto 2 callsubr 10 -2 rmoveto 2 callsubr 10 0 rmoveto 2 callsubr " +
			"50 60 0 0 callsubr 8 vlineto closepath endchar"},
		{"loop", "5 callsubr"}, {"bomb", "6 callsubr endchar"}, {"empty", "rlineto"},
		{"B", "0 0 hsbw 0 0 0 66 66 seac"}, {"twice", "0 0 hsbw 0 0 0 66 66 seac"},
	} {
		private = fmt.Appendf(private, "/%s %d -| %s |-\n", glyph[0], len(assemble(glyph[1])), assemble(glyph[1]))
	}
	return private
}

func segments(public, private []byte) (file []byte) {
	for i, part := range [][]byte{public, encrypt(private, 55665)} {
		file = append(binary.LittleEndian.AppendUint32(append(file, 0x80, byte(i+1)), uint32(len(part))), part...)
	}
	return append(file, 0x80, 3)
}

func points(shape Shape) (all []Point) {
	for _, segment := range shape.Outline {
		all = append(all, segment.Used()...)
	}
	return all
}

func TestType1Programs(t *testing.T) {
	cipher := encrypt(samplePrivate(), 55665)
	for form, data := range map[string][]byte{
		"PFB":         segments([]byte(samplePublic), samplePrivate()),
		"binary PFA":  append([]byte(samplePublic), cipher...),
		"hexadecimal": []byte(samplePublic + hex.EncodeToString(cipher[:40]) + "\r\n" + hex.EncodeToString(cipher[40:]) + "\ncleartomark"),
	} {
		face, err := parseFace(data)
		if err != nil {
			t.Fatal(form, err)
		}
		for g, want := range map[Glyph][]Point{
			1:   {{10, 0}, {30, 0}, {30, 30}},
			2:   {{10, 0}, {30, 0}, {30, 30}, {25, 42}, {30, 47}},
			3:   {{0, 0}, {5, 0}, {10, 1}, {15, 1}, {20, 1}, {25, 0}, {30, 0}, {30, 4}},
			99:  nil,
			999: nil,
		} {
			if shape, err := face.shape(g, false); err != nil || !slices.Equal(points(shape), want) {
				t.Errorf("%s glyph %d: got %v, %v, want %v", form, g, points(shape), err, want)
			}
		}
		for g, want := range map[Glyph]string{4: "call stack", 5: "steps", 6: "operands", 7: "made of accented"} {
			if _, err := face.shape(g, false); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%s glyph %d: got %v, want an error about %s", form, g, err, want)
			}
		}
	}
}

// texFile reads a file of the TeX installation.
func texFile(t *testing.T, name string) []byte {
	t.Helper()
	path, err := exec.Command(fixture.Tool(t, "kpsewhich"), name).Output()
	if err != nil {
		t.Fatalf("kpsewhich %s: %v", name, err)
	}
	data, err := os.ReadFile(string(bytes.TrimSpace(path)))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestType1AgreesWithAFM(t *testing.T) {
	line := regexp.MustCompile(`(?m)^C (\d+) ;.* B (-?\d+) (-?\d+) (-?\d+) (-?\d+)`)
	for _, name := range []string{"cmr10", "cmbx12"} {
		face, err := parseFace(texFile(t, name+".pfb"))
		if err != nil {
			t.Fatal(err)
		}
		chars := line.FindAllStringSubmatch(string(texFile(t, name+".afm")), -1)
		if len(chars) < 128 {
			t.Fatalf("%s.afm lists %d characters", name, len(chars))
		}
		for _, fields := range chars[:128] {
			code, _ := strconv.Atoi(fields[1])
			shape, err := face.shape(Glyph(code), false)
			if err != nil {
				t.Fatal(err)
			}
			box := [4]float64{1e9, 1e9, -1e9, -1e9}
			for _, segment := range shape.Outline {
				end := segment.Used()[len(segment.Used())-1]
				x, y := 1000*float64(end.X), -1000*float64(end.Y)
				box = [4]float64{min(box[0], x), min(box[1], y), max(box[2], x), max(box[3], y)}
			}
			for i, got := range box {
				if want, _ := strconv.ParseFloat(fields[2+i], 64); math.Abs(got-want) > 2 {
					t.Errorf("%s %d: box %.0f, want %v", name, code, box, fields[2:])
				}
			}
		}
	}
}

// FuzzType1 also encrypts its input, or mutations would only yield noise.
func FuzzType1(f *testing.F) {
	f.Add([]byte(samplePublic), samplePrivate())
	f.Add([]byte("%! /Encoding [/A /B] def /Encoding StandardEncoding"), []byte("/A 5 RD 12345 ND"))
	f.Add(segments([]byte(samplePublic), []byte("/A 5 RD 12345 ND")), []byte{})
	f.Fuzz(func(t *testing.T, public, private []byte) {
		exercise(t, public)
		exercise(t, segments(public, private))
	})
}
