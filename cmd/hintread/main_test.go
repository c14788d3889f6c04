package main

import (
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/hintread/hintread/internal/compiler"
	"github.com/hintread/hintread/viewer"
)

func TestFlags(t *testing.T) {
	for line, want := range map[string]viewer.Options{
		"":                               {},
		"--scroll":                       {Scroll: true},
		"--forward c:a.tex:12 p.tex":     {Path: "p.tex", Forward: viewer.SourceLine{File: "c:a.tex", Line: 12}},
		"-":                              {Path: "-"},
		"-adz book.hnt":                  {Path: "book.hnt", Mode: viewer.Dark, Zoom: 100},
		"book --zoom 150 --home":         {Path: "book", Zoom: 150, Home: true},
		"--light --no-reload -- -x":      {Path: "-x", Mode: viewer.Light, NoReload: true},
		"--dark --template=wide one.hnt": {Path: "one.hnt", Mode: viewer.Dark, Template: "wide"},
	} {
		want.Compiler = compiler.Process{}
		if got, err := parse(strings.Fields(line), io.Discard); err != nil || got != want {
			t.Errorf("%q gives %+v, %v", line, got, err)
		}
	}
}

func TestWrongUsage(t *testing.T) {
	for _, line := range []string{"a b", "--zoom 0", "--zoom NaN", "--zoom 9000", "--zoom big", "--zoom 50 -z", "-d --light", "-a --no-reload", "--what", "--editor vim", "--forward a.tex b.tex", "--forward a.tex:3", "--forward a:0 b"} {
		if _, err := parse(strings.Fields(line), io.Discard); err == nil || errors.Is(err, errDone) {
			t.Errorf("%q gives %v", line, err)
		}
	}
}

func TestHelpAndVersion(t *testing.T) {
	for flag, want := range map[string]string{"-h": "--template NAME", "--help": "Usage: hintread", "--version": "hintread "} {
		var out strings.Builder
		if _, err := parse([]string{flag}, &out); !errors.Is(err, errDone) || !strings.Contains(out.String(), want) {
			t.Errorf("%s prints %q, %v", flag, &out, err)
		}
	}
}
