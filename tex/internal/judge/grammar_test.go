package judge

import (
	"fmt"
	"math/rand/v2"
	"os"
	"strconv"
	"strings"
	"testing"
	"unicode"
)

// A grammar holds the alternatives of each rule. Its file explains the notation.
type grammar map[string][]string

func readGrammar(t testing.TB) grammar {
	text, err := os.ReadFile("testdata/grammar.txt")
	if err != nil {
		t.Fatal(err)
	}
	g, rule := grammar{}, ""
	for line := range strings.Lines(string(text)) {
		switch trimmed := strings.TrimSpace(line); {
		case trimmed == "" || line[0] == '#':
		case line[0] != '\t':
			rule = trimmed
		default:
			g[rule] = append(g[rule], trimmed)
		}
	}
	return g
}

// An author writes random text from a grammar.
type author struct {
	grammar
	*rand.Rand
	text strings.Builder
	end  int // the length at which to wind the text up
}

// write returns an instance of a rule that is not much longer than size.
func (g grammar) write(random *rand.Rand, rule string, size int) string {
	a := author{grammar: g, Rand: random, end: size}
	a.choose(rule, 0)
	return a.text.String()
}

func (a *author) expand(template string, depth int) {
	for {
		plain, rest, found := strings.Cut(template, "[")
		if a.text.WriteString(plain); !found {
			return
		}
		var choice string
		choice, template, _ = strings.Cut(rest, "]")
		a.choose(choice, depth)
	}
}

func (a *author) choose(choice string, depth int) {
	var low, high int
	if options := strings.Split(choice, "|"); len(options) > 1 || choice == " " {
		a.text.WriteString(options[a.IntN(len(options))])
	} else if n, _ := fmt.Sscanf(choice, "%d..%d", &low, &high); n == 2 {
		a.text.WriteString(strconv.Itoa(low + a.IntN(high-low+1)))
	} else if rule, limit, repeated := strings.Cut(choice, "*"); repeated {
		most, _ := strconv.Atoi(limit)
		for n := a.IntN(most + 1); n > 0 && a.text.Len() < a.end; n-- {
			a.choose(rule, depth)
		}
	} else if alternatives := a.grammar[choice]; len(alternatives) == 0 {
		panic("the grammar has no rule " + choice)
	} else {
		a.instance(alternatives, depth+1)
	}
}

func (a *author) instance(alternatives []string, depth int) {
	const maxDepth = 14
	if depth > maxDepth || a.text.Len() > a.end {
		alternatives = alternatives[:1]
	}
	a.endControlWord()
	a.expand(alternatives[a.IntN(len(alternatives))], depth)
	a.endControlWord()
}

// endControlWord keeps the next letters from running into a command's name.
func (a *author) endControlWord() {
	text := a.text.String()
	if stem := strings.TrimRightFunc(text, unicode.IsLetter); stem != text && strings.HasSuffix(stem, `\`) {
		a.text.WriteByte(' ')
	}
}
