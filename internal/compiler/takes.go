package compiler

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Takes reports whether a path is what "hnt compile" takes, and no book. Like the reader, it goes by
// the contents wherever they tell.
func (Process) Takes(path string) bool {
	switch info, err := os.Stat(path); {
	case path == "" || path == "-" || named(path, ".hnt", ".hint", ".hnt.gz", ".hint.gz"):
		return false
	case err != nil:
		_, err := os.Stat(path + ".tex")
		return err == nil || namedLikeSource(path)
	case info.IsDir():
		return holdsSource(path, 2)
	case !info.Mode().IsRegular():
		return false
	}
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	head, packed := headOf(file), false
	if inflated, err := gzip.NewReader(io.MultiReader(bytes.NewReader(head), file)); err == nil {
		head, packed = headOf(inflated), true
	}
	has := func(text string) bool { return bytes.Contains(head, []byte(text)) }
	const tarMagic = 257
	switch {
	case bytes.HasPrefix(bytes.ToLower(head), []byte("hint ")) || bytes.HasPrefix(head, []byte("%PDF")):
		return false
	case bytes.HasPrefix(head, []byte("PK\x03\x04")):
		return zipHoldsSource(path)
	}
	return len(head) > tarMagic && bytes.HasPrefix(head[tarMagic:], []byte("ustar")) || namedLikeSource(path) ||
		has(`\documentclass`) || has(`\input`) || has(`\bye`) || packed && has(`\`) && !has("\x00")
}

func headOf(r io.Reader) []byte {
	head, _ := io.ReadAll(io.LimitReader(r, 8<<10)) // what could be read will do
	return head
}

func named(path string, endings ...string) bool {
	return slices.ContainsFunc(endings, func(ending string) bool { return strings.HasSuffix(strings.ToLower(path), ending) })
}

func namedLikeSource(path string) bool { return named(path, ".tex", ".ltx", ".latex", ".dtx") }

func holdsSource(folder string, depth int) bool {
	entries, _ := os.ReadDir(folder) // the reader will explain a folder that cannot be read
	return slices.ContainsFunc(entries, func(e os.DirEntry) bool { return namedLikeSource(e.Name()) }) ||
		depth > 1 && slices.ContainsFunc(entries, func(e os.DirEntry) bool {
			return e.IsDir() && !strings.HasPrefix(e.Name(), ".") && holdsSource(filepath.Join(folder, e.Name()), depth-1)
		})
}

// zipHoldsSource is false for an archive that has the book too.
func zipHoldsSource(path string) bool {
	archive, err := zip.OpenReader(path)
	if err != nil {
		return false
	}
	defer archive.Close()
	return slices.ContainsFunc(archive.File, func(f *zip.File) bool { return namedLikeSource(f.Name) }) &&
		!slices.ContainsFunc(archive.File, func(f *zip.File) bool { return named(f.Name, ".hnt", ".hint") })
}
