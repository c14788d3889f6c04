package long

import (
	"cmp"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/hintread/hintread/hint"
)

// Write writes a document in the long format of its own version. It only names
// the embedded files; [Stretch] writes them too. After damage in the document,
// the text up to there has been written.
func Write(w io.Writer, doc *hint.Document) error {
	p := &printer{doc: doc, walker: doc.Walker(), w: w, marks: marksOf(doc)}
	p.buf = append(p.buf, "HINT "+doc.Version.String()+" "...)
	banner := strings.TrimSpace(printableASCII(doc.Banner))
	p.buf = append(p.buf, banner[:min(len(banner), 240)]...)

	p.section("directory")
	p.integer(int64(len(doc.Sections) - 1))
	for i, name := range fileNames(doc) {
		p.open("section")
		p.integer(int64(firstFile + i))
		p.name(name)
		p.close()
	}
	p.endSection()

	p.section("definitions")
	p.maxima()
	p.definitions(doc.WalkDefinitions())
	p.endSection()

	p.section("content")
	p.nodes(doc.Content(), true)
	p.marksUpTo(doc.End())
	p.endSection()
	p.buf = append(p.buf, '\n')
	p.flush()
	return p.err
}

// A printer writes one node a line, indented by its depth. The first error sticks.
type printer struct {
	doc *hint.Document
	w   io.Writer
	buf []byte
	err error

	indent int
	walker hint.Walker
	inline bool // the next node stands in a text, where a line break is a space
	marks  []mark
}

func (p *printer) fail(err error) {
	if p.err == nil {
		p.err = err
	}
}

func (p *printer) flush() {
	_, err := p.w.Write(p.buf)
	p.fail(err)
	p.buf = p.buf[:0]
}

func (p *printer) newline() {
	const indentation = "\n                                "
	if len(p.buf) >= 64<<10 {
		p.flush()
	}
	p.buf = append(p.buf, indentation[:min(1+p.indent, len(indentation))]...)
}

func (p *printer) open(keyword string) {
	if !p.inline {
		p.newline()
	}
	p.inline = false
	p.indent++
	p.buf = append(append(p.buf, '<'), keyword...)
}

func (p *printer) close() {
	p.indent--
	p.buf = append(p.buf, '>')
}

func (p *printer) section(keyword string) { p.buf = append(append(p.buf, "\n<"...), keyword...) }
func (p *printer) endSection()            { p.buf = append(p.buf, "\n>"...) }

func (p *printer) word(word string) { p.buf = append(append(p.buf, ' '), word...) }

func (p *printer) wordIf(condition bool, word string) {
	if condition {
		p.word(word)
	}
}

func (p *printer) either(condition bool, yes, no string) {
	p.wordIf(condition, yes)
	p.wordIf(!condition, no)
}

func (p *printer) integer(value int64) { p.buf = strconv.AppendInt(append(p.buf, ' '), value, 10) }
func (p *printer) label(number uint16) {
	p.buf = strconv.AppendUint(append(p.buf, " *"...), uint64(number), 10)
}
func (p *printer) ref(number uint8) { p.label(uint16(number)) }

func (p *printer) name(name string) {
	name = hint.Printable(name)
	name = strings.ToValidUTF8(name[:min(len(name), longestName)], "")
	p.word("'" + strings.ReplaceAll(name, "'", "''") + "'")
}

// A mark is a label or an end of a range: a position in the short format, but a
// node in the long one.
type mark struct {
	at     hint.Pos
	kind   hint.Kind
	number uint16
	word   string
}

func marksOf(doc *hint.Document) (marks []mark) {
	// The long format can only switch a template on and off, so its ranges must not overlap.
	ranges := slices.DeleteFunc(slices.Clone(doc.Defs.Ranges), func(r hint.Range) bool { return r.From > r.To })
	slices.SortStableFunc(ranges, func(a, b hint.Range) int { return cmp.Compare(a.From, b.From) })
	lastEnd := map[uint8]int{}
	for _, r := range ranges {
		if end, found := lastEnd[r.Template]; found && r.From < marks[end].at {
			marks[end].at = max(marks[end].at, r.To)
			continue
		}
		number := uint16(r.Template)
		marks = append(marks, mark{r.From, hint.KindRange, number, "on"}, mark{r.To, hint.KindRange, number, "off"})
		lastEnd[r.Template] = len(marks) - 1
	}
	for number, label := range doc.Defs.Labels {
		if label.Placement != hint.Undefined {
			marks = append(marks, mark{label.At, hint.KindLabel, uint16(number), placementNames[label.Placement]})
		}
	}
	slices.SortStableFunc(marks, func(a, b mark) int { return cmp.Compare(a.at, b.at) })
	return marks
}

func (p *printer) hasMark(upTo hint.Pos) bool {
	return len(p.marks) > 0 && p.marks[0].at <= upTo && upTo.InContent()
}

func (p *printer) marksUpTo(pos hint.Pos) {
	for inline := p.inline; p.hasMark(pos); p.marks, p.inline = p.marks[1:], inline {
		p.open(definitionKeyword(p.marks[0].kind))
		p.label(p.marks[0].number)
		p.word(p.marks[0].word)
		p.close()
	}
}
