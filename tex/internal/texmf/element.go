package texmf

import (
	"path/filepath"
	"strings"
)

// An element of a search path is a folder, or with "//" a pattern of folders.
type element struct {
	root       string   // up to the first "//"
	tails      []string // what follows each "//"
	listedOnly bool     // "!!": the disk is not searched, only ls-R
	tree       string   // the tree around it that may have an ls-R
}

func parseElement(text string) element {
	var e element
	text, e.listedOnly = strings.CutPrefix(text, "!!")
	volume := filepath.VolumeName(text)
	parts := strings.Split(text[len(volume):], "//")
	e.root = volume + strings.TrimSuffix(parts[0], "/")
	for _, tail := range parts[1:] {
		e.tails = append(e.tails, strings.Trim(tail, "/"))
	}
	return e
}

// holds reports whether folder is one of the element's, followed by below.
func (e element) holds(folder, below string) bool {
	if below != "" {
		var ends bool
		if folder, ends = strings.CutSuffix(folder, "/"+below); !ends {
			return false
		}
	}
	rest, inside := cutFolder(folder, e.root)
	return inside && matchTails(rest, e.tails)
}

// matchTails matches "" or "/a/b" against tails, each of which may come after any number of folders.
func matchTails(rest string, tails []string) bool {
	switch {
	case len(tails) == 0:
		return rest == ""
	case tails[0] == "":
		return len(tails) == 1 || matchTails(rest, tails[1:])
	}
	for i := range len(rest) {
		if after, ok := cutFolder(rest[i:], "/"+tails[0]); ok && matchTails(after, tails[1:]) {
			return true
		}
	}
	return false
}

func cutFolder(path, folder string) (rest string, inside bool) {
	rest, inside = strings.CutPrefix(path, folder)
	return rest, inside && (rest == "" || rest[0] == '/')
}

func isAbsolute(path string) bool { return strings.HasPrefix(path, "/") || filepath.IsAbs(path) }

// IsExplicit reports whether a name says where its file is, so that no path is searched.
func IsExplicit(name string) bool {
	name = filepath.ToSlash(name)
	return isAbsolute(name) || strings.HasPrefix(name, "./") || strings.HasPrefix(name, "../")
}
