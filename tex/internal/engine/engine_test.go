package engine

import (
	"context"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/hintread/hintread/internal/fixture"
	"github.com/hintread/hintread/tex/internal/sandbox"
	"github.com/hintread/hintread/tex/internal/texmf"
)

// prelude gives INITEX braces, and \say, which writes a line to job.out.
const prelude = "\\catcode`{=1 \\catcode`}=2 \\catcode`#=6 \\catcode`^=7 \\catcode`&=4 \\catcode`$=3 \\catcode`~=13\n" +
	"\\immediate\\openout1=job.out \\def\\say{\\immediate\\write1}\n"

func write(t *testing.T, source string) (folder string) {
	t.Helper()
	folder = t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "job.tex"), []byte(source), 0o600); err != nil {
		t.Fatal(err)
	}
	return folder
}

func run(ctx context.Context, folder string, options Options) (*Result, error) {
	options.Files = sandbox.New(sandbox.Options{Installation: texmf.Open("pdftex", os.Getenv), Folder: folder})
	defer options.Files.Close()
	options.ETeX, options.FirstLine, options.Interaction, options.Terminal = true, `\input ./job.tex`, NonstopMode, io.Discard
	return Run(ctx, options)
}

func said(folder string) []string {
	out, _ := os.ReadFile(filepath.Join(folder, "job.out"))
	return strings.Split(strings.TrimSuffix(string(out), "\n"), "\n")
}

// Each line of TeX says one thing, in a group of its own.
func sayings() [][2]string {
	return [][2]string{
		{`\def\a#1ab#2.{[#1|#2]}\say{\a{x}aaab{y}.}`, `[{x}aa|y]`},
		{`\def\a#1#{<#1>}\say{\a xy{z}}`, `<xy>{z}`},
		{`\def\a#1{\def\b##1{#1##1}}\a x\say{\meaning\b}`, `macro:#1->x#1`},
		{`\protected\long\def\a{x}\edef\b{\a\unexpanded{\c}\noexpand\d}\say{\meaning\b\meaning\a}`, `macro:->\a \c \d \protected\long macro:->x`},
		{`\def\a{\futurelet\n\b}\def\b#1{\say{\meaning\n}}\a*`, `the character *`},
		{`\say{\expandafter\meaning\csname never seen\endcsname,\ifcsname nor this\endcsname y\else n\fi}`, `\relax,n`},
		{`\say{\ifcase2 a\or b\or\iffalse c\else d\fi\else e\fi\unless\ifnum1<2 f\fi\ifodd-3 g\fi}`, `dg`},
		{`\say{\ifnum1=1\fi}`, `\relax `},
		{`\say{^^41^^5a^^:\string\a^^62c}`, `AZz\abc`},
		{"\\say{\\number`\\a,\\number'17,\\number\"FF,\\number--+-007,\\romannumeral1994}", `97,15,255,-7,mcmxciv`},
		{`\dimen0=1in\dimen1=-1,5cm\dimen2=.3\dimen0\say{\the\dimen0,\the\dimen1,\the\dimen2}`, `72.26999pt,-42.67912pt,21.68121pt`},
		{`\skip0=1pt plus2fil\advance\skip0 by1pt plus3pt minus1fill\divide\skip0-2\say{\the\skip0}`, `-1.0pt plus -1.0fil minus -0.5fill`},
		{`\say{\the\numexpr7/2,\the\numexpr-7/2,\the\numexpr(2+3)*2147483647/10,\the\dimexpr1pt*3/7\relax}`, `4,-4,1073741824,0.42857pt`},
		{`\count5=1{\count5=2{\global\count5=3}\count5=4}\say{\the\count5}`, `3`},
		{`\def\a{\say{after}}{\aftergroup\a}`, `after`},
		{`\def\a{\say{\the\count9}}\afterassignment\a\count9=5 `, `5`},
		{"\\lccode`~=`A \\lowercase{\\say{\\string~XYZ}}", `Axyz`},
		{"\\scantokens{\\catcode`!=11 \\def\\a!{b}\\say{\\a!}}", `b`},
		{`\setbox0\hbox to9pt{\vrule width2pt\hskip1pt plus4pt}\say{\the\badness}`, `336`},
		{`\setbox0\hbox{\kern2pt}\setbox1\copy0\wd1=1pt\say{\the\wd0,\the\wd1}`, `2.0pt,1.0pt`},
		{`\setbox0\vbox{\hrule height3pt\penalty0\hrule height4pt\penalty0\hrule height5pt}\setbox1\vsplit0to8pt\say{\the\ht0}`, `5.0pt`},
		{`\setbox0\vbox{\tabskip1pt\halign{&#\cr\kern2pt&\kern3pt\cr\kern9pt\span\cr}}\say{\the\wd0}`, `11.0pt`},
		{`\setbox0\vbox{\hsize5pt\noindent\vrule width5pt\hskip0pt\vrule width5pt\par\edef\a{\the\prevgraf}\say{\a}}`, `2`},
		{`\setbox0\hbox{\kern1pt\penalty7\unpenalty\edef\a{\the\lastkern,\the\lastnodetype}\say{\a,\the\lastkern}}`, `1.0pt,12,0.0pt`},
	}
}

func TestTheLanguage(t *testing.T) {
	source := prelude
	for _, saying := range sayings() {
		source += `\begingroup ` + saying[0] + "\\endgroup\n"
	}
	check := func(t *testing.T, folder string) {
		got := said(folder)
		for i, saying := range sayings() {
			if i >= len(got) || got[i] != saying[1] {
				t.Errorf("%s\nshould say %s\nall said   %q", saying[0], saying[1], got[min(i, len(got)):min(i+1, len(got))])
			}
		}
	}
	for name, saved := range map[string]string{
		"LF": source + `\end`, "CRLF and a byte order mark": "\ufeff" + strings.ReplaceAll(source, "\n", "\r\n") + `\end`,
		"CR": strings.ReplaceAll(source, "\n", "\r") + `\end`,
	} {
		t.Run(name, func(t *testing.T) {
			folder := write(t, saved)
			if result, err := run(t.Context(), folder, Options{}); err != nil || result.Errors > 0 {
				t.Fatal(err, result)
			}
			check(t, folder)
		})
	}
	t.Run("pdfTeX agrees", func(t *testing.T) {
		folder := write(t, source+`\end`)
		pdftex := exec.Command(fixture.Tool(t, "pdftex"), "-ini", "-etex", "-interaction=batchmode", "job")
		if pdftex.Dir = folder; pdftex.Run() != nil {
			t.Error("pdftex found errors")
		}
		check(t, folder)
	})
}

func TestAnErrorNamesItsPlace(t *testing.T) {
	result, err := run(t.Context(), write(t, prelude+"\\def\\a{b\\oops c}\n\\message{\\a}\\end"), Options{})
	if err != nil || len(result.Diagnostics) != 1 || result.Fatal {
		t.Fatal(err, result)
	}
	d := result.Diagnostics[0]
	if d.File != "./job.tex" || d.Line != 4 || d.Message != "Undefined control sequence" || !strings.HasPrefix(d.Context, "\\a ->b\\oops \n") {
		t.Errorf("got %+v", d)
	}
}

func TestGrowthWithoutEndMeetsALimit(t *testing.T) {
	for limit, source := range map[string]string{
		"input stack size":   `\def\a{\a x}\a`,
		"expansion depth":    `\def\a{\number\a}\a`,
		"grouping levels":    `\def\a{\begingroup\a}\a`,
		"tokens in a list":   `\def\a{x}\def\b{\edef\a{\a\a}\b}\b`,
		"text input levels":  `\input ./job.tex`,
		"open conditionals":  `\def\a{\iftrue\a}\a`,
		"boxes within boxes": `\def\a{\setbox0\hbox{\box0}\a}\a`,
		"nodes in a box":     `\setbox0\hbox{\vrule}\def\a{\setbox0\hbox{\copy0\copy0}\a}\a`,
	} {
		result, err := run(t.Context(), write(t, prelude+source), Options{})
		if err != nil || !result.Fatal || !strings.Contains(result.Diagnostics[0].Message, limit) {
			t.Errorf("%s should exceed %s: %v %+v", source, limit, err, result)
		}
	}
}

func TestALoopEndsWithItsContext(t *testing.T) {
	for _, source := range []string{`\def\a{\a}\a`, `\def\a{\relax\a}\a`, `\output{\unvbox255\penalty-10000\deadcycles0}\end`} {
		ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
		_, err := run(ctx, write(t, prelude+`\hbox{}`+source), Options{})
		if cancel(); !errors.Is(err, context.DeadlineExceeded) {
			t.Errorf("%s: %v", source, err)
		}
	}
}

func TestAFormatKeepsTheStateAndKnowsDamage(t *testing.T) {
	folder := write(t, prelude+`\def\a#1{<#1>}\let\b\a\toks300{t}\skip7=1pt plus1fil\setbox9\hbox{\kern1pt\special{s}\vrule}\dump`)
	if _, err := run(t.Context(), folder, Options{}); err != nil {
		t.Fatal(err)
	}
	format, err := os.ReadFile(filepath.Join(folder, "job.fmt"))
	if err != nil {
		t.Fatal(err)
	}
	folder = write(t, `\immediate\openout1=job.out \setbox0\hbox{\unhbox9}\say{\b x\the\toks300 \the\skip7,\the\wd0}\end`)
	if _, err := run(t.Context(), folder, Options{Format: format}); err != nil || said(folder)[0] != "<x>t1.0pt plus 1.0fil,1.4pt" {
		t.Errorf("said %q, %v", said(folder), err)
	}
	flipped := append([]byte(nil), format...)
	flipped[len(flipped)/2] ^= 1
	for _, damaged := range [][]byte{flipped, format[:len(format)/2], {}} {
		if _, err := run(t.Context(), folder, Options{Format: damaged}); err == nil || errors.Is(err, ErrInternal) {
			t.Errorf("a damaged format of %d bytes gave %v", len(damaged), err)
		}
	}
}
