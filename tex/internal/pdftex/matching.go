package pdftex

import (
	"fmt"
	"math"
	"regexp"
	"regexp/syntax"
	"strings"
	"unicode/utf8"

	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/core"
	"github.com/hintread/hintread/tex/internal/rewind"
)

// matching searches with POSIX's extended regular expressions.
type matching struct {
	*core.Core
	subject string
	places  []int // the start and end of each group of the last match; -1 if it took no part
}

func installMatching(c *core.Core) {
	m := &matching{Core: c}
	c.Keep(rewind.Value(m), rewind.Slice(&m.places))
	c.Expansion("pdfmatch", m.match)
	c.Expansion("pdflastmatch", func(command.Command) string {
		group := int(c.Scan.Bounded(math.MaxInt32, "match number"))
		if group >= len(m.places)/2 || m.places[2*group] < 0 {
			return "-1->"
		}
		start, end := m.places[2*group], m.places[2*group+1]
		return fmt.Sprint(start, "->", m.subject[start:end])
	})
}

func (m *matching) match(c command.Command) string {
	ignoreCase, groups := m.Scan.Keyword("icase"), 10
	if m.Scan.Keyword("subcount") {
		if count := m.Scan.Int(); count >= 0 {
			groups = int(count)
		}
	}
	pattern := m.Scan.Expanded(c.Token)
	subject := m.Scan.Expanded(c.Token)
	expression, err := compile(pattern, ignoreCase)
	if err != nil {
		warn(m.Core, `\pdfmatch`, err.Error())
		return "-1"
	}
	wide := widen(subject)
	places := expression.FindStringSubmatchIndex(wide)
	for i, place := range places {
		if place > 0 {
			places[i] = utf8.RuneCountInString(wide[:place])
		}
	}
	if m.subject, m.places = subject, places[:2*min(groups, len(places)/2)]; places == nil {
		return "0"
	}
	return "1"
}

// widen makes a rune of each byte. Those past ASCII get private codes, which have no other case.
func widen(text string) string {
	const private = 0xE000
	runes := make([]rune, len(text))
	for i, c := range []byte(text) {
		if runes[i] = rune(c); c >= utf8.RuneSelf {
			runes[i] += private
		}
	}
	return string(runes)
}

func compile(pattern string, ignoreCase bool) (*regexp.Regexp, error) {
	flags := syntax.MatchNL | syntax.OneLine
	if ignoreCase {
		flags |= syntax.FoldCase
	}
	tree, err := syntax.Parse(translate(widen(pattern)), flags)
	if err != nil {
		return nil, err
	}
	expression, err := regexp.Compile(tree.String())
	if err == nil {
		expression.Longest()
	}
	return expression, err
}

// translate rewrites the backslashes that Go reads otherwise than the C library: within brackets
// one stands for itself, and before most letters for nothing.
func translate(pattern string) string {
	parts := regexp.MustCompile(`\[\^?\]?(\[:[a-z]+:\]|[^\]])*\]|(?s)\\.`)
	classes := map[string]string{`\w`: "[[:word:]]", `\W`: "[^[:word:]]", `\s`: "[[:space:]]", `\S`: "[^[:space:]]"}
	return parts.ReplaceAllStringFunc(pattern, func(part string) string {
		switch {
		case part[0] == '[':
			return strings.ReplaceAll(part, `\`, `\\`)
		case classes[part] != "":
			return classes[part]
		}
		return regexp.QuoteMeta(part[1:])
	})
}
