package language

import (
	"strconv"
	"strings"

	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/core"
	"github.com/hintread/hintread/tex/internal/input"
	"github.com/hintread/hintread/tex/internal/show"
	"github.com/hintread/hintread/tex/internal/token"
)

// conversions turns values and tokens into characters.
type conversions struct {
	*core.Core
	text []byte // scratch space, in use only after all scanning
}

func installConversions(c *core.Core) {
	v := &conversions{Core: c}
	v.add("number", func() []byte {
		n := c.Scan.Int()
		return strconv.AppendInt(v.text[:0], int64(n), 10)
	})
	v.add("romannumeral", func() []byte {
		n := c.Scan.Int()
		return appendRoman(v.text[:0], n)
	})
	v.add("string", func() []byte {
		t := c.In.NextAny().Token
		return c.Show.AppendName(v.text[:0], t)
	})
	v.add("meaning", func() []byte {
		kind, contents, _ := c.Show.Meaning(c.In.NextAny().Meaning)
		return c.Show.AppendTokens(append(v.text[:0], kind...), contents)
	})
	c.Expansion("jobname", func(command.Command) string { return Quoted(c.Job()) })
	c.Expansion("eTeXrevision", func(command.Command) string { return ".6" })
	c.Integer("eTeXversion", func() int32 { return 2 })
	c.Expansion("pdfstrcmp", func(cmd command.Command) string {
		first := c.Scan.Expanded(cmd.Token)
		return strconv.Itoa(strings.Compare(first, c.Scan.Expanded(cmd.Token)))
	})

	c.Primitives.Add(command.Primitive{Name: "the", Produce: v.the})
	unexpanded, detokenize := c.State.Names.Of("unexpanded"), c.State.Names.Of("detokenize")
	c.Primitives.Add(command.Primitive{Name: "unexpanded", Produce: func(list []token.Token) []token.Token {
		text := c.Scan.Buffered(unexpanded, false)
		defer c.In.Release(text)
		return append(list, text.Tokens...)
	}})
	c.Primitives.Add(command.Primitive{Name: "detokenize", Produce: func(list []token.Token) []token.Token {
		text := c.Scan.Buffered(detokenize, false)
		defer c.In.Release(text)
		v.text = c.Show.AppendTokens(v.text[:0], text.Tokens)
		return token.AppendText(list, v.text)
	}})
}

// Quoted returns the name of a file as TeX would have to read it.
func Quoted(name string) string {
	if strings.Contains(name, " ") {
		return `"` + name + `"`
	}
	return name
}

// add is [core.Core.Expansion] for the primitives that are too frequent to make a string each time.
func (v *conversions) add(name string, convert func() []byte) {
	v.Primitives.Add(command.Primitive{Name: name, Expand: func(command.Command) {
		if v.text = convert(); len(v.text) > 0 {
			result := v.In.NewBuffer()
			result.Tokens = token.AppendText(result.Tokens, v.text)
			v.In.CheckLength(result.Tokens)
			v.In.PushBuffer(input.Inserted, result)
		}
	}})
}

func appendRoman(text []byte, n int32) []byte {
	if n <= 0 {
		return text
	}
	for _, numeral := range [...]struct {
		value   int32
		letters string
	}{
		{1000, "m"}, {900, "cm"}, {500, "d"}, {400, "cd"}, {100, "c"}, {90, "xc"}, {50, "l"}, {40, "xl"},
		{10, "x"}, {9, "ix"}, {5, "v"}, {4, "iv"}, {1, "i"},
	} {
		for ; n >= numeral.value; n -= numeral.value {
			text = append(text, numeral.letters...)
		}
	}
	return text
}

func (v *conversions) the(list []token.Token) []token.Token {
	c := v.Expander.Next()
	switch p := v.Primitives.Of(c.Meaning); {
	case p.Int != nil:
		n := p.Int(c)
		v.text = strconv.AppendInt(v.text[:0], int64(n), 10)
	case p.Dimen != nil:
		d := p.Dimen(c)
		v.text = append(scaled.Append(v.text[:0], d.Print), "pt"...)
	case p.Glue != nil:
		glue, unit := p.Glue(c), "pt"
		if glue.Mu {
			unit = "mu"
		}
		return token.AppendText(list, show.Glue(glue, unit))
	case p.Tokens != nil:
		return append(list, p.Tokens(c)...)
	case p.Font != nil:
		v.In.Back(c.Token)
		return append(list, v.Scan.Font().Identifier)
	default:
		v.Errors.Error("It has no value, so 0 is taken.", "You can't use `%s' after \\the", v.Show.Command(c.Meaning))
		return token.AppendText(list, "0")
	}
	return token.AppendText(list, v.text)
}
