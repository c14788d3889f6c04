package main

import (
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/hintread/hintread/viewer"
)

func TestFlags(t *testing.T) {
	for line, want := range map[string]viewer.Options{
		"":                               {},
		"--scroll":                       {Scroll: true},
		"-":                              {Path: "-"},
		"-adz book.hnt":                  {Path: "book.hnt", Mode: viewer.Dark, Zoom: 100},
		"book --zoom 150 --home":         {Path: "book", Zoom: 150, Home: true},
		"--light --no-reload -- -x":      {Path: "-x", Mode: viewer.Light, NoReload: true},
		"--dark --template=wide one.hnt": {Path: "one.hnt", Mode: viewer.Dark, Template: "wide"},
	} {
		if got, err := parse(strings.Fields(line), io.Discard); err != nil || got != want {
			t.Errorf("%q gives %+v, %v", line, got, err)
		}
	}
}

func TestWrongUsage(t *testing.T) {
	for _, line := range []string{"a b", "--zoom 0", "--zoom NaN", "--zoom 9000", "--zoom big", "--zoom 50 -z", "-d --light", "-a --no-reload", "--what"} {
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
