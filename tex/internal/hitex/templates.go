package hitex

import (
	"slices"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/hintnode"
	"github.com/hintread/hintread/tex/internal/nest"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/rewind"
	"github.com/hintread/hintread/tex/internal/state"
)

// templates reads page templates, and the streams in them.
type templates struct {
	lists
	document *hintnode.Document
	template *hintnode.Template // the one that is being read
	stream   *hintnode.Stream
}

func installTemplates(lists lists, document *hintnode.Document) {
	t := &templates{lists: lists, document: document}
	t.Keep(rewind.Value(t))
	t.Command("HINTsetpage", t.setPage)
	t.Command("HINTstream", func(c command.Command) {
		if number := t.streamNumber(); t.allowed(c, t.template != nil && number != hint.NoStream) {
			t.Nest.Append(&hintnode.Slot{Stream: number})
		}
	})
	t.Command("HINTsetstream", t.setStream)
	t.addBorder("HINTbefore", func(s *hintnode.Stream) *node.List { return &s.Before })
	t.addBorder("HINTafter", func(s *hintnode.Stream) *node.List { return &s.After })
}

// allowed reports an error for a command that stands outside its template or stream.
func (t *templates) allowed(c command.Command, inPlace bool) bool {
	if !inPlace {
		t.Errors.Error("Streams belong in \\HINTsetpage, and their lists in \\HINTsetstream.", "You can't use `%s' here", t.Show.Command(c.Meaning))
	}
	return inPlace
}

// streamNumber reads an insertion class, and returns its stream. They are numbered as they are first named.
func (t *templates) streamNumber() uint8 {
	return t.streamOf(t.Scan.Bounded(hint.NoStream, "stream number"))
}

func (t *templates) streamOf(class int32) uint8 {
	if class == 0 || class == hint.NoStream {
		return uint8(class)
	}
	if !slices.Contains(t.document.Streams, class) {
		t.document.Streams = append(t.document.Streams, class)
	}
	return uint8(slices.Index(t.document.Streams, class) + 1)
}

func (t *templates) setPage(c command.Command) {
	hsize, vsize := t.State.Dimen(state.Hsize), t.State.Dimen(state.Vsize)
	template := &hintnode.Template{Priority: 1, Width: hsize, Height: vsize, Hsize: hsize, Vsize: vsize}
	if template.Number = uint8(t.Scan.Bounded(255, "page template number")); template.Number == 0 {
		t.Errors.Error("Template 0 is built in. Number 1 is taken.", "Bad page template number (0)")
		template.Number = 1
	}
	t.Scan.OptionalEquals()
	template.Name = t.Scan.FileName(c.Token)
	if t.Scan.Keyword("priority") {
		template.Priority = uint8(t.Scan.Bounded(255, "priority"))
	}
	if t.Scan.Keyword("width") {
		template.Width = t.Scan.Dimen()
	}
	if t.Scan.Keyword("height") {
		template.Height = t.Scan.Dimen()
	}
	outer := t.template
	t.template = template
	t.read("HINTsetpage", nest.Vertical, func(list node.List) {
		template.List, template.TopSkip, template.MaxDepth = list, t.State.Skip(node.TopSkip), t.State.Length(state.MaxDepth)
		others := slices.DeleteFunc(t.document.Templates, func(other hintnode.Template) bool { return other.Number == template.Number })
		t.document.Templates, t.template = append(others, *template), outer
	})
}

func (t *templates) setStream(c command.Command) {
	class := t.Scan.Bounded(hint.NoStream-1, "stream number")
	stream := &hintnode.Stream{Number: t.streamOf(class), Preferred: hint.NoStream, Next: hint.NoStream}
	t.Scan.OptionalEquals()
	if t.Scan.Keyword("preferred") || t.Scan.Keyword("prefered") { // HiTeX's own macros have the second spelling
		stream.Preferred = t.streamNumber()
	}
	if t.Scan.Keyword("next") {
		stream.Next = t.streamNumber()
	}
	if t.Scan.Keyword("ratio") {
		stream.Ratio = uint16(t.Scan.Bounded(1000, "ratio"))
	}
	template, outer := t.template, t.stream
	t.allowed(c, template != nil)
	t.stream = stream
	t.read("HINTsetstream", nest.Vertical, func(node.List) {
		stream.Magnification = uint16(max(0, min(t.State.Count(class), 1000)))
		stream.MaxHeight, stream.Room = t.State.Dimens.Get(state.FirstRegister+class), t.State.Glues.Get(state.FirstRegister+class)
		if stream.Width, t.stream = t.State.Dimen(state.Hsize), outer; template != nil {
			others := slices.DeleteFunc(template.Streams, func(other hintnode.Stream) bool { return other.Number == stream.Number })
			template.Streams = append(others, *stream)
		}
	})
}

func (t *templates) addBorder(name string, field func(*hintnode.Stream) *node.List) {
	t.Command(name, func(c command.Command) {
		stream := t.stream
		t.allowed(c, stream != nil)
		t.Scan.OptionalEquals()
		t.read(name, nest.Vertical, func(list node.List) {
			if stream != nil {
				*field(stream) = list
			}
		})
	})
}
