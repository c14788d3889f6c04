// Package texmf finds files in a TeX Live or MiKTeX installation, as the library kpathsea does.
//
// It reads texmf.cnf, the environment and the trees' ls-R files, and runs no program. What it has
// learnt of the trees it keeps, so open the installation anew to see files installed since.
package texmf

import (
	"iter"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"
)

// engineName is the value of $engine, which keeps us away from the formats of other engines.
const engineName = "hnt"

// An Installation is the user's TeX trees, as one program searches them. It is safe for concurrent use.
type Installation struct {
	variables
	binaries    string
	found       bool
	listings    *listings
	paths       [kindCount]func() []element
	fontAliases func() map[string][]string
}

// Open finds the installation. The name of the program, such as "pdflatex", selects among
// its search paths. Without an installation only the current folder and the environment's paths
// are searched.
func Open(program string, getenv func(string) string) *Installation {
	binaries := binaryFolder(getenv)
	settings, found := locate(binaries, getenv)
	in := Installation{variables: variables{program, getenv, settings}, binaries: binaries, found: found, listings: &listings{}}
	return in.As(program)
}

// As returns the same installation as another program searches it.
func (in *Installation) As(program string) *Installation {
	other := *in
	other.program = program
	for kind := range kindCount {
		other.paths[kind] = sync.OnceValue(func() []element { return other.parsePath(kind) })
	}
	other.fontAliases = sync.OnceValue(func() map[string][]string {
		text, _ := os.ReadFile(other.Find("texfonts.map", Map))
		return readAliases(string(text))
	})
	return &other
}

// Found reports whether there is an installation at all.
func (in *Installation) Found() bool { return in.found }

// Variable returns the expanded value of a variable of the environment or of texmf.cnf.
func (in *Installation) Variable(name string) string {
	value, _ := in.lookup(name)
	return in.Expand(value)
}

// Expand replaces the variables in a file's name, and a leading tilde.
func (in *Installation) Expand(name string) string { return in.expandTilde(in.expand(name)) }

// Trees returns the roots of all trees, whether they exist or not.
func (in *Installation) Trees() []string { return in.roots(in.elements("$TEXMF;$VARTEXFONTS")) }

func (in *Installation) roots(elements []string) []string {
	var roots []string
	for _, text := range elements {
		if root := parseElement(text).root; isAbsolute(root) {
			roots = append(roots, root)
		}
	}
	return roots
}

// Program returns the path of one of the installation's programs, or "".
func (in *Installation) Program(name string) string {
	return programIn(name, append(filepath.SplitList(in.getenv("PATH")), in.binaries))
}

func (in *Installation) parsePath(kind Kind) []element {
	listed := in.roots(in.searchPath("TEXMFDBS"))
	var elements []element
	for _, text := range in.searchPath(kind.rules().variables...) {
		e := parseElement(text)
		if e.root == "" { // "$EMPTY//" does not mean the whole disk
			continue
		}
		if i := slices.IndexFunc(listed, func(tree string) bool { _, inside := cutFolder(e.root, tree); return inside }); i >= 0 {
			e.tree = listed[i]
		}
		elements = append(elements, e)
	}
	return elements
}

// Find returns the path of a file as kpsewhich prints it, or "".
func (in *Installation) Find(name string, kind Kind) string {
	for place := range in.Places(name, kind, ".") {
		if isFile(place) {
			return place
		}
	}
	return ""
}

// Places yields the paths at which a file may be, the best first. The caller looks whether it is
// there. Relative paths start from the folder current.
func (in *Installation) Places(name string, kind Kind, current string) iter.Seq[string] {
	return func(yield func(string) bool) {
		names := kind.Names(filepath.ToSlash(name))
		if IsExplicit(name) {
			slices.Values(names)(yield)
			return
		}
		if in.search(names, kind, current, yield) && kind == TFM {
			for _, real := range in.fontAliases()[strings.TrimSuffix(name, ".tfm")] {
				if !in.search(kind.Names(real), kind, current, yield) {
					return
				}
			}
		}
	}
}

// search reports whether yield wants more.
func (in *Installation) search(names []string, kind Kind, current string, yield func(string) bool) bool {
	for _, e := range in.paths[kind]() {
		for _, name := range names {
			for _, place := range in.placesIn(e, name, current) {
				if !yield(place) {
					return false
				}
			}
		}
	}
	return true
}

func (in *Installation) placesIn(e element, name, current string) []string {
	if e.tree != "" {
		if l := in.listings.read(e.tree); l != nil {
			return e.listed(l, name)
		}
	}
	switch {
	case e.listedOnly:
		return nil
	case len(e.tails) == 0:
		return []string{e.root + "/" + name}
	}
	return e.listed(in.listings.walk(e.root, current), name)
}

func (e element) listed(l *listing, name string) []string {
	below, base := path.Split(name)
	var places []string
	for _, real := range append([]string{base}, l.aliases[base]...) {
		for _, folder := range l.folders(real) {
			if e.holds(folder, strings.TrimSuffix(below, "/")) {
				places = append(places, folder+"/"+real)
			}
		}
	}
	return places
}

// listings are made when they are first needed.
type listings struct {
	mutex sync.Mutex
	known map[listingKey]*listing
}

type listingKey struct{ root, walked string }

func (ls *listings) read(tree string) *listing {
	return ls.get(listingKey{root: tree}, func() *listing { return readListing(tree) })
}

func (ls *listings) walk(root, current string) *listing {
	folder := root
	if !isAbsolute(root) {
		folder = filepath.Join(current, root)
	}
	return ls.get(listingKey{root, folder}, func() *listing { return walkListing(root, folder) })
}

func (ls *listings) get(key listingKey, load func() *listing) *listing {
	ls.mutex.Lock()
	defer ls.mutex.Unlock()
	l, known := ls.known[key]
	if !known {
		if ls.known == nil {
			ls.known = map[listingKey]*listing{}
		}
		l = load()
		ls.known[key] = l
	}
	return l
}
