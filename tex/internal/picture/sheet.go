package picture

import (
	"bytes"
	"errors"
	"fmt"
	"image/png"
	"maps"
	"path/filepath"

	"github.com/hintread/hintread/internal/pdf"
	"github.com/hintread/hintread/tex/internal/figure"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/pdfnode"
)

// maxFigurePixels bounds a PNG figure that must be decoded.
const maxFigurePixels = 64 << 20

// A sheet is a PDF file of one page that is being written.
type sheet struct {
	painter *Painter
	writer  *pdf.Writer
	objects *pdf.Importer // from the document's numbers
	shown   map[node.Whatsit]pdf.Ref
	fonts   *sheetFonts
	nesting int
}

// writePage returns a PDF file that shows the painted part of a scene within bounds.
func (p *Painter) writePage(s *scene, bounds pdf.Rect) []byte {
	var file bytes.Buffer
	w := pdf.NewWriter(&file)
	sh := &sheet{painter: p, writer: w, shown: map[node.Whatsit]pdf.Ref{}, fonts: newSheetFonts(w, p.letters)}
	sh.objects = w.Importer(sh.load)
	content, resources := sh.content(s)
	for _, err := range sh.fonts.embed() {
		p.warn("text in a drawing is left out: %v", err)
	}
	w.SetPage(w.Reserve(), pdf.Dict{"MediaBox": bounds.Array(), "Contents": w.AddData(pdf.Dict{}, content), "Resources": resources})
	w.Close(pdf.Dict{}, nil) // a buffer cannot fail
	return file.Bytes()
}

// load gives the importer an object of the document.
func (sh *sheet) load(number pdf.Ref) pdf.Object {
	document := sh.painter.options.Document
	switch object := document.Objects[int(number)].(type) {
	case *pdfnode.Form, *pdfnode.Image:
		return pdf.Written{Object: sh.xObject(object)}
	}
	return document.Resolve(number)
}

func (sh *sheet) content(s *scene) ([]byte, pdf.Dict) {
	var content pdf.Content
	resources := sh.objects.Copy(s.resources).(pdf.Dict)
	shown, _ := resources["XObject"].(pdf.Dict)
	if shown == nil {
		shown = pdf.Dict{}
	}
	for _, step := range s.steps {
		m := step.mark
		if m == nil {
			content.Write(step.operators)
			continue
		} else if !m.painted {
			continue
		}
		switch n := m.node.(type) {
		case *node.Char:
			sh.fonts.writeChar(&content, n, m.at)
		case *node.Rule:
			content.Fill(m.rect)
		case node.Whatsit:
			ref := sh.show(n)
			name := pdf.Name(fmt.Sprint("hnt", ref))
			shown[name] = ref
			content.Show(name, placement(m))
		}
	}
	resources["XObject"], resources["Font"] = shown, sh.fonts.dict
	return content.Bytes(), resources
}

// placement puts a form at its own size, and stretches a figure from the unit square.
func placement(m *mark) pdf.Matrix {
	corner := pdf.Translation(m.rect.Min.X, m.rect.Min.Y)
	if m.image() == nil {
		return corner
	}
	return pdf.Scaling(m.rect.Width(), m.rect.Height()).Then(corner)
}

// show writes a form or a figure once.
func (sh *sheet) show(object node.Whatsit) pdf.Ref {
	if sh.shown[object] == 0 {
		sh.shown[object] = sh.writer.Reserve()
		sh.writer.Set(sh.shown[object], sh.xObject(object))
	}
	return sh.shown[object]
}

func (sh *sheet) xObject(object node.Whatsit) *pdf.Stream {
	if form, isForm := object.(*pdfnode.Form); isForm {
		return sh.form(form)
	}
	image := object.(*pdfnode.Image)
	stream, err := sh.figure(image)
	if err != nil {
		sh.painter.warn("the figure %s is left out: %v", image.Name, err)
		return placeholderForm(filepath.Base(image.Name), float64(image.Width)/float64(max(image.Height+image.Depth, 1)))
	}
	maps.Copy(stream.Dict, sh.objects.Copy(pdf.ParseEntries(image.Attributes)).(pdf.Dict))
	return stream
}

func (sh *sheet) form(form *pdfnode.Form) *pdf.Stream {
	box := form.Box
	dict := pdf.Dict{"Subtype": pdf.Name("Form"), "BBox": pdf.Numbers(0, 0, toPDF(box.Width), toPDF(box.Height+box.Depth))}
	if sh.nesting == maxFormNesting {
		return &pdf.Stream{Dict: dict}
	}
	s := sh.painter.finish(sh.painter.newTracer(box, sh.painter.resources.with(form.Resources)), box)
	s.paintAll()
	sh.nesting++
	content, resources := sh.content(s)
	sh.nesting--
	maps.Copy(dict, sh.objects.Copy(pdf.ParseEntries(form.Attributes)).(pdf.Dict))
	dict["Resources"] = resources
	return &pdf.Stream{Dict: dict, Data: append(pdf.AppendOperation(nil, "cm", 1, 0, 0, 1, 0, toPDF(box.Depth)), content...)}
}

func (sh *sheet) figure(image *pdfnode.Image) (*pdf.Stream, error) {
	switch figure.KindOf(image.Data) {
	case figure.PDF:
		page, _, err := figure.OpenPage(image.Data, image.Page)
		if err != nil {
			return nil, err
		}
		return page.Form(sh.writer, page.Box(pdf.Name(image.PageBox)))
	case figure.JPEG:
		return pdf.JPEG(image.Data)
	case figure.PNG:
		if config, err := png.DecodeConfig(bytes.NewReader(image.Data)); err == nil && config.Width*config.Height > maxFigurePixels {
			return nil, fmt.Errorf("it has more than %d pixels", maxFigurePixels)
		}
		pixels, err := png.Decode(bytes.NewReader(image.Data))
		if err != nil {
			return nil, err
		}
		return sh.writer.Image(pixels), nil
	}
	return nil, errors.New("EPS cannot be drawn; convert it with epstopdf, and keep the PDF file beside it")
}
