// Package testfont makes small fonts with any program of ligatures and kerns, for tests.
package testfont

import (
	"encoding/binary"
	"slices"
	"strings"
	"testing"

	"github.com/hintread/hintread/internal/font/tfm"
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/node"
)

// Edge stands for the boundary of a word in a [Step]. The font has no such character.
const Edge = '|'

// A Step is an instruction of a font's program.
type Step struct {
	Left, Right byte
	Op          byte // that of a ligature, or tfm.KernOp
	Operand     byte // the ligature, or the number of a kern: 0 has no width, and 1 to 3 have
}

const first, last = '!', 'z'

// File returns a TFM file of 10 pt with the characters from ! to z, in seven widths.
func File(steps []Step) []byte {
	const tenth = 1 << 20 / 10
	program := []byte{tfm.BoundaryMark, Edge, 0, 0}
	add := func(left byte) (start int) {
		start = len(program) / 4
		for _, step := range steps {
			if step.Left == left {
				program = append(program, 0, step.Right, step.Op, step.Operand)
			}
		}
		if start == len(program)/4 {
			return 0
		}
		program[len(program)-4] = tfm.Stop
		return start
	}
	var chars []byte
	for code := byte(first); code <= last; code++ {
		start := add(code)
		chars = append(chars, 1+code%7, 1<<4, code%2<<2|byte(min(start, int(tfm.LigTag))), byte(start))
	}
	if start := add(Edge); start > 0 {
		program = append(program, tfm.BoundaryMark, 0, 0, byte(start))
	} else {
		program = append(program, tfm.Stop, first, tfm.KernOp, 0)
	}
	tenths := func(values ...int32) (table []byte) {
		for _, value := range values {
			table = binary.BigEndian.AppendUint32(table, uint32(value*tenth))
		}
		return table
	}
	header := []byte{0, 0, 0, 0, 0, 10 << 4, 0, 0}
	tables := [][]byte{tenths(0, 3, 4, 5, 6, 7, 8, 9), tenths(0, 7), tenths(0), tenths(0, 1), program, tenths(0, 1, -1, 2), nil, tenths(0, 3, 2, 1, 4, 10, 1)}
	body := slices.Concat(header, chars, slices.Concat(tables...))
	var file []byte
	counts := []int{(tfm.PreambleSize + len(body)) / 4, len(header) / 4, first, last}
	for _, table := range tables {
		counts = append(counts, len(table)/4)
	}
	for _, count := range counts {
		file = binary.BigEndian.AppendUint16(file, uint16(count))
	}
	return append(file, body...)
}

// New loads the font of [File], with - as its hyphen.
func New(t testing.TB, steps ...Step) *node.Font {
	t.Helper()
	metrics, err := tfm.Load(File(steps), func(design scaled.Length) scaled.Length { return design })
	if err != nil {
		t.Fatal(err)
	}
	font := node.NewFont("test", metrics)
	font.Number, font.HyphenChar = 1, '-'
	return font
}

// Spell writes a list briefly: a ligature is followed by its original in
// parentheses, a kern is _, and a discretionary is {pre/post/replaced nodes}.
func Spell(list node.List) string {
	var text strings.Builder
	edge := map[bool]string{true: string(Edge)}
	for i := 0; i < len(list); i++ {
		switch n := list[i].(type) {
		case *node.Char:
			text.WriteByte(n.Code)
		case *node.Ligature:
			text.WriteString(string(rune(n.Char.Code)) + "(" + edge[n.LeftBoundary] + n.Original + edge[n.RightBoundary] + ")")
		case *node.Kern:
			text.WriteByte('_')
		case *node.Disc:
			text.WriteString("{" + Spell(n.Pre) + "/" + Spell(n.Post) + "/" + Spell(list[i+1:][:n.Replace]) + "}")
			i += n.Replace
		case *node.Glue:
			text.WriteByte(' ')
		default:
			text.WriteByte('?')
		}
	}
	return text.String()
}
