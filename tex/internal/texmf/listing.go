package texmf

import (
	"bytes"
	"hash/maphash"
	"io/fs"
	"math"
	"math/bits"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

// A listing knows the files below a folder, from its ls-R or from a walk.
//
// A full installation lists 200,000 files, and every start reads them. So the text stays as it
// is, and is indexed by a chained hash table of offsets: a few flat arrays, with no string made
// and nothing for the collector to follow.
type listing struct {
	root    string
	text    []byte
	seed    maphash.Seed
	buckets []uint32 // the latest entry with each hash, counted from 1
	entries []entry
	aliases map[string][]string
}

type entry struct {
	name, folder uint32 // the offsets of the two lines
	earlier      uint32 // the entry before it in its bucket
}

func newListing(root string, text []byte) *listing {
	text = text[:min(len(text), math.MaxInt32)]
	lines := bytes.Count(text, []byte("\n")) + 1
	l := &listing{root: root, text: text, seed: maphash.MakeSeed()}
	l.buckets, l.entries = make([]uint32, 1<<bits.Len(uint(lines/2))), make([]entry, 0, lines)
	folder, skipping := 0, true
	for start, next := 0, 0; start < len(text); start = next {
		var line []byte
		line, next = l.line(start)
		switch {
		case len(line) == 0:
		case line[len(line)-1] == ':' && bytes.IndexByte(line, '/') >= 0:
			folder, skipping = start, bytes.Contains(line, []byte("/."))
		case !skipping:
			bucket := l.bucket(line)
			l.entries = append(l.entries, entry{uint32(start), uint32(folder), *bucket})
			*bucket = uint32(len(l.entries))
		}
	}
	return l
}

func (l *listing) line(start int) (line []byte, next int) {
	line = l.text[start:]
	if end := bytes.IndexByte(line, '\n'); end >= 0 {
		line = line[:end]
	}
	next = start + len(line) + 1
	if n := len(line); n > 0 && line[n-1] == '\r' {
		line = line[:n-1]
	}
	return line, next
}

func (l *listing) bucket(name []byte) *uint32 {
	return &l.buckets[maphash.Bytes(l.seed, name)&uint64(len(l.buckets)-1)]
}

// folders returns where files of that name are, in the order of the listing.
func (l *listing) folders(name string) []string {
	var folders []string
	for n := *l.bucket([]byte(name)); n != 0; n = l.entries[n-1].earlier {
		e := l.entries[n-1]
		if line, _ := l.line(int(e.name)); string(line) != name {
			continue
		}
		line, _ := l.line(int(e.folder))
		folder := strings.TrimSuffix(string(line[:len(line)-1]), "/")
		if !isAbsolute(folder) {
			folder = l.root + strings.TrimPrefix(folder, ".")
		}
		folders = append(folders, folder)
	}
	slices.Reverse(folders)
	return folders
}

// readListing returns nil if the tree has no ls-R.
func readListing(root string) *listing {
	for _, name := range []string{"ls-R", "ls-r"} {
		if text, err := os.ReadFile(root + "/" + name); err == nil {
			l := newListing(root, text)
			aliases, _ := os.ReadFile(root + "/aliases")
			l.aliases = readAliases(string(aliases))
			return l
		}
	}
	return nil
}

// readAliases reads lines of a real name and its alias.
func readAliases(text string) map[string][]string {
	aliases := map[string][]string{}
	for line := range strings.Lines(text) {
		line, _, _ = strings.Cut(withoutComment(line), "@c")
		if words := strings.Fields(line); len(words) >= 2 && words[0] != "include" {
			aliases[words[1]] = append(aliases[words[1]], words[0])
		}
	}
	return aliases
}

// maxWalkedFolders stops a search path that names a whole disk.
const maxWalkedFolders = 100_000

// walkListing lists a folder that has no ls-R, and calls it root. It follows links, but not in circles.
func walkListing(root, folder string) *listing {
	var text bytes.Buffer
	var visit func(below string, ancestors []fs.FileInfo)
	budget := maxWalkedFolders
	visit = func(below string, ancestors []fs.FileInfo) {
		here := filepath.Join(folder, below)
		info, err := os.Stat(here)
		if err != nil || !info.IsDir() || budget == 0 ||
			slices.ContainsFunc(ancestors, func(a fs.FileInfo) bool { return os.SameFile(a, info) }) {
			return
		}
		budget--
		entries, _ := os.ReadDir(here)
		entries = slices.DeleteFunc(entries, func(e fs.DirEntry) bool { return strings.ContainsAny(e.Name(), "\r\n") })
		text.WriteString("./" + below + ":\n")
		for _, e := range entries {
			text.WriteString(e.Name() + "\n")
		}
		for _, e := range entries {
			if !e.Type().IsRegular() && e.Name()[0] != '.' {
				visit(path.Join(below, e.Name()), append(ancestors, info))
			}
		}
	}
	visit("", nil)
	return newListing(root, text.Bytes())
}
