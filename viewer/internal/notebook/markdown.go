package notebook

import (
	"regexp"
	"strings"

	"github.com/hintread/hintread/hint"
)

// Markdown returns a book's marks under their sections, each as a quotation with its note below.
func Markdown(title string, entries []Entry) string {
	paragraphs, section := []string{"# " + escape(title)}, ""
	for _, e := range entries {
		if e.Section != section && e.Section != "" {
			section = e.Section
			paragraphs = append(paragraphs, "## "+escape(section))
		}
		quotation := "> "
		if !e.Highlight {
			quotation += "**Bookmark:** "
		}
		var lines []string
		for line := range strings.SplitSeq(e.Text, "\n") {
			lines = append(lines, escape(line))
		}
		paragraphs = append(paragraphs, quotation+strings.Join(lines, "\n>\n> "))
		if e.Lost {
			paragraphs = append(paragraphs, "*These words are no longer in the book.*")
		}
		if e.Note != "" {
			paragraphs = append(paragraphs, escape(e.Note))
		}
	}
	return strings.Join(paragraphs, "\n\n") + "\n"
}

// markup matches what could start or end markup: anywhere, as the start of a list or a rule, or as a bare link.
var markup = regexp.MustCompile("[\\\\`*_\\[\\]<>#|~&$@]|^[-+=:]|^\\d+[.)]|://|(?i:www)\\.")

// escape makes one line of text that Markdown shows as it is.
func escape(text string) string {
	return markup.ReplaceAllStringFunc(hint.Printable(strings.Join(strings.Fields(text), " ")), func(match string) string {
		last := len(match) - 1
		if match == "://" {
			last = 0
		}
		return match[:last] + "\\" + match[last:]
	})
}
