package tex_test

import (
	"strings"
	"testing"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/font"
	"github.com/hintread/hintread/hint/text"
	"github.com/hintread/hintread/tex"
)

func TestWordsLeadToTheirLinesAndBack(t *testing.T) {
	folder := t.TempDir()
	files := map[string]string{
		"my paper.tex": article("", `\section{Alfa}
Bravo one
% a comment
\emph{Charlie} two\footnote{Delta}
Echo three
\[ \mbox{Foxtrot} \]
Golf four

\begin{itemize}
\item Hotel five
\end{itemize}
\input{parts/more}
\begin{tabular}{l}
Kilo \\
Lima
\end{tabular}`),
		"parts/more.tex": "India six\nJuliett seven\n\n",
	}
	for name, content := range files {
		save(t, folder, name, content)
	}
	result, err := tex.Compile(t.Context(), folder+"/my paper.tex", tex.Options{})
	if err != nil {
		t.Fatal(err, result.Diagnostics)
	}
	doc, err := hint.Parse(result.Book)
	if err != nil {
		t.Fatal(err)
	}
	words, sources := text.New(doc, font.NewSet(doc)), doc.SourceMap()
	for _, word := range strings.Fields("Alfa Bravo Charlie Delta Echo Foxtrot Golf Hotel India Juliett") {
		place, _ := words.Find(t.Context(), word, 0)
		file, line, _ := sources.Line(place)
		if lines := strings.Split(files[file], "\n"); line < 1 || line > len(lines) || !strings.Contains(lines[line-1], word) {
			t.Errorf("%s leads to %s:%d", word, file, line)
		}
		if first, last, found := sources.Span(file, line); !found || !strings.Contains(words.Between(first, last), word) {
			t.Errorf("%s:%d leads to %q, without %s", file, line, words.Between(first, last), word)
		}
	}
	if first, last, _ := sources.Span("my paper.tex", 6); !strings.HasPrefix(words.Between(first, last), "Charlie") {
		t.Errorf("a comment leads to %q, not to the next line", words.Between(first, last))
	}
}
