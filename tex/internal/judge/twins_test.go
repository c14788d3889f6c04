package judge

import (
	"bytes"
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/hintread/hintread/internal/fixture"
	"github.com/hintread/hintread/tex"
)

var keep = flag.String("keep", "", "a folder in which to leave the files of both runs")

// twins are two folders with the same files, one for pdfTeX and one for us.
type twins struct {
	*testing.T
	theirs, ours, cache string
}

func newTwins(t *testing.T, files map[string][]byte) twins {
	root := t.TempDir()
	if *keep != "" {
		root = filepath.Join(*keep, t.Name())
	}
	tw := twins{t, filepath.Join(root, "pdftex"), filepath.Join(root, "ours"), filepath.Join(root, "cache")}
	for _, folder := range []string{tw.theirs, tw.ours} {
		err := os.MkdirAll(folder, 0o700)
		for name, data := range files {
			err = errors.Join(err, os.WriteFile(filepath.Join(folder, name), data, 0o600))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	return tw
}

// run sets job.tex in both folders, with a format file or, given none, as INITEX.
func (tw twins) run(job, format string) {
	args := []string{"-ini", "-etex"}
	if format != "" {
		args = []string{"-fmt=" + format}
	}
	// A random document may loop.
	short, cancel := context.WithTimeout(tw.Context(), 15*time.Second)
	defer cancel()
	long, cancel := context.WithTimeout(tw.Context(), 2*time.Minute)
	defer cancel()
	pdftex := exec.CommandContext(short, fixture.Tool(tw, "pdftex"), append(args, "-interaction=batchmode", "-output-format=dvi", job)...)
	pdftex.Dir = tw.theirs
	if err := pdftex.Run(); err != nil && pdftex.ProcessState.ExitCode() != 1 {
		tw.Skipf("pdfTeX itself fails: %v", err)
	}
	_, err := tex.Run(long, tex.Command{
		FirstLine: job, Format: format, Ini: format == "", ETeX: format == "", DVI: true, Interaction: tex.BatchMode,
		Folder: tw.ours, Cache: tw.cache,
	})
	if err != nil && !errors.Is(err, tex.ErrDocument) {
		tw.Fatal(err)
	}
}

func (tw twins) read(name string) (want, got []byte) {
	want, wantErr := os.ReadFile(filepath.Join(tw.theirs, name))
	got, gotErr := os.ReadFile(filepath.Join(tw.ours, name))
	if (wantErr == nil) != (gotErr == nil) {
		tw.Fatalf("only one of the runs wrote %s: %v", name, errors.Join(wantErr, gotErr))
	}
	return want, got
}

// compareDVI wants the same bytes after the comment, which holds the time.
func (tw twins) compareDVI(name string) {
	const commentAt = 14
	want, got := tw.read(name)
	if len(want) > commentAt && len(got) > commentAt {
		want, got = want[commentAt+1+int(want[commentAt]):], got[commentAt+1+int(got[commentAt]):]
	}
	if !bytes.Equal(want, got) {
		tw.Errorf("%s differs", name)
	}
}

// logs returns what must agree of the two logs, from a marker on.
func (tw twins) logs(name, marker string) (want, got string) {
	theirs, ours := tw.read(name)
	_, want, found := strings.Cut(string(theirs), marker)
	_, got, _ = strings.Cut(string(ours), marker)
	if !found {
		tw.Fatalf("pdfTeX's %s lacks %q", name, marker)
	}
	return essence(want), essence(got)
}

// firstDifference shows where two texts part.
func firstDifference(want, got string) string {
	const before, after = 6, 4
	wanted, gotten := strings.Split(want, "\n"), strings.Split(got, "\n")
	same := 0
	for same < min(len(wanted), len(gotten)) && wanted[same] == gotten[same] {
		same++
	}
	excerpt := func(lines []string, from, to int) string {
		return strings.Join(lines[max(from, 0):min(to, len(lines))], "\n")
	}
	return fmt.Sprintf("%s\n--- pdfTeX goes on with\n%s\n--- and we with\n%s",
		excerpt(wanted, same-before, same), excerpt(wanted, same, same+after), excerpt(gotten, same, same+after))
}
