package pdftex

import (
	"strconv"
	"strings"

	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/pdfnode"
)

// maxColourStacks is pdfTeX's own limit.
const maxColourStacks = 32768

// drawing makes the whatsits that write to a page.
type drawing struct{ *backend }

func installDrawing(b *backend) {
	d := drawing{b}
	b.whatsit("pdfliteral", func(c command.Command) node.Node {
		literal := &pdfnode.Literal{Mode: d.mode(), Text: b.text(c)}
		if text := strings.TrimSpace(literal.Text.String); strings.HasSuffix(text, " m") || strings.HasSuffix(text, " re") {
			b.drawing() // a path begins
		}
		return literal
	})
	b.whatsit("pdfsave", func(command.Command) node.Node { return &pdfnode.Save{} })
	b.whatsit("pdfrestore", func(command.Command) node.Node { return &pdfnode.Restore{} })
	b.whatsit("pdfsetmatrix", func(c command.Command) node.Node {
		matrix := &pdfnode.SetMatrix{Text: b.text(c)}
		if numbers := strings.Fields(matrix.Text.String); len(numbers) == 4 && strings.Trim(numbers[1], "-.0") != "" {
			b.drawing() // it rotates
		}
		return matrix
	})
	b.command("pdfcolorstack", d.changeColour)
	b.Expansion("pdfcolorstackinit", d.newStack)
}

func (d drawing) mode() pdfnode.LiteralMode {
	return [...]pdfnode.LiteralMode{pdfnode.AtOrigin, pdfnode.Direct, pdfnode.OnPage}[d.choice("direct", "page")+1]
}

func (d drawing) newStack(c command.Command) string {
	d.Scan.Keyword("page") // whether each page starts with the stack's top; a book has no such pages
	stack := pdfnode.ColourStack{Mode: d.mode(), Initial: d.Scan.Expanded(c.Token)}
	if len(d.document.ColourStacks) == maxColourStacks {
		d.Errors.Error("The first stack is taken instead.", "Too many color stacks")
		return "0"
	}
	d.document.ColourStacks = append(d.document.ColourStacks, stack)
	return strconv.Itoa(len(d.document.ColourStacks) - 1)
}

func (d drawing) changeColour(c command.Command) {
	const help = "Stack 0 is taken. \\pdfcolorstackinit makes others."
	change := &pdfnode.ColourChange{}
	switch stack := int(d.Scan.Int()); {
	case stack >= len(d.document.ColourStacks):
		d.Errors.Error(help, "Unknown color stack number %d", stack)
	case stack < 0:
		d.Errors.Error(help, "Invalid negative color stack number")
	default:
		change.Stack = stack
	}
	action := d.choice("set", "push", "pop", "current")
	if action < 0 {
		d.Errors.Error("It is set, push, pop or current. The command is skipped.", "Color stack action is missing")
		return
	}
	if change.Command = pdfnode.ColourCommand(action); change.Command <= pdfnode.Push {
		change.Text = d.text(c)
	}
	d.Nest.Append(change)
}
