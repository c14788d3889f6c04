package hint_test

import (
	"reflect"
	"strings"
	"testing"

	"github.com/hintread/hintread/hint"
)

func draftWithGlue(define bool) *hint.Draft {
	d := hint.NewDraft("a test")
	d.Node(&hint.Node{Kind: hint.KindGlue, Ref: hint.Ref{Number: 20, Used: true}})
	d.Label(300, hint.AtTop)
	d.Node(&hint.Node{Kind: hint.KindPenalty, Penalty: 5})
	if d.BeginDefinitions(); define {
		glue := hint.Glue{Width: hint.Xdimen{W: 7 * hint.Pt}}
		d.Definition(&hint.Definition{Kind: hint.KindGlue, Number: 20, Node: hint.Node{Kind: hint.KindGlue, Glue: glue}})
	}
	return d
}

func TestDraftDefinesAfterUse(t *testing.T) {
	extras := hint.Extras{Title: "Über", Addresses: map[uint16]string{300: "https://example.org/?a&b"}}
	data, err := draftWithGlue(true).Finish([]hint.File{extras.File()})
	if err != nil {
		t.Fatal(err)
	}
	doc, err := hint.Parse(data)
	if err != nil {
		t.Fatal(err)
	}
	if problems := doc.Check(); len(problems) > 0 {
		t.Error(problems)
	}
	if want := []hint.Maximum{{Kind: hint.KindGlue, Number: 20}, {Kind: hint.KindLabel, Number: 300}}; !reflect.DeepEqual(doc.Defs.Maxima, want) {
		t.Errorf("the max list is %v, want %v", doc.Defs.Maxima, want)
	}
	var n hint.Node
	if c := doc.Content(); !c.Next(&n) || n.Glue.Width.W != 7*hint.Pt || doc.Defs.Labels[300].At != n.End {
		t.Errorf("the content starts with %v, and the label is at %v", n.Glue, doc.Defs.Labels[300])
	}
	if got := doc.Extras(); !reflect.DeepEqual(got, extras) {
		t.Errorf("the extras are %v, want %v", got, extras)
	}
}

func TestDraftRefusesWhatStaysUndefined(t *testing.T) {
	if _, err := draftWithGlue(false).Finish(nil); err == nil || !strings.Contains(err.Error(), "glue 20 is not defined") {
		t.Errorf("the error is %v", err)
	}
}
