package advice

import (
	"strings"
	"testing"
)

func TestMissingFiles(t *testing.T) {
	for message, want := range map[string]string{
		"I can't find file `\"a b\"'":                                                     "a b",
		"LaTeX Error: File `x.sty' not found":                                             "x.sty",
		`Font T1/x/m/n/10=xr8t at 10.0pt not loadable: Metric (TFM) file not found`:       "xr8t.tfm",
		"Package babel Error: Unknown option 'french'. Either you misspelled it":          "french.ldf",
		"Package fontenc Error: Encoding file `t2aenc.def' not found. You might have ...": "t2aenc.def",
		"Undefined control sequence":                                                      "",
	} {
		if got := MissingFile(message); got != want {
			t.Errorf("%s: got %q, want %q", message, got, want)
		}
	}
}

func TestTheAdviceFitsTheInstallation(t *testing.T) {
	for _, c := range []struct{ name, trees, system, want string }{
		{"x.sty", "/usr/share/texlive/texmf-dist", "debian", "apt-file search /x.sty"},
		{"latex.ltx", "/usr/share/texlive/texmf-dist", "debian", "apt install texlive-latex-base"},
		{"x.sty", "/usr/local/texlive/2026/texmf-dist", "debian", "tlmgr search --global --file /x.sty"},
		{"x.sty", "C:/Program Files/MiKTeX", "windows", "MiKTeX Console"},
		{"x; y.sty", "/usr/share/texlive/texmf-dist", "fedora", "install that."},
	} {
		if got := search(c.name, c.trees, c.system) + "."; !strings.Contains(got, c.want) {
			t.Errorf("%v: got %q", c, got)
		}
	}
}

func TestNeeds(t *testing.T) {
	for _, c := range []struct{ message, context, program, want string }{
		{"Fatal Package fontspec Error: The fontspec package requires either XeTeX or LuaTeX", "", "", "needs XeTeX or LuaTeX"},
		{"Package minted Error: You must invoke LaTeX with the -shell-escape flag", "", "", "needs shell escape"},
		{"Undefined control sequence", "l.3 \\XeTeXlinebreaklocale\n   \"zh\"", "", "needs XeTeX,"},
		{"Undefined control sequence", "l.3 \\setmainfont\n", "lualatex", "says that it needs LuaTeX"},
		{"Undefined control sequence", "l.3 In LuaTeX, \\typo\n", "pdflatex", ""},
	} {
		if got := Need(c.message, c.context, c.program); !strings.Contains(got, c.want) || c.want == "" && got != "" {
			t.Errorf("%v: got %q", c, got)
		}
	}
}

func TestTheReasonIsFoundAcrossTheLogsLineBreaks(t *testing.T) {
	want := "LaTeX Error: File `" + strings.Repeat("a", 100) + "' not found"
	line := "! " + want + ".\n"
	log := ReadLog([]byte(line[:lineWidth] + "\n" + line[lineWidth:]))
	if got := log.Reason("Emergency stop", "*** (cannot read from terminal in nonstop modes)"); got != want {
		t.Errorf("got %q", got)
	}
}

func TestOnlyWarningsAboutTheBookAreKept(t *testing.T) {
	for warning, want := range map[string]string{
		"LaTeX Warning: Citation `k' on page 3 undefined on input line 64.": "Citation `k' undefined",
		"Package x Warning: One\n(x)          and two on input line 2.":     "Package x Warning: One and two",
		"Package fancyhdr Warning: \\headheight is too small":               "",
		"LaTeX Warning: `h' float specifier changed to `ht'.":               "",
	} {
		if got := NewSieve().Keep(warning); got != want {
			t.Errorf("%s: got %q, want %q", warning, got, want)
		}
	}
}
