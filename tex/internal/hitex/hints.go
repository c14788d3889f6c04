package hitex

import (
	"slices"
	"strings"

	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/core"
	"github.com/hintread/hintread/tex/internal/hintnode"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/record/contents"
	"github.com/hintread/hintread/tex/internal/token"
)

// installHints adds our own primitives, which docs/reflow.md describes. None leaves a node behind.
func installHints(c *core.Core, document *hintnode.Document, listener hintnode.Listener) {
	c.Primitives.Add(command.Primitive{Name: "hntadapt", Assign: func(command.Command, command.Prefixes) {
		c.Scan.OptionalEquals()
		document.Adapt = c.Scan.Int() > 0
	}})
	c.Length("hntwide", func() node.Dimen {
		length := c.Scan.Length()
		return node.Dimen{Print: length, Share: node.Share{Wide: length}}
	})
	c.Length("hnttall", func() node.Dimen {
		length := c.Scan.Length()
		return node.Dimen{Print: length, Share: node.Share{Tall: length}}
	})
	c.Command("hntpagebreak", func(command.Command) {
		if c.Nest.InnermostVertical().IsMain() {
			listener.PageBreak()
		}
	})
	c.Command("hntheading", func(cmd command.Command) {
		if kind := c.Scan.Expanded(cmd.Token); strings.HasSuffix(kind, "section") && c.Nest.IsMain() {
			listener.Heading(int32(strings.Count(kind, "sub")))
		}
	})
	c.Command("hnttitle", func(command.Command) {
		if title := titleText(c, []token.Token{c.In.Next().Token}); contents.Plain(title) != "" && !strings.Contains(title, "@latex@") {
			document.Title = title
		}
	})
	c.Expansion("hntline", func(cmd command.Command) string {
		argument := func() string { return c.Show.Tokens(c.Scan.Balanced(cmd.Token, false)) }
		return contents.LineLabel(argument(), argument(), argument())
	})
}

// titleText returns a list as text, with the macros that merely stand for some text replaced. Really
// expanding a title could raise errors that setting it does not.
func titleText(c *core.Core, list []token.Token) string {
	const deepest, longest = 5, 1000
	var plain []token.Token
	var add func(list []token.Token, depth int)
	add = func(list []token.Token, depth int) {
		for _, t := range list {
			if body, isText := textOf(c, t, depth == 0); isText && depth < deepest {
				add(body, depth+1)
			} else if len(plain) < longest {
				plain = append(plain, t)
			}
		}
	}
	add(list, 0)
	return c.Show.Tokens(plain)
}

// textOf returns the body of a macro without parameters, if that holds only characters. With anyBody it may hold anything.
func textOf(c *core.Core, t token.Token, anyBody bool) (body []token.Token, isText bool) {
	if !t.Definable() || t.IsActive() {
		return nil, false
	}
	m := c.State.Meaning(t)
	if !m.Kind.IsMacro() || m.BodyStart() != 1 {
		return nil, false
	}
	body = m.Text.Tokens()[1:]
	isCommand := func(t token.Token) bool {
		return t.Definable() && !t.IsActive() && c.Show.Name(t) != c.Show.Esc("xspace")
	}
	return body, anyBody || !slices.ContainsFunc(body, isCommand) && contents.Plain(c.Show.Name(t)) == ""
}
