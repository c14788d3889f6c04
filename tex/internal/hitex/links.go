package hitex

import (
	"strconv"
	"strings"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/hintnode"
	"github.com/hintread/hintread/tex/internal/nest"
	"github.com/hintread/hintread/tex/internal/node"
)

type links struct {
	lists
	document *hintnode.Document
	colours  *colours
}

func installLinks(lists lists, document *hintnode.Document, colours *colours) {
	l := links{lists, document, colours}
	end := func(command.Command) { l.Nest.Append(&hintnode.EndLink{}) }
	l.Primitives.Add(command.Primitive{Name: "HINTstartlink", Horizontal: l.start, Math: l.start})
	l.Primitives.Add(command.Primitive{Name: "HINTendlink", Horizontal: end, Math: end})
	l.Command("HINTdest", l.destination)
	l.Command("HINToutline", l.outline)
}

func (l links) label(c command.Command) string {
	if l.Scan.Keyword("name") {
		return l.Scan.Expanded(c.Token)
	}
	if !l.Scan.Keyword("num") {
		l.Errors.Error("A label is written as name{text} or as num 1.", "Missing `name' or `num' inserted")
	}
	return "\x00number " + strconv.Itoa(int(l.Scan.Int()))
}

func (l links) target(c command.Command) string {
	if !l.Scan.Keyword("goto") {
		l.Errors.Error("It comes before the label.", "Missing `goto' inserted")
	}
	return l.label(c)
}

// start also takes url{address}, which HiTeX lacks. Text that is no address on the web makes no link.
func (l links) start(c command.Command) {
	link := &hintnode.StartLink{Colours: l.colours.link}
	if !l.Scan.Keyword("url") {
		link.Label = l.target(c)
	} else if link.Address = webAddress(l.Scan.Expanded(c.Token)); link.Address == "" {
		return
	}
	l.Nest.Append(link)
}

func webAddress(text string) string {
	text = strings.NewReplacer("##", "#", " ", "").Replace(text)
	if strings.HasPrefix(text, "www.") {
		return "https://" + text
	}
	switch scheme, _, _ := strings.Cut(strings.ToLower(text), ":"); scheme {
	case "http", "https", "mailto":
		return text
	}
	return ""
}

func (l links) destination(c command.Command) {
	place := &hintnode.Destination{Label: l.label(c), Placement: hint.InMiddle}
	if l.Scan.Keyword("top") {
		place.Placement = hint.AtTop
	} else if l.Scan.Keyword("bot") {
		place.Placement = hint.AtBottom
	}
	l.Nest.Append(place)
}

func (l links) outline(c command.Command) {
	entry := hintnode.Entry{Label: l.target(c)}
	if l.Scan.Keyword("depth") {
		entry.Depth = l.Scan.Int()
	}
	l.read("HINToutline", nest.Horizontal, func(title node.List) {
		entry.Title = title
		l.document.Outline = append(l.document.Outline, entry)
	})
}
