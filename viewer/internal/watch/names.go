//go:build !js

package watch

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// maxLinks ends a circle of symbolic links.
const maxLinks = 40

// decidingNames follows an absolute path one step at a time. It returns each symbolic link that
// it passes, and then the file, or else the first name that is missing. No returned name has a
// link among its folders.
func decidingNames(path string) []string {
	var links []string
	at, steps := split(path)
	for len(steps) > 0 && len(links) < maxLinks {
		at, steps = filepath.Join(at, steps[0]), steps[1:]
		info, err := os.Lstat(at)
		if err != nil {
			break
		}
		if info.Mode()&fs.ModeSymlink == 0 {
			if !info.IsDir() {
				break
			}
			continue
		}
		target, err := os.Readlink(at)
		if err != nil {
			break
		}
		links = append(links, at)
		root, more := split(target)
		if !filepath.IsAbs(target) {
			root = filepath.Dir(at)
		}
		at, steps = root, append(more, steps...)
	}
	return append(links, at)
}

func split(path string) (root string, steps []string) {
	volume := filepath.VolumeName(path)
	return volume + string(filepath.Separator), strings.Split(filepath.ToSlash(path[len(volume):]), "/")
}
