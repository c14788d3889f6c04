package tex

import (
	"bytes"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/hintread/hintread/internal/fixture"
	"github.com/hintread/hintread/tex/internal/engine"
)

var (
	edits    = flag.Int("edits", 14, "how many random edits are made to each document")
	editSeed = flag.Uint64("edit-seed", 1, "the seed of the random edits")
)

// A manuscript is files of lines, of which those between the first and the last may be edited.
type manuscript struct {
	files map[string][]string
	// pieces holds what may be put into each file. @ stands for a number that no other piece has.
	pieces map[string][]string
}

const prose = "A resumed run must give the very book that a fresh one gives, with representative hyphenation @. "

func latexManuscript() manuscript {
	body := []string{
		"", "", strings.Repeat(prose, 9) + `\par`, strings.Repeat(prose, 20) + `\par`,
		`\section{Part @}\label{s@} See \ref{first} on page \pageref{last}.`,
		`A note\footnote{` + prose + `} and \textcolor{red}{\href{https://example.org/@}{a link}}.`,
		`\begin{figure}[t]\rule{3cm}{2cm}\caption{Figure @}\end{figure}`,
		`\begin{align} x &= \frac{@}{2} \\ y &= \sqrt{x} \end{align}`,
		`\begin{itemize}\item ` + prose + "\n\n" + `\item[@] \textsf{more} \end{itemize}`,
		`\begin{tabular}{lp{3cm}} @ & ` + prose + `\end{tabular}`,
		`\hyphenation{rep-resentative}`, `\fontdimen2\font=4.@pt`, `\hyphenchar\font=-1`, `\lpcode\font65=@`,
		`\gdef\remark{Remark @}`, `\remark`, `\stepcounter{equation}`, `\clearpage`, `\markright{Mark @}`,
		`\pdfsetrandomseed @`, `Chance: \pdfuniformdeviate 1000`, `{\font\odd=cmr10 at 7.@pt \odd odd}`,
		`\ifeof\data\else\read\data to\datum \datum\fi`, `\immediate\pdfobj{(@)}\the\pdflastobj`,
	}
	return manuscript{
		files: map[string][]string{
			"main.tex": {
				`\documentclass{article}\usepackage{amsmath,color,hyperref}\def\remark{none}\input{settings}\newread\data\openin\data=data.txt` + "\n" +
					`\begin{document}\pdfsetrandomseed1 \tableofcontents\section{First}\label{first}`,
				`\input{one}`, `\include{two}`, `The end.\label{last}\end{document}`,
			},
			"settings.tex": {"%", "%"}, "one.tex": {"One.", ""}, "two.tex": {"Two.", ""}, "data.txt": {"first", "last"},
		},
		pieces: map[string][]string{
			"main.tex": body, "one.tex": body, "two.tex": body, "data.txt": {"datum @"},
			"settings.tex": {`\parindent=1.@em`, `\def\remark{Early @}`, `\usepackage{amssymb}`, `\textheight=400.@pt`},
		},
	}
}

func plainManuscript() manuscript {
	body := []string{
		"", strings.Repeat(prose, 30) + `\par`, `\beginsection Part @\par`, `A note\footnote*{` + prose + `}`, `\mark{@}`,
		`\topinsert\hrule height 1in\endinsert`, `$$x^{@}\eqno(1)$$`, `\global\advance\count5 by @ \the\count5`, `\vfill\eject`,
		`\par\halign{#&#\cr a&@\cr}`, `\HINTcolor{fg{1 0 0}}`, `\HINTdest name{d@}\HINToutline goto name{d@}{Entry @}`,
	}
	return manuscript{
		files:  map[string][]string{"main.tex": {`\headline{\firstmark\hss}Start.`, `\input one`, `\bye`}, "one.tex": {"One.", ""}},
		pieces: map[string][]string{"main.tex": body, "one.tex": body},
	}
}

// edit adds a line, or now and then removes one that it has added.
func (m manuscript) edit(random *rand.Rand, number int) (what string) {
	names := make([]string, 0, len(m.files))
	for name := range m.files {
		names = append(names, name)
	}
	slices.Sort(names)
	name := names[random.IntN(len(names))]
	lines, pieces := m.files[name], m.pieces[name]
	at := 1 + random.IntN(len(lines)-1)
	if at < len(lines)-1 && random.IntN(4) == 0 && !strings.HasPrefix(lines[at], `\in`) {
		m.files[name] = slices.Delete(lines, at, at+1)
		return fmt.Sprintf("removing line %d of %s", at+1, name)
	}
	piece := strings.ReplaceAll(pieces[random.IntN(len(pieces))], "@", fmt.Sprint(number))
	m.files[name] = slices.Insert(lines, at, piece)
	return fmt.Sprintf("adding %.40q as line %d of %s", piece, at+1, name)
}

func (m manuscript) write(t *testing.T, folder string) (main string) {
	for name, lines := range m.files {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(strings.Join(lines, "\n")), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return filepath.Join(folder, "main.tex")
}

func TestAResumedRunGivesTheBookOfAFreshOne(t *testing.T) {
	fixture.Tool(t, "kpsewhich")
	if testing.Short() {
		t.Skip("it compiles dozens of documents")
	}
	t.Setenv("SOURCE_DATE_EPOCH", "0")
	t.Setenv("FORCE_SOURCE_DATE", "1")
	for name, m := range map[string]manuscript{"LaTeX": latexManuscript(), "plain": plainManuscript()} {
		t.Run(name, func(t *testing.T) {
			const firstDraft = 90
			random, folder := rand.New(rand.NewPCG(*editSeed, 14)), t.TempDir()
			for number := range firstDraft {
				m.edit(random, number)
			}
			following, resumed := &history{runs: engine.Session{Spacing: 2000}}, 0
			defer following.close()
			for number := range *edits {
				what := m.edit(random, firstDraft+number)
				var firstPage []int // of each pass
				got, err := following.compile(t.Context(), m.write(t, folder), Options{Preview: func(*Result) {}, Progress: func(p Progress) {
					if p.Pages > 0 && p.Pass > len(firstPage) {
						firstPage = append(firstPage, p.Pages)
					}
				}})
				if err != nil {
					t.Fatalf("after %s: %v %v", what, err, got.Diagnostics)
				}
				if len(firstPage) > 0 && firstPage[0] > 1 {
					resumed++
				}
				never := &history{runs: engine.Session{Spacing: 1 << 60}}
				want, err := never.compile(t.Context(), m.write(t, t.TempDir()), Options{})
				if never.close(); err != nil || !bytes.Equal(got.Book, want.Book) {
					t.Fatalf("after %s the books differ (%v)", what, err)
				}
			}
			if resumed < *edits/4 {
				t.Errorf("only %d of %d runs were resumed after their first page", resumed, *edits)
			}
		})
	}
}
