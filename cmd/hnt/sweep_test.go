//go:build linux

package main

import (
	"bytes"
	"context"
	"encoding/binary"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/internal/fixture"
)

var (
	sweepSeed  = flag.Uint64("sweep.seed", 1, "the seed of the damage sweep")
	sweepFiles = flag.Int("sweep.files", 12, "how many damaged copies of each book the sweep tries")
	sweepKeep  = flag.String("sweep.keep", "", "a folder for the damaged copies that fail")
)

// The caps on one run. The kernel enforces the hard ones, so that a runaway cannot hurt the machine.
const (
	capResidentMB  = 200
	hardCapDataMB  = 1024
	hardCapSeconds = 10 // of processor time
	hardCapWaiting = time.Minute
)

// TestSweep cuts books short and changes their bytes. Whatever the damage, hnt must do its work
// or refuse it in lines that name the file.
func TestSweep(t *testing.T) {
	samples, _ := filepath.Glob(filepath.Join(fixture.Root(), "testdata", "long", "*.hint"))
	books := append(samples, filepath.Join(fixture.Root(), "testdata", "rare", "forms-1.4.hnt"), filepath.Join(fixture.Root(), "testdata", "rare", "forms-2.2.hnt"))
	for _, name := range []string{"words", "bitmap", "maths", "boxes", "notes", "floats", "links"} {
		books = append(books, fixture.Path(name+".hnt"))
	}
	for _, path := range books {
		t.Run(filepath.Base(path), func(t *testing.T) { sweep(t, path) })
	}
	for _, name := range []string{"2.2/color1.hnt", "2.2/png.hnt", "2.2/jpg.hnt", "2.2/ligature.hnt", "2.2/leaders.hnt", "2.2/hintview.hnt"} {
		t.Run(name, func(t *testing.T) { sweep(t, fixture.Corpus(t, "real/"+name)) })
	}
}

func sweep(t *testing.T, book string) {
	t.Parallel()
	dir := t.TempDir()
	// A changed byte in a compressed section seldom gets past its checksum, so most copies are not compressed.
	forms := []form{convert(t, dir, book, "plain.hnt", "shrink"), convert(t, dir, book, "packed.hnt", "shrink", "--compress"), convert(t, dir, book, "long.hint", "stretch")}
	odds := []int{0, 0, 0, 0, 1, 2}
	others := [][]string{
		{"info"}, {"outline"}, {"text"}, {"search", "--", "FILE", "the"},
		{"pages", "--size", "1x1"}, {"pages", "--size", "16383x16383"},
		{"layout", "--size", "150x200", "--backward"}, {"render", "--dark", "--dpi", "72", "-o", "-"},
		{"pdf", "--fit", "-o", "-"}, {"stretch", "-o", "-"}, {"shrink", "-o", "-"},
	}
	var nameSeed [8]byte
	copy(nameSeed[:], filepath.Base(book))
	random := rand.New(rand.NewPCG(*sweepSeed, binary.LittleEndian.Uint64(nameSeed[:])))
	for i := range *sweepFiles {
		f := forms[odds[i%len(odds)]]
		damaged, how := f.damage(random)
		if err := os.WriteFile(filepath.Join(dir, f.name), damaged, 0o600); err != nil {
			t.Fatal(err)
		}
		for _, args := range [][]string{{"check"}, others[random.IntN(len(others))], others[random.IntN(len(others))]} {
			if fault := runCapped(dir, f.name, args); fault != "" {
				t.Errorf("%s, %s: hnt %s: %s", f.name, how, strings.Join(args, " "), fault)
				if *sweepKeep != "" {
					os.WriteFile(filepath.Join(*sweepKeep, fmt.Sprintf("%s-%d-%d-%s", filepath.Base(book), *sweepSeed, i, f.name)), damaged, 0o600)
				}
			}
		}
	}
}

// A form is a book in one format, with the stretches of it that deserve equal attention.
type form struct {
	name  string
	data  []byte
	parts [][2]int
}

func convert(t *testing.T, dir, book, name string, args ...string) form {
	path := filepath.Join(dir, name)
	if out, err := exec.Command("hnt", append(args, "-o", path, book)...).CombinedOutput(); err != nil {
		t.Fatalf("hnt %s: %v: %s", args[0], err, out)
	}
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	f := form{name, data, [][2]int{{0, len(data)}}}
	doc, err := hint.Parse(data)
	if err != nil {
		return f // the long format has no sections
	}
	end := len(data)
	for number, section := range slices.Backward(doc.Sections) {
		part := [2]int{end - section.StoredSize, end}
		weight := 1
		if hint.SectionNumber(number) == hint.DefinitionSection || hint.SectionNumber(number) == hint.ContentSection {
			weight = len(doc.Sections)
		}
		if end = part[0]; section.StoredSize > 0 {
			f.parts = append(f.parts, slices.Repeat([][2]int{part}, weight)...)
		}
	}
	return f
}

func (f form) damage(random *rand.Rand) (damaged []byte, how string) {
	part := f.parts[random.IntN(len(f.parts))]
	offset := func() int { return part[0] + random.IntN(part[1]-part[0]) }
	if random.IntN(6) == 0 {
		cut := offset()
		return f.data[:cut], fmt.Sprint("cut at ", cut)
	}
	damaged, how = bytes.Clone(f.data), "changed at"
	for range 1 + random.IntN(4) {
		at := offset()
		choices := []byte{damaged[at] ^ 1<<random.IntN(8), damaged[at] ^ 0xFF, 0x00, 0x7F, 0x80, 0xFF}
		damaged[at] = choices[random.IntN(len(choices))]
		how += fmt.Sprintf(" %d=%#02x", at, damaged[at])
	}
	return damaged, how
}

// runCapped runs hnt on a file and says what it did wrong, if anything.
func runCapped(dir, file string, args []string) (fault string) {
	args = slices.Clone(args)
	if i := slices.Index(args, "FILE"); i >= 0 {
		args[i] = file
	} else {
		args = append(args, file)
	}
	ctx, cancel := context.WithTimeout(context.Background(), hardCapWaiting)
	defer cancel()
	script := fmt.Sprintf(`ulimit -d %d && ulimit -t %d && exec hnt "$@"`, hardCapDataMB<<10, hardCapSeconds)
	cmd := exec.CommandContext(ctx, "sh", append([]string{"-c", script, "sh"}, args...)...)
	var complaints, text strings.Builder
	cmd.Dir, cmd.Stderr = dir, &complaints
	cmd.Env = append(os.Environ(), "GOMAXPROCS=2") // the stacks of threads count as data
	if slices.Contains([]string{"info", "outline", "text", "search"}, args[0]) {
		cmd.Stdout = &text
	}
	err := cmd.Run()
	if cmd.ProcessState == nil {
		return err.Error()
	}
	status, lines := cmd.ProcessState.ExitCode(), slices.Collect(strings.Lines(complaints.String()))
	residentMB := cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss >> 10
	output := text.String() + complaints.String()
	switch {
	case status != exitDone && status != exitFailed:
		return fmt.Sprintf("%v\n%.2500s", err, &complaints)
	case residentMB > capResidentMB:
		return fmt.Sprintf("took %d MB", residentMB)
	case status == exitFailed && len(lines) == 0:
		return "failed without a word"
	case slices.ContainsFunc(lines, func(line string) bool { return !strings.HasPrefix(line, "hnt: "+file+":") }):
		return fmt.Sprintf("a line does not name the file:\n%.1000s", &complaints)
	case !utf8.ValidString(output) || strings.ContainsFunc(output, func(r rune) bool { return unicode.IsControl(r) && r != '\n' && r != '\t' }):
		return "printed control characters or invalid UTF-8"
	}
	return ""
}
