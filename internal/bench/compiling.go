package main

import (
	"os"
	"path/filepath"
	"strings"
	"time"
)

const oneLine = `\documentclass{article}\begin{document}One line.\end{document}` + "\n"

// compilingRows times the TeX engine with its formats cached, and nothing else.
func (b *bench) compilingRows() error {
	if _, err := b.makeInputs(); err != nil {
		return err
	}
	if err := os.WriteFile(filepath.Join(b.scratch, "line.tex"), []byte(oneLine), 0o600); err != nil {
		return err
	}
	os.Setenv("XDG_CACHE_HOME", filepath.Join(b.scratch, "cache"))
	once, ten := b.firstCompile("once.tex"), b.firstCompile("ten.tex")
	hitex := &job{command: []string{"hitex", "-interaction=batchmode", "once.tex"}, cores: 1}
	line, theirLine := b.latexPasses("line.tex")
	if err := inTurns(b.scratch, b.runs, once, hitex, ten, line, theirLine); err != nil {
		return err
	}
	b.table.addTimes("hnt compile novel.tex", once.median(), hitex.median(), 1, "x hitex")
	b.table.addTimes("a source ten times as long", ten.median(), once.median(), 11, "x the time")
	b.table.addTimes("a one-line LaTeX document, to DVI", line.median(), theirLine.median(), 1, "x pdftex")
	if _, err := os.Stat(filepath.Join(b.shared, "papers")); err != nil {
		b.table.needsCorpus("compiling real papers")
		return nil
	}
	return b.paperRows()
}

func (b *bench) paperRows() error {
	folder := filepath.Join(b.scratch, "papers")
	if err := os.CopyFS(folder, os.DirFS(filepath.Join(b.shared, "papers"))); err != nil {
		return err
	}
	ours, theirs := b.latexPasses("Paper.tex")
	if err := inTurns(filepath.Join(folder, "yellow"), b.runs, ours, theirs); err != nil {
		return err
	}
	b.table.addTimes("one LaTeX pass over yellow, to DVI", ours.median(), theirs.median(), 1, "x pdftex")

	for _, paper := range []struct {
		name, main   string
		passes, runs int // pdflatex needs that many passes to settle the paper
	}{{"ieee", "bare_jrnl.tex", 2, b.runs}, {"acmart", "sample-sigconf.tex", 3, min(b.runs, 3)}, {"cphb", "book.tex", 3, 1}} {
		ours := b.firstCompile(filepath.Join(b.shared, "papers", paper.name, paper.main))
		theirs := &job{command: []string{"pdflatex", "-interaction=batchmode", paper.main}, cores: 1}
		if err := inTurns(filepath.Join(folder, paper.name), paper.runs, ours, theirs); err != nil {
			return err
		}
		b.table.addTimes("a first compile of "+paper.name, ours.median(), theirs.median()*time.Duration(paper.passes), 1.5, "x its pdflatex runs")
		if paper.name == "cphb" {
			b.table.add("its peak memory", ours.peakMB, 300, "MB", "")
		}
	}
	if err := b.followingRows(folder); err != nil {
		return err
	}
	return b.toolRows(filepath.Join(folder, "cphb"))
}

// firstCompile removes the source's book and auxiliary files from the cache before each run.
func (b *bench) firstCompile(source string) *job {
	return &job{command: []string{b.hnt, "compile", "-o", filepath.Join(b.scratch, "out.hnt"), source}, cores: 2, quiet: true, prepare: func() {
		outputs, _ := filepath.Glob(filepath.Join(b.scratch, "cache", "hintread", "tex", "*", "output"))
		for _, folder := range outputs {
			os.RemoveAll(filepath.Dir(folder))
		}
	}}
}

func (b *bench) latexPasses(source string) (ours, theirs *job) {
	arguments := strings.Fields("-interaction=batchmode -output-format=dvi -fmt=latex " + source)
	return &job{command: append([]string{b.hnt, "tex"}, arguments...), cores: 2, quiet: true},
		&job{command: append([]string{"pdftex"}, arguments...), cores: 1}
}
