package project

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

type candidate struct {
	name string // relative to the folder, with slashes
	source
	role role
}

// findMain narrows the sources of a folder by one sign after another, and does not guess
// among those that are left.
func findMain(folder string) (string, error) {
	all, err := sources(folder)
	if err != nil {
		return "", err
	} else if len(all) == 0 {
		return "", errors.New("there is no .tex file in it")
	}
	declared, roots, included := declaredByArXiv(folder), map[string]bool{}, map[string]bool{}
	for _, c := range all {
		roots[filepath.ToSlash(c.root(c.name))] = true
		for _, input := range c.inputs() {
			included[Stem(path.Join(path.Dir(c.name), input))] = true
		}
	}
	left := all
	for _, sign := range []func(candidate) bool{
		func(c candidate) bool { return slices.Contains(declared, c.name) },
		func(c candidate) bool { return roots[c.name] },
		func(c candidate) bool { return c.role > part },
		func(c candidate) bool { return c.role > figure },
		func(c candidate) bool { return c.role == document || len(c.inputs()) > 0 && !included[Stem(c.name)] },
		func(c candidate) bool { return !included[Stem(c.name)] },
		func(c candidate) bool { return !slices.ContainsFunc(left, c.deeperThan) },
		func(c candidate) bool {
			_, err := os.Stat(filepath.Join(folder, Stem(c.name)+".bbl"))
			return err == nil
		},
		func(c candidate) bool { return path.Base(c.name) == "main.tex" },
	} {
		if kept := slices.DeleteFunc(slices.Clone(left), func(c candidate) bool { return !sign(c) }); len(kept) > 0 {
			left = kept
		}
	}
	if len(left) > 1 {
		return "", ambiguity(left)
	}
	return filepath.Join(folder, left[0].name), nil
}

func (c candidate) deeperThan(other candidate) bool {
	return strings.Count(c.name, "/") > strings.Count(other.name, "/")
}

func ambiguity(left []candidate) error {
	const mostNamed = 20
	var names []string
	for _, c := range left[:min(len(left), mostNamed)] {
		names = append(names, c.name)
	}
	if len(left) > mostNamed {
		names = append(names, fmt.Sprintf("and %d more", len(left)-mostNamed))
	}
	return fmt.Errorf("the main file could be any of %s; compile the one that you mean", strings.Join(names, ", "))
}

func sources(folder string) (all []candidate, err error) {
	const mostSources, mostText = 2000, 256 << 20
	entries, size := 0, 0
	err = fs.WalkDir(os.DirFS(folder), ".", func(name string, entry fs.DirEntry, err error) error {
		switch entries++; {
		case name == ".":
			return err
		case entries > 10*maxMembers || len(all) > mostSources || size > mostText:
			return errors.New("it holds too many files to search; name the main file")
		case entry.IsDir() && isClutter(entry.Name()):
			return fs.SkipDir
		case entry.Type().IsRegular() && hasSourceSuffix(name) && !isClutter(entry.Name()):
			if text, err := readSource(filepath.Join(folder, name)); err == nil {
				all, size = append(all, candidate{name, text, text.role()}), size+len(text.code)
			}
		}
		return nil
	})
	return all, err
}

func isClutter(name string) bool { return name[0] == '.' || name == "__MACOSX" }

// declaredByArXiv reads both forms of arXiv's 00README.
func declaredByArXiv(folder string) (names []string) {
	var readme struct {
		Sources []struct{ Filename, Usage string }
	}
	if text, err := readSource(filepath.Join(folder, "00README.json")); err == nil && json.Unmarshal([]byte(text.code), &readme) == nil {
		for _, s := range readme.Sources {
			if s.Usage == "toplevel" {
				return []string{s.Filename} // any others are supplements
			}
		}
	}
	text, _ := readSource(filepath.Join(folder, "00README.XXX"))
	for line := range strings.Lines(text.code) {
		if words := strings.Fields(line); len(words) == 2 && words[1] == "toplevelfile" {
			names = append(names, words[0])
		}
	}
	return names
}
