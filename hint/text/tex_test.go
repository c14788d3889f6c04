package text_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hintread/hintread/hint/text"
	"github.com/hintread/hintread/internal/fixture"
)

// macros build in plain TeX what packages do.
const macros = `\hbadness=10000 \hfuzz=\maxdimen \input amssym.def \input amssym
\font\small=cmr7 \font\caps=cmr10 at 8pt \font\large=cmr10 at 28pt
\def\LaTeX{L\kern-.36em\vbox to7pt{\hbox{\small A}\vss}\kern-.15em\TeX}
\def\k{\kern.2em}
\def\word#1{\count255=0 \def\all{\hss}\springs#1\end\hbox to\dimexpr6pt*\count255{\all}}
\def\springs#1{\ifx#1\end\else\advance\count255 1 \edef\all{\all#1\hss}\expandafter\springs\fi}
\def\columns#1{\hbox{\kern#1\dimexpr6pt\relax}}
\def\numbered#1{\par\noindent\llap{\small#1\kern10pt}}
{\obeyspaces\global\let =\ }
\def\code{\tt\parindent=0pt\def\par{\leavevmode\endgraf}\obeyspaces}
`

func compile(t *testing.T, source string) *text.Text {
	t.Helper()
	hitex := exec.Command(fixture.Tool(t, "hitex"), "-interaction=nonstopmode", "cases.tex")
	hitex.Dir = t.TempDir()
	if err := os.WriteFile(filepath.Join(hitex.Dir, "cases.tex"), []byte(macros+source+"\n\\bye\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	if log, err := hitex.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, log)
	}
	return open(t, filepath.Join(hitex.Dir, "cases.hnt"))
}

// expectTexts takes pairs of a source and its text.
func expectTexts(t *testing.T, cases [][2]string) {
	t.Helper()
	const border = "@@"
	source := ""
	for _, c := range cases {
		source += c[0] + "\n\n" + border + "\n\n"
	}
	got := strings.Split(whole(t, compile(t, source))+"\n", "\n"+border+"\n")
	if len(got) != len(cases)+1 {
		t.Fatalf("got %q", got)
	}
	for i, c := range cases {
		if got[i] != c[1] {
			t.Errorf("%s\ngot  %q\nwant %q", c[0], got[i], c[1])
		}
	}
}

func TestLettersAndWords(t *testing.T) {
	expectTexts(t, [][2]string{
		{`\"Uber \'Etat \v Z \H o \~n \^\i\ \u g \=a \.z {\it \'A\"W} {\tt \^a\~o\char94 a}`, "Über État Ž ő ñ î ğ ā ż ÁẄ âõ^a"},
		{`\c Ca \AA\aa\ \L\'od\'z, \l\ \d h\b k \copyright\ 1, \'{} a`, "Ça Åå Łódź, ł ḥḵ © 1, ´ a"},
		{`$a\hbox{\kern.2pt$\not$\kern.2pt}\hbox{\kern.2pt$=$}$ \ooalign{\hidewidth\char24\cr c}`, "a≠ ç"},
		{`Cafe\kern-4.7pt\char19\kern-.3pt s`, "Cafés"}, // as a virtual font does it
		{`\_a \TeX\ \LaTeX\ {\it f\/}g\quad h\hfill i \leaders\hbox{.}\hfill k`, "_a TeX LaTeX fg h i k"},
		{`a\hfil\penalty5\hfilneg b 5\thinspace km J.\thinspace R.\thinspace R. wait\dots, so\dots\ on`, "ab 5 km J. R. R. wait…, so… on"},
		{`M\k i\k l\k l\k, o\k f a b c A\quad B\quad C`, "Mill, of a b c A B C"},
		{`\leavevmode\rlap{bold}\kern.3pt\rlap{bold}bold, shade\kern.3pt\llap{shade}, \rlap{1.}\quad 1. x\kern-5.1pt x`, "bold, shade, 1. 1. x"},
		{`\noindent\hbox{\large W}\hskip6pt inter\par\noindent{\large A} man`, "Winter\nA man"},
		{`H{\caps ISTORY OF} R{\caps \'EGIMES}, by {\caps NASA}`, "History of Régimes, by NASA"},
		{`1\raise3pt\hbox{\small st} \raise3pt\hbox{\small 12}In \raise2pt\hbox{up}`, "1ˢᵗ 12 In up"},
		{`one\footnote*{A note.} two\footnote{$^{1,2}$}{More.}`, "one* two¹,²\n* A note.\n¹,² More."},
	})
}

func TestFormulas(t *testing.T) {
	expectTexts(t, [][2]string{
		{`$a\ne b\notin c\mapsto\hat x+\bar y_1$`, "a ≠ b ∉ c ↦ x\u0302 + ȳ₁"},
		{`$x_i^2$ $e^{-x}$ $e^{i\pi}$ $a_{i,j}$ $x^{y^{z^w}}$ $f'_q$ $A^*$ $^{14}$C $90^\circ$`, "xᵢ² e⁻ˣ e^{iπ} a_{i,j} x^{y^{zʷ}} f′_q A* ¹⁴C 90°"},
		{`$1\over2$ $3{1\over2}x$ $a\over bc$ $dy\over dx$ ${a\over b}\over c+1$ $f(x+1)\over\sqrt2$`, "1/2 3 1/2 x a/(bc) dy/dx (a/b)/(c+1) f(x+1)/√2"},
		{`$\sqrt{x+1}$ $\root3\of xy$ $n\choose k$ $\overline{AB}$ $\underline x$ $\vec v$`, "√(x + 1) ³√x y (n k) A\u0305B\u0305 x v\u20D7"},
		{`a $$\sum_{k=0}^n\int_0^\infty\lim_{n\to0}\eqno(1)$$ c`, "a ∑ₖ₌₀ⁿ ∫₀^∞ lim_{n→0} (1) c"},
		{`$a\hookleftarrow\longleftrightarrow\Longleftarrow\bowtie\cong\doteq\rightleftharpoons\not\subset b\hbar$`, "a ↩⟷⟸⋈≅≐⇌⊄ bℏ"},
		{`$1,\ldots,n\cdots\vdots\ddots$ ${\Bbb R}^n\nleq\boxtimes$`, "1, …, n ⋯ ⋮ ⋱ ℝⁿ ≰ ⊠"},
		{`$\left\lfloor\vcenter to50pt{}a\right\rceil\Bigg|b\Bigg\Downarrow\left\{\vcenter to70pt{}c\right.$`, "⌊a⌉ |b⇓ {c"},
		{`so $\pmatrix{1&2\cr3&4}$ is`, "so (1 2; 3 4) is"},
		{`so $$\eqalignno{a&=b&(1)\cr&\le c\cr}$$`, "so a = b\t(1)\n≤ c"},
	})
}

func TestLinesAndCells(t *testing.T) {
	expectTexts(t, [][2]string{
		{`\centerline{first}\centerline{second}`, "first\nsecond"},
		{`red\hfil\break blue\par\vbox{\hsize=99pt red\hfil\break blue}`, "red\nblue\nred\nblue"},
		{`\vbox{\hsize=1pt \noindent\ difficult well-known staff\par\noindent next}`, "difficult well-known staff\nnext"},
		{`\vbox{\hsize=36pt\raggedright\noindent a pre- and rock-and-roll}`, "a pre- and rock-and-roll"},
		{`{\hsize=1pt \noindent\ baffling\footnote*{Note} pages 3--4\par}`, "baffling* pages 3–4\n* Note"},
		{`\halign{\strut#&#\hfil\quad&\vrule#&\hfil#\quad&#\cr&a&&b&c\cr&&&d\cr&\multispan3 wide&e\cr}`, "a\tb\tc\n\td\nwide\t\te"},
		{`\halign{#\quad&#\cr\vtop{\hsize=1pt\noindent two lines\par\noindent more}&z\cr}`, "two lines more\tz"},
		{`to \vbox{\hbox{a}\hbox{b}} and \vbox{\hbox{c}\hbox{d}\hbox{e}\hbox{f}} too`, "to a b and\nc\nd\ne\nf\ntoo"},
		{`see \vbox{\halign{#\quad&#\cr a&b\cr c&d\cr}} there`, "see\na\tb\nc\td\nthere"},
		{"{\\code{}if 'a':\\par{}  b.  c\\par\\par\\par{}    `d`\\par\\par}", "if 'a':\n  b.  c\n\n\n    `d`"},
		{"\\vbox{\\hsize=99pt\\code{}a\\par\\par{}  b\\par}", "a\n\n  b"},
		{`{\tt Stop. Then} it's`, "Stop. Then it’s"},
		{`\numbered1\word{fill}\columns1\word{it's}\numbered2\columns4\word{x}\columns2\word{i}`, "1 fill it's\n2     x  i"},
	})
}

func TestSearchAcrossWhatIsUncertain(t *testing.T) {
	book := compile(t, `The miller,$^{12}$ shut $a+b=10^3$ and 103, $x^{n+1}_q$ H$_2$O 5\thinspace km z.\thinspace B.

red\hfil\break blue, so . . . on, the rapist $x^2-y$`)
	expectHits(t, book, "miller, shut=1;miller,12 shut=1;a+b=1;a + b = 10=1;10^3=1;10³=1;103=2;x_q^{n+1}=1;n + 1=1;H2O=1;H_2O=1;"+
		"5km=1;5\u202Fkm=1;z.B.=1;red blue=1;so…=1;so... on=1;therapist=0;mil ler=0;x - y=0;B. red=0;\uFEFFmil\u2060ler\u200E=1;\u200B=0")
}

func TestCopyingKeepsLines(t *testing.T) {
	book := compile(t, "{\\code{}top\\par{}  one\\par\\par{}    two end\\par}\\halign{#\\quad&#\\cr left&right\\cr}")
	for _, c := range [][3]string{{"one", "d", "  one\n\n    two end"}, {"two", "wo", "tw"}, {"end", "ght", "end\nleft\trig"}} {
		if got := book.Between(hits(t, book, c[0])[0].Place, hits(t, book, c[1])[0].Place); got != c[2] {
			t.Errorf("got %q, want %q", got, c[2])
		}
	}
}
