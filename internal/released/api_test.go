package released

import (
	"bytes"
	"flag"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/exp/apidiff"
	"golang.org/x/tools/go/gcexportdata"
	"golang.org/x/tools/go/packages"

	"github.com/hintread/hintread/internal/fixture"
)

const (
	module = "github.com/hintread/hintread/"
	ending = ".export"
)

var record = flag.String("record", "", "record the API of the checkout in this `folder` as the released one")

func TestTheReleasedAPIStillHolds(t *testing.T) {
	if *record != "" {
		recordAPI(t, *record)
	}
	released := readAPI(t)
	current := load(t, fixture.Root(), slices.Collect(maps.Keys(released))...)
	for _, now := range current {
		moveBack(released[now.PkgPath], now.Types)
	}
	for _, now := range current {
		for _, message := range breaks(released[now.PkgPath], now.Types) {
			t.Errorf("%s: %s", strings.TrimPrefix(now.PkgPath, module), message)
		}
	}
}

func TestBreaksAreFound(t *testing.T) {
	const (
		before = `package p; type Moon int; func (Moon) String() string; func Open(Moon)`
		moved  = `package p; import "time"; type Moon = time.Month; func Open(Moon)`
	)
	for _, c := range []struct {
		before, after string
		want          int
	}{
		{before, before + `; func Close()`, 0},
		{before, `package p; type Moon int; func Open(int)`, 2},
		{before, moved, 0},
		{before + `; func (Moon) Days() int`, moved, 1},
	} {
		old, now := compile(t, c.before), compile(t, c.after)
		moveBack(old, now)
		if got := breaks(old, now); len(got) != c.want {
			t.Errorf("from %s to %s: got %q, want %d", c.before, c.after, got, c.want)
		}
	}
}

func compile(t *testing.T, source string) *types.Package {
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, "p.go", source, 0)
	if err != nil {
		t.Fatal(err)
	}
	config := types.Config{Importer: importer.Default(), IgnoreFuncBodies: true}
	pkg, err := config.Check("p", files, []*ast.File{file}, nil)
	if err != nil {
		t.Fatal(err)
	}
	return pkg
}

// moveBack undoes the moves of types that have left an alias. To apidiff they
// would be other types, and it would not look at their fields and methods.
func moveBack(old, now *types.Package) {
	for _, name := range old.Scope().Names() {
		before, wasType := old.Scope().Lookup(name).(*types.TypeName)
		alias, isType := now.Scope().Lookup(name).(*types.TypeName)
		if !wasType || !isType || before.IsAlias() {
			continue
		}
		if moved, ok := types.Unalias(alias.Type()).(*types.Named); ok && moved.Obj().Pkg() != now {
			*moved.Obj() = *types.NewTypeName(token.NoPos, now, name, moved)
		}
	}
}

func breaks(old, now *types.Package) (messages []string) {
	for _, change := range apidiff.Changes(old, now).Changes {
		if !change.Compatible {
			messages = append(messages, change.Message)
		}
	}
	return messages
}

func load(t *testing.T, folder string, patterns ...string) []*packages.Package {
	loaded, err := packages.Load(&packages.Config{Dir: folder, Mode: packages.NeedName | packages.NeedTypes}, patterns...)
	if err != nil {
		t.Fatal(err)
	}
	for _, pkg := range loaded {
		if len(pkg.Errors) > 0 {
			t.Fatal(pkg.Errors)
		}
	}
	return loaded
}

// readAPI returns the released packages by their paths.
func readAPI(t *testing.T) map[string]*types.Package {
	files, _ := filepath.Glob(filepath.Join("testdata", "*"+ending)) // the pattern is well formed
	if len(files) == 0 {
		t.Fatal("no API is recorded")
	}
	released := map[string]*types.Package{}
	for _, file := range files {
		data, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		path := module + strings.ReplaceAll(strings.TrimSuffix(filepath.Base(file), ending), "-", "/")
		if released[path], err = gcexportdata.Read(bytes.NewReader(data), token.NewFileSet(), map[string]*types.Package{}, path); err != nil {
			t.Fatal(err)
		}
	}
	return released
}

func recordAPI(t *testing.T, folder string) {
	for _, pkg := range load(t, folder, "./...") {
		parts := strings.Split(strings.TrimPrefix(pkg.PkgPath, module), "/")
		if pkg.Name == "main" || slices.Contains(parts, "internal") {
			continue
		}
		var data bytes.Buffer
		err := gcexportdata.Write(&data, token.NewFileSet(), pkg.Types) // an empty set leaves out the paths of files
		if err == nil {
			err = os.WriteFile(filepath.Join("testdata", strings.Join(parts, "-")+ending), data.Bytes(), 0o666)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
}
