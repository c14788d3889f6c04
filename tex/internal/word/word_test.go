package word

import (
	"testing"

	"github.com/hintread/hintread/internal/font/tfm"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/testfont"
)

const edge = testfont.Edge

func step(left, right, op, operand byte) testfont.Step {
	return testfont.Step{Left: left, Right: right, Op: op, Operand: operand}
}

func TestOperations(t *testing.T) {
	// The kerns show where the cursor stood afterwards.
	for op, want := range map[byte]string{
		0: "X(ab)_c", ReplaceLeft: "X(a)_bc", ReplaceRight: "a_X(b)_c", Insert: "a_X()_bc",
		ReplaceLeftMoveOn: "X(a)bc", ReplaceRightMoveOn: "aX(b)_c", InsertMoveOn: "aX()_bc", InsertMoveTwice: "aX()bc",
	} {
		font := testfont.New(t, step('a', 'b', op, 'X'), step('a', 'X', tfm.KernOp, 1), step('X', 'b', tfm.KernOp, 1), step('X', 'c', tfm.KernOp, 0))
		if got := testfont.Spell(new(Builder).Append(nil, font, []byte("abc"), Options{})); got != want {
			t.Errorf("operation %d gives %s, want %s", op, got, want)
		}
	}
}

func TestOptions(t *testing.T) {
	font := testfont.New(t, step(edge, 's', 0, 'S'), step('s', edge, 0, 'Z'), step('-', '-', 0, '='))
	for _, c := range []struct {
		text string
		opts Options
		want string
	}{
		{"sas", Options{}, "S(|s)aZ(s|)"},
		{"sas", Options{NoLeftBoundary: true}, "saZ(s|)"},
		{"sas", Options{NoRightBoundary: true}, "S(|s)as"},
		{"as~", Options{}, "as"}, // a missing character is no boundary
		{"a-b--c", Options{}, "a-b=(--)c"},
		{"a-b--c", Options{Breakable: true}, "a-{//}b=(--){//}c"},
	} {
		if got := testfont.Spell(new(Builder).Append(nil, font, []byte(c.text), c.opts)); got != c.want {
			t.Errorf("%s with %+v gives %s, want %s", c.text, c.opts, got, c.want)
		}
	}
}

func TestLoopingProgramsEnd(t *testing.T) {
	for _, loop := range []testfont.Step{step('a', 'b', ReplaceLeft, 'a'), step('a', 'b', Insert, 'b'), step('a', 'b', InsertMoveOn, 'a')} {
		list := new(Builder).Append(nil, testfont.New(t, loop), []byte("abc"), Options{})
		if last, ok := list.Last().(*node.Char); !ok || last.Code != 'c' || len(list) > 2*MaxSteps {
			t.Errorf("%+v gives %s", loop, testfont.Spell(list))
		}
	}
}

func TestKnownWordsAllocateNothing(t *testing.T) {
	font := testfont.New(t, step('f', 'i', 0, 'X'), step('n', 'e', tfm.KernOp, 2))
	var b Builder
	room, codes := make(node.List, 0, 16), []byte("well-defined")
	if n := testing.AllocsPerRun(10, func() { b.Append(room, font, codes, Options{Breakable: true}) }); n > 0 {
		t.Errorf("%v allocations", n)
	}
}
