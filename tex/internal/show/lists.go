package show

import (
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/state"
	"github.com/hintread/hintread/tex/internal/transcript"
)

// Lists prints lists as \showbox does.
type Lists struct {
	Nodes
	Out *transcript.Transcript
}

// Box prints a box within the limits of \showboxdepth and \showboxbreadth.
func (s Lists) Box(box *node.Box) { s.List(node.List{box}) }

// List prints a list within the limits of \showboxdepth and \showboxbreadth.
func (s Lists) List(list node.List) {
	breadth := s.State.Int(state.ShowBoxBreadth)
	if breadth <= 0 {
		breadth = 5
	}
	lister{s, int(s.State.Int(state.ShowBoxDepth)), int(breadth)}.list("", list)
	s.Out.EndLine()
}

// A lister prints one line for each node. The line starts with a character for
// each list around the node, which tells what kind of list that is.
type lister struct {
	Lists
	depth, breadth int
}

func (s lister) line(path, text string) {
	s.Out.EndLine()
	s.Out.Print(path + text)
}

func (s lister) list(path string, list node.List) {
	if len(path) > s.depth {
		if len(list) > 0 {
			s.Out.Print(" []")
		}
		return
	}
	for i, n := range list {
		if i == s.breadth {
			s.line(path, "etc.")
			return
		}
		s.line(path, s.Node(n))
		s.contents(path, n)
	}
}

func (s lister) contents(path string, n node.Node) {
	switch n := n.(type) {
	case *node.Box:
		s.list(path+".", n.List)
	case *node.Unset:
		s.list(path+".", n.List)
	case *node.Insert:
		s.list(path+".", n.List)
	case *node.Adjust:
		s.list(path+".", n.List)
	case *node.Glue:
		if n.Fill != nil {
			s.list(path+".", node.List{n.Fill})
		}
	case *node.Disc:
		s.list(path+".", n.Pre)
		s.list(path+"|", n.Post)
	case *node.Choice:
		for style, list := range n.Lists {
			s.list(path+"DTSs"[style:style+1], list)
		}
	case *node.Atom:
		s.field(path+".", &n.Nucleus)
		s.field(path+"^", &n.Sup)
		s.field(path+"_", &n.Sub)
	case *node.Fraction:
		s.field(path+`\`, &node.Field{Kind: node.ListField, List: n.Numerator})
		if !n.Unfinished {
			s.field(path+"/", &node.Field{Kind: node.ListField, List: n.Denominator})
		}
	}
}

func (s lister) field(path string, f *node.Field) {
	switch {
	case f.Kind == node.EmptyField:
	case len(path) > s.depth:
		s.Out.Print(" []")
	case f.Kind == node.CharField:
		s.line(path, s.mathChar(f.Char))
	case f.Kind == node.BoxField:
		s.list(path, node.List{f.Box})
	case len(f.List) == 0:
		s.line(path, "{}")
	default:
		s.list(path, f.List)
	}
}

// Short gives the text of lists, with a hint at everything else. It remembers the font that it named last.
type Short struct {
	Text
	Current *node.Font
}

// List returns the short form of a list.
func (s *Short) List(list node.List) string { return string(s.append(nil, list)) }

func (s *Short) append(text []byte, list node.List) []byte {
	for i := 0; i < len(list); i++ {
		switch n := list[i].(type) {
		case *node.Char:
			text = append(s.appendFont(text, n.Font), n.Code)
		case *node.Ligature:
			if n.Original != "" {
				text = append(s.appendFont(text, n.Char.Font), n.Original...)
			}
		case *node.Rule:
			text = append(text, '|')
		case *node.Glue:
			if !n.IsZero() || n.Written {
				text = append(text, ' ')
			}
		case *node.Math:
			if n.Kind >= node.BeginL {
				text = append(text, "[]"...)
			} else {
				text = append(text, '$')
			}
		case *node.Disc:
			text = s.append(s.append(text, n.Pre), n.Post)
			i += n.Replace
		case *node.Box, *node.Unset, *node.Insert, *node.Mark, *node.Adjust, *node.Object, node.Whatsit:
			text = append(text, "[]"...)
		}
	}
	return text
}

func (s *Short) appendFont(text []byte, font *node.Font) []byte {
	if font == s.Current {
		return text
	}
	s.Current = font
	return append(append(text, s.Font(font)...), ' ')
}
