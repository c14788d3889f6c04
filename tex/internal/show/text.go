// Package show describes tokens, meanings, lengths and lists in TeX's words.
package show

import (
	"fmt"
	"strings"

	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/state"
	"github.com/hintread/hintread/tex/internal/token"
	"github.com/hintread/hintread/tex/internal/transcript"
)

// Text turns things into text.
type Text struct {
	State      *state.State
	Primitives *command.Table
}

func (s Text) appendEscape(text []byte) []byte {
	if c := s.State.Int(state.EscapeChar); 0 <= c && c < 256 {
		return append(text, byte(c))
	}
	return text
}

// Esc puts \escapechar before a name.
func (s Text) Esc(name string) string { return string(append(s.appendEscape(nil), name...)) }

// Sprintf formats a message whose backslashes stand for \escapechar.
func (s Text) Sprintf(format string, values ...any) string {
	escape := strings.ReplaceAll(s.Esc(""), "%", "%%")
	return fmt.Sprintf(strings.ReplaceAll(format, `\`, escape), values...)
}

// AppendName appends a token as \string gives it.
func (s Text) AppendName(text []byte, t token.Token) []byte {
	if !t.Definable() || t.IsActive() {
		return append(text, t.Code())
	}
	if name := s.State.Names.Name(t); len(name) > 0 {
		return append(s.appendEscape(text), name...)
	}
	return append(text, s.Sprintf(`\csname\endcsname`)...)
}

// Name returns a token as \string gives it.
func (s Text) Name(t token.Token) string { return string(s.AppendName(nil, t)) }

// A listWriter knows the parameters of the macro whose tokens it is writing.
type listWriter struct {
	Text
	parameterChar byte
	parameters    byte
}

func (w *listWriter) append(text []byte, t token.Token) []byte {
	if t.Definable() {
		if text = w.AppendName(text, t); t.IsActive() {
			return text
		}
		if name := w.State.Names.Name(t); len(name) != 1 || token.Category(w.State.Code(state.CatCode, name[0])) == token.Letter {
			text = append(text, ' ')
		}
		return text
	}
	switch c := t.Code(); t.Category() {
	case token.Parameter:
		return append(text, c, c)
	case token.Argument:
		return append(text, w.parameterChar, '0'+c)
	case token.Match:
		w.parameterChar, w.parameters = c, w.parameters+1
		return append(text, c, '0'+w.parameters)
	case token.EndOfMatch:
		return append(text, "->"...)
	default:
		return append(text, c)
	}
}

// AppendTokens appends a list as \write gives it.
func (s Text) AppendTokens(text []byte, list []token.Token) []byte {
	w := listWriter{Text: s, parameterChar: '#'}
	for _, t := range list {
		text = w.append(text, t)
	}
	return text
}

// Tokens returns a list as \write gives it.
func (s Text) Tokens(list []token.Token) string { return string(s.AppendTokens(nil, list)) }

// Split returns the text of a list before and from an index.
func (s Text) Split(list []token.Token, at int) (before, after string) {
	length, all := len(s.Tokens(list[:at])), s.Tokens(list)
	return all[:length], all[length:]
}

// Abridged returns the text of a list, cut off soon after limit characters.
func (s Text) Abridged(list []token.Token, limit int) string {
	var text []byte
	w := listWriter{Text: s, parameterChar: '#'}
	for _, t := range list {
		if len(text) >= limit {
			return string(text) + s.Esc("ETC.")
		}
		text = w.append(text, t)
	}
	return string(text)
}

// Braced returns the start of a list, in braces.
func (s Text) Braced(list []token.Token) string {
	return "{" + s.Abridged(list, transcript.LineLength-10) + "}"
}

// Command returns the name of a meaning, as messages give it.
func (s Text) Command(m command.Meaning) string {
	switch p := s.Primitives.Of(m); {
	case m.Kind == command.Undefined:
		return "undefined"
	case m.Kind.IsMacro():
		return s.macroKind(m)
	case m.Kind == command.EndTemplate:
		return s.Esc("outer endtemplate")
	case m.Kind.IsCharacter():
		return characterKind(m.Kind) + " " + string([]byte{byte(m.Value)})
	case m.Kind == command.If && m.Value == command.Negated:
		return s.Esc("unless") + s.Esc(p.Name)
	case p.Describe != nil:
		return p.Describe(m)
	default:
		return s.Esc(p.Name)
	}
}

func characterKind(kind command.Kind) string {
	return [...]string{
		command.LeftBrace: "begin-group character", command.RightBrace: "end-group character",
		command.MathShift: "math shift character", command.Tab: "alignment tab character",
		command.Parameter: "macro parameter character", command.Superscript: "superscript character",
		command.Subscript: "subscript character", command.Space: "blank space",
		command.Letter: "the letter", command.Other: "the character",
	}[kind]
}

func (s Text) macroKind(m command.Meaning) (text string) {
	if m.Has(command.Protected) {
		text += s.Esc("protected")
	}
	if m.Has(command.Long) {
		text += s.Esc("long")
	}
	if m.Has(command.Outer) {
		text += s.Esc("outer")
	}
	if m.Has(command.Protected | command.Long | command.Outer) {
		text += " "
	}
	return text + "macro"
}

// Meaning returns the two parts of \meaning. Only macros and marks have contents.
func (s Text) Meaning(m command.Meaning) (kind string, contents []token.Token, hasContents bool) {
	switch p := s.Primitives.Of(m); {
	case m.Kind.IsMacro():
		return s.Command(m) + ":", m.Text.Tokens(), true
	case m.Kind == command.EndTemplate:
		return s.Command(m) + ":", nil, true
	case p.Contents != nil:
		return s.Command(m) + ":", p.Contents(), true
	}
	return s.Command(m), nil, false
}

// Font returns the identifier of a font.
func (s Text) Font(f *node.Font) string { return s.Esc(string(s.State.Names.Name(f.Identifier))) }

// FontName returns what \fontname gives.
func FontName(f *node.Font) string {
	name := f.Name
	if f.Tracking != 0 {
		name += fmt.Sprintf("%+dls", f.Tracking)
	}
	if f.Size == f.DesignSize {
		return name
	}
	return name + " at " + scaled.Format(f.Size) + "pt"
}

// Flex returns an amount of stretch or shrink.
func Flex(amount scaled.Length, order scaled.Order, unit string) string {
	if order > scaled.Finite {
		unit = "filll"[:2+order]
	}
	return scaled.Format(amount) + unit
}

// Glue returns the value of glue.
func Glue(g node.Spec, unit string) string {
	text := scaled.Format(g.Width) + unit
	if g.Stretch != 0 {
		text += " plus " + Flex(g.Stretch, g.StretchOrder, unit)
	}
	if g.Shrink != 0 {
		text += " minus " + Flex(g.Shrink, g.ShrinkOrder, unit)
	}
	return text
}

// Group describes the group at a level, which was entered at a line.
func Group(group state.Group, level int, atLine string) string {
	if group.Kind == state.BottomLevel {
		return group.Kind.String()
	}
	text := fmt.Sprintf("%s group (level %d)", group.Kind, level)
	if group.Line != 0 {
		text += fmt.Sprintf(" %s %d", atLine, group.Line)
	}
	return text
}

// Goal returns the size that was asked of a box, as it stands after the command.
func Goal(goal node.Goal) string {
	switch {
	case goal.Size.Print == 0:
		return ""
	case goal.Exact:
		return " to" + scaled.Format(goal.Size.Print) + "pt"
	}
	return " spread" + scaled.Format(goal.Size.Print) + "pt"
}
