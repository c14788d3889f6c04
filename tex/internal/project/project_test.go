package project

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const (
	latex = "\\documentclass[a4paper]{article}\n\\begin{document}\n\\input{part}\n\\end{document}\n"
	plain = "Text.\n\\bye\n"
)

type tree = map[string]string

func write(t *testing.T, files tree) string {
	t.Helper()
	root := filepath.Join(t.TempDir(), "paper")
	for name, text := range files {
		path := filepath.Join(root, name)
		os.MkdirAll(filepath.Dir(path), 0o700)
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return root
}

// opened gives the main file, its kind and the book's name, or the error.
func opened(t *testing.T, root, source string) string {
	p, err := Open(t.Context(), filepath.Join(root, source), filepath.Join(t.TempDir(), "scratch"))
	if err != nil {
		return err.Error()
	}
	main, _ := filepath.Rel(root, p.Main)
	if p.Packed {
		main, _ = filepath.Rel(p.Root, p.Main)
	}
	return fmt.Sprint(main, " ", map[bool]string{true: "latex", false: "plain"}[p.LaTeX], " ", filepath.Base(p.Book))
}

func TestTheMainFileIsFound(t *testing.T) {
	standalone := strings.Replace(latex, "article", "standalone", 1)
	for _, c := range []struct {
		source, want string
		files        tree
	}{
		{"", "a.tex latex paper.hnt", tree{"a.tex": latex, "part.tex": "% \\documentclass{x}\\begin{document}", "fig.tex": standalone, ".b.tex": latex}},
		{"", "a.tex plain", tree{"a.tex": plain, "macros.tex": `\def\x{}`}},
		{"", "a.tex latex", tree{"a.tex": `\input head \begin{document}\end{document}`, "head.tex": `\documentclass{book}`}},
		{"", "a.tex latex", tree{"a.tex": `\documentclass{book}\input{body}`, "body.tex": `\begin{document}\end{document}`}},
		{"", "a.tex latex", tree{"a.tex": latex, "old/a.tex": latex}},
		{"", "b.tex latex", tree{"a.tex": latex, "b.tex": latex, "b.bbl": ""}},
		{"", "main.tex latex", tree{"a.tex": latex, "main.tex": latex}},
		{"", "b.tex latex", tree{"a.tex": latex, "b.tex": latex, "c/d.tex": "%!TEX root=../b"}},
		{"", "b.tex latex", tree{"a.tex": latex, "b.tex": latex, "00README.json": `{"sources":[{"filename":"b.tex","usage":"toplevel"}]}`}},
		{"", "any of a.tex, b.tex;", tree{"a.tex": latex, "b.tex": latex, "part.tex": ""}},
		{"", "no .tex file", tree{"a.txt": ""}},
		{"c/d.tex", "b.tex latex b.hnt", tree{"b.tex": latex, "c/d.tex": "\ufeff% !TeX root = ..\\b.tex \r\nText"}},
		{"a.tex", "a.tex latex", tree{"a.tex": "% !TeX root = gone.tex\n" + latex}},
		{"a.tex", "missing or is no document", tree{"a.tex": "% !TeX root = notes.tex", "notes.tex": "Private"}},
		{"a.tex", "circle", tree{"a.tex": "% !TeX root = b.tex", "b.tex": "% !TeX root = a.tex"}},
		{"a.tex", "a.tex latex", tree{"a.tex": `\def\handout{}\input{b}`, "b.tex": latex}},
		{"a.tex", "a.tex plain", tree{"a.tex": `LaTeX starts with |\documentclass{article}|. \bye`}},
		{"a.tex", "a.tex latex", tree{"a.tex": "%&pdflatex\nText"}},
		{"a.tex", "a.tex plain", tree{"a.tex": "Text \\end"}},
		{"a.tex", "a.tex plain", tree{"a.tex": ""}},
		{"a.pdf", "a PDF file", tree{"a.pdf": "%PDF-1.5"}},
	} {
		if got := opened(t, write(t, c.files), c.source); !strings.Contains(got, c.want) {
			t.Errorf("%q of %q: got %q, want %q", c.source, c.files, got, c.want)
		}
	}
}

func TestTheProjectIsTheWorkTreeButNotTheHomeFolder(t *testing.T) {
	root := write(t, tree{".git/HEAD": "", "doc/a.tex": plain})
	for home, want := range map[string]string{t.TempDir(): root, root: filepath.Join(root, "doc")} {
		t.Setenv("HOME", home)
		if got := workTree(filepath.Join(root, "doc")); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func zipped(files tree) string {
	var data bytes.Buffer
	w := zip.NewWriter(&data)
	for name, text := range files {
		member, _ := w.Create(name)
		io.WriteString(member, text)
	}
	w.Close()
	return data.String()
}

func tarred(headers ...tar.Header) string {
	var data bytes.Buffer
	w := tar.NewWriter(&data)
	for _, header := range headers {
		if header.Typeflag == 0 && header.Size == 0 {
			header.Size = int64(len(latex))
		}
		w.WriteHeader(&header)
		io.WriteString(w, latex)
	}
	w.Close()
	return data.String()
}

func gzipped(text string) string {
	var data bytes.Buffer
	w := gzip.NewWriter(&data)
	io.WriteString(w, text)
	w.Close()
	return data.String()
}

func TestArchives(t *testing.T) {
	whole := gzipped(tarred(tar.Header{Name: "./", Typeflag: tar.TypeDir}, tar.Header{Name: "./a.tex"}))
	for _, c := range []struct{ name, data, want string }{
		{"p.zip", zipped(tree{`p\a.tex`: latex, "__MACOSX/p/a.tex": latex}), "p/a.tex latex p.hnt"},
		{"p.tar.gz", whole, "a.tex latex p.hnt"},
		{"2301.01234v2", whole, "a.tex latex 2301.01234v2.hnt"},
		{"p.tex.gz", gzipped(plain), "p.tex plain p.hnt"},
		{"p.gz", gzipped("%PDF-1.4"), "a PDF file"},
		{"p.tgz", whole[:len(whole)-5], "cannot be unpacked"},
		{"p.zip", zipped(tree{"../a.tex": latex}), "outside its folder"},
		{"p.tar", tarred(tar.Header{Name: "/a.tex"}), "outside its folder"},
		{"p.tar", tarred(tar.Header{Name: "up", Typeflag: tar.TypeSymlink, Linkname: ".."}, tar.Header{Name: "up/a.tex"}), "up/a.tex latex"},
		{"p.tar", tarred(tar.Header{Name: "a.tex", Size: 1 << 40}), "more than 512 MB"},
	} {
		if got := opened(t, write(t, tree{c.name: c.data}), c.name); !strings.Contains(got, c.want) {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

func TestInflationIsBounded(t *testing.T) {
	zeros := strings.Repeat("\x00", 2<<20)
	for _, data := range []string{gzipped(zeros), zipped(tree{"a": zeros[:700<<10], "b": zeros[:700<<10]})} {
		root, _ := os.OpenRoot(t.TempDir())
		defer root.Close()
		u := unpacker{ctx: t.Context(), root: root, room: 1 << 20}
		if err := u.archive(io.NewSectionReader(strings.NewReader(data), 0, int64(len(data))), "a"); err == nil || !strings.Contains(err.Error(), "more than") {
			t.Errorf("got %v", err)
		}
	}
}
