package passes

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/hintread/hintread/tex/internal/sandbox"
	"github.com/hintread/hintread/tex/internal/texmf"
)

// maxToolOutput ends a style file that writes for ever.
const maxToolOutput = 64 << 20

// A task is one run of a tool. The tool never sees the document's folder, nor a name that the
// document chose: it runs in a folder of its own, on copies of files that came through the sandbox.
type task struct {
	program   string
	arguments []string
	inputs    map[string][]byte
	names     []string // pairs of a copy's name and its original's, for messages
	output    string
	log       string
	complaint func(log string) string // the first error in the log, or ""
	original  bool                    // some database came with the document
}

// stage adds a copy of a file to the inputs.
func (t *task) stage(files *sandbox.Files, name string, kind texmf.Kind, copyName string) error {
	file, err := files.Read(name, kind)
	if _, refused := errors.AsType[*sandbox.Refusal](err); err != nil && !refused {
		return fmt.Errorf("%s is missing", kind.Names(name)[0])
	} else if err != nil {
		return err
	}
	t.inputs[copyName], t.names = file.Data, append(t.names, copyName, path.Base(file.Path))
	return nil
}

func (t *task) digest() string {
	hash := sha256.New()
	fmt.Fprintln(hash, t.program, t.arguments)
	for _, name := range slices.Sorted(maps.Keys(t.inputs)) {
		fmt.Fprintln(hash, name, len(t.inputs[name]))
		hash.Write(t.inputs[name])
	}
	return string(hash.Sum(nil))
}

// A Product is a file that a tool made.
type Product struct {
	Digest  string // of the task
	Warning string
}

// A workshop keeps the tools' products up to date.
type workshop struct {
	job      Job
	products map[string]Product // by their names in the output folder
}

func (w *workshop) outputs() []string { return slices.Sorted(maps.Keys(w.products)) }

// update makes each file that the run looked for and that a tool can make from what the run wrote.
func (w *workshop) update(ctx context.Context, run, files *sandbox.Files) (warnings []string, err error) {
	out, earlier := folder(w.job.Sandbox.Output), w.products
	w.products = map[string]Product{}
	state := newRunState(w.job.Name, out, run)
	for _, name := range state.wanted() {
		t, err := state.plan(name, files)
		if t == nil && err == nil {
			continue
		}
		warning, err := w.make(ctx, name, t, err, earlier[name])
		if err != nil {
			return nil, err
		} else if warning != "" {
			warnings = append(warnings, warning)
		}
	}
	for name := range earlier {
		if _, kept := w.products[name]; !kept && !slices.Contains(state.written, name) {
			os.Remove(out.path(name))
		}
	}
	return warnings, nil
}

// make prefers a file that came with the source to one made badly, or from installed databases alone.
func (w *workshop) make(ctx context.Context, name string, t *task, obstacle error, earlier Product) (warning string, err error) {
	shipped := w.isShipped(name)
	switch {
	case shipped && (obstacle != nil || !t.original || w.job.Sandbox.Installation.Program(t.program) == ""):
		return "", nil
	case obstacle != nil:
		return fmt.Sprintf("%s cannot be made: %v", name, obstacle), nil
	case w.job.Sandbox.Installation.Program(t.program) == "":
		return fmt.Sprintf("%s cannot be made: install %s, or put that file beside the source", name, t.program), nil
	case earlier.Digest == t.digest():
		w.products[name] = earlier
		return earlier.Warning, nil
	}
	data, complaint, err := w.run(ctx, t)
	if err != nil {
		return "", err
	}
	if complaint != "" {
		warning = t.program + ": " + strings.NewReplacer(t.names...).Replace(complaint)
	}
	w.products[name] = Product{t.digest(), warning}
	if out := folder(w.job.Sandbox.Output); data == nil || shipped && complaint != "" {
		os.Remove(out.path(name))
	} else {
		err = out.write(name, data)
	}
	return warning, err
}

func (w *workshop) isShipped(name string) bool {
	options := w.job.Sandbox
	options.Output = ""
	_, err := sandbox.New(options).Stat("./"+name, texmf.TeX)
	return err == nil
}

// run returns no data if the tool made nothing.
func (w *workshop) run(ctx context.Context, t *task) (data []byte, complaint string, err error) {
	w.job.Running(t.program)
	scratch := folder(w.job.Scratch)
	if err := scratch.fill(t.inputs); err != nil {
		return nil, "", err
	}
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	go limitGrowth(ctx, t, scratch, stop)

	command := exec.CommandContext(ctx, w.job.Sandbox.Installation.Program(t.program), t.arguments...)
	command.Dir = string(scratch)
	command.Env = append(os.Environ(), "BIBINPUTS=.", "BSTINPUTS=.", "INDEXSTYLE=.", "TEXINDEXSTYLE=.")
	failure := command.Run()
	if ctx.Err() != nil {
		return nil, "", context.Cause(ctx)
	}
	made := scratch.read([]string{t.output, t.log})
	if complaint = t.complaint(string(made[t.log])); complaint == "" && len(made[t.output]) == 0 && failure != nil {
		complaint = failure.Error()
	}
	if len(made[t.output]) == 0 {
		return nil, complaint, nil
	}
	return made[t.output], complaint, nil
}

func limitGrowth(ctx context.Context, t *task, scratch folder, stop context.CancelCauseFunc) {
	for tick := time.Tick(50 * time.Millisecond); ; {
		select {
		case <-ctx.Done():
			return
		case <-tick:
		}
		for _, name := range []string{t.output, t.log} {
			if info, err := os.Stat(scratch.path(name)); err == nil && info.Size() > maxToolOutput {
				stop(fmt.Errorf("%s writes more than %d MB", t.program, maxToolOutput>>20))
			}
		}
	}
}

// A runState is what a run left for the tools.
type runState struct {
	job     string
	out     folder
	written []string
	lookups []sandbox.Lookup
	aux     func(stem string) []auxCommand
}

func newRunState(job string, out folder, run *sandbox.Files) runState {
	s := runState{job: job, out: out, written: run.Written(), lookups: run.Lookups()}
	known := map[string][]auxCommand{}
	s.aux = func(stem string) []auxCommand {
		if _, ok := known[stem]; !ok {
			known[stem] = s.readAux(stem+".aux", map[string]bool{})
		}
		return known[stem]
	}
	return s
}

func (s runState) wrote(name string) bool {
	_, found := slices.BinarySearch(s.written, name)
	return found
}

// wanted lists the files that the run looked for and did not write.
func (s runState) wanted() []string {
	var names []string
	for _, l := range s.lookups {
		if name := plainName(l.Name); l.Kind == texmf.TeX && l.Origin != sandbox.Installed && filepath.IsLocal(name) && !s.wrote(name) {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// plan returns neither a task nor an error if no tool makes that file.
func (s runState) plan(name string, files *sandbox.Files) (*task, error) {
	suffix := path.Ext(name)
	stem := strings.TrimSuffix(name, suffix)
	switch {
	case suffix == ".bbl" && s.wrote(stem+".bcf"):
		return planBiber(stem+".bcf", files)
	case suffix == ".bbl":
		return planBibTeX(s.aux(stem), files)
	}
	if raw, style := s.indexSource(stem, suffix); s.wrote(raw) {
		return planMakeindex(raw, style, files)
	}
	return nil, nil
}
