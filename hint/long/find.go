package long

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hintread/hintread/hint"
)

// Beside finds the files of the long-format file at book. A text may come from
// a stranger, so a name leads only to
//
//   - any file in the folders NAME.abs and NAME.rel, as [Stretch] writes them;
//   - a font or a picture in the book's folder or below, but not below the home
//     folder or one above it, and not hidden;
//   - a font that is installed with TeX or the system.
//
// No symbolic link leads out of the first two.
func Beside(book string) Files {
	folder, stem := filepath.Dir(book), filepath.Base(Stem(book))
	absolute, _ := filepath.Abs(folder) // without it, absolute names are just not found here
	f := finder{stem: stem, folder: filepath.ToSlash(absolute) + "/", shallow: holdsHome(absolute)}
	return func(name string) ([]byte, error) {
		root, err := os.OpenRoot(folder)
		if err != nil {
			return nil, err
		}
		defer root.Close()
		return f.find(root.FS(), name)
	}
}

// Within is [Beside] for a book in an archive or an embedded file system.
func Within(fsys fs.FS, book string) Files {
	f := finder{stem: Stem(path.Base(book))}
	return func(name string) ([]byte, error) {
		folder, err := fs.Sub(fsys, path.Dir(book))
		if err != nil {
			return nil, err
		}
		return f.find(folder, name)
	}
}

func holdsHome(folder string) bool {
	home, err := os.UserHomeDir()
	if err != nil {
		return false
	}
	here, err := os.Stat(folder)
	for ; err == nil; home = filepath.Dir(home) {
		if above, err := os.Stat(home); err == nil && os.SameFile(here, above) {
			return true
		}
		if home == filepath.Dir(home) {
			break
		}
	}
	return false
}

type finder struct {
	stem    string
	folder  string // absolute, with a final slash; empty in an archive
	shallow bool   // the subfolders are not the book's
}

func (f finder) find(folder fs.FS, name string) ([]byte, error) {
	ending, inside := localName(name)
	own := f.stem + ending + "/" + inside
	data, err := readRegular(folder, own)
	if !errors.Is(err, fs.ErrNotExist) {
		return data, err
	}
	near := strings.TrimPrefix(path.Clean(name), f.folder)
	hidden := strings.Contains("/"+near, "/.")
	if fs.ValidPath(near) && !hidden && !(f.shallow && strings.Contains(near, "/")) {
		switch data, err := readRegular(folder, near); {
		case errors.Is(err, fs.ErrNotExist):
		case err != nil:
			return nil, err
		case isFont(data) || measure(data) != pictureSize{}:
			return data, nil
		default:
			return nil, fmt.Errorf("this is neither a font nor a picture; to embed it anyway, copy it to %s", own)
		}
	}
	if data := installedFont(name); data != nil {
		return data, nil
	}
	return nil, fmt.Errorf("not found beside the book or among the installed fonts; copy it to %s", own)
}

// readRegular reads a file that is reached without any symbolic link.
func readRegular(fsys fs.FS, name string) ([]byte, error) {
	if !fs.ValidPath(name) {
		return nil, fs.ErrNotExist
	}
	var info fs.FileInfo
	for i := range len(name) + 1 {
		if i < len(name) && name[i] != '/' {
			continue
		}
		var err error
		if info, err = fs.Lstat(fsys, name[:i]); err != nil {
			return nil, err
		}
		if info.Mode()&fs.ModeSymlink != 0 {
			return nil, fmt.Errorf("%s is a symbolic link, which is not followed; put a copy there", name[:i])
		}
	}
	return readLimited(fsys, name, info)
}

func readLimited(fsys fs.FS, name string, info fs.FileInfo) ([]byte, error) {
	if !info.Mode().IsRegular() {
		return nil, fmt.Errorf("%s is not a regular file", name)
	}
	if info.Size() < 0 || info.Size() > hint.MaxInflatedSize {
		return nil, fmt.Errorf("%s is larger than the limit of %d MB", name, hint.MaxInflatedSize>>20)
	}
	file, err := fsys.Open(name)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	data := make([]byte, info.Size())
	if _, err := io.ReadFull(file, data); err != nil {
		return nil, err
	}
	// Reading on to the end makes an archive compare its checksum.
	if _, err := file.Read(make([]byte, 1)); err != nil && err != io.EOF {
		return nil, err
	}
	return data, nil
}

// isFont recognises PK, Type 1, OpenType and TrueType by their first bytes, and
// TFM by its lengths, which must add up.
func isFont(data []byte) bool {
	const head = 24
	if len(data) < head {
		return false
	}
	word := func(i int) int { return int(binary.BigEndian.Uint16(data[2*i:])) }
	switch start := string(data[:4]); {
	case start[:2] == "\xF7\x59", start[:2] == "\x80\x01" && bytes.HasPrefix(data[6:], []byte("%!")):
		return true
	case start == "OTTO" || start == "\x00\x01\x00\x00":
		return bytes.Contains(data[:min(len(data), 12+16*word(2))], []byte("head"))
	}
	words := 6 + word(1) + word(3) - word(2) + 1
	for i := 4; i < head/2; i++ {
		words += word(i)
	}
	return words == word(0) && word(1) >= 2 && 4*words <= len(data)
}

// installedFont looks up the part of a name after "fonts/" in this machine's
// font folders, since the author's TeX may have been installed elsewhere.
func installedFont(name string) []byte {
	_, below, found := strings.Cut(name, "/fonts/")
	if !found || !fs.ValidPath(below) {
		return nil
	}
	for _, folder := range fontFolders() {
		fsys := os.DirFS(folder) // links are followed: installations are made of them
		if info, err := fs.Stat(fsys, below); err == nil {
			if data, err := readLimited(fsys, below, info); err == nil && isFont(data) {
				return data
			}
		}
	}
	return nil
}

func fontFolders() (folders []string) {
	trees := []string{
		"/usr/share/texlive/texmf-dist", "/usr/share/texmf-dist", "/usr/share/texmf", "/usr/local/share/texmf",
		"/var/lib/texmf", "/usr/local/texlive/*/texmf-*", "/usr/share", "/usr/local/share",
	}
	if tex, err := exec.LookPath("tex"); err == nil {
		if tex, err = filepath.EvalSymlinks(tex); err == nil { // TeX Live keeps it in bin/PLATFORM
			trees = slices.Insert(trees, 0, filepath.Join(tex, "..", "..", "..", "texmf-*"))
		}
	}
	if home, err := os.UserHomeDir(); err == nil { // where TeX keeps the PK fonts that it makes
		trees = append(trees, filepath.Join(home, ".texlive*", "texmf-var"))
	}
	for _, tree := range trees {
		matches, _ := filepath.Glob(filepath.Join(tree, "fonts")) // a malformed pattern matches nothing
		folders = append(folders, matches...)
	}
	return folders
}
