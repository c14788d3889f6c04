package pdftex

import (
	"fmt"
	"slices"
	"sync"

	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/core"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/pdfnode"
	"github.com/hintread/hintread/tex/internal/rewind"
	"github.com/hintread/hintread/tex/internal/state"
	"github.com/hintread/hintread/tex/internal/wire"
)

// maxObjects is pdfTeX's own limit.
const maxObjects = 1<<23 - 1

// A backend is what the families share that work on the PDF file: its contents, the numbering
// of its objects, and the parts of their syntax.
type backend struct {
	*core.Core
	document *pdfnode.Document
	drawing  func()
	objects  int32 // the last number that was given
	result   int32 // \pdfretval
}

func newBackend(c *core.Core, drawing func()) *backend {
	b := &backend{Core: c, document: pdfnode.NewDocument(), drawing: func() {}}
	c.Keep(rewind.Value(&b.objects), rewind.Value(&b.result), documentSaver(b.document))
	if drawing != nil {
		b.drawing = sync.OnceFunc(drawing)
	}
	c.Integer("pdfretval", func() int32 { return b.result })
	c.Parts = append(c.Parts, b)
	return b
}

func documentSaver(d *pdfnode.Document) rewind.Saver {
	return rewind.All(rewind.Value(d), rewind.Map(&d.Objects), rewind.Map(&d.Names),
		rewind.Log(&d.PageResources), rewind.Log(&d.ColourStacks), rewind.Log(&d.Outline), rewind.Log(&d.FontMaps))
}

// Dump implements [core.Part].
func (b *backend) Dump(w *wire.Writer) {
	w.Int(int(b.objects))
	b.document.Dump(w)
}

// Load implements [core.Part].
func (b *backend) Load(r *wire.Reader) {
	b.objects = int32(r.Int())
	b.document.Load(r)
}

func (b *backend) writesPDF() bool { return b.State.Int(state.PDFOutput) > 0 }

const notForDVI = `not allowed in DVI mode (\pdfoutput <= 0)`

// command adds a primitive that ends a run which writes DVI.
func (b *backend) command(name string, do command.Action) { b.Command(name, b.guarded(name, do)) }

// maker is [backend.command] for a primitive that \immediate may precede. Since nothing is
// written, that changes nothing.
func (b *backend) maker(name string, do command.Action) {
	b.Primitives.Add(command.Primitive{Name: name, Do: b.guarded(name, do), Immediate: b.guarded(name, do)})
}

func (b *backend) guarded(name string, do command.Action) command.Action {
	return func(c command.Command) {
		if !b.writesPDF() {
			fail(b.Core, `\`+name, notForDVI)
		}
		do(c)
	}
}

// whatsit adds a primitive that appends what it reads to the current list.
func (b *backend) whatsit(name string, read func(command.Command) node.Node) {
	b.command(name, func(c command.Command) { b.Nest.Append(read(c)) })
}

// fail ends the run, as pdfTeX does for most faults in these primitives.
func fail(c *core.Core, topic, problem string) {
	c.Errors.Abort(fmt.Sprintf("pdfTeX error (%s): %s", topic, problem), "pdfTeX cannot go on after this error.")
}

func warn(c *core.Core, topic, problem string) {
	c.Out.FreshLine(fmt.Sprintf("pdfTeX warning (%s): %s", topic, problem))
	c.Out.EndLine()
}

func (b *backend) newNumber() int32 {
	if b.objects == maxObjects {
		b.Errors.Overflow("indirect objects table size", maxObjects)
	}
	b.objects++
	return b.objects
}

// referenced reads the number of an object of one type.
func referenced[T node.Whatsit](b *backend) T {
	object, found := b.document.Objects[int(b.Scan.Int())].(T)
	if !found {
		fail(b.Core, "ext1", "cannot find referenced object")
	}
	return object
}

func (b *backend) text(c command.Command) pdfnode.Text {
	tokens := b.Scan.Balanced(c.Token, true)
	return pdfnode.Text{Tokens: tokens, String: b.Show.Tokens(tokens), Given: true}
}

// textAfter reads a keyword and its text, if the keyword is there.
func (b *backend) textAfter(keyword string, c command.Command) pdfnode.Text {
	if !b.Scan.Keyword(keyword) {
		return pdfnode.Text{}
	}
	return b.text(c)
}

// choice reads the first of some keywords that is there, and returns its index or -1.
func (b *backend) choice(keywords ...string) int { return slices.IndexFunc(keywords, b.Scan.Keyword) }

// size reads the sides of a rule, and returns the share of its width too.
func (b *backend) size() (size pdfnode.Size, share node.Share) {
	size = pdfnode.Size{Width: scaled.Running, Height: scaled.Running, Depth: scaled.Running}
	for {
		switch b.choice("width", "height", "depth") {
		case 0:
			width := b.Scan.Dimen()
			size.Width, share = width.Print, width.Share
		case 1:
			size.Height = b.Scan.Length()
		case 2:
			size.Depth = b.Scan.Length()
		default:
			return size, share
		}
	}
}
