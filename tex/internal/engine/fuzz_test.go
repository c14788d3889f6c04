package engine

import (
	"context"
	"errors"
	"flag"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/hintread/hintread/internal/font/tfm"
	"github.com/hintread/hintread/tex/internal/sandbox"
	"github.com/hintread/hintread/tex/internal/testfont"
	"github.com/hintread/hintread/tex/internal/texmf"
)

// preamble gives INITEX enough to set text and formulas. \r repeats its second argument.
const preamble = `\catcode123=1 \catcode125=2 \catcode36=3 \catcode38=4 \catcode35=6 \catcode94=7 \catcode95=8 \catcode126=13
\font\f=f \fontdimen22\f=1pt \f \hyphenchar\f=45 \patterns{1b} \hsize=90pt \vsize=60pt \parfillskip=0pt plus1fil \TeXXeTstate=1
\textfont0\f \textfont1\f \scriptfont1\f \textfont2\f \scriptfont2\f \scriptscriptfont2\f \textfont3\f \scriptfont3\f \scriptscriptfont3\f
\def\r#1#2{\ifnum#1>0 #2\expandafter\s\expandafter{\the\numexpr#1-1\expandafter}\else\expandafter\t\fi{#2}}\let\s\r \def\t#1{}
`

var installation = sync.OnceValue(func() *texmf.Installation { return texmf.Open("pdftex", os.Getenv) })

// survives runs a source for a while. Whatever becomes of it, the engine must
// not be at fault, and must stop when it is told to.
func survives(t *testing.T, source string, output Output, allowed time.Duration) {
	const patience = 30 * time.Second
	folder := t.TempDir()
	font := testfont.File([]testfont.Step{{Left: 'a', Right: 'b', Operand: 'c'}, {Left: 'c', Right: testfont.Edge, Op: tfm.KernOp, Operand: 1}})
	for name, data := range map[string][]byte{"job.tex": []byte(preamble + source + "\n\\end"), "f.tfm": font} {
		if err := os.WriteFile(filepath.Join(folder, name), data, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	ctx, cancel := context.WithTimeout(t.Context(), allowed)
	defer cancel()
	files := sandbox.New(sandbox.Options{Installation: installation(), Folder: folder, Strict: true})
	ended := make(chan error, 1)
	go func() {
		defer files.Close()
		result, err := Run(ctx, Options{Files: files, ETeX: true, FirstLine: "job", Interaction: BatchMode, Terminal: io.Discard, Output: output})
		if err == nil && result.Book != nil && !result.Fatal {
			_, err = result.Book(ctx)
		}
		ended <- err
	}()
	select {
	case err := <-ended:
		if errors.Is(err, ErrInternal) {
			t.Fatalf("%s\n\n%v", source, err)
		}
	case <-time.After(allowed + patience):
		t.Fatalf("%s\n\ndoes not stop", source)
	}
}

// words returns what a byte from 128 on and the byte after it can stand for:
// each primitive, and more often each of the things that primitives read.
func words(t testing.TB) (all []string) {
	m, err := assemble(&Options{ETeX: true, Terminal: io.Discard})
	if err != nil {
		t.Fatal(err)
	}
	operands := strings.Split(`{|{|}|}|{}|{ab}|$|$$|&|#|^|_|~|0 |1 |2 |-1 |255 |2147483647 |3pt |-2pt |16383pt |1fil |1mu |=|to |plus |width |ab abab |\a |\f |\hbox{a}|\vbox{a}|\par |\cr |.|(`, "|")
	for i, name := range m.Primitives.Names() {
		if name != "" {
			all = append(all, `\`+name+" ", operands[i%len(operands)], operands[i*i%len(operands)])
		}
	}
	return all
}

var soups = flag.Int("soups", 40, "how many random inputs FuzzRun starts from")

// FuzzRun mostly deals in whole words, since changed letters seldom make a command.
// Run it with -fuzzminimizetime 0: the timeout makes coverage too unsteady to minimise by.
func FuzzRun(f *testing.F) {
	words, random := words(f), rand.New(rand.NewPCG(1, 1))
	for i := range *soups {
		soup := make([]byte, 160)
		for at := range soup {
			soup[at] = byte(random.Uint32() | uint32(^at&1)<<7)
		}
		f.Add(soup, i%2 == 0)
	}
	f.Add([]byte(`\halign{#&&$#$\cr a&b^c\span\left(a\over b\right)\cr\noalign{\insert1{a}}}a $$b\eqno c$$\beginR abab\endR\par`), true)
	f.Add([]byte(`\output{\setbox1\vsplit255 to9pt\unvbox255\shipout\box1}\r{20}{abab\mark{a}\vadjust{\write1{b}} }`), true)
	f.Fuzz(func(t *testing.T, input []byte, book bool) {
		var source strings.Builder
		for i := 0; i < len(input); i++ {
			if input[i] < 128 || i+1 == len(input) {
				source.WriteByte(input[i])
				continue
			}
			source.WriteString(words[(int(input[i]-128)<<8|int(input[i+1]))%len(words)])
			i++
		}
		output := DVI
		if book {
			output = HINT
		}
		survives(t, source.String(), output, 200*time.Millisecond)
	})
}

var allowed = flag.Duration("allow", 50*time.Millisecond, "how long each runaway may run")

func TestRunaways(t *testing.T) {
	const doubling = `\setbox1\hbox{a}\r{17}{\setbox1\hbox{\copy1\kern-\wd1\copy1}}`
	for name, source := range map[string]string{
		"loop":                 `\def~{~}~`,
		"input stack":          `\def~{~a}~`,
		"argument":             `\def~#1{~{#1#1}}~a`,
		"number":               `\def~{\number~}~`,
		"register":             `\def~{\count~}~`,
		"font dimension":       `\def~{\fontdimen~}~`,
		"name":                 `\def~{\csname~}~`,
		"expandafter":          `\def~{\expandafter a~}~`,
		"expanded":             `\def~{\expanded\bgroup~}\let\bgroup={~`,
		"condition":            `\def~{\if~}~`,
		"parentheses":          `\def~{(~}\count1=\numexpr~`,
		"signs":                `\def~{-~}\count1=~`,
		"prefixes":             `\def~{\global~}~`,
		"unless":               `\def~{\unless~}~`,
		"scantokens":           `\def~{\scantokens{~}}~`,
		"itself":               `\input job`,
		"groups":               `\def~{\begingroup~}~`,
		"aftergroup":           `\def~{\aftergroup a~}{~`,
		"afterassignment":      `\def~{\afterassignment~\count1=1 }~`,
		"everypar":             `\everypar{\par a}a`,
		"everyhbox":            `\everyhbox{\hbox{}}\hbox{}`,
		"everycr":              `\everycr{\noalign{\halign{#\cr}}}\halign{#\cr}`,
		"accents":              `\def~{\count1=1 ~}\accent97~`,
		"active in formula":    `\mathcode97="8000 {\lccode126=97 \lowercase{\global\let~=a}}$a$`,
		"one word":             `\def~{a~}~`,
		"kerns":                `\def~{\kern1pt~}\hbox{~`,
		"patterns":             `\def~{a1b~}\patterns{~`,
		"preamble":             `\def~{#&\span~}\halign{\span~`,
		"columns":              `\def~{&~}\halign{&#\cr~`,
		"output":               `\maxdeadcycles2147483647 \output{\unvbox255\penalty-10000 }a\par\penalty-10000`,
		"no end":               `\output{\shipout\box255\hbox{}}a`,
		"deep boxes":           `\setbox1\hbox{a}\r{4990}{\setbox1\hbox{\box1}}\showboxdepth9999 \pdfprotrudechars2 \noindent\copy1\par`,
		"deep inserts":         `\r{20000}{\setbox1\vbox{\insert1{\box1}}}\showboxdepth2147483647 \box1\dump`,
		"deep discretionaries": `\r{20000}{\setbox1\hbox{\discretionary{\box1}{}{}}}\showboxdepth2147483647 \copy1\dump`,
		"deep formula":         `$\let\bgroup={\r{4000}{\radical0\bgroup}$`,
		"deep directions":      `\r{300}{\beginR\beginL}a$$a$$`,
		"doubled boxes":        doubling + `\shipout\copy1 \copy1`,
		"shown doubled":        doubling + `\showboxdepth99 \showbox1`,
		"dumped doubled":       `\setbox1\hbox{}\r{60}{\setbox1\hbox{\discretionary{\copy1}{\copy1}{}}}\dump`,
		"doubled list":         `\setbox1\hbox{a}\def~{\setbox1\hbox{\unhcopy1\unhcopy1}~}~`,
		"hollow protrusion":    `\setbox1\hbox{}\r{21}{\setbox1\hbox{\copy1\copy1}}\pdfprotrudechars2 \noindent\r{999}{\copy1\penalty0 }\par`,
		"many breaks":          `\tolerance10000 \looseness9 \hsize16000pt \r{300}{\hskip0pt plus1pt\hbox{}\indent}\par`,
		"nested accents":       `\let\bgroup={\let\egroup=}$\r{60}{\mathaccent97\bgroup a}\r{60}{\egroup^a}$`,
	} {
		t.Run(name, func(t *testing.T) {
			survives(t, source, DVI, *allowed)
			survives(t, source, HINT, *allowed)
		})
	}
}
