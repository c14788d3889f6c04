package pdftex

import (
	"fmt"
	"strings"

	"github.com/hintread/hintread/internal/pdf"
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/core"
)

func installStrings(c *core.Core) {
	add := func(name string, convert func(string) string) {
		c.Expansion(name, func(cmd command.Command) string { return convert(c.Scan.Expanded(cmd.Token)) })
	}
	add("pdfescapestring", escapeString)
	add("pdfescapename", func(text string) string { return string(pdf.Name(strings.ReplaceAll(text, "\x00", "")).Escaped(nil)) })
	add("pdfescapehex", func(text string) string { return fmt.Sprintf("%X", text) })
	add("pdfunescapehex", func(text string) string { return string(pdf.Unhex([]byte(text))) })
}

func escapeString(text string) string {
	var escaped []byte
	for _, c := range []byte(text) {
		switch {
		case c <= ' ' || c > '~':
			escaped = append(escaped, '\\', '0'+c>>6, '0'+c>>3&7, '0'+c&7)
		case c == '(' || c == ')' || c == '\\':
			escaped = append(escaped, '\\', c)
		default:
			escaped = append(escaped, c)
		}
	}
	return string(escaped)
}
