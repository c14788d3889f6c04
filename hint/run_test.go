package hint_test

import (
	"testing"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/internal/fixture"
)

// A run must say of each node what the general decoder says.
func TestRunAgreesWithNext(t *testing.T) {
	recognised := 0
	for _, name := range []string{"prose.hnt", "maths.hnt", "boxes.hnt", "links.hnt", "words.hnt"} {
		doc := fixture.Open(t, fixture.Path(name))
		byKey := map[int]hint.Node{}
		var top hint.Node
		for tops := doc.Content(); tops.Next(&top); {
			if top.Kind != hint.KindPar {
				continue
			}
			for c := doc.Walk(top.Par.List); ; {
				var n hint.Node
				run := c.Run()
				if !c.Next(&n) {
					break
				}
				if !agrees(run, &n) {
					t.Fatalf("%s: the %v at %d is read as %08X", name, n.Kind, n.Pos, run.At(0))
				}
				if key, ok := run.At(0).Key(); ok {
					first, seen := byKey[key]
					if n.End-n.Pos != hint.ShortSize || seen && (first.Kind != n.Kind || first.Ref != n.Ref || first.Penalty != n.Penalty) {
						t.Fatalf("%s: the %v at %d has the key of the %v at %d", name, n.Kind, n.Pos, first.Kind, first.Pos)
					}
					byKey[key] = n
					recognised++
				}
			}
		}
	}
	if recognised < 1000 {
		t.Errorf("only %d nodes have a key", recognised)
	}
}

func agrees(run hint.Run, n *hint.Node) bool {
	node := run.At(0)
	if _, size := run.Character(0); size > 0 && size != int(n.End-n.Pos) {
		return false
	}
	if kind := run.Kind(0); run.Len() > 0 && kind != n.Kind {
		return false
	}
	whole := func(size int) bool { return size == int(n.End-n.Pos) }
	switch n.Kind {
	case hint.KindMath:
		starts, size := run.Math(0)
		return starts == n.MathOn && whole(size)
	case hint.KindLink:
		link, size := run.Link(0)
		return link == n.Link && whole(size)
	case hint.KindHBox, hint.KindVBox:
		height, depth, width, size := run.SmallBox(0)
		small := n.Box.Shift == 0 && n.Box.Sign == 0 && n.Box.List.End-n.Box.List.Start < 256
		return !small && size == 0 ||
			small && whole(size) && height == n.Box.Height && depth == n.Box.Depth && width == n.Box.Width
	}
	if font, code, ok := node.Glyph(); ok {
		return n.Kind == hint.KindGlyph && n.Glyph == hint.Glyph{Code: uint32(code), Font: font}
	}
	for kind, recognise := range map[hint.Kind]func() (uint8, bool){hint.KindKern: node.Kern, hint.KindGlue: node.Glue, hint.KindDisc: node.Disc} {
		if number, ok := recognise(); ok {
			return n.Kind == kind && n.Ref == hint.Ref{Number: number, Used: true}
		}
	}
	return n.Kind != hint.KindGlyph
}

func TestWalkerRefusesOnlyWhatIsTooDeep(t *testing.T) {
	doc := fixture.Open(t, fixture.Path("prose.hnt"))
	if err := doc.Wait(); err != nil {
		t.Fatal(err)
	}
	content, walker := hint.List{End: doc.End()}, doc.Walker()
	yields := func() bool {
		c := walker.Enter(content)
		return c.Next(new(hint.Node)) && c.Err() == nil
	}
	for depth := range hint.MaxNesting {
		if !yields() {
			t.Fatalf("refused at depth %d", depth)
		}
	}
	if yields() {
		t.Error("went deeper than the limit")
	}
	walker.Leave()
	walker.Leave()
	if !yields() {
		t.Error("still refuses after leaving")
	}
}
