package sandbox

import (
	"os"
	"path"
	"path/filepath"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// folderNames holds the names in each folder that has been listed, by their folded spelling.
type folderNames map[string]map[string]string

// respell finds a file whose name differs only in capitals, or in how its accents are encoded.
func (n folderNames) respell(base, place string) (string, bool) {
	below, name := path.Split(place)
	folder := filepath.Join(base, below)
	if n[folder] == nil {
		n[folder] = map[string]string{}
		entries, _ := os.ReadDir(folder)
		for _, entry := range entries {
			n[folder][folded(entry.Name())] = entry.Name()
		}
	}
	name, found := n[folder][folded(name)]
	return below + name, found
}

func folded(name string) string { return strings.ToLower(norm.NFC.String(name)) }
