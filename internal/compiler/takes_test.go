package compiler

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"os"
	"path/filepath"
	"testing"
)

func gzipped(data string) string {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	w.Write([]byte(data))
	w.Close()
	return out.String()
}

func zipped(names ...string) string {
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	for _, name := range names {
		w.Create(name)
	}
	w.Close()
	return out.String()
}

func TestSourcesAreToldFromBooks(t *testing.T) {
	var archive bytes.Buffer
	w := tar.NewWriter(&archive)
	w.WriteHeader(&tar.Header{Name: "main.tex"})
	w.Close()
	const source, book = `\documentclass{article}`, `hint 2.2 \input`
	root := t.TempDir()
	for name, c := range map[string]struct {
		content string
		source  bool
	}{
		"empty.TEX": {"", true}, "paper": {source, true}, "2301.01234": {gzipped(archive.String()), true}, "one.gz": {gzipped(source), true},
		"paper.zip": {zipped("a/main.tex"), true}, "deep/src/main.tex": {source, true},
		"book.tex": {book, false}, "book.gz": {gzipped(book), false}, "both.zip": {zipped("a.tex", "a.hnt"), false}, "torn.hnt": {source, false},
		"paper.pdf": {`%PDF-1.5 \input`, false}, "notes.txt": {"Words.", false}, "shelf/a.hnt": {book, false},
	} {
		path := filepath.Join(root, name)
		os.MkdirAll(filepath.Dir(path), 0o755)
		os.WriteFile(path, []byte(c.content), 0o644)
		if (Process{}).Takes(path) != c.source {
			t.Errorf("%s is a source: %v", name, !c.source)
		}
	}
	for name, want := range map[string]bool{"deep": true, "shelf": false, "deep/src/main": true, "missing.tex": true, "missing": false} {
		if (Process{}).Takes(filepath.Join(root, name)) != want {
			t.Errorf("%s is a source: %v", name, !want)
		}
	}
}
