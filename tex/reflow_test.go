package tex_test

import (
	"errors"
	"image"
	"image/png"
	"math"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/internal/fixture"
)

const prose = `The lighthouse keeper wrote every observation into a journal, and international navigation
came to depend on the characteristic measurements of that extraordinary instrument. `

// Each trap has a package that plays with the output routine. Its words in capitals must come once and in order.
func TestTraps(t *testing.T) {
	if exec.Command(fixture.Tool(t, "kpsewhich"), "tcolorbox.sty", "revtex4-2.cls").Run() != nil {
		fixture.Corpus(t, "") // the packages are installed for the corpus
		fixture.Missing(t, errors.New("texlive-latex-extra and texlive-publishers are needed"))
	}
	for name, want := range map[string]string{
		"framed":       "BEFORE START END AFTER",
		"lineno":       "FOOT FLOAT SECOND THIRD",
		"longtable":    "BEFORE CAPTION FIRSTHEAD LASTFOOT MIDDLE HEAD FOOT AFTER",
		"mdframed":     "BEFORE START END FOOT AFTER",
		"multicol":     "BEFORE START FOOT END AFTER BOXED",
		"paracol":      "BEFORE LEFT RIGHT LEFT AFTER",
		"revtex":       "TITLE AUTH ABS ONE FIG LEFTFLOAT WIDE TWO FIG WIDEFLOAT SUPP COL COL ONECOL MAIL",
		"run-in-notes": "",
		"shapes":       "WRAPCAP LST ALGCAP MINI MINIFOOT MID RIGHTNOTE MIDPARFLOAT MNOTE",
		"strip":        "ONE STRIP TWO",
		"tcolorbox":    "BEFORE TITLE START END FOOT TITLE START END AFTER",
		"two-columns":  "TITLE THANKS COL LEFTFLOAT COL COL COL COL COL WIDE LAST",
		"whole-pages":  "ONE AFTERPAGE TWO TEXTPOS NEED THREE LAND FOUR SIDEWAYS COVERTEXT",
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			book := compileCopy(t, filepath.Join(fixture.Root(), "testdata", "traps", name+".tex"))
			if got := strings.Join(regexp.MustCompile(`[A-Z]{3,}`).FindAllString(book.words, -1), " "); got != want {
				t.Errorf("the marks are %q, want %q", got, want)
			}
			if count := strings.Count(book.words, "Lorem ipsum dolor sit amet, consectetuer adipiscing elit. Ut purus"); count > 1 && name != "longtable" {
				t.Errorf("the first paragraph stands %d times", count)
			}
			if narrow, wide := book.lines(350), book.lines(700); float64(narrow) < 1.25*float64(wide) {
				t.Errorf("there are %d lines on narrow pages, and %d on wide ones", narrow, wide)
			}
			book.expectFit(250)
			book.expectFit(700)
		})
	}
}

func TestTextReflowsWhereverItStands(t *testing.T) {
	for name, body := range map[string]string{
		"list":       `\begin{itemize}\item\begin{enumerate}\item\begin{quote}@\end{quote}\end{enumerate}\end{itemize}`,
		"footnote":   `A\footnote{@}`,
		"caption":    `\begin{figure*}\caption{@}\end{figure*}A`,
		"margin":     `A\marginpar{@}`,
		"frame":      `\noindent\fbox{\parbox{8cm}{@}}`,
		"colour box": `\noindent\colorbox{yellow}{\parbox{8cm}{@}}`,
		"minipages":  `\noindent\begin{minipage}{4.2cm}@\end{minipage}\hfill\begin{minipage}{.45\linewidth}@\end{minipage}`,
		"p columns":  `\noindent\begin{tabular}{|l|p{3cm}|p{3cm}|}\hline a & @ & @\\\hline\end{tabular}`,
		"bare line":  `\onecolumn\centerline{The lighthouse keeper wrote every observation into a journal, night after night}`,
		"verbatim":   "\\onecolumn\\begin{verbatim}\nfor (int i = 0; i < count; i++) total += weights[i] * values[i];\n\\end{verbatim}",
		"align":      `\onecolumn\begin{eqnarray} f(x,y,z)+g(x,y,z) &=& a_1+a_2+a_3+a_4+a_5+a_6+a_7 \\ &=& b\end{eqnarray}`,
		"l column":   `\onecolumn\noindent\begin{tabular}{ll} a & The lighthouse keeper wrote every observation into a journal at night\end{tabular}`,
		"tall table": `A\begin{table*}\centering\begin{tabular}{lp{4cm}}` + strings.Repeat(`\rule{128pt}{1pt} & a few of the words go on\\`, 40) + `\end{tabular}\end{table*}`,
		"formula":    `\onecolumn\[ f(x) = a_1+a_2+a_3+a_4+a_5+a_6+a_7+a_8 = b_1+b_2+b_3+b_4+b_5 \]`,
	} {
		t.Run(name, func(t *testing.T) {
			source := article(`\usepackage{color}`, strings.ReplaceAll(body, "@", prose+prose))
			book := compileText(t, strings.Replace(source, "{article}", "[twocolumn]{article}", 1))
			if narrow, wide := book.lines(250), book.lines(900); narrow <= wide {
				t.Errorf("there are %d lines on narrow pages, and %d on wide ones", narrow, wide)
			}
			book.expectFit(250)
		})
	}
}

func TestEquationsAreCentredWithNumbersAtTheEdge(t *testing.T) {
	for _, environment := range []string{"equation", "align", "gather", "eqnarray", "alignat}{1"} {
		t.Run(environment, func(t *testing.T) {
			name, _, _ := strings.Cut(environment, "}")
			formula := map[string]string{"align": "x&=x", "alignat": "x&=x", "eqnarray": "x&=&x"}[name]
			if formula == "" {
				formula = "x=x"
			}
			book := compileText(t, article(`\usepackage{amsmath}`, `A\begin{`+environment+`}`+formula+`\end{`+name+`}`))
			for _, width := range []hint.Scaled{250, 800} {
				_, right := textArea(width)
				const halfOfSign, parenthesis = 3.9, 3.9
				if middle := book.glyphs(width, '=')[0].X.Points() + halfOfSign; math.Abs(middle-float64(width)/2) > 1 {
					t.Errorf("at %d pt the middle of the formula is at %.1f pt", width, middle)
				}
				if end := book.glyphs(width, ')')[0].X.Points() + parenthesis; math.Abs(end-right) > 0.1 {
					t.Errorf("at %d pt the number ends at %.1f pt, not at %.1f pt", width, end, right)
				}
			}
		})
	}
}

func TestEquationsThatAreFlushLeftStaySo(t *testing.T) {
	book := compileText(t, article(`\usepackage[fleqn]{amsmath}`, `A\begin{align}x&=y\end{align}`))
	for _, width := range []hint.Scaled{250, 800} {
		left, right := textArea(width)
		if start, end := book.glyphs(width, 'x')[0].X.Points(), book.glyphs(width, ')')[0].X.Points(); math.Abs(start-left-25) > 0.1 || end > right || end < right-4 {
			t.Errorf("at %d pt the formula starts at %.1f pt, and its number ends at %.1f pt", width, start, end)
		}
	}
}

func TestOnlyTheFirstPagesNoticeSurvivesOfTheFurniture(t *testing.T) {
	book := compileText(t, article(`\makeatletter\def\ps@first{\def\@oddhead{}\def\@oddfoot{Copyright notice\hfil}}\pagestyle{headings}`,
		`\thispagestyle{first}one\newpage\section{Short}two\clearpage\clearpage\null\newpage\section{Other}three\begin{figure}[p]float\end{figure}`))
	if want := "one Copyright notice 1 Short two 2 Other three float"; book.words != want {
		t.Errorf("the words are %q, want %q", book.words, want)
	}
	if pages := len(book.pages(400)); pages != 3 {
		t.Errorf("there are %d pages, want 3", pages)
	}
}

func TestLinksOutlineAndTitle(t *testing.T) {
	const body = `\title{Gr\"o\ss e of $x^2$\thanks{}}\author{}\date{}\maketitle\tableofcontents
		\section{Caf\'e}See \ref{later}, \cite{key} and \url{https://example.org/a_b}.
		\subsection{Inner}\newpage\section{Later}\label{later}\newpage\begin{thebibliography}{9}\bibitem{key}Work.\end{thebibliography}`
	for name, preamble := range map[string]string{
		"kernel": `\usepackage{url}`, "cite": `\usepackage{url,cite}`, "natbib": `\usepackage{url}\usepackage[numbers]{natbib}`,
		"hyperref": `\usepackage[bookmarksnumbered]{hyperref}`,
	} {
		t.Run(name, func(t *testing.T) {
			book := compileText(t, article(preamble, body))
			if title := book.text().Title(); title != "Größe of x²" {
				t.Errorf("the title is %q", title)
			}
			if got, want := book.text().Outline(), []string{"1 Café", "1.1 Inner", "2 Later"}; !slices.Equal(got, want) {
				t.Errorf("the outline is %q, want %q", got, want)
			}
			// Each link is told by the first page whose glyphs lie after its target, or by its address.
			pages, addresses := book.pages(600), book.Extras().Addresses
			var targets []string
			for _, link := range pages[0].Links {
				page := 0
				for page < len(pages)-1 && !slices.ContainsFunc(pages[page].Glyphs, after(link.Target.At)) {
					page++
				}
				if targets = append(targets, addresses[link.Label]); addresses[link.Label] == "" {
					targets[len(targets)-1] = string(rune('1' + page))
				}
			}
			if want := []string{"1", "1", "2", "2", "3", "https://example.org/a_b"}; !slices.Equal(targets, want) {
				t.Errorf("the links lead to %q, want %q", targets, want)
			}
		})
	}
}

func TestLinksOfPackagesWithoutHyperref(t *testing.T) {
	const sections = `\newpage\section{X}\label{x}\newpage\section{Y}\section{Z}\label{z}`
	const works = `\begin{filecontents}{w.bib}
@misc{x,title={X}}
@misc{z,title={Z}}
\end{filecontents}`
	for name, c := range map[string]struct{ preamble, body string }{
		"cleveref": {`\usepackage{cleveref}`, `See \cref{x} and \Cref{z}.` + sections},
		"a range":  {`\usepackage{cleveref}`, `See \crefrange{x}{z}.` + sections},
		"biblatex": {works + "\n" + `\usepackage{biblatex}\addbibresource{w.bib}`, `See \cite{x} and \cite{z}.\newpage\printbibliography`},
	} {
		t.Run(name, func(t *testing.T) {
			if name != "biblatex" && exec.Command(fixture.Tool(t, "kpsewhich"), "cleveref.sty").Run() != nil {
				fixture.Missing(t, errors.New("texlive-latex-extra is needed"))
			}
			book := compileText(t, article(c.preamble, c.body))
			links, x, z := book.pages(400)[0].Links, book.glyphs(400, 'X')[0].Place.At, book.glyphs(400, 'Z')[0].Place.At
			// A label of LaTeX's stands after its heading, and that of a work before its entry.
			if len(links) != 2 || links[0].Target.At < book.glyphs(400, 'S')[0].Place.At || links[0].Target.At > z || links[1].Target.At < x {
				t.Errorf("the links are %+v, with X at %d and Z at %d", links, x, z)
			}
		})
	}
}

func TestLabelsInWhatIsLeftOutMoveToTheirPage(t *testing.T) {
	book := compileText(t, article(`\usepackage{hyperref}\makeatletter\def\@oddhead{\hypertarget{head\thepage}{}\hfil}`,
		`\hyperlink{head2}{A}\newpage B`))
	if links := book.pages(400)[0].Links; len(links) != 1 || links[0].Target.Placement == hint.Undefined ||
		links[0].Target.At <= book.glyphs(400, 'A')[0].Place.At || links[0].Target.At > book.glyphs(400, 'B')[0].Place.At {
		t.Errorf("the links are %+v", links)
	}
}

func TestStarredSectionsMakeAnOutline(t *testing.T) {
	book := compileText(t, article("", `\section*{One}a\subsection*{Two}b\paragraph{Run in}c\section*{Three}d`))
	if got, want := book.text().Outline(), []string{"One", "Two", "Three"}; !slices.Equal(got, want) || book.Defs.Outlines[1].Depth != 1 {
		t.Errorf("the outline is %q, want %q", got, want)
	}
}

func TestColoursRunOnAndEnd(t *testing.T) {
	book := compileText(t, article(`\usepackage{color}`,
		`K{\color{red}R\footnote{K}\mbox{R\textcolor{blue}{B}R}\par R\begin{figure}K\end{figure}\newpage R\[R\]}K`))
	for code, want := range map[byte]hint.Colour{'K': 0x000000FF, 'R': 0xFF0000FF, 'B': 0x0000FFFF} {
		for i, glyph := range book.glyphs(400, code) {
			if glyph.Colour != want {
				t.Errorf("%c number %d has the colour %08X", code, i+1, uint32(glyph.Colour))
			}
		}
	}
}

// This is how pdfpages puts a trimmed page into a document.
func TestAClippedFigureThatIsAllOfItsPageIsKept(t *testing.T) {
	folder := t.TempDir()
	var figure strings.Builder
	png.Encode(&figure, image.NewGray(image.Rect(0, 0, 40, 40)))
	save(t, folder, "figure.png", figure.String())
	book := compileFile(t, save(t, folder, "a.tex", article(`\usepackage{graphicx}`, `One.\newpage
\AddToHookNext{shipout/background}{\put(100,-300){\includegraphics[trim=5 5 5 5,clip]{figure}}}\null\newpage Two.`)))
	figures := 0
	for _, page := range book.pages(400) {
		figures += len(page.Images)
	}
	if figures != 1 {
		t.Errorf("the book has %d figures", figures)
	}
}
