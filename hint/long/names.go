package long

import (
	"bytes"
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hintread/hintread/hint"
)

// Stem returns a path without the endings of a book and of its archive, to
// which ".hint", ".hnt", ".abs" or ".rel" can be added.
func Stem(file string) string {
	for _, endings := range [][]string{{".gz", ".zip"}, {".hnt", ".hint"}} {
		ending := filepath.Ext(file)
		if slices.Contains(endings, strings.ToLower(ending)) && filepath.Base(file) != ending {
			file = strings.TrimSuffix(file, ending)
		}
	}
	return file
}

func hasDrive(name string) bool {
	return len(name) > 2 && isLetter(name[0]) && name[1] == ':' && name[2] == '/'
}

// localName returns where the file of a section lies, as histretch decides it:
// the ending of the folder, and a path in there with "../" turned into "__/".
func localName(name string) (ending, inside string) {
	switch {
	case strings.HasPrefix(name, "/"):
		ending = ".abs"
	case hasDrive(name):
		ending, name = ".abs", name[:1]+"_"+name[2:]
	default:
		ending = ".rel"
	}
	return ending, path.Clean("/" + strings.ReplaceAll(name, "../", "__/"))[1:]
}

// fileNames returns the names that the long format gives the embedded files.
// A name is only a label in the short format but must lead to its file in the
// long one. So one that cannot be a path on every system, or that collides with
// another file's, is replaced.
func fileNames(doc *hint.Document) []string {
	names := make([]string, len(doc.Sections)-firstFile)
	taken := takenPaths{}
	for i := range names {
		number := hint.SectionNumber(firstFile + i)
		name := doc.Sections[number].Name
		data, _ := doc.SectionData(number) // damage is reported when the file is written
		for attempt := 1; !portable(name) || !taken.claim(name, data); attempt++ {
			if name = fmt.Sprintf("section-%d", number); attempt > 1 {
				name += fmt.Sprintf("-%d", attempt)
			}
		}
		names[i] = name
	}
	return names
}

func portable(name string) bool {
	_, inside := localName(name)
	if name != printableASCII(name) || len(name) > 400 || strings.ContainsAny(inside, `\:*?"<>|`) ||
		strings.HasSuffix(name, "/") || strings.HasSuffix(name, ".") || !filepath.IsLocal(inside) {
		return false
	}
	parts := strings.Split(inside, "/")
	return len(parts) <= 24 && !slices.ContainsFunc(parts, func(part string) bool { return len(part) > 200 })
}

// takenPaths is keyed in lower case, as some file systems are.
type takenPaths map[string]takenPath

type takenPath struct {
	folder bool
	data   []byte
}

func (t takenPaths) claim(name string, data []byte) bool {
	ending, inside := localName(name)
	file := strings.ToLower(ending + "/" + inside)
	if other, found := t[file]; found {
		return !other.folder && bytes.Equal(other.data, data)
	}
	for folder := path.Dir(file); folder != "."; folder = path.Dir(folder) {
		if other, found := t[folder]; found && !other.folder {
			return false
		}
	}
	for folder := path.Dir(file); folder != "."; folder = path.Dir(folder) {
		t[folder] = takenPath{folder: true}
	}
	t[file] = takenPath{data: data}
	return true
}
