package tex

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/hintread/hintread/tex/internal/cache"
	"github.com/hintread/hintread/tex/internal/engine"
	"github.com/hintread/hintread/tex/internal/formats"
	"github.com/hintread/hintread/tex/internal/hitex"
	"github.com/hintread/hintread/tex/internal/passes"
	"github.com/hintread/hintread/tex/internal/project"
	"github.com/hintread/hintread/tex/internal/sandbox"
)

// DefaultTimeout ends a document that loops for ever, unless [Options] has another time.
const DefaultTimeout = 5 * time.Minute

// Options adjust [Compile]. The zero value is ready to use.
type Options struct {
	// Allow names folders that the document may read, besides its project and the TeX trees.
	Allow []string
	// Timeout bounds the work on the document, without the building of a format.
	// Zero means [DefaultTimeout], and a negative time no bound.
	Timeout time.Duration
	// KeepGoing asks for a book even if TeX had to recover from errors. They are still reported.
	KeepGoing bool
	// Cache is the folder for formats, auxiliary files and books; by default one in the user's cache folder.
	Cache string
	// Progress, if not nil, is called as the work goes on, from one goroutine at a time.
	Progress func(Progress)
	// Preview, if not nil, is given results that a later one will replace: a book whose references
	// have not settled yet, one that is Partial, or errors without a book. The work waits for it.
	Preview func(*Result)
}

// A Result is what a compilation gave, as far as it got.
type Result struct {
	Book        []byte // nil after an error, unless KeepGoing saved it
	BookPath    string // the usual place for the book, beside the source; nothing is written there
	Folder      string // where the names in the book's [hint.SourceMap] start; empty for an archive
	Diagnostics []Diagnostic
	Log         string // the path of the last run's log, in the cache; empty if there is none
	Passes      int    // 0 if the book came from the cache
	Partial     bool   // of a preview: the book ends where typesetting has got to

	watched []string
}

// Compile makes a book of a source: a .tex file, a folder, or a .zip, .tar.gz or .gz archive.
// It writes only to the cache. The result is never nil; if the error is [ErrDocument], its
// diagnostics say what is wrong.
func Compile(ctx context.Context, source string, options Options) (*Result, error) {
	history := &history{runs: engine.Session{PreambleOnly: true}}
	defer history.close()
	return history.compile(ctx, source, options)
}

// A history is what one compilation of a source leaves for the next.
type history struct {
	session *session
	runs    engine.Session
	// start is what the last good run started from. A run that starts from the same can use its checkpoints.
	start *passes.Memory
	// following stops at the first error, which the author is waiting to see.
	following bool
	// distrust makes the next compilation run TeX even if the cache has the book.
	distrust bool
}

func (h *history) compile(ctx context.Context, source string, options Options) (*Result, error) {
	c := compilation{history: h, options: options, result: &Result{watched: []string{source}}}
	var err error
	if c.source, err = project.Locate(source); err != nil {
		return c.result, err
	}
	if h.session == nil {
		if h.session, err = newSession(options.Cache, os.Getenv, nil); err != nil {
			return c.result, err
		}
	}
	if h.session.progress, h.session.now = options.Progress, startTime(os.Getenv); options.Progress == nil {
		h.session.progress = func(Progress) {}
	}
	if err = c.run(ctx); err != nil && ctx.Err() == nil {
		h.close() // the user may now install what was missing
	}
	return c.result, err
}

func (h *history) close() {
	if h.session != nil {
		h.session.close()
		h.session = nil
	}
}

type compilation struct {
	*history
	source  string
	options Options
	result  *Result

	slot    cache.Slot
	project *project.Project
}

// A record is kept with a book, to tell whether it is still right and to make the next one quickly.
type record struct {
	Terms       string
	Format      formats.Sources
	Sources     []sandbox.Lookup
	Memory      passes.Memory
	Diagnostics []Diagnostic
}

func (c *compilation) run(ctx context.Context) error {
	absolute, err := filepath.Abs(c.source)
	if err != nil {
		return err
	}
	c.slot = c.session.cache.Slot(filepath.Base(project.Stem(absolute)), "book", absolute)
	unlock, err := c.slot.Lock(ctx, func() { c.session.progress(Progress{Stage: Waiting}) })
	if err != nil {
		return err
	}
	defer unlock()
	if c.project, err = project.Open(ctx, c.source, c.slot.Path("source")); err != nil {
		return err
	}
	if c.result.BookPath = c.project.Book; !c.project.Packed {
		c.result.Folder = filepath.Dir(c.project.Main)
	}
	job, err := c.job(ctx)
	if err != nil {
		return err
	}
	kept, book, found := cache.Load[record](c.slot)
	if found && !c.distrust && c.isCurrent(kept, job) {
		c.result.Book = book
		c.report(job, kept.Diagnostics, kept.Sources)
		return nil
	}
	defer c.session.cache.Prune()
	return c.typeset(ctx, job, *cmp.Or(c.start, &kept.Memory))
}

func (c *compilation) job(ctx context.Context) (passes.Job, error) {
	for _, folder := range c.options.Allow {
		if info, err := os.Stat(folder); err != nil || !info.IsDir() {
			return passes.Job{}, fmt.Errorf("%s cannot be allowed: it is not a folder", folder)
		}
	}
	folder, err := filepath.Abs(filepath.Dir(c.project.Main))
	name := strings.TrimSuffix(filepath.Base(c.project.Main), filepath.Ext(c.project.Main))
	return passes.Job{
		Name: jobName(name), Scratch: c.slot.Path("tools"),
		Running: func(tool string) { c.session.progress(Progress{Stage: RunningTool, Name: tool}) },
		Sandbox: sandbox.Options{
			Installation: c.session.installation.As(bookRecipe(c.project.LaTeX).Program), Builtin: hitex.Macros,
			Folder: folder, Output: c.slot.Path("output"), Strict: true, Allow: append([]string{c.project.Root}, c.options.Allow...),
			JobName: jobName(name), RealName: name, MakeTFM: c.session.metricsMaker(ctx),
		},
	}, err
}

// jobName replaces the characters that TeX, or some package, would not take for part of a name.
func jobName(name string) string {
	plain := strings.Map(func(r rune) rune {
		if 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || '0' <= r && r <= '9' || strings.ContainsRune("._+-", r) {
			return r
		}
		return '-'
	}, name)
	if plain == "" || plain[0] == '.' {
		return "job" + plain
	}
	return plain
}

// terms are all that decides a book besides its files.
func (c *compilation) terms() string {
	return fmt.Sprintf("%q %t", []string{filepath.Base(c.project.Main), os.Getenv("SOURCE_DATE_EPOCH"), os.Getenv("FORCE_SOURCE_DATE")},
		c.project.LaTeX)
}

func (c *compilation) isCurrent(kept record, job passes.Job) bool {
	job.Sandbox.Output = ""
	return kept.Terms == c.terms() && c.session.formats().Current(bookRecipe(c.project.LaTeX), kept.Format) &&
		len(sandbox.New(job.Sandbox).Changed(kept.Sources)) == 0
}

func (c *compilation) typeset(ctx context.Context, job passes.Job, memory passes.Memory) error {
	recipe := bookRecipe(c.project.LaTeX)
	format, err := c.session.formats().Get(ctx, recipe)
	if err != nil {
		return err
	}
	ctx, cancel := withTimeout(ctx, c.options.Timeout)
	defer cancel()

	var last *engine.Result
	job.Typeset = func(ctx context.Context, pass int, files *sandbox.Files) (err error) {
		last = nil // the last pass's book is garbage from here on
		options := c.session.quietRun(ctx, files)
		options.Format, options.FormatName, options.JobName = format.Data, recipe.Name, job.Name
		options.FirstLine = `\input ./` + job.Name + jobName("x" + filepath.Ext(c.project.Main))[1:]
		options.OnPage = func(pages int) { c.session.progress(Progress{Stage: Typesetting, Pass: pass, Pages: pages}) }
		options.OnPage(0)
		if options.HaltOnError = c.following && !c.options.KeepGoing; c.options.Preview != nil {
			options.OnPreview = func(sofar *engine.Result) { c.preview(ctx, job, sofar, true) }
		}
		if last, err = c.runs.Run(ctx, options); err == nil && (last.Fatal || last.Errors > 0 && !c.options.KeepGoing) {
			err = passes.ErrDocument
			c.previewErrors(job, last)
		}
		return err
	}
	job.Passed = func(start passes.Memory, again bool) {
		if c.start = &start; again && c.options.Preview != nil {
			c.preview(ctx, job, last, false)
		}
	}
	outcome, err := passes.Run(ctx, job, memory)
	c.result.Passes = outcome.Passes
	if err == nil {
		c.result.Book, err = c.makeBook(ctx, last)
	}
	diagnostics, sources := explain(last, outcome, job, c.project), outcome.Sources()
	c.report(job, diagnostics, sources)
	switch {
	case errors.Is(err, passes.ErrDocument) || last != nil && failed(last) && (err == nil || errors.Is(err, errEmpty)):
		return ErrDocument
	case err != nil && ctx.Err() != nil:
		return context.Cause(ctx)
	case err == nil:
		// On a full disk the caller still gets the book.
		_ = cache.Save(c.slot, record{c.terms(), format.Sources, sources, outcome.Memory, diagnostics}, c.result.Book)
	}
	return err
}

// preview offers the book of a run that is not the last word. If it cannot be made, the last run will tell why.
func (c *compilation) preview(ctx context.Context, job passes.Job, run *engine.Result, partial bool) {
	if book, err := c.makeBook(ctx, run); err == nil && !failed(run) {
		c.options.Preview(&Result{Book: book, BookPath: c.result.BookPath, Folder: c.result.Folder, Log: logPath(job), Partial: partial})
	}
}

// previewErrors tells of errors before a second try shows whether an old .aux file was their cause.
func (c *compilation) previewErrors(job passes.Job, run *engine.Result) {
	if c.options.Preview != nil {
		c.report(job, diagnosticsOf(run), nil)
		c.options.Preview(&Result{Diagnostics: c.result.Diagnostics, BookPath: c.result.BookPath, Folder: c.result.Folder, Log: logPath(job)})
	}
}

func withTimeout(ctx context.Context, timeout time.Duration) (context.Context, context.CancelFunc) {
	if timeout < 0 {
		return context.WithCancel(ctx)
	} else if timeout == 0 {
		timeout = DefaultTimeout
	}
	return context.WithTimeoutCause(ctx, timeout, timeoutError(timeout))
}

type timeoutError time.Duration

func (e timeoutError) Unwrap() error { return context.DeadlineExceeded }
func (e timeoutError) Error() string {
	return fmt.Sprintf("timed out after %v; the document may be in an endless loop, or need a longer --timeout", time.Duration(e))
}

var errEmpty = errors.New("the document has no pages")

func (c *compilation) makeBook(ctx context.Context, last *engine.Result) ([]byte, error) {
	if last.Pages == 0 {
		return nil, errEmpty
	}
	c.session.progress(Progress{Stage: MakingBook})
	return last.Book(ctx)
}

// report fills in the result, with the files named as the caller would name them.
func (c *compilation) report(job passes.Job, diagnostics []Diagnostic, sources []sandbox.Lookup) {
	folder := filepath.Dir(c.project.Main)
	if inside, err := filepath.Rel(c.project.Root, folder); err == nil && c.project.Packed {
		folder = filepath.Join(c.source, inside)
	}
	c.result.Diagnostics = slices.Clone(diagnostics)
	for i, d := range diagnostics {
		if strings.HasPrefix(d.File, "./") || strings.HasPrefix(d.File, "../") {
			c.result.Diagnostics[i].File = filepath.Join(folder, d.File)
			if generated := filepath.Join(job.Sandbox.Output, d.File); exists(generated) {
				c.result.Diagnostics[i].File = generated
			}
		}
	}
	if log := logPath(job); exists(log) {
		c.result.Log = log
	}
	if !c.project.Packed {
		c.result.watched = append(watchedFiles(job.Sandbox.Folder, sources), c.project.Main)
		if info, err := os.Stat(c.source); err == nil && !info.IsDir() {
			c.result.watched = append(c.result.watched, c.source)
		}
	}
}

func logPath(job passes.Job) string { return filepath.Join(job.Sandbox.Output, job.Name+".log") }

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
