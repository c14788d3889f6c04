package hint

import (
	"errors"
	"fmt"
	"slices"
)

// A Writer builds a short-format file: first the definitions, then, after
// [Writer.BeginContent], the content.
//
// A node is written after its lists. [Writer.BeginList] and [Writer.EndList]
// enclose what a list holds and give the [List] for the node's field, which is
// good until the next node or definition at that level. The first error sticks.
//
// The payloads of those lists wait at the end of the section. The node is put
// together in scratch space, in its shortest form, and then takes their place;
// labels inside them move along.
type Writer struct {
	doc     Document // what a reader will know of the definitions so far
	counts  [kindCount]int
	files   []File
	levels  []level // the section, then the lists that are open
	section []byte
	scratch []byte
	err     error

	inContent   bool
	definitions []byte               // once the content has begun
	outlines    []byte               // these follow the labels that they name
	awaited     [kindCount][256]bool // used in the list of a definition before being defined

	// A [Draft] checks references only at its end.
	drafting bool
	lastFile SectionNumber
	lastLink uint16
	fonts    []byte // these go first, since other readers want them defined before a ligature uses them

	marks     []mark
	labelled  map[uint16]bool
	rangeIsOn [256]bool
}

// A level is a list that is being written.
type level struct {
	form       ListForm
	start, end int // of the finished nodes
	marks      int // how many marks lie before end
	font       uint8
}

// NewWriter starts a document whose sections from 3 on hold files.
func NewWriter(version Version, banner string, maxima []Maximum, files []File) *Writer {
	w := &Writer{files: files, levels: []level{{}}, labelled: map[uint16]bool{}}
	w.doc.Version, w.doc.Banner, w.doc.shapes = version, banner, version.shapes()
	if version.Major != 2 && (!version.old() || version.Minor < 4) {
		w.fail("HINT version %v is not supported, only 1.4 and 2.x", version)
	}
	w.maxima(maxima)
	if w.err == nil {
		w.doc.Defs.Maxima = slices.Clone(maxima)
	}
	w.counts = w.doc.Defs.allocate(version)
	w.commit()
	return w
}

// Err returns the first error.
func (w *Writer) Err() error { return w.err }

func (w *Writer) fail(format string, args ...any) {
	if w.err == nil {
		w.err = fmt.Errorf(format, args...)
	}
}

// needsVersion2 refuses what version 1.4 has no form for.
func (w *Writer) needsVersion2(what string) {
	if w.doc.Version.old() {
		w.fail("version %v has no %s", w.doc.Version, what)
	}
}

func (w *Writer) level() *level { return &w.levels[len(w.levels)-1] }

// BeginList starts a list. A field that holds single nodes takes a [PlainList].
func (w *Writer) BeginList(form ListForm) {
	if len(w.levels) > MaxNesting {
		w.fail(tooDeep, MaxNesting)
	}
	// A spare byte keeps the end of one list apart from the start of the next.
	w.section = append(w.section, 0)
	w.levels = append(w.levels, level{form: form, start: len(w.section), end: len(w.section), marks: len(w.marks)})
}

// EndList ends the innermost list.
func (w *Writer) EndList() List {
	if len(w.levels) == 1 {
		w.fail("no list is open")
		return List{}
	}
	l := *w.level()
	w.levels = w.levels[:len(w.levels)-1]
	return List{Start: Pos(l.start), End: Pos(l.end), Form: l.form}
}

// commit puts the scratch space in the place of the lists that it was made from.
func (w *Writer) commit() {
	l := w.level()
	if l.end+len(w.scratch)+len(w.definitions)+len(w.outlines) > MaxInflatedSize {
		w.fail("the document is larger than the limit of %d MB", MaxInflatedSize>>20)
	}
	if w.err == nil {
		if need := l.end + len(w.scratch); need > cap(w.section) {
			w.section = slices.Grow(w.section, need) // append alone grows large slices too slowly
		}
		w.section = append(w.section[:l.end], w.scratch...)
		w.settleMarks(l)
		l.end = len(w.section)
	}
	w.scratch = w.scratch[:0]
}

// BeginContent ends the definitions.
func (w *Writer) BeginContent() {
	if w.inContent || len(w.levels) > 1 {
		w.fail("the content cannot begin here")
		return
	}
	w.inContent, w.definitions, w.section = true, w.section[:w.level().end], nil
	w.levels[0] = level{}
	for kind := range w.awaited {
		for number, awaited := range w.awaited[kind] {
			if awaited {
				w.require(Kind(kind), uint8(number))
			}
		}
	}
}

// Finish returns the file, not compressed; see [Document.Encode].
func (w *Writer) Finish() ([]byte, error) {
	if !w.inContent || len(w.levels) > 1 {
		w.fail("the content is not complete")
	}
	w.markDefinitions()
	if w.err != nil {
		return nil, w.err
	}
	definitions, content := slices.Concat(w.definitions, w.scratch, w.outlines), w.section[:w.level().end]
	w.scratch = w.scratch[:0]
	sections := append([]File{{Data: definitions}, {Data: content}}, w.files...)
	return encodeFile(w.doc.Version, w.doc.Banner, sections, false)
}

// require checks that a definition exists. Lists inside definitions are only
// decoded later, so they may name one that is still to come.
func (w *Writer) require(kind Kind, number uint8) {
	switch {
	case w.doc.Defs.Defined(kind, int(number)):
	case w.drafting, !w.inContent && (len(w.levels) > 1 || kind == KindFont) && int(number) < w.counts[kind]:
		w.awaited[kind][number] = true
	default:
		w.fail("%s %d is not defined", definitionName(kind), number)
	}
}

// define records a definition by the reader's own rules.
func (w *Writer) define(def *Definition) {
	if w.err != nil {
		return
	}
	if damage, found := errors.AsType[*Error](w.doc.define(def, &w.counts)); found {
		w.fail("%s", damage.Cause)
	}
}
