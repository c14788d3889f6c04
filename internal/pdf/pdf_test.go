package pdf

import (
	"bytes"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"slices"
	"testing"

	"github.com/hintread/hintread/internal/fixture"
)

func TestSyntax(t *testing.T) {
	want := Dict{"A b": Array{Number(1), Ref(2), Number(-0.5), Bool(true), nil}, "S": String("(a)\n\x01)b"), "H": String("J0"), "D": Dict{}}
	for _, text := range []string{"<</A#20b[1 2 0 R -.5 true null]% remark\n/S((a)\\n\\1\\)\\\nb)/H<4a 3>/D<<>>>>", string(Append(nil, want))} {
		if got := Parse(text); !reflect.DeepEqual(got, want) {
			t.Errorf("%q gives %v", text, got)
		}
	}
}

func TestOperations(t *testing.T) {
	var got []string
	for operator, operands := range Operations([]byte("q 1 0 0 RG(Q)Tj BI/W 1 ID (Q EIx EI Q")) {
		got = append(got, string(operator)+string(Append(nil, operands)))
	}
	if want := []string{"q[]", "RG[1 0 0]", "Tj[(Q)]", "BI[]", "Q[]"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

// twoPages returns a file whose second page has two streams, and the destination "here".
func twoPages() []byte {
	var file bytes.Buffer
	w := NewWriter(&file)
	w.Compress = true
	w.SetPage(w.Reserve(), Dict{"MediaBox": Numbers(0, 0, 10, 10), "Resources": Dict{}})
	second := w.Reserve()
	w.SetPage(second, Dict{
		"MediaBox": Numbers(0, 0, 30, 20), "Rotate": Number(90), "Resources": Dict{"ExtGState": Dict{"G": w.Add(Dict{"ca": Number(0.5)})}},
		"Contents": Array{w.AddData(Dict{}, []byte("/G gs")), w.AddData(Dict{}, []byte("0 0 5 5 re f"))},
	})
	w.Close(Dict{"Names": Dict{"Dests": Dict{"Names": Array{String("here"), Array{second, Name("Fit")}}}}}, nil)
	return file.Bytes()
}

func TestFilesAreReadHoweverTheyWereSaved(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.pdf")
	os.WriteFile(path, twoPages(), 0o600)
	qpdf := func(arguments ...string) []byte {
		output, err := exec.Command(fixture.Tool(t, "qpdf"), arguments...).Output()
		if err != nil {
			t.Fatalf("qpdf %v: %v\n%s", arguments, err, output)
		}
		return output
	}
	qpdf("--check", path)
	packed := qpdf("--object-streams=generate", path, "-")
	shifted := func(data []byte) []byte { return bytes.Replace(data, []byte("\n"), []byte("\n% moves all\n"), 1) }
	for name, data := range map[string][]byte{
		"ours": twoPages(), "object streams": packed, "linearized": qpdf("--linearize", "--object-streams=generate", path, "-"),
		"wrong offsets": shifted(twoPages()), "wrong offsets of streams": shifted(packed),
	} {
		file, err := Open(data)
		if err != nil || len(file.Pages()) != 2 || file.NamedPage("here") != 2 {
			t.Fatal(name, err)
		}
		page := file.Pages()[1]
		form, err := page.Form(NewWriter(io.Discard), page.Box("ArtBox"))
		if err != nil || string(form.Data) != "/G gs\n0 0 5 5 re f\n" {
			t.Fatal(name, form, err)
		}
		if corner := Matrix(form.Dict["Matrix"].(Array).Floats(6)).Apply(Point{30, 0}); corner != (Point{0, 0}) {
			t.Errorf("%s: turned clockwise, the lower right corner is at %v", name, corner)
		}
	}
}

func FuzzOpen(f *testing.F) {
	f.Add(twoPages())
	f.Add([]byte("%PDF-1.5\n1 0 obj<</Type/ObjStm/N 2/First 9/Length 1 0 R>>stream\n2 0 3 30 <</Type/Catalog/Pages 3 0 R>> <</Kids[3 0 R]>>endstream\n" +
		"4 0 obj<</W[1 1 0]/Index[1 3]/Root 2 0 R/DecodeParms<</Predictor 12/Columns 2>>>>stream\n\x01\x09\x02\x01\x02\x01endstream startxref 140"))
	f.Fuzz(func(t *testing.T, data []byte) {
		file, err := Open(data)
		if err != nil {
			return
		}
		file.NamedPage("here")
		for _, page := range file.Pages() {
			var copied bytes.Buffer
			w := NewWriter(&copied)
			if form, err := page.Form(w, page.Box("CropBox")); err == nil {
				w.Add(form)
			}
			w.Close(Dict{}, nil)
			if _, err := Open(copied.Bytes()); err != nil {
				t.Error("the copy cannot be read:", err)
			}
		}
	})
}
