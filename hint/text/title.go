package text

import (
	"context"
	"slices"
	"strings"
	"unicode"

	"github.com/hintread/hintread/hint"
)

// longestLine bounds titles and descriptions, in bytes.
const longestLine = 1000

// Line returns a horizontal list, such as an image's description, as one line
// of at most about a thousand bytes.
func (t *Text) Line(list hint.List) string {
	s := scan(t, 0)
	defer s.release()
	s.walk.limit = longestLine
	words := newRow(&s.walk, prose)
	words.read(list)
	joinSpacedLetters(&s.passage)
	return oneLine(s.text[:s.runeStart(min(len(s.text), longestLine))])
}

// Outline returns the titles of the document's outline entries, in their order.
func (t *Text) Outline() []string {
	titles, given := make([]string, len(t.doc.Defs.Outlines)), t.extras().Outline
	for i, entry := range t.doc.Defs.Outlines {
		if i < len(given) {
			titles[i] = cleanLine(given[i])
		}
		if titles[i] == "" {
			titles[i] = t.Line(entry.Title)
		}
	}
	return titles
}

// cleanLine makes a string of the document's extras such a line as [Text.Line] returns.
func cleanLine(text string) string {
	return hint.Printable(strings.Join(strings.Fields(strings.ToValidUTF8(text[:min(len(text), longestLine)], "")), " "))
}

// Title returns the title in the book's [hint.Extras]. The format itself has no
// field for one, so otherwise it guesses: the lines in the largest type among the
// first few, if that is larger than the type that follows and they do not read
// like a section's heading. Else it is "".
func (t *Text) Title() string {
	if given := cleanLine(t.extras().Title); given != "" {
		return given
	}
	return guessTitle(opening(t))
}

func guessTitle(lines []sizedLine) string {
	const firstFew, longest = 4, 120
	if len(lines) == 0 {
		return ""
	}
	best := 0
	for i := range min(firstFew, len(lines)) {
		if lines[i].size > lines[best].size {
			best = i
		}
	}
	title, size, rest := lines[best].text, lines[best].size, lines[best+1:]
	for len(rest) > 0 && (rest[0].size == size || strings.HasSuffix(title, ":")) && len(title)+len(rest[0].text) < longest {
		title, rest = title+" "+rest[0].text, rest[1:]
	}
	standsOut := slices.ContainsFunc(rest, func(l sizedLine) bool { return l.size <= size-size/8 })
	if !standsOut || len(title) > longest || isHeading(title) {
		return ""
	}
	return title
}

// isHeading knows the section that a book without a title page starts with.
func isHeading(line string) bool {
	const usual = "|abstract|contents|table of contents|foreword|preface|introduction|inhalt|inhaltsverzeichnis|vorwort|einleitung|"
	first, _, _ := strings.Cut(line, " ")
	numbered := len(first) <= 3 && !strings.ContainsFunc(first, unicode.IsLetter)
	return numbered || first == "Chapter" || strings.Contains(usual, "|"+strings.ToLower(line)+"|")
}

type sizedLine struct {
	text string
	size hint.Scaled // the median of its glyphs
}

// opening returns the first paragraphs that have letters.
func opening(t *Text) (lines []sizedLine) {
	const enough = 12
	s := scan(t, 0)
	defer s.release()
	sizeAt := map[hint.Pos]hint.Scaled{}
	s.walk.limit, s.walk.out.sizes = 2*longestLine, sizeAt
	for blocks := 0; blocks < 2*enough && len(lines) < enough && s.next(context.Background()); blocks++ {
		for start, end := range s.paragraphs {
			var sizes []hint.Scaled
			for _, pos := range s.pos[start:end] {
				sizes = append(sizes, sizeAt[pos])
			}
			slices.Sort(sizes)
			if text := oneLine(s.text[start:end]); strings.ContainsFunc(text, unicode.IsLetter) {
				lines = append(lines, sizedLine{text, sizes[len(sizes)/2]})
			}
		}
	}
	return lines
}
