// Package formats builds TeX's formats on first use and keeps them in the cache.
package formats

import (
	"context"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/hintread/hintread/tex/internal/cache"
	"github.com/hintread/hintread/tex/internal/sandbox"
	"github.com/hintread/hintread/tex/internal/texmf"
)

// A Recipe says how INITEX makes a format.
type Recipe struct {
	Name      string // the job's, and so the format's
	Program   string // whose search paths are used
	FirstLine string
	ETeX      bool
}

// A Store hands out formats.
type Store struct {
	Cache        *cache.Cache
	Installation *texmf.Installation
	Builtin      fs.FS

	// Initex follows the recipe, and so writes NAME.fmt.
	Initex func(context.Context, Recipe, *sandbox.Files) error
	// Building is told before the caller has to wait, for this process or for another.
	Building func(Recipe)
}

// A Format is what \dump wrote.
type Format struct {
	Data    []byte
	Sources Sources
}

// Sources are what a format was made from.
type Sources struct {
	Program string
	Lookups []sandbox.Lookup
}

// Get returns the format, and builds it if our program or a file that it read has changed.
func (s Store) Get(ctx context.Context, recipe Recipe) (Format, error) {
	// Programs and installations that are used by turns must not evict each other's formats.
	program, _ := cache.Program()
	slot := s.Cache.Slot(recipe.Name, append(s.Installation.Trees(), "format", recipe.Name, recipe.FirstLine, program)...)
	if format, ok := s.cached(slot, recipe); ok {
		return format, nil
	}
	s.Building(recipe)
	unlock, err := slot.Lock(ctx, func() {})
	if err != nil {
		return Format{}, err
	}
	defer unlock()
	if format, ok := s.cached(slot, recipe); ok {
		return format, nil
	}
	return s.build(ctx, slot, recipe)
}

// Current reports whether a format made from these sources would be the same today.
func (s Store) Current(recipe Recipe, sources Sources) bool {
	_, program := cache.Program()
	nowhere := s.Cache.Folder("nowhere")
	return sources.Program == program && len(s.files(recipe, nowhere).Changed(sources.Lookups)) == 0
}

func (s Store) cached(slot cache.Slot, recipe Recipe) (Format, bool) {
	sources, data, ok := cache.Load[Sources](slot)
	return Format{data, sources}, ok && s.Current(recipe, sources)
}

// files keep the current folder out of a format, which serves all documents.
func (s Store) files(recipe Recipe, folder string) *sandbox.Files {
	return sandbox.New(sandbox.Options{Installation: s.Installation.As(recipe.Program), Folder: folder, Builtin: s.Builtin})
}

func (s Store) build(ctx context.Context, slot cache.Slot, recipe Recipe) (Format, error) {
	folder, err := slot.Empty("work")
	if err != nil {
		return Format{}, err
	}
	files := s.files(recipe, folder)
	err = s.Initex(ctx, recipe, files)
	if closeErr := files.Close(); err == nil {
		err = closeErr
	}
	if err != nil {
		return Format{}, err
	}
	dumped := filepath.Join(folder, recipe.Name+".fmt")
	data, err := os.ReadFile(dumped)
	if err != nil {
		return Format{}, err
	}
	os.Remove(dumped)
	_, program := cache.Program()
	format := Format{data, Sources{program, files.Lookups()}}
	_ = cache.Save(slot, format.Sources, data) // on a full disk it still serves this run
	return format, nil
}
