package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/hintread/hintread/internal/fixture"
)

const (
	paragraphWords = 100_000

	// proseCopies makes a stand-in about as long as the corpus's novel.
	proseCopies = 27
)

// inputs are the documents that are timed. Those made here lie in the scratch folder.
type inputs struct {
	novel      string // the corpus's, or else the same as once
	novelWords int
	once, ten  string // the novel's text, once and ten times, from the same HiTeX
	paragraph  string
}

// makeInputs also leaves the novel's text, without its \bye, in body.tex.
func (b *bench) makeInputs() (in inputs, err error) {
	source, copies := b.corpus("made/src/novel.tex"), 1
	if source == "" {
		source, copies = fixture.Path("prose.tex"), proseCopies
		fmt.Printf("There is no corpus: prose.tex, %d times over, stands in for the novel.\n\n", copies)
	}
	text, err := os.ReadFile(source)
	if err != nil {
		return in, err
	}
	text = bytes.Repeat(bytes.ReplaceAll(text, []byte(`\bye`), nil), copies)
	for range bytes.FieldsSeq(text) {
		in.novelWords++
	}
	if err := os.WriteFile(filepath.Join(b.scratch, "body.tex"), text, 0o600); err != nil {
		return in, err
	}
	if in.once, err = b.compile("once", "\\input body\n"); err != nil {
		return in, err
	}
	if in.ten, err = b.compile("ten", strings.Repeat("\\input body\n", 10)); err != nil {
		return in, err
	}
	if in.novel = b.corpus("made/2.0/novel.hnt"); in.novel == "" {
		in.novel = in.once
	}
	in.paragraph, err = b.compile("paragraph", oneParagraph(text))
	return in, err
}

// oneParagraph runs the text's plain lines together until there are paragraphWords words.
func oneParagraph(text []byte) string {
	var paragraph strings.Builder
	words := 0
	for line := range bytes.Lines(text) {
		if bytes.ContainsAny(line, `\{}$%`) {
			continue
		}
		for word := range bytes.FieldsSeq(line) {
			paragraph.Write(word)
			paragraph.WriteByte('\n')
			if words++; words == paragraphWords {
				return paragraph.String()
			}
		}
	}
	return strings.Repeat("word\n", paragraphWords-words) + paragraph.String()
}

func (b *bench) compile(name, text string) (string, error) {
	stem := filepath.Join(b.scratch, name)
	if err := os.WriteFile(stem+".tex", []byte(text+"\\bye\n"), 0o600); err != nil {
		return "", err
	}
	hitex := exec.Command("hitex", "-interaction=nonstopmode", "-compress", name+".tex")
	hitex.Dir = b.scratch
	if out, err := hitex.CombinedOutput(); err != nil {
		return "", fmt.Errorf("hitex %s.tex: %w\n%s", name, err, out)
	}
	return stem + ".hnt", nil
}
