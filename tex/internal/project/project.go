// Package project turns what the user names, be it a file, a folder or an archive, into a main
// file and the folders that it may read.
package project

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// A Project is a document ready to be compiled.
type Project struct {
	Main    string // the main file, spelled like the source unless it was unpacked
	Root    string // the folder, archive or git work tree around it
	Packed  bool   // Root holds the contents of an archive
	LaTeX   bool   // or else plain TeX
	Program string // what a "% !TeX program" line asks for, in small letters
	Book    string // where the book belongs, unless the user says otherwise
}

// Locate returns the path of a source, to which TeX's users may have left off ".tex".
func Locate(source string) (string, error) {
	info, err := os.Stat(source)
	if _, withSuffix := os.Stat(source + ".tex"); errors.Is(err, fs.ErrNotExist) && withSuffix == nil {
		return Locate(source + ".tex")
	}
	if err == nil && !info.IsDir() && !info.Mode().IsRegular() {
		err = errors.New("a source must be a file, a folder or an archive")
	}
	return source, err
}

// Open looks at a located source. An archive is unpacked into the folder scratch, unless it is there already.
func Open(ctx context.Context, source, scratch string) (*Project, error) {
	if info, err := os.Stat(source); err != nil {
		return nil, err
	} else if info.IsDir() {
		return openFolder(source)
	}
	packed, err := isArchive(source)
	if err != nil {
		return nil, err
	} else if packed {
		return openArchive(ctx, source, scratch)
	}
	main, err := followRoot(source)
	if err != nil {
		return nil, err
	}
	return describe(&Project{Main: main, Root: workTree(filepath.Dir(main)), Book: Stem(main) + ".hnt"})
}

func openFolder(folder string) (*Project, error) {
	main, err := findMain(folder)
	if err != nil {
		return nil, err
	}
	named := filepath.Clean(folder)
	if base := filepath.Base(named); base == "." || base == ".." {
		if named, err = filepath.Abs(named); err != nil {
			return nil, err
		}
	}
	return describe(&Project{Main: main, Root: workTree(folder), Book: named + ".hnt"})
}

func openArchive(ctx context.Context, archive, scratch string) (*Project, error) {
	root, err := unpack(ctx, archive, scratch)
	if err != nil {
		return nil, err
	}
	main, err := findMain(root)
	if err != nil {
		return nil, err
	}
	return describe(&Project{Main: main, Root: root, Packed: true, Book: Stem(archive) + ".hnt"})
}

func describe(p *Project) (*Project, error) {
	text, err := readSource(p.Main)
	if err != nil {
		return nil, err
	}
	if what := text.foreign(); what != "" {
		return nil, fmt.Errorf("this is %s, not a TeX source", what)
	}
	p.LaTeX, p.Program = isLaTeX(text, filepath.Dir(p.Main)), strings.ToLower(text.directive("program", "ts-program"))
	return p, nil
}

// Stem is a path without the suffixes of sources and archives. Others stay, as in "2301.01234".
func Stem(path string) string {
	for _, suffix := range []string{".gz", ".tgz", ".tar", ".zip", ".tex", ".ltx", ".latex", ".dtx"} {
		if ext := filepath.Ext(path); strings.EqualFold(ext, suffix) && ext != filepath.Base(path) {
			path = strings.TrimSuffix(path, ext)
		}
	}
	return path
}

// followRoot follows "% !TeX root" lines. They are believed only if they lead to a document.
func followRoot(file string) (string, error) {
	const longestChain = 8
	for range longestChain {
		text, err := readSource(file)
		if err != nil {
			return "", err
		}
		root := text.root(file)
		if root == "" {
			return file, nil
		}
		target, err := readSource(root)
		if err != nil || !hasSourceSuffix(root) || target.role() == part && target.root(root) == "" && !isLaTeX(target, filepath.Dir(root)) {
			if text.role() != part { // a line left over from another project
				return file, nil
			}
			return "", fmt.Errorf("its line \"%% !TeX root\" names %s, which is missing or is no document", root)
		}
		file = root
	}
	return "", errors.New(`the lines "% !TeX root" lead in a circle`)
}

// workTree returns the git work tree around a folder, or else the folder. A repository of the
// user's settings does not make the whole home folder a project.
func workTree(folder string) string {
	here, err := filepath.Abs(folder)
	if err != nil {
		return folder
	}
	home, _ := os.UserHomeDir()
	for ; here != filepath.Clean(home) && here != filepath.Dir(here); here = filepath.Dir(here) {
		if _, err := os.Lstat(filepath.Join(here, ".git")); err == nil {
			return here
		}
	}
	return folder
}
