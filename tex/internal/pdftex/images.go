package pdftex

import (
	"errors"
	"fmt"
	"io/fs"

	"github.com/hintread/hintread/internal/pdf"
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/figure"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/pdfnode"
	"github.com/hintread/hintread/tex/internal/rewind"
	"github.com/hintread/hintread/tex/internal/sandbox"
	"github.com/hintread/hintread/tex/internal/state"
	"github.com/hintread/hintread/tex/internal/texmf"
)

// images reads figures.
type images struct {
	*backend
	resolution, pageBox, forcedBox, oldForcedBox state.IntParam

	files      map[string]sandbox.File // by name, since each page of a file is asked for by itself
	read       map[*pdfnode.Image]readImage
	last       figure.Figure
	lastNumber int32
}

type readImage struct {
	figure.Figure
	share node.Share
}

func installImages(b *backend) {
	im := &images{
		backend: b, files: map[string]sandbox.File{}, read: map[*pdfnode.Image]readImage{},
		resolution: b.IntParameter("pdfimageresolution", 72), pageBox: b.IntParameter("pdfpagebox", 0),
		forcedBox: b.IntParameter("pdfforcepagebox", 0), oldForcedBox: b.IntParameter("pdfoptionalwaysusepdfpagebox", 0),
	}
	b.Keep(rewind.Value(im), rewind.Map(&im.files), rewind.Map(&im.read))
	b.maker("pdfximage", im.image)
	b.whatsit("pdfrefximage", func(command.Command) node.Node {
		image := referenced[*pdfnode.Image](b)
		return &node.Object{Width: image.Width, Height: image.Height, Depth: image.Depth, WidthShare: im.read[image].share, Content: image}
	})
	b.Integer("pdflastximage", func() int32 { return im.lastNumber })
	b.Integer("pdflastximagepages", func() int32 { return int32(im.last.Pages) })
	b.Integer("pdflastximagecolordepth", func() int32 { return int32(im.last.ColourDepth) })
	b.Expansion("pdfximagebbox", func(command.Command) string {
		bounds, side := im.read[referenced[*pdfnode.Image](b)].Bounds, int(b.Scan.Int())
		if side < 1 || side > len(bounds) {
			fail(b.Core, "pdfximagebbox", "invalid parameter")
		}
		return scaled.Format(bounds[side-1]) + "pt"
	})
}

func (im *images) image(c command.Command) {
	number := im.newNumber()
	size, share := im.size()
	image := &pdfnode.Image{Attributes: im.textAfter("attr", c).String, Page: 1}
	named := im.textAfter("named", c)
	if !named.Given && im.Scan.Keyword("page") {
		image.Page = int(im.Scan.Int())
	}
	if im.Scan.Keyword("colorspace") {
		im.Scan.Int()
	}
	image.PageBox = im.chooseBox()
	file := im.file(im.Scan.Expanded(c.Token))
	if image.Name, image.Data = file.Path, file.Data; named.Given {
		image.Page = figure.NamedPage(file.Data, named.String)
	}
	measured, err := figure.Read(image.Data, image.Page, image.PageBox)
	if err != nil {
		fail(im.Core, "file "+image.Name, err.Error())
	}
	if kind := figure.KindOf(image.Data); kind == figure.PDF || kind == figure.EPS {
		im.drawing()
	}
	image.Size = measured.Fit(size, im.State.Int(im.resolution))
	im.read[image], im.last, im.lastNumber = readImage{measured, share}, measured, number
	im.document.Objects[int(number)] = image
	im.document.Names[pdf.Name(fmt.Sprint("Im", len(im.read)))] = int(number)
}

// chooseBox reads which box of a page is wanted. The parameters count the boxes from 1.
func (im *images) chooseBox() string {
	boxes := [...]string{"MediaBox", "CropBox", "BleedBox", "TrimBox", "ArtBox"}
	asked := int32(im.choice("mediabox", "cropbox", "bleedbox", "trimbox", "artbox") + 1)
	for _, n := range []int32{im.State.Int(im.oldForcedBox), im.State.Int(im.forcedBox), asked, im.State.Int(im.pageBox)} {
		if 1 <= n && int(n) <= len(boxes) {
			return boxes[n-1]
		}
	}
	return "CropBox"
}

func (im *images) file(name string) sandbox.File {
	file, known := im.files[name]
	if known {
		return file
	}
	file, err := im.Files.Read(name, texmf.TeX)
	if errors.Is(err, fs.ErrNotExist) {
		fail(im.Core, `\pdfximage`, "cannot find image file "+name)
	} else if err != nil {
		fail(im.Core, `\pdfximage`, err.Error())
	}
	im.files[name] = file
	return file
}
