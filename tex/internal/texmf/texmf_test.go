package texmf

import (
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/hintread/hintread/internal/fixture"
)

func writeFiles(t *testing.T, root string, files map[string]string) {
	t.Helper()
	for name, text := range files {
		path := filepath.Join(root, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
}

func agreeWithKpsewhich(t *testing.T, program, format string, kind Kind, names []string) {
	t.Helper()
	in := Open(program, os.Getenv)
	var got []string
	for _, name := range names {
		if path := in.Find(name, kind); path != "" {
			got = append(got, path)
		}
	}
	arguments := append([]string{"-progname=" + program, "-format=" + format}, names...)
	listed, _ := exec.Command(fixture.Tool(t, "kpsewhich"), arguments...).Output() // its status counts the missing
	want := strings.FieldsFunc(string(listed), func(r rune) bool { return r == '\n' })
	if len(want) == 0 {
		t.Fatalf("kpsewhich found no %s file", format)
	}
	for i := range max(len(got), len(want)) {
		if i >= len(got) || i >= len(want) || got[i] != want[i] {
			t.Fatalf("%s as %s: got %q, want %q", format, program, got[i:min(i+1, len(got))], want[i:min(i+1, len(want))])
		}
	}
}

func TestTheInstalledTreesAreSearchedAsByKpsewhich(t *testing.T) {
	fixture.Tool(t, "kpsewhich")
	in := Open("tex", os.Getenv)
	names := []string{"plain", "cmr10", "circle10", "base/article.cls", "pdftex.map", "8r", "cmr10.pfb", "hyphen.cfg", "nothing"}
	random := rand.New(rand.NewPCG(1, 2))
	for _, tree := range in.Trees() {
		if l := readListing(tree); l != nil && len(l.entries) > 0 {
			for range 300 {
				name, _ := l.line(int(l.entries[random.IntN(len(l.entries))].name))
				if name[0] != '-' && name[0] != '.' {
					names = append(names, string(name), strings.TrimSuffix(string(name), filepath.Ext(string(name))))
				}
			}
		}
	}
	agreeWithKpsewhich(t, "pdftex", "tex", TeX, names)
	for format, kind := range map[string]Kind{"tex": TeX, "tfm": TFM, "map": Map, "enc files": Enc, "type1 fonts": Type1, "bst": Bst} {
		agreeWithKpsewhich(t, "pdflatex", format, kind, names)
	}
}

func TestAMadeInstallationIsSearchedAsByKpsewhich(t *testing.T) {
	root := t.TempDir()
	writeFiles(t, root, map[string]string{
		"texmf.cnf": "ROOT = " + root + " % a comment\nTEXMFHOME = ~/texmf\nTEXMF = {$TEXMFHOME,!!${ROOT}/dist}\n" +
			"TEXMFDBS = !!$ROOT/dist\nTEXINPUTS = .;$TEXMF/tex/\\\n{$progname,generic}//\n" +
			"TEXINPUTS.other = $TEXMF/tex//deep\nROOT = /ignored\ntry_std_extension_first = t\n",
		"dist/ls-R": "% ls-R -- filename database for kpathsea; do not change this line.\n" +
			"./tex/generic:\nboth.tex\nmine.tex\ngone.tex\nlongname.sty\n\n./tex/latex/a/deep:\nboth.tex\nnews.tex\n\n./tex/generic/.git:\nhidden.tex\n",
		"dist/aliases":              "longname.sty short.sty\n",
		"dist/tex/generic/both.tex": "", "dist/tex/generic/mine.tex": "", "dist/tex/generic/unlisted.tex": "",
		"dist/tex/generic/longname.sty": "", "dist/tex/generic/.git/hidden.tex": "",
		"dist/tex/latex/a/deep/both.tex": "", "dist/tex/latex/a/deep/news.tex": "",
		"home/texmf/tex/generic/x/y/mine.tex": "", "home/texmf/tex/generic/.old/news.tex": "",
		"work/news.tex": "", "work/a.b": "", "work/a.b.tex": "", "work/bare": "", "work/sub/more/low.tex": "", "extra/both.tex": "",
	})
	if err := os.Symlink("..", filepath.Join(root, "work/sub/more/.loop")); err != nil {
		t.Fatal(err)
	}
	t.Chdir(filepath.Join(root, "work"))
	t.Setenv("TEXMFCNF", root)
	t.Setenv("HOME", filepath.Join(root, "home"))
	names := strings.Fields("both mine gone unlisted short.sty hidden news a.b bare low more/low ./news ../extra/both deep/both y/mine")
	for _, inputs := range []string{"", root + "/extra:", ":" + root + "/extra", "sub//::" + root + "/extra", ".//", "$ROOT/{extra,work}"} {
		if t.Setenv("TEXINPUTS", inputs); inputs == "" {
			os.Unsetenv("TEXINPUTS")
		}
		for _, program := range []string{"latex", "plain", "other"} {
			agreeWithKpsewhich(t, program, "tex", TeX, names)
		}
	}
}

func TestMiKTeXNeedsNoConfiguration(t *testing.T) {
	home := t.TempDir()
	install := ".miktex/texmfs/install/"
	writeFiles(t, home, map[string]string{install + "tex/latex/base/article.cls": "", install + "fonts/pk/ljfour/cm/dpi600/cmr10.pk": ""})
	if err := os.Symlink("..", filepath.Join(home, install, "tex/latex/base/loop")); err != nil {
		t.Fatal(err)
	}
	environment := map[string]string{"HOME": home, "TEXMFCNF": home}
	in := Open("pdflatex", func(name string) string { return environment[name] })
	got := []string{in.Find("article.cls", TeX), in.Find("cmr10.600pk", PK)}
	want := []string{home + "/" + install + "tex/latex/base/article.cls", home + "/" + install + "fonts/pk/ljfour/cm/dpi600/cmr10.pk"}
	if !in.Found() || !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestVariablesThatNameThemselvesEnd(t *testing.T) {
	v := variables{"tex", func(string) string { return "" }, settings{"A": "x$B", "B": "y${A}"}}
	if got := v.expand("$A"); got != "xy$A" {
		t.Errorf("got %q", got)
	}
}

func BenchmarkFirstLookup(b *testing.B) {
	for b.Loop() {
		Open("pdflatex", os.Getenv).Find("article.cls", TeX)
	}
}

func BenchmarkMiss(b *testing.B) {
	in := Open("pdflatex", os.Getenv)
	for b.Loop() {
		in.Find("nothing.cfg", TeX)
	}
}
