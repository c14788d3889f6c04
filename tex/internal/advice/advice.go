// Package advice turns the errors of TeX and its packages into what the user can do about them.
package advice

import (
	"fmt"
	"os"
	"path"
	"regexp"
	"runtime"
	"slices"
	"strings"

	"github.com/hintread/hintread/tex/internal/texmf"
)

// MissingFile returns the name of the file that an error could not find or write, or "".
func MissingFile(message string) string {
	for _, form := range [][2]string{
		{"I can't (?:find|write on) file `([^']+)'", ""},
		{"(?:[Ff]ile|[Ii]mage) [`']([^']+)' (?:is )?not found", ""},
		{`=(\S+)(?: at \S+| scaled \S+)? not loadable: Metric \(TFM\) file (?:or installed font )?not found`, ".tfm"},
		{`babel Error: Unknown option '([\w-]+)'`, ".ldf"},
	} {
		if match := regexp.MustCompile(form[0]).FindStringSubmatch(message); match != nil {
			return strings.ReplaceAll(match[1], `"`, "") + form[1]
		}
	}
	return ""
}

// IsInstallable reports whether a file of that name may be part of a TeX installation.
func IsInstallable(name string) bool {
	return !strings.Contains(name, "/") && !slices.Contains([]string{".pdf", ".png", ".jpg", ".jpeg", ".eps", ".aux"}, path.Ext(name))
}

// Install says how to get a missing file.
func Install(name string, installation *texmf.Installation) string {
	if !installation.Found() {
		return NoInstallation()
	}
	if path.Ext(name) == "" {
		name += ".tex"
	}
	return fmt.Sprintf("%s is neither beside the source nor installed; if it is part of a package, %s",
		name, search(name, strings.Join(installation.Trees(), "\n"), system()))
}

func search(name, trees, system string) string {
	// The user may paste the command, and the name comes from the document.
	if plain, _ := regexp.MatchString(`^[\w.+-]+$`, name); !plain {
		return "install that"
	}
	fromSystem := strings.Contains(trees, "/usr/share/texlive") || strings.Contains(trees, "/usr/share/texmf-dist")
	basics := map[string]string{
		"plain.tex": "texlive-base", "etex.src": "texlive-base", "pdftexconfig.tex": "texlive-base", "cmr10.tfm": "texlive-base",
		"latex.ltx": "texlive-latex-base", "pdflatex.ini": "texlive-latex-base", "latex.ini": "texlive-latex-base",
	}
	switch {
	case strings.Contains(strings.ToLower(trees), "miktex"):
		return "install that with the MiKTeX Console"
	case fromSystem && system == "debian" && basics[name] != "":
		return `install that with "sudo apt install ` + basics[name] + `"`
	case fromSystem && system == "debian":
		return `install the texlive package that "apt-file search /` + name + `" names`
	case fromSystem && system == "fedora":
		return `install that with "sudo dnf install 'tex(` + name + `)'"`
	case fromSystem && system == "arch":
		return `install the package that "pacman -F ` + name + `" names`
	}
	return `install the one that "tlmgr search --global --file /` + name + `" names`
}

// NoInstallation says how to get macros and fonts.
func NoInstallation() string {
	how := map[string]string{
		"debian": `"sudo apt install texlive-latex-recommended"`,
		"fedora": `"sudo dnf install texlive-scheme-medium"`,
		"arch":   `"sudo pacman -S texlive-latexrecommended"`,
		"darwin": "MacTeX",
	}[system()]
	if how != "" {
		how = ", for example " + how
	}
	return "no TeX installation was found, and macros such as plain.tex and the fonts come from one; install TeX Live or MiKTeX" + how
}

func system() string {
	for mark, name := range map[string]string{"/etc/debian_version": "debian", "/etc/fedora-release": "fedora", "/etc/arch-release": "arch"} {
		if _, err := os.Stat(mark); err == nil {
			return name
		}
	}
	return runtime.GOOS
}

// NeedsShell is the advice for a document that wants to run programs.
const NeedsShell = "this document needs shell escape, and a document may not run programs here"

// Need says what a document needs that pdfTeX without a shell lacks, judged by its first error and
// by the program that its "% !TeX program" line asks for. That line alone proves nothing, since
// many such documents work with any engine.
func Need(message, context, program string) string {
	matches := func(pattern, text string) bool { return regexp.MustCompile(pattern).MatchString(text) }
	if matches(`(?i)shell.?escape|write18`, message) {
		return NeedsShell
	}
	xetex, luatex := matches(`(?i)xe(la)?tex`, message), matches(`(?i)lua(la)?tex|\blua\b`, message)
	if strings.HasPrefix(message, "Undefined control sequence") {
		top, _, _ := strings.Cut(context, "\n")
		xetex, luatex = matches(`\\(XeTeX\w+|Umath\w+) *$`, top), matches(`\\(directlua|latelua|lua\w+|Umath\w+|newattribute) *$`, top)
	}
	const unable = ", and only what pdfTeX can set is compiled here"
	switch {
	case xetex && luatex:
		return "this document needs XeTeX or LuaTeX" + unable
	case xetex:
		return "this document needs XeTeX" + unable
	case luatex:
		return "this document needs LuaTeX" + unable
	case strings.HasPrefix(program, "xe"):
		return "this document says that it needs XeTeX" + unable
	case strings.HasPrefix(program, "lua"):
		return "this document says that it needs LuaTeX" + unable
	}
	return ""
}
