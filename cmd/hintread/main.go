// Hintread reads TeX documents and HINT books in a window. With no file it resumes the last one.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strconv"
	"strings"
	"syscall"

	"gioui.org/app"
	"github.com/spf13/pflag"

	"github.com/hintread/hintread/assets"
	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/internal/compiler"
	"github.com/hintread/hintread/viewer"
	"github.com/hintread/hintread/viewer/reader"
)

const (
	exitDone   = 0
	exitFailed = 1
	exitUsage  = 2
)

const usage = `Usage: hintread [flags] [FILE]

Read a TeX document or a HINT book in a window. FILE is a source (a .tex file, a
folder or an archive), which is compiled again after every save; or a .hnt or
.hint file, plain, in a .gz or in a .zip; or - for a book on standard input.
With no FILE, hintread resumes the last book, or opens its guide.
In the window, F1 lists the keys.

Flags:
`

// errDone says that the command line asked for text, which has been printed.
var errDone = errors.New("done")

func main() {
	compiler.Serve()
	options, err := parse(os.Args[1:], os.Stdout)
	if errors.Is(err, errDone) {
		os.Exit(exitDone)
	} else if err != nil {
		exit(exitUsage, fmt.Errorf("%w (see hintread --help)", err))
	}
	if options.Forward.File != "" && viewer.Forward(options.Path, options.Forward) {
		os.Exit(exitDone)
	}
	app.ID = "hintread"
	go func() {
		ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
		context.AfterFunc(ctx, stop) // a second signal ends the program at once
		if err := viewer.Run(ctx, options); err != nil {
			exit(exitFailed, err)
		}
		os.Exit(exitDone)
	}()
	app.Main()
}

func exit(status int, err error) {
	fmt.Fprintln(os.Stderr, "hintread:", hint.Printable(err.Error()))
	os.Exit(status)
}

func parse(args []string, out io.Writer) (options viewer.Options, err error) {
	flags := pflag.NewFlagSet("hintread", pflag.ContinueOnError)
	flags.SortFlags = false
	flags.SetOutput(io.Discard)
	dark := flags.BoolP("dark", "d", false, "use the night colours")
	light := flags.Bool("light", false, "use the day colours")
	flags.Float64Var(&options.Zoom, "zoom", 0, fmt.Sprintf("zoom to `PERCENT`, from %d to %d", reader.MinZoom, reader.MaxZoom))
	actualSize := flags.BoolP("actual-size", "z", false, "zoom to 100%")
	flags.BoolVar(&options.Scroll, "scroll", false, "scroll continuously instead of turning pages")
	flags.BoolVar(&options.Home, "home", false, "start at the author's home position")
	flags.StringVar(&options.Template, "template", "", "use the page template `NAME`")
	flags.BoolVar(&options.NoReload, "no-reload", false, "do not reload when the file changes")
	autoReload := flags.BoolP("auto-reload", "a", false, "reload when the file changes, which is the default")
	flags.StringVar(&options.Editor, "editor", "", "open a source by `COMMAND`, such as 'code -g {file}:{line}'; it is remembered")
	forward := flags.String("forward", "", "show `FILE:LINE` in the window that has the source open")
	allow := flags.StringArray("allow", nil, "let a source read the folder `DIR` too")
	version := flags.Bool("version", false, "print the version")
	help := flags.BoolP("help", "h", false, "print this help")

	switch err := flags.Parse(args); {
	case err != nil:
		return options, err
	case *help:
		fmt.Fprint(out, usage, flags.FlagUsages())
		return options, errDone
	case *version:
		fmt.Fprintln(out, "hintread", assets.Version())
		return options, errDone
	case flags.NArg() > 1:
		return options, errors.New("give one file at most")
	case flags.NArg() == 1 && flags.Arg(0) == "":
		return options, errors.New("the file name is empty")
	case flags.Changed("zoom") && !(reader.MinZoom <= options.Zoom && options.Zoom <= reader.MaxZoom):
		return options, fmt.Errorf("--zoom must be from %d to %d", reader.MinZoom, reader.MaxZoom)
	case flags.Changed("zoom") && *actualSize:
		return options, errors.New("--zoom and -z contradict each other")
	case *dark && *light:
		return options, errors.New("--dark and --light contradict each other")
	case *autoReload && options.NoReload:
		return options, errors.New("-a and --no-reload contradict each other")
	}
	if err := viewer.CheckEditor(options.Editor); flags.Changed("editor") && err != nil {
		return options, fmt.Errorf("--editor is no good: %w", err)
	}
	if flags.Changed("forward") {
		if options.Forward = sourceLine(*forward); options.Forward.File == "" || flags.NArg() == 0 {
			return options, errors.New("--forward needs FILE:LINE, and then the source")
		}
	}
	options.Path, options.Compiler = flags.Arg(0), compiler.Process{Allow: strings.Join(*allow, string(os.PathListSeparator))}
	if *actualSize {
		options.Zoom = 100
	}
	if *dark {
		options.Mode = viewer.Dark
	} else if *light {
		options.Mode = viewer.Light
	}
	return options, nil
}

// sourceLine reads FILE:LINE, or returns no file.
func sourceLine(text string) viewer.SourceLine {
	colon := strings.LastIndexByte(text, ':')
	if line, err := strconv.Atoi(text[colon+1:]); colon > 0 && err == nil && line > 0 {
		return viewer.SourceLine{File: text[:colon], Line: line}
	}
	return viewer.SourceLine{}
}
