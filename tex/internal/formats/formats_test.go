package formats

import (
	"context"
	"os"
	"path/filepath"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/hintread/hintread/tex/internal/cache"
	"github.com/hintread/hintread/tex/internal/sandbox"
	"github.com/hintread/hintread/tex/internal/texmf"
)

func TestAFormatIsBuiltOnceAndFollowsItsSources(t *testing.T) {
	first, second := t.TempDir(), t.TempDir()
	environment := map[string]string{"TEXMFCNF": first, "TEXINPUTS": ".;" + first + ";" + second}
	c, _ := cache.Open(t.TempDir())
	var builds atomic.Int32
	store := Store{
		Cache: c, Installation: texmf.Open("tex", func(name string) string { return environment[name] }), Building: func(Recipe) {},
		Initex: func(_ context.Context, recipe Recipe, files *sandbox.Files) error {
			builds.Add(1)
			macros, err := files.Read("macros", texmf.TeX)
			w, _ := files.Create(recipe.Name + ".fmt")
			w.Write(macros.Data)
			return err
		},
	}
	recipe := Recipe{Name: "made", Program: "tex"}
	if _, err := store.Get(t.Context(), recipe); err == nil {
		t.Error("a format was made without its macros")
	}
	expect := func(folder, macros, want string, wantBuilds int32) {
		t.Helper()
		os.WriteFile(filepath.Join(folder, "macros.tex"), []byte(macros), 0o600)
		builds.Store(0)
		var group sync.WaitGroup
		for range 4 {
			group.Go(func() {
				if format, err := store.Get(t.Context(), recipe); err != nil || string(format.Data) != want {
					t.Errorf("got %q, %v, want %q", format.Data, err, want)
				}
			})
		}
		if group.Wait(); builds.Load() != wantBuilds {
			t.Errorf("%q: %d builds", macros, builds.Load())
		}
	}
	expect(second, "one", "one", 1)
	t.Chdir(t.TempDir())
	expect(".", "the current folder's", "one", 0)
	expect(second, "edited", "edited", 1)
	expect(first, "hides it", "hides it", 1)
}
