package contents

import (
	"strings"

	"golang.org/x/text/unicode/norm"
)

// Plain returns what a text in LaTeX's notation reads like. Commands that it does not know give nothing but their arguments.
func Plain(source string) string {
	r := reader{rest: source}
	text := r.until(0, 0)
	for _, pair := range [][2]string{{"---", "—"}, {"--", "–"}, {"``", "“"}, {"''", "”"}} {
		text = strings.ReplaceAll(text, pair[0], pair[1])
	}
	return norm.NFC.String(strings.Join(strings.Fields(strings.ToValidUTF8(text, "")), " "))
}

// A reader takes a text in TeX's notation apart from the front.
type reader struct{ rest string }

const maxNesting = 100

func (r *reader) skipSpaces() { r.rest = strings.TrimLeft(r.rest, " \n") }

func (r *reader) take(prefix string) (found bool) {
	r.rest, found = strings.CutPrefix(r.rest, prefix)
	return found
}

// argument returns the next argument as it is written, without its braces.
func (r *reader) argument() string {
	r.skipSpaces()
	whole := r.rest
	if !r.take("{") {
		if r.take(`\`) {
			r.name()
		} else if r.rest != "" && r.rest[0] != '}' {
			r.rest = r.rest[1:]
		}
		return whole[:len(whole)-len(r.rest)]
	}
	for i, depth := 0, 1; i < len(r.rest); i++ {
		switch r.rest[i] {
		case '\\':
			i++
		case '{':
			depth++
		case '}':
			if depth--; depth == 0 {
				inside := r.rest[:i]
				r.rest = r.rest[i+1:]
				return inside
			}
		}
	}
	r.rest = ""
	return whole[1:]
}

// option passes over an argument in brackets.
func (r *reader) option() {
	if r.skipSpaces(); strings.HasPrefix(r.rest, "[") {
		_, r.rest, _ = strings.Cut(r.rest, "]")
	}
}

// name returns the name of a command whose backslash has been taken.
func (r *reader) name() string {
	length := strings.IndexFunc(r.rest, func(c rune) bool { return c != '@' && (c|0x20 < 'a' || c|0x20 > 'z') })
	if length < 0 {
		length = len(r.rest)
	}
	name := r.rest[:max(length, min(1, len(r.rest)))]
	if r.rest = r.rest[len(name):]; length > 0 {
		r.skipSpaces()
	}
	return name
}

// until reads up to a closing character, or with 0 to the end.
func (r *reader) until(closing byte, depth int) string {
	var text strings.Builder
	for r.rest != "" {
		c := r.rest[0]
		switch r.rest = r.rest[1:]; {
		case c == closing:
			return text.String()
		case c == '\\':
			text.WriteString(r.command(depth))
		case c == '{' && depth < maxNesting:
			text.WriteString(r.until('}', depth+1))
		case c == '^' || c == '_':
			text.WriteString(script(r.text(depth), c))
		case c == '~' || c == '&':
			text.WriteByte(' ')
		case !strings.ContainsRune("{}$%", rune(c)):
			text.WriteByte(c)
		}
	}
	return text.String()
}

func (r *reader) text(depth int) string {
	if argument := r.argument(); depth < maxNesting {
		return (&reader{argument}).until(0, depth+1)
	}
	return ""
}

func (r *reader) command(depth int) string {
	name := r.name()
	if accent, isAccent := accentOf(name); isAccent {
		return strings.NewReplacer("ı", "i", "ȷ", "j").Replace(r.text(depth)) + accent
	}
	switch name {
	case "numberline", "chapternumberline", "partnumberline":
		return r.text(depth) + " "
	case "tocsection", "tocsubsection", "tocsubsubsection", "tocchapter", "tocpart", "tocappendix":
		return r.text(depth) + " " + r.text(depth) + " "
	case "texorpdfstring", "textcolor", "href", "foreignlanguage", "hyperlink", "raisebox":
		r.option()
		r.argument()
	case "thanks", "footnote", "label", "index", "color", "selectlanguage", "fontsize", "fontfamily", "fontseries", "fontshape",
		"includegraphics", "vspace", "titlenote", "tnoteref", "thanksref", "phantom", "cite":
		r.take("*")
		r.option()
		if r.argument(); name == "fontsize" {
			r.argument()
		}
	case "hspace":
		r.take("*")
		r.argument()
		return " "
	case "hskip", "kern", "vskip", "penalty", "spacefactor":
		r.rest = strings.TrimLeft(r.rest, "+-.0123456789")
		_ = r.take("em") || r.take("ex") || r.take("pt") || r.take("cm") || r.take("mm") || r.take("in")
		if name == "hskip" || name == "vskip" {
			return " "
		}
	case `\`, "newline", "linebreak":
		r.take("*")
		r.option()
		return " "
	default:
		return symbolOf(name)
	}
	return ""
}
