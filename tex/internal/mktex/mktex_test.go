package mktex

import (
	"bytes"
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hintread/hintread/internal/fixture"
	"github.com/hintread/hintread/tex/internal/texmf"
)

func TestFilesAreMadeOnceAndKept(t *testing.T) {
	fixture.Tool(t, "mktexpk")
	installation, folder := texmf.Open("pdftex", os.Getenv), t.TempDir()
	ended, end := context.WithCancel(t.Context())
	end()
	for name, maker := range map[string]func(context.Context, *texmf.Installation, string) Maker{
		"logo10.600pk": Bitmaps, "logo10.tfm": Metrics,
	} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte("damaged"), 0o600); err != nil {
			t.Fatal(err)
		}
		made, err := maker(t.Context(), installation, folder)("logo10")
		if err != nil || len(made) < 100 {
			t.Fatalf("%s has %d bytes: %v", name, len(made), err)
		}
		if kept, err := maker(ended, installation, folder)("logo10"); !bytes.Equal(kept, made) {
			t.Errorf("%s was not kept: %v", name, err)
		}
	}
	if files, _ := os.ReadDir(folder); len(files) != 2 {
		t.Errorf("the folder holds %v", files)
	}
}

func TestOnlyPlainNamesReachTheScript(t *testing.T) {
	maker := Metrics(t.Context(), texmf.Open("pdftex", os.Getenv), t.TempDir())
	for _, name := range []string{"", "-help", "a b", "../a", "a\n"} {
		if _, err := maker(name); err == nil || !strings.Contains(err.Error(), "not fit") {
			t.Errorf("%q gives %v", name, err)
		}
	}
}
