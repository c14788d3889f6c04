package texmf

import (
	"cmp"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
)

// configPath is where TeX Live's programs look for texmf.cnf, relative to themselves.
const configPath = "$SELFAUTOLOC{,{/share,}/{texmf-local,texmf-dist,texmf}/web2c};" +
	"$SELFAUTODIR{,{/share,}/{texmf-local,texmf-dist,texmf}/web2c};$SELFAUTOGRANDPARENT/texmf-local/web2c;" +
	"$SELFAUTOPARENT{,{/share,}/{texmf-local,texmf-dist,texmf}/web2c}"

// systemConfigPath is what Linux distributions compile into theirs instead.
const systemConfigPath = "/etc/{texmf,texlive}/web2c;/usr/local/share/texmf/web2c;" +
	"/usr/share/{texmf,texlive/texmf-dist,texmf-dist}/web2c"

// standardLayout holds where no texmf.cnf speaks. MiKTeX has none, but the same layout.
const standardLayout = `
TEXMFHOME = ~/texmf
TEXMF = $TEXMFHOME
TEXMFDBS = $TEXMF
MAKETEX_MODE = /
TEXINPUTS = .;$TEXMF/tex/{plain,generic,latex,}//
TFMFONTS = .;$TEXMF/fonts/tfm//
VFFONTS = .;$TEXMF/fonts/vf//
TEXFONTMAPS = .;$TEXMF/{fonts/map/{pdftex,dvips,},pdftex/config}//
ENCFONTS = .;$TEXMF/fonts/enc//
T1FONTS = .;$TEXMF/fonts/type1//
TTFONTS = .;$TEXMF/fonts/{truetype,opentype}//
OPENTYPEFONTS = .;$TEXMF/fonts/{opentype,truetype}//
PKFONTS = .;$TEXMF/fonts/pk//
TEXFORMATS = .;$TEXMF/web2c/$engine
BIBINPUTS = .;$TEXMF/bibtex/bib//
BSTINPUTS = .;$TEXMF/bibtex/bst//
INDEXSTYLE = .;$TEXMF/makeindex//
TEXINPUTS.latex = .;$TEXMF/tex/{latex,generic,}//
TEXINPUTS.pdflatex = .;$TEXMF/tex/{latex,generic,}//
`

// locate reads the settings of the installation whose programs are in the folder binaries,
// and reports whether there is one.
func locate(binaries string, getenv func(string) string) (s settings, found bool) {
	s = settings{"TEXMFCNF": systemConfigPath}
	if binaries != "" {
		folder := binaries
		for _, name := range []string{"SELFAUTOLOC", "SELFAUTODIR", "SELFAUTOPARENT", "SELFAUTOGRANDPARENT"} {
			s[name], folder = strings.TrimSuffix(filepath.ToSlash(folder), "/"), filepath.Dir(folder)
		}
		if binaries != "/usr/bin" {
			s["TEXMFCNF"] = configPath
		}
	}
	for _, folder := range (variables{"", getenv, s}).searchPath("TEXMFCNF") {
		if text, err := os.ReadFile(filepath.Join(folder, "texmf.cnf")); err == nil {
			s.read(string(text))
			found = true
		}
	}
	if !found {
		if roots := miktexRoots(binaries, getenv); len(roots) > 0 {
			s["TEXMF"], found = "{$TEXMFHOME,"+strings.Join(roots, ",")+"}", true
		}
	}
	s.read(standardLayout)
	return s, found
}

// binaryFolder finds the installation's programs. A desktop may start us without the PATH
// of the user's shell, so the usual places are tried too.
func binaryFolder(getenv func(string) string) string {
	if folder := folderOf("kpsewhich", filepath.SplitList(getenv("PATH"))); folder != "" {
		return folder
	}
	var usual []string
	for _, pattern := range []string{"/usr/local/texlive/20*/bin/*", "/Library/TeX/texbin", `C:\texlive\20*\bin\*`} {
		matches, _ := filepath.Glob(pattern)
		usual = append(usual, matches...)
	}
	slices.Reverse(usual) // the newest first
	return folderOf("kpsewhich", append(usual, "/usr/bin"))
}

// folderOf says where a program really is, behind any links.
func folderOf(program string, folders []string) string {
	if real, err := filepath.EvalSymlinks(programIn(program, folders)); err == nil && filepath.IsAbs(real) {
		return filepath.Dir(real)
	}
	return ""
}

// programIn passes over relative folders, since those would be the document's.
func programIn(program string, folders []string) string {
	if runtime.GOOS == "windows" {
		program += ".exe"
	}
	for _, folder := range folders {
		if path := filepath.Join(folder, program); filepath.IsAbs(folder) && isFile(path) {
			return path
		}
	}
	return ""
}

// miktexRoots are those of MiKTeX's trees that exist: the user's, then the shared ones.
func miktexRoots(binaries string, getenv func(string) string) []string {
	var roots []string
	add := func(base string, folders ...string) {
		for _, folder := range folders {
			root := filepath.ToSlash(filepath.Join(base, folder))
			if info, err := os.Stat(root); base != "" && err == nil && info.IsDir() && !slices.Contains(roots, root) {
				roots = append(roots, root)
			}
		}
	}
	for _, name := range strings.Fields("USERCONFIG USERDATA USERROOTS USERINSTALL COMMONCONFIG COMMONDATA COMMONROOTS COMMONINSTALL") {
		for _, root := range filepath.SplitList(getenv("MIKTEX_" + name)) {
			add(root, ".")
		}
	}
	for _, base := range []string{".miktex", "Library/Application Support/MiKTeX"} {
		add(home(getenv), base+"/texmfs/config", base+"/texmfs/data", base+"/texmfs/install")
	}
	add(getenv("APPDATA"), "MiKTeX")
	add(getenv("LOCALAPPDATA"), "MiKTeX", "Programs/MiKTeX")
	add(getenv("ProgramData"), "MiKTeX")
	add(getenv("ProgramFiles"), "MiKTeX")
	if install, _, inside := strings.Cut(filepath.ToSlash(binaries), "/miktex/bin"); inside {
		add(install, "../config", "../data", ".") // a portable installation
	}
	add("/", "var/lib/miktex-texmf", "var/cache/miktex-texmf", "usr/local/share/miktex-texmf", "usr/share/miktex-texmf")
	return roots
}

func home(getenv func(string) string) string {
	return filepath.ToSlash(cmp.Or(getenv("HOME"), getenv("USERPROFILE")))
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}
