package main

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/hintread/hintread/internal/fixture"
)

func TestTheManualStatesEveryLimit(t *testing.T) {
	manual, err := os.ReadFile(filepath.Join(fixture.Root(), "docs", "limits.md"))
	if err != nil {
		t.Fatal(err)
	}
	stated := map[string]string{}
	asGo := strings.NewReplacer(",", "", " MB", "<<20", " GB", "<<30", " deep", "")
	for _, row := range regexp.MustCompile("\\| ([^|]+) \\| `(Max\\w+)` \\|").FindAllStringSubmatch(string(manual), -1) {
		stated[row[2]] = asGo.Replace(row[1])
	}

	files := token.NewFileSet()
	source, err := parser.ParseFile(files, filepath.Join(fixture.Root(), "hint", "limits.go"), nil, 0)
	if err != nil {
		t.Fatal(err)
	}
	for node := range ast.Preorder(source) {
		limit, ok := node.(*ast.ValueSpec)
		if !ok {
			continue
		}
		name, value := limit.Names[0].Name, types.ExprString(limit.Values[0])
		// A limit that is given by another constant cannot be worked out here; it only has to be listed.
		if _, err := types.Eval(files, nil, token.NoPos, value); err != nil && stated[name] != "" {
			continue
		}
		if same, err := types.Eval(files, nil, token.NoPos, value+"=="+stated[name]); err != nil || same.Value.String() != "true" {
			t.Errorf("%s is %s, but docs/limits.md says %q", name, value, stated[name])
		}
	}
}
