package journal

import (
	"io"
	"os"
	"path/filepath"
	"testing"

	"github.com/hintread/hintread/tex/internal/sandbox"
	"github.com/hintread/hintread/tex/internal/texmf"
)

// filesWith returns a sandbox in which there are only the given files.
func filesWith(t *testing.T, contents map[string]string) *sandbox.Files {
	folder := t.TempDir()
	for name, content := range contents {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return sandbox.New(sandbox.Options{Installation: texmf.Open("pdftex", os.Getenv), Folder: folder})
}

func TestOnlyTheLinesReadSoFarCount(t *testing.T) {
	for _, c := range []struct {
		before string
		lines  int
		after  string
		want   Validity
	}{
		{"a\nb\n", 1, "a\nc\n", Valid},
		{"a\nb\n", 1, "\ufeffa\n", Valid},
		{"a\nb\n", 1, "ax\nb\n", Outdated},
		{"a\nb\n", 0, "x", Valid},
		{"a\nb\n", 2, "a\nb\nc\n", Valid},
		{"a\nb\n", 3, "a\nb\nc\n", Outdated}, // its end has been met
		{"a\nb", 2, "a\nbc", Outdated},
		{"a\nb", 3, "a\nb", Valid},
		{"a\rb", 1, "a\r\nb", Outdated},
	} {
		f := &Files{Files: filesWith(t, map[string]string{"a.tex": c.before}), Noting: true}
		text, err := f.Open("./a.tex")
		if err != nil {
			t.Fatal(err)
		}
		for range c.lines {
			text.Line()
		}
		if got := NewAudit(filesWith(t, map[string]string{"a.tex": c.after})).Check(f.Mark()); got != c.want {
			t.Errorf("after %d lines of %q, %q gives validity %d, want %d", c.lines, c.before, c.after, got, c.want)
		}
	}
}

func TestAFileThatAppearsSpoilsAMark(t *testing.T) {
	f := &Files{Files: filesWith(t, nil), Noting: true}
	f.Size("./new.tex")
	if NewAudit(filesWith(t, map[string]string{"new.tex": ""})).Check(f.Mark()) != Outdated {
		t.Error("the mark is still valid")
	}
}

func TestResumingWritesAgainAndReadsOn(t *testing.T) {
	f := &Files{Files: filesWith(t, map[string]string{"a.tex": "one\ntwo\n"}), Noting: true}
	text, _ := f.Open("./a.tex")
	out, _ := f.Create("a.out")
	text.Line()
	io.WriteString(out, "kept ")
	mark := f.Mark()
	io.WriteString(out, "undone")
	out.Close()

	if err := f.Resume(mark, NewAudit(filesWith(t, map[string]string{"a.tex": "one\nnew\n"}))); err != nil {
		t.Fatal(err)
	}
	line, _ := text.Line()
	out.Write(line)
	if file, err := f.Read("./a.out", texmf.TeX); err != nil || string(file.Data) != "kept new" {
		t.Errorf("the file holds %q, %v", file.Data, err)
	}
	f.Close()
}
