package sandbox

import (
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
)

// A Refusal says why a document may not read or write a file. It is an [fs.ErrPermission].
type Refusal struct {
	Name   string
	Reason string
}

func (r *Refusal) Error() string { return r.Name + " is refused: " + r.Reason }
func (r *Refusal) Unwrap() error { return fs.ErrPermission }

// A fence says what a source from a stranger may read.
type fence struct {
	trees   []string // as the installation spells them
	project []string // absolute, both as they were spelled and behind their links
}

func newFence(options Options) *fence {
	f := &fence{trees: options.Installation.Trees()}
	for _, folder := range append([]string{options.Folder}, options.Allow...) {
		if absolute, err := filepath.Abs(folder); err == nil {
			f.project = append(f.project, absolute, resolved(absolute))
		}
	}
	return f
}

// admit judges the existing file at disk, which the document called name. It was searched if
// an absolute folder of the user's search path led to it.
func (f *fence) admit(name, disk string, searched bool) error {
	climbs := slices.Contains(parts(name), "..")
	if searched && isHidden(name) {
		return &Refusal{name, "a document may not read hidden files"}
	}
	// The user's own folders may hold links to anywhere, as Debian's trees do.
	if !climbs && visibleIn(f.trees, disk) || searched && !climbs && !within(f.project, disk) {
		return nil
	}
	real := resolved(disk)
	roots := slices.Clone(f.project)
	for _, tree := range f.trees {
		roots = append(roots, resolved(tree))
	}
	switch {
	case visibleIn(roots, real) && !isHidden(filepath.Base(disk)):
		return nil
	case within(roots, real) || isHidden(filepath.Base(real)):
		return &Refusal{name, "a document may not read hidden files, nor a hidden folder unless --allow names it"}
	}
	reason := "it is outside the document's project"
	if spelled, err := filepath.Abs(disk); err == nil && within(f.project, spelled) {
		reason = "it is a link that leads out of the document's project"
	}
	return &Refusal{name, reason + "; --allow " + filepath.Dir(real) + " would let the document read it"}
}

// resolved is the absolute path behind all links, or "" if there is none.
func resolved(path string) string {
	if !filepath.IsAbs(path) {
		current, _ := filepath.Abs(".")
		path = current + "/" + path
	}
	real, _ := filepath.EvalSymlinks(path)
	return real
}

func within(roots []string, path string) bool {
	return slices.ContainsFunc(roots, func(root string) bool { _, inside := below(root, path); return inside })
}

func visibleIn(roots []string, path string) bool {
	return slices.ContainsFunc(roots, func(root string) bool {
		rest, inside := below(root, path)
		return inside && !isHidden(rest)
	})
}

func below(root, path string) (rest string, inside bool) {
	if root == "" || path == "" {
		return "", false
	}
	rest, err := filepath.Rel(root, path)
	return rest, err == nil && filepath.IsLocal(rest)
}

func parts(name string) []string { return strings.Split(filepath.ToSlash(name), "/") }

func isHidden(name string) bool {
	return slices.ContainsFunc(parts(name), func(part string) bool {
		return strings.HasPrefix(part, ".") && part != "." && part != ".."
	})
}
