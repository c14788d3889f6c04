package pdf

import (
	"bufio"
	"fmt"
	"io"
)

// A Writer writes a file object by object. The same calls give the same bytes.
type Writer struct {
	// Compress makes the file smaller and its writing slower.
	Compress bool

	out      *bufio.Writer // it keeps the first error
	written  int
	offsets  []int // by number, from 1; 0 for an object that has been reserved only
	scratch  []byte
	deflater deflater

	pageTree Ref
	pages    Array
}

// NewWriter starts a file.
func NewWriter(out io.Writer) *Writer {
	w := &Writer{out: bufio.NewWriter(out)}
	w.write([]byte("%PDF-1.7\n%\xE2\xE3\xCF\xD3\n"))
	w.pageTree = w.Reserve()
	return w
}

func (w *Writer) write(data []byte) {
	w.out.Write(data)
	w.written += len(data)
}

// Reserve returns the number of an object that [Writer.Set] writes later.
func (w *Writer) Reserve() Ref {
	w.offsets = append(w.offsets, 0)
	return Ref(len(w.offsets))
}

// Set writes a reserved object.
func (w *Writer) Set(ref Ref, object Object) {
	w.offsets[ref-1] = w.written
	w.scratch = append(Append(fmt.Appendf(w.scratch[:0], "%d 0 obj\n", ref), object), "\nendobj\n"...)
	w.write(w.scratch)
}

// Add writes a new object.
func (w *Writer) Add(object Object) Ref {
	ref := w.Reserve()
	w.Set(ref, object)
	return ref
}

// AddData writes a new stream of data that no filter has encoded.
func (w *Writer) AddData(dict Dict, data []byte) Ref { return w.Add(w.stream(dict, data)) }

func (w *Writer) stream(dict Dict, data []byte) *Stream {
	if w.Compress {
		return w.deflater.deflated(dict, data)
	}
	return &Stream{dict, data}
}

// AppendOperation appends an operator of a page's content after its operands.
func AppendOperation(content []byte, operator Operator, operands ...float64) []byte {
	for _, operand := range operands {
		content = append(Number(operand).appendTo(content), ' ')
	}
	return append(append(content, operator...), '\n')
}

// SetPage writes a reserved object as the next page. It adds the entries that make it one.
func (w *Writer) SetPage(ref Ref, page Dict) {
	page["Type"], page["Parent"] = Name("Page"), w.pageTree
	w.Set(ref, page)
	w.pages = append(w.pages, ref)
}

// Close ends the file. The catalogue needs only its optional entries, and info may be nil.
func (w *Writer) Close(catalogue, info Dict) error {
	w.Set(w.pageTree, Dict{"Type": Name("Pages"), "Kids": w.pages, "Count": Number(len(w.pages))})
	catalogue["Type"], catalogue["Pages"] = Name("Catalog"), w.pageTree
	trailer := Dict{"Root": w.Add(catalogue)}
	if info != nil {
		trailer["Info"] = w.Add(info)
	}
	for i, offset := range w.offsets {
		if offset == 0 {
			w.Set(Ref(i+1), nil)
		}
	}
	trailer["Size"] = Number(len(w.offsets) + 1)
	fmt.Fprintf(w.out, "xref\n0 %d\n0000000000 65535 f \n", len(w.offsets)+1)
	for _, offset := range w.offsets {
		fmt.Fprintf(w.out, "%010d 00000 n \n", offset)
	}
	fmt.Fprintf(w.out, "trailer\n%s\nstartxref\n%d\n%%%%EOF\n", Append(nil, trailer), w.written)
	return w.out.Flush()
}

// An Importer copies objects that are numbered in another way, each once.
type Importer struct {
	writer  *Writer
	load    func(Ref) Object
	copies  map[Ref]Ref
	pending []Ref
	copying bool
}

// Importer returns one that finds objects with load.
func (w *Writer) Importer(load func(Ref) Object) *Importer {
	return &Importer{writer: w, load: load, copies: map[Ref]Ref{}}
}

// Copy returns an object renumbered, and writes all that it refers to, except pages. If load
// calls it, the writing is left to the outer call, so that a long chain needs no deep stack.
func (im *Importer) Copy(object Object) Object {
	object = im.renumber(object)
	if im.copying {
		return object
	}
	im.copying = true
	for ; len(im.pending) > 0; im.pending = im.pending[1:] {
		next := im.pending[0]
		im.writer.Set(im.copies[next], im.renumber(im.load(next)))
	}
	im.copying = false
	return object
}

// Written is an object that an [Importer] leaves as it is, since its references are the writer's.
type Written struct{ Object }

func (im *Importer) renumber(object Object) Object {
	switch object := object.(type) {
	case Ref:
		if im.copies[object] == 0 {
			im.copies[object] = im.writer.Reserve()
			im.pending = append(im.pending, object)
		}
		return im.copies[object]
	case Array:
		renumbered := make(Array, len(object))
		for i, element := range object {
			renumbered[i] = im.renumber(element)
		}
		return renumbered
	case Dict:
		renumbered := Dict{}
		if object["Type"] == Name("Page") {
			return renumbered
		}
		for _, key := range object.Keys() {
			if key != "PieceInfo" && key != "Metadata" && key != "Length" { // the first is often an editor's whole file
				renumbered[key] = im.renumber(object[key])
			}
		}
		return renumbered
	case *Stream:
		return &Stream{im.renumber(object.Dict).(Dict), object.Data}
	case Operator:
		return nil
	}
	return object
}
