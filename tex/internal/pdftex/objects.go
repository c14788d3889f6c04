package pdftex

import (
	"fmt"
	"strconv"

	"github.com/hintread/hintread/internal/pdf"
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/pdfnode"
	"github.com/hintread/hintread/tex/internal/rewind"
	"github.com/hintread/hintread/tex/internal/texmf"
)

// objects makes the objects and forms of the PDF file.
type objects struct {
	*backend
	lastObject, lastForm int32
	formNames            map[*pdfnode.Form]int
}

func installObjects(b *backend) {
	o := &objects{backend: b, formNames: map[*pdfnode.Form]int{}}
	b.Keep(rewind.Value(o), rewind.Map(&o.formNames))
	b.maker("pdfobj", o.object)
	b.whatsit("pdfrefobj", func(command.Command) node.Node { return referenced[*pdfnode.Object](b) })
	b.Integer("pdflastobj", func() int32 { return o.lastObject })

	b.maker("pdfxform", o.form)
	b.whatsit("pdfrefxform", func(command.Command) node.Node {
		form := referenced[*pdfnode.Form](b)
		return &node.Object{Width: form.Box.Width, Height: form.Box.Height, Depth: form.Box.Depth, Content: form}
	})
	b.Integer("pdflastxform", func() int32 { return o.lastForm })
	b.Expansion("pdfxformname", func(command.Command) string { return strconv.Itoa(o.formNames[referenced[*pdfnode.Form](b)]) })
}

func (o *objects) object(c command.Command) {
	if o.Scan.Keyword("reserveobjnum") {
		o.Scan.OptionalSpace()
		o.reserve()
		return
	}
	number, object := o.target()
	if object.Stream = o.Scan.Keyword("stream"); object.Stream {
		object.Attributes = o.textAfter("attr", c)
	}
	object.File = o.Scan.Keyword("file")
	object.Text = o.text(c)
	object.Data, o.lastObject = []byte(object.Text.String), number
	if object.File {
		file, err := o.Files.Read(object.Text.String, texmf.TeX)
		if err != nil {
			fail(o.Core, "ext5", "cannot open file for embedding: "+object.Text.String)
		}
		object.Data = file.Data
	}
}

func (o *objects) reserve() (int32, *pdfnode.Object) {
	object := &pdfnode.Object{}
	o.lastObject = o.newNumber()
	o.document.Objects[int(o.lastObject)] = object
	return o.lastObject, object
}

// target reads which reserved object is to be filled, or else makes one.
func (o *objects) target() (int32, *pdfnode.Object) {
	if o.Scan.Keyword("useobjnum") {
		number := o.Scan.Int()
		if object, found := o.document.Objects[int(number)].(*pdfnode.Object); found && !object.Text.Given {
			object = &pdfnode.Object{} // a checkpoint may hold the reserved one
			o.document.Objects[int(number)] = object
			return number, object
		}
		warn(o.Core, `\pdfobj`, "invalid object number being ignored")
		o.result = -1
	}
	last := o.lastObject // the text may still ask for it
	number, object := o.reserve()
	o.lastObject = last
	return number, object
}

func (o *objects) form(c command.Command) {
	number := o.newNumber()
	form := &pdfnode.Form{Attributes: o.textAfter("attr", c).String, Resources: o.textAfter("resources", c).String}
	if form.Box = o.State.TakeBox(o.Scan.Register()); form.Box == nil {
		fail(o.Core, "ext1", `\pdfxform cannot be used with a void box`)
	}
	o.formNames[form] = len(o.formNames) + 1
	o.document.Objects[int(number)], o.lastForm = form, number
	o.document.Names[pdf.Name(fmt.Sprint("Fm", o.formNames[form]))] = int(number)
}
