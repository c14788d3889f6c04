package main

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/hintread/hintread/internal/fixture"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"hnt": main}) }

func TestScripts(t *testing.T) {
	corpus := filepath.Join(fixture.Root(), "..", "shared", "corpus")
	testscript.Run(t, testscript.Params{
		Dir:                 "testdata",
		RequireExplicitExec: true,
		Setup: func(env *testscript.Env) error {
			env.Setenv("BOOKS", fixture.Path(""))
			env.Setenv("CORPUS", corpus)
			return nil
		},
		Condition: func(name string) (bool, error) {
			if name != "corpus" {
				return false, fmt.Errorf("unknown condition %q", name)
			}
			_, err := os.Stat(corpus)
			return err == nil, nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exits": exits, "pack": pack, "cut": cut, "spoil": spoil, "picture": picture, "isjson": isJSON,
		},
	})
}

func number(ts *testscript.TestScript, text string) int {
	n, err := strconv.Atoi(text)
	ts.Check(err)
	return n
}

func write(ts *testscript.TestScript, name string, data []byte) {
	ts.Check(os.WriteFile(ts.MkAbs(name), data, 0o600))
}

// exits STATUS ARGS... runs hnt, which must fail with that status and a single line.
func exits(ts *testscript.TestScript, _ bool, args []string) {
	failure, failed := errors.AsType[*exec.ExitError](ts.Exec("hnt", args[1:]...))
	if !failed || failure.ExitCode() != number(ts, args[0]) {
		ts.Fatalf("got %v, want exit status %s", failure, args[0])
	}
	if complaint := ts.ReadFile("stderr"); strings.Count(complaint, "\n") != 1 || !strings.HasPrefix(complaint, "hnt: ") {
		ts.Fatalf("want one line on standard error")
	}
}

// pack ARCHIVE FILE... writes a .gz of one file or a .zip of several.
func pack(ts *testscript.TestScript, _ bool, args []string) {
	var packed bytes.Buffer
	if strings.HasSuffix(args[0], ".gz") {
		w := gzip.NewWriter(&packed)
		fmt.Fprint(w, ts.ReadFile(args[1]))
		ts.Check(w.Close())
	} else {
		w := zip.NewWriter(&packed)
		for _, name := range args[1:] {
			member, err := w.Create("folder/" + name)
			ts.Check(err)
			fmt.Fprint(member, ts.ReadFile(name))
		}
		ts.Check(w.Close())
	}
	write(ts, args[0], packed.Bytes())
}

// cut FILE LENGTH shortens a file.
func cut(ts *testscript.TestScript, _ bool, args []string) {
	ts.Check(os.Truncate(ts.MkAbs(args[0]), int64(number(ts, args[1]))))
}

// spoil FILE OLD NEW overwrites each OLD with NEW. Both are read as Go strings.
func spoil(ts *testscript.TestScript, _ bool, args []string) {
	old, oldErr := strconv.Unquote(`"` + args[1] + `"`)
	replacement, newErr := strconv.Unquote(`"` + args[2] + `"`)
	ts.Check(errors.Join(oldErr, newErr))
	data := ts.ReadFile(args[0])
	if !strings.Contains(data, old) {
		ts.Fatalf("%s does not hold %q", args[0], old)
	}
	write(ts, args[0], []byte(strings.ReplaceAll(data, old, replacement)))
}

// picture FILE prints the size of a PNG, the red of its corner, and whether anything is drawn on it.
func picture(ts *testscript.TestScript, _ bool, args []string) {
	page, err := png.Decode(strings.NewReader(ts.ReadFile(args[0])))
	ts.Check(err)
	size, paper, inked := page.Bounds().Size(), page.At(0, 0), 0
	for y := range size.Y {
		for x := range size.X {
			if page.At(x, y) != paper {
				inked++
			}
		}
	}
	red, _, _, _ := paper.RGBA()
	fmt.Fprintf(ts.Stdout(), "%dx%d paper %d inked %v\n", size.X, size.Y, red>>8, inked > size.X*size.Y/100)
}

func isJSON(ts *testscript.TestScript, _ bool, args []string) {
	if !json.Valid([]byte(ts.ReadFile(args[0]))) {
		ts.Fatalf("%s is not JSON", args[0])
	}
}
