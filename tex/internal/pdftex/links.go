package pdftex

import (
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/nest"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/pdfnode"
	"github.com/hintread/hintread/tex/internal/rewind"
)

// links makes links, their destinations, annotations, threads, the outline and the catalogue.
type links struct {
	*backend
	lastLink, lastAnnotation int32
}

func installLinks(b *backend) {
	l := &links{backend: b}
	b.Keep(rewind.Value(l))
	b.whatsit("pdfstartlink", l.start)
	b.whatsit("pdfendlink", func(command.Command) node.Node {
		l.refuseVertical(`\pdfendlink`)
		return &pdfnode.EndLink{}
	})
	b.Integer("pdflastlink", func() int32 { return l.lastLink })
	b.whatsit("pdfdest", l.destination)
	b.command("pdfannot", l.annotation)
	b.Integer("pdflastannot", func() int32 { return l.lastAnnotation })
	b.command("pdfoutline", l.outline)
	for _, name := range []string{"pdfthread", "pdfstartthread"} {
		b.whatsit(name, func(c command.Command) node.Node {
			size, _ := b.size()
			return &pdfnode.Thread{Primitive: name, Size: size, Attributes: b.textAfter("attr", c), ID: l.id(c)}
		})
	}
	b.command("pdfnames", func(c command.Command) { b.text(c) })
	l.addEntries("pdfinfo", func(_ command.Command, text string) { b.document.Info += text + "\n" })
	l.addEntries("pdfcatalog", func(c command.Command, _ string) {
		if b.Scan.Keyword("openaction") {
			l.action(c)
		}
	})
	l.addEntries("pdftrailer", func(command.Command, string) {})
	l.addEntries("pdftrailerid", func(command.Command, string) {})
}

// addEntries adds a primitive that takes entries for one of the file's dictionaries.
func (l *links) addEntries(name string, take func(command.Command, string)) {
	l.Command(name, func(c command.Command) {
		if !l.writesPDF() {
			warn(l.Core, `\`+name, notForDVI+"; ignoring it")
		}
		take(c, l.Scan.Expanded(c.Token))
	})
}

func (l *links) refuseVertical(name string) {
	if l.Nest.Mode == nest.Vertical {
		fail(l.Core, "ext1", name+" cannot be used in vertical mode")
	}
}

func (l *links) start(c command.Command) node.Node {
	l.refuseVertical(`\pdfstartlink`)
	number := l.newNumber()
	size, _ := l.size()
	link := &pdfnode.StartLink{Size: size, Attributes: l.textAfter("attr", c), Action: l.action(c)}
	l.lastLink = number
	return link
}

func (l *links) positive(what string) int32 {
	n := l.Scan.Int()
	if n <= 0 {
		fail(l.Core, "ext1", what+" must be positive")
	}
	return n
}

func (l *links) id(c command.Command) pdfnode.ID {
	switch l.choice("num", "name") {
	case 0:
		return pdfnode.ID{Number: l.positive("num identifier")}
	case 1:
		return pdfnode.ID{Name: l.text(c)}
	}
	fail(l.Core, "ext1", "identifier type missing")
	return pdfnode.ID{}
}

func (l *links) action(c command.Command) (a pdfnode.Action) {
	switch l.choice("user", "goto", "thread") {
	case 0:
		return pdfnode.Action{Kind: pdfnode.User, Text: l.text(c)}
	case 1:
		a.Kind = pdfnode.GoTo
	case 2:
		a.Kind = pdfnode.GoToThread
	default:
		fail(l.Core, "ext1", "action type missing")
	}
	a.File = l.textAfter("file", c)
	if isStructure := l.Scan.Keyword("struct"); isStructure && a.File.Given {
		l.text(c)
	} else if isStructure {
		l.id(c)
	}
	if a.Kind == pdfnode.GoTo && l.Scan.Keyword("page") {
		a.Kind, a.ID.Number, a.Text = pdfnode.GoToPage, l.positive("page number"), l.text(c)
	} else {
		a.ID = l.id(c)
	}
	if l.choice("newwindow", "nonewwindow") >= 0 {
		if l.Scan.OptionalSpace(); !a.File.Given || a.Kind == pdfnode.GoToThread {
			fail(l.Core, "ext1", "`newwindow'/`nonewwindow' must be used with `goto' and `file' option")
		}
	}
	return a
}

func (l *links) destination(c command.Command) node.Node {
	views := []string{"xyz", "fitbh", "fitbv", "fitb", "fith", "fitv", "fitr", "fit"}
	d := &pdfnode.Destination{}
	if l.Scan.Keyword("struct") {
		d.Structure = l.positive("struct identifier")
	}
	d.ID = l.id(c)
	view := l.choice(views...)
	if view < 0 {
		fail(l.Core, "ext1", "destination type missing")
	}
	if d.View = views[view]; d.View == "xyz" && l.Scan.Keyword("zoom") {
		d.Zoom = l.Scan.Int()
	}
	if l.Scan.OptionalSpace(); d.View == "fitr" {
		d.Size, _ = l.size()
	}
	return d
}

func (l *links) annotation(c command.Command) {
	var number int32
	switch l.choice("reserveobjnum", "useobjnum") {
	case 0:
		l.lastAnnotation = l.newNumber()
		l.Scan.OptionalSpace()
		return
	case 1:
		number = l.positive("object number")
	default:
		number = l.newNumber()
	}
	size, _ := l.size()
	l.Nest.Append(&pdfnode.Annotation{Size: size, Text: l.text(c)})
	l.lastAnnotation = number
}

func (l *links) outline(c command.Command) {
	l.textAfter("attr", c)
	entry := pdfnode.OutlineEntry{Action: l.action(c)}
	if l.Scan.Keyword("count") {
		count := int(l.Scan.Int()) // negative if the entry is closed
		entry.Children = max(count, -count)
	}
	entry.Title = l.Scan.Expanded(c.Token)
	l.document.Outline = append(l.document.Outline, entry)
}
