package tex

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hintread/hintread/tex/internal/advice"
	"github.com/hintread/hintread/tex/internal/engine"
	"github.com/hintread/hintread/tex/internal/formats"
	"github.com/hintread/hintread/tex/internal/hitex"
	"github.com/hintread/hintread/tex/internal/project"
	"github.com/hintread/hintread/tex/internal/sandbox"
	"github.com/hintread/hintread/tex/internal/texmf"
)

// Interaction says how much a run prints and asks.
type Interaction int

const (
	ErrorStopMode Interaction = iota // asks at each error
	ScrollMode                       // asks only for missing files
	NonstopMode                      // never asks
	BatchMode                        // never asks, and prints only to the log
)

// A Command is one bare run, as pdfTeX's command line describes it.
type Command struct {
	FirstLine string // a file's name, or TeX's input, after an optional "&format"
	Format    string // a .fmt file or the name of a format; by default plain TeX, or what a "%&" line asks for
	Program   string // whose search paths are used; by default the format's
	JobName   string
	Ini       bool // start without a format, and allow \dump
	ETeX      bool // with Ini, switch e-TeX on
	DVI       bool // write JOB.dvi in place of JOB.hnt
	Compress  bool
	EightBit  bool // print bytes above 127 as they are, as all formats but "tex" do
	Record    bool // list the files that were read and written in JOB.fls

	IgnoreFormatLine bool
	Interaction      Interaction
	HaltOnError      bool
	FileLineError    bool

	Folder       string            // by default the current one
	OutputFolder string            // by default Folder
	Cache        string            // as in [Options]
	Settings     map[string]string // variables of texmf.cnf, which win over the environment's
	Terminal     io.Writer         // may be nil
	Keyboard     io.Reader         // may be nil
	Progress     func(Progress)    // told when a format is built; may be nil
}

// Run runs TeX once, and leaves the log, the output and the document's own files in the output folder.
// Unlike [Compile] it trusts the document as far as pdfTeX does without shell escape: any file may be
// read. If the error is [ErrDocument], the diagnostics say what is wrong.
func Run(ctx context.Context, command Command) ([]Diagnostic, error) {
	getenv := func(name string) string { return cmp.Or(command.Settings[name], os.Getenv(name)) }
	s, err := newSession(command.Cache, getenv, command.Progress)
	if err != nil {
		return nil, err
	}
	defer s.close()
	if command.Terminal == nil {
		command.Terminal = io.Discard
	}
	command.readFirstLine(s.installation)
	files := command.files(s.installation.As(command.program()), s.metricsMaker(ctx))
	options := command.options(s.quietRun(ctx, files))
	if command.Format != "" {
		if options.Format, err = command.loadFormat(ctx, s, files); err != nil {
			return nil, err
		}
	}
	result, err := engine.Run(ctx, options)
	if err == nil {
		err = command.finish(ctx, result, files)
	}
	if err = cmp.Or(files.Close(), err); result == nil {
		return nil, err
	}
	diagnostics := diagnosticsOf(result)
	for i := range diagnostics {
		adviseOnFile(&diagnostics[i], files.Refusals(), s.installation)
	}
	if err == nil && failed(result) {
		err = ErrDocument
	}
	return diagnostics, err
}

func (c *Command) files(installation *texmf.Installation, makeTFM func(string) ([]byte, error)) *sandbox.Files {
	return sandbox.New(sandbox.Options{
		Installation: installation, Folder: c.Folder, Output: c.OutputFolder, Builtin: hitex.Macros, MakeTFM: makeTFM,
	})
}

// readFirstLine takes from the first line, and from the file that it names, what they say about the format.
func (c *Command) readFirstLine(installation *texmf.Installation) {
	line := strings.TrimLeft(c.FirstLine, " ")
	if rest, extended := strings.CutPrefix(line, "*"); extended && c.Ini {
		line, c.ETeX = rest, true
	}
	if rest, named := strings.CutPrefix(line, "&"); named {
		c.Format, line, _ = strings.Cut(rest, " ")
	}
	c.FirstLine = line
	if c.Format != "" || c.Ini {
		return
	}
	name, _, _ := strings.Cut(line, " ")
	if quoted, found := strings.CutPrefix(line, `"`); found {
		name, _, _ = strings.Cut(quoted, `"`)
	}
	if !c.IgnoreFormatLine && !strings.HasPrefix(name, `\`) {
		files := c.files(installation, nil)
		file, _ := files.Read(name, texmf.TeX)
		asked := project.FormatLine(string(file.Data[:min(len(file.Data), 1000)]))
		if _, known := c.recipe(asked, installation); known || asked != "" && hasFormat(files, asked) {
			c.Format = asked
		}
	}
	c.Format = cmp.Or(c.Format, c.Program, "pdftex")
}

func hasFormat(files *sandbox.Files, name string) bool {
	_, err := files.Stat(name, texmf.Format)
	return err == nil
}

func (c *Command) formatName() string { return strings.TrimSuffix(filepath.Base(c.Format), ".fmt") }

func (c *Command) program() string {
	switch name := c.formatName(); {
	case c.Program != "":
		return c.Program
	case strings.Contains(name, "latex"):
		return "pdflatex"
	}
	return "pdftex"
}

// recipe knows the formats of TeX Live that its engines share. For a book, plain TeX and LaTeX
// come with our own additions.
func (c *Command) recipe(name string, installation *texmf.Installation) (formats.Recipe, bool) {
	isLaTeX := slices.Contains([]string{"latex", "pdflatex", "hilatex"}, name)
	isPlain := slices.Contains([]string{"plain", "tex", "etex", "pdftex", "pdfetex", "hitex"}, name)
	recipe := formats.Recipe{Name: name, Program: name, FirstLine: name + ".ini", ETeX: name != "tex"}
	switch {
	case (isLaTeX || isPlain) && (!c.DVI || strings.HasPrefix(name, "hi")):
		return bookRecipe(isLaTeX), true
	case name == "plain":
		recipe.Program, recipe.FirstLine = "pdftex", `\input plain \dump`
	case name == "pdftex":
		recipe.FirstLine = "pdfetex.ini"
	}
	return recipe, isLaTeX || isPlain || name != "" && filepath.Base(name) == name && installation.Find(name+".ini", texmf.TeX) != ""
}

func (c *Command) loadFormat(ctx context.Context, s *session, files *sandbox.Files) ([]byte, error) {
	if file, err := files.Read(c.Format, texmf.Format); err == nil {
		return file.Data, nil
	}
	recipe, known := c.recipe(strings.TrimSuffix(c.Format, ".fmt"), s.installation)
	if !known && !s.installation.Found() {
		return nil, errors.New(advice.NoInstallation())
	} else if !known {
		return nil, fmt.Errorf("there is no format %s.fmt, and no %[1]s.ini to build it from", strings.TrimSuffix(c.Format, ".fmt"))
	}
	format, err := s.formats().Get(ctx, recipe)
	return format.Data, err
}

func (c *Command) options(o engine.Options) engine.Options {
	o.Ini, o.ETeX, o.FirstLine, o.JobName, o.Compress, o.EightBit = c.Ini, c.ETeX, c.FirstLine, c.JobName, c.Compress, c.EightBit
	o.HaltOnError, o.FileLineError, o.Terminal, o.Keyboard = c.HaltOnError, c.FileLineError, c.Terminal, c.Keyboard
	o.Interaction = map[Interaction]engine.Interaction{
		ErrorStopMode: engine.ErrorStopMode, ScrollMode: engine.ScrollMode, NonstopMode: engine.NonstopMode, BatchMode: engine.BatchMode,
	}[c.Interaction]
	if c.Format != "" {
		o.FormatName = c.formatName()
	}
	if c.DVI {
		o.Output = engine.DVI
	}
	return o
}

func (c *Command) finish(ctx context.Context, result *engine.Result, files *sandbox.Files) error {
	if !c.DVI && !result.Fatal && result.Pages > 0 {
		book, err := result.Book(ctx)
		if err != nil {
			return err
		}
		if err := create(files, result.JobName+".hnt", book); err != nil {
			return err
		}
		if c.Interaction != BatchMode {
			fmt.Fprintf(c.Terminal, "Output written on %s.hnt (%d bytes).\n", result.JobName, len(book))
		}
	}
	if c.Record {
		return create(files, result.JobName+".fls", c.fileList(files))
	}
	return nil
}

func (c *Command) fileList(files *sandbox.Files) []byte {
	folder, _ := filepath.Abs(c.Folder)
	list := fmt.Appendln(nil, "PWD", folder)
	for _, l := range files.Lookups() {
		if l.Path != "" {
			list = fmt.Appendln(list, "INPUT", filepath.Clean(l.Path))
		}
	}
	for _, name := range files.Written() {
		list = fmt.Appendln(list, "OUTPUT", filepath.Join(c.OutputFolder, name))
	}
	return list
}

func create(files *sandbox.Files, name string, data []byte) error {
	w, err := files.Create(name)
	if err != nil {
		return err
	}
	_, err = w.Write(data)
	return errors.Join(err, w.Close())
}
