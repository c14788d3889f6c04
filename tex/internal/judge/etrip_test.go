package judge

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/hintread/hintread/internal/fixture"
)

// TestETrip runs the e-TeX team's torture test: once to make its format, and once with that.
func TestETrip(t *testing.T) {
	folder, metrics := fixture.Corpus(t, "../trip"), filepath.Join(t.TempDir(), "etrip.tfm")
	if out, err := exec.Command(fixture.Tool(t, "pltotf"), filepath.Join(folder, "etrip.pl"), metrics).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	files := map[string][]byte{}
	for _, path := range []string{metrics, filepath.Join(folder, "etrip.tex")} {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		files[filepath.Base(path)] = data
	}
	tw := newTwins(t, files)
	for _, format := range []string{"", "./etrip.fmt"} {
		tw.run("etrip", format)
		want, got := tw.logs("etrip.log", "This is the e-Trip test")
		if want, got = withoutAccidents(want), withoutAccidents(got); want != got {
			t.Errorf("the logs differ after\n%s", firstDifference(want, got))
		}
	}
	tw.compareDVI("etrip.dvi")
	if want, got := tw.read("etrip.out"); !bytes.Equal(want, got) {
		t.Errorf("we wrote %q, and pdfTeX %q", got, want)
	}
}

var (
	restorations = regexp.MustCompile(`(?m)(?:^\{(?:restoring|retaining) .*\}\n)+`)
	glueChange   = regexp.MustCompile(`\{changing \\skip.*\n\{into (\\skip.*)|\{reassigning (\\skip.*)`)
)

// withoutAccidents removes from a log what only tells how pdfTeX keeps its data.
func withoutAccidents(log string) string {
	// It restores the registers above 255 together, and not in the reverse order of their assignments.
	log = restorations.ReplaceAllStringFunc(log, func(run string) string { return strings.Join(slices.Sorted(strings.Lines(run)), "") })
	// It calls an assignment of equal glue a change, unless both are one object in its memory.
	log = glueChange.ReplaceAllString(log, "{setting $1$2")
	return strings.NewReplacer(
		"[1] [1]", "[1]\n[1]", // its memory statistics end the line
		"\n\n\\1->", "\n\\1->", // it ends even an empty line before a macro's context
	).Replace(log)
}
