// Package passes runs TeX as often as a document needs, with BibTeX, Biber and makeindex between the runs.
//
// A document has settled when another run would read the same files as the last one did. Each
// compilation starts in an empty folder, seeded only with what the last good one remembered. So
// a run that failed or was cancelled leaves nothing that could trouble the next.
package passes

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hintread/hintread/tex/internal/sandbox"
)

// maxPasses ends a document whose references move each other for ever.
const maxPasses = 6

// A Job is a document to be settled.
type Job struct {
	Name    string          // TeX's \jobname
	Sandbox sandbox.Options // its Output folder is emptied
	Scratch string          // a folder for the tools, emptied too

	// Typeset runs TeX once. It returns [ErrDocument] if TeX reported errors.
	Typeset func(ctx context.Context, pass int, files *sandbox.Files) error
	// Running is told the name of each tool that starts.
	Running func(tool string)
	// Passed, if not nil, is told of each run without errors: what it started from, and whether another must follow.
	Passed func(start Memory, again bool)
}

// ErrDocument says that a run had errors, which the caller has kept.
var ErrDocument = errors.New("the document has errors")

// Memory lets the next compilation of a document start where this one ended.
type Memory struct {
	Files    map[string][]byte // the .aux file and its kin, and what the tools made
	Products map[string]Product
}

// An Outcome is the state after the last run.
type Outcome struct {
	Files    *sandbox.Files // of that run
	Passes   int
	Warnings []string
	Memory   Memory
	earlier  []sandbox.Lookup
}

// Sources returns what the result depends on, apart from the files that the runs made. It includes
// what has been read through Files since.
func (o *Outcome) Sources() []sandbox.Lookup {
	if o.Files == nil {
		return nil
	}
	seen := map[sandbox.Lookup]bool{}
	return slices.DeleteFunc(slices.Concat(o.earlier, o.Files.Lookups()), func(l sandbox.Lookup) bool {
		repeated := seen[l]
		seen[l] = true
		return repeated || l.Origin == sandbox.Generated
	})
}

// Run settles the document. With an error, the outcome still has the files of the last run, if there was one.
func Run(ctx context.Context, job Job, memory Memory) (*Outcome, error) {
	outcome := &Outcome{}
	err := settle(ctx, job, memory, outcome)
	if !errors.Is(err, ErrDocument) {
		return outcome, err
	}
	// An .aux file from before an edit, or from another engine, can cause errors of its own.
	blanks := leftovers(outcome.Files.Lookups())
	if len(blanks) == 0 && len(memory.Files) == 0 {
		return outcome, err
	}
	return outcome, settle(ctx, job, Memory{Files: blanks}, outcome)
}

// leftovers returns an empty file for each auxiliary file that came with the source.
func leftovers(lookups []sandbox.Lookup) map[string][]byte {
	blanks := map[string][]byte{}
	for _, l := range lookups {
		name := plainName(l.Name)
		if l.Origin == sandbox.Project && filepath.IsLocal(name) &&
			slices.Contains([]string{".aux", ".toc", ".lof", ".lot", ".out", ".nav", ".snm"}, path.Ext(name)) {
			blanks[name] = nil
		}
	}
	return blanks
}

func settle(ctx context.Context, job Job, memory Memory, outcome *Outcome) error {
	out := folder(job.Sandbox.Output)
	if err := out.fill(memory.Files); err != nil {
		return err
	}
	tools := workshop{job: job, products: maps.Clone(memory.Products)}
	before := memory.Files
	for pass := 1; ; pass++ {
		files := sandbox.New(job.Sandbox)
		outcome.Files, outcome.Passes = files, outcome.Passes+1
		err := job.Typeset(ctx, outcome.Passes, files)
		if closeErr := files.Close(); closeErr != nil {
			return closeErr
		} else if err != nil {
			return err
		}
		toolFiles, products := sandbox.New(job.Sandbox), maps.Clone(tools.products)
		if outcome.Warnings, err = tools.update(ctx, files, toolFiles); err != nil {
			return err
		}
		outcome.earlier = slices.Concat(outcome.earlier, files.Lookups(), toolFiles.Lookups())
		unsettled := unsettledFile(job, files.Lookups(), before)
		kept, again := append(job.readAndRewritten(files), tools.outputs()...), unsettled != "" && pass < maxPasses
		if job.Passed != nil {
			start := maps.Clone(before)
			maps.DeleteFunc(start, func(name string, _ []byte) bool { return !slices.Contains(kept, name) })
			job.Passed(Memory{start, products}, again)
		}
		if again {
			before = out.read(slices.Concat(slices.Collect(maps.Keys(before)), job.written(files), tools.outputs()))
			continue
		}
		if unsettled != "" {
			outcome.Warnings = append(outcome.Warnings,
				fmt.Sprintf("%s still changes after %d passes, so some references may be wrong", unsettled, maxPasses))
		}
		outcome.Memory = Memory{out.read(kept), tools.products}
		return nil
	}
}

// written leaves out the log, which may be large, and which no run reads back.
func (job Job) written(files *sandbox.Files) []string {
	return slices.DeleteFunc(files.Written(), func(name string) bool { return name == job.Name+".log" })
}

// readAndRewritten leaves out what a document writes only if it is missing, as filecontents does:
// remembering that would hide later edits.
func (job Job) readAndRewritten(files *sandbox.Files) []string {
	read := map[string]bool{}
	for _, l := range files.Lookups() {
		if l.Origin == sandbox.Generated {
			for _, name := range l.Kind.Names(plainName(l.Name)) {
				read[name] = true
			}
		}
	}
	return slices.DeleteFunc(job.written(files), func(name string) bool { return !read[name] })
}

// plainName is a name as the file system has it.
func plainName(name string) string { return path.Clean(strings.ReplaceAll(name, `"`, "")) }

// A folder holds files by their names with slashes.
type folder string

func (f folder) path(name string) string { return filepath.Join(string(f), name) }

// fill replaces all that the folder holds.
func (f folder) fill(files map[string][]byte) error {
	err := errors.Join(os.RemoveAll(string(f)), os.MkdirAll(string(f), 0o700))
	for name, data := range files {
		err = errors.Join(err, f.write(name, data))
	}
	return err
}

func (f folder) write(name string, data []byte) error {
	return errors.Join(os.MkdirAll(filepath.Dir(f.path(name)), 0o700), os.WriteFile(f.path(name), data, 0o600))
}

// read passes over files that are missing.
func (f folder) read(names []string) map[string][]byte {
	files := map[string][]byte{}
	for _, name := range names {
		if _, done := files[name]; !done {
			if data, err := os.ReadFile(f.path(name)); err == nil {
				files[name] = data
			}
		}
	}
	return files
}
