package chooser

import (
	"cmp"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hintread/hintread/hint"
)

// maxSniffed bounds how many files of one folder are opened to see whether they are books.
const maxSniffed = 200

// An Entry is one row of a folder's listing.
type Entry struct {
	Name   string // safe to show
	Path   string // absolute
	Folder bool
}

// List returns "..", the folders and then the books in a folder, each sorted as people count:
// "part2" before "Part10". With all, it includes hidden entries and files of every kind.
func List(folder string, all bool) ([]Entry, error) {
	folder, err := filepath.Abs(folder)
	if err != nil {
		return nil, err
	}
	found, err := os.ReadDir(folder)
	if err != nil {
		return nil, err
	}
	var folders, files []Entry
	sniffed := 0
	for _, item := range found {
		name, kind := item.Name(), item.Type()
		if !all && strings.HasPrefix(name, ".") {
			continue
		}
		entry := Entry{Name: hint.Printable(name), Path: filepath.Join(folder, name)}
		if kind&fs.ModeSymlink != 0 {
			if target, err := os.Stat(entry.Path); err == nil {
				kind = target.Mode()
			}
		}
		switch {
		case kind.IsDir():
			entry.Folder = true
			folders = append(folders, entry)
		case !kind.IsRegular(): // opening a pipe or a device could wait for ever
		case all || namedLikeBook(name):
			files = append(files, entry)
		case filepath.Ext(name) == "" && sniffed < maxSniffed:
			sniffed++
			if startsLikeBook(entry.Path) {
				files = append(files, entry)
			}
		}
	}
	var up []Entry
	if parent := filepath.Dir(folder); parent != folder {
		up = []Entry{{Name: "..", Path: parent, Folder: true}}
	}
	slices.SortStableFunc(folders, compareNames)
	slices.SortStableFunc(files, compareNames)
	return slices.Concat(up, folders, files), nil
}

func namedLikeBook(name string) bool {
	name = strings.ToLower(name)
	return slices.ContainsFunc(bookExtensions(), func(extension string) bool { return strings.HasSuffix(name, extension) })
}

func startsLikeBook(path string) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	var start [len("hint 2.")]byte
	_, err = io.ReadFull(file, start[:])
	return err == nil && strings.EqualFold(string(start[:5]), "hint ") && start[6] == '.'
}

// compareNames ignores case and compares runs of digits by their value.
func compareNames(x, y Entry) int {
	const digits = "0123456789"
	a, b := strings.ToLower(x.Name), strings.ToLower(y.Name)
	for a != "" && b != "" {
		restA, restB := strings.TrimLeft(a, digits), strings.TrimLeft(b, digits)
		order := 0
		if restA != a && restB != b {
			m := strings.TrimLeft(strings.TrimSuffix(a, restA), "0")
			n := strings.TrimLeft(strings.TrimSuffix(b, restB), "0")
			order = cmp.Or(cmp.Compare(len(m), len(n)), cmp.Compare(m, n))
		} else {
			order, restA, restB = cmp.Compare(a[0], b[0]), a[1:], b[1:]
		}
		if order != 0 {
			return order
		}
		a, b = restA, restB
	}
	return cmp.Compare(len(a), len(b))
}
