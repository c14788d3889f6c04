package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/hintread/hintread/cmd/hnt/internal/command"
	"github.com/hintread/hintread/tex"
)

func compile() *cobra.Command {
	var options command.CompileOptions
	cmd := onFile("compile SOURCE", "Make a book of a TeX or LaTeX source", nil)
	cmd.Long = cmd.Short + ".\n\nSOURCE is a .tex file, a folder, or a .zip, .tar.gz or .gz archive. Macros and fonts come from\n" +
		"your TeX Live or MiKTeX. Nothing but the book is written beside the source."
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		switch {
		case options.Timeout < 0:
			return errors.New("--timeout cannot be negative")
		case options.Watch && options.Output == "-":
			return errors.New("--watch needs a file to write to")
		}
		return command.Compile(args[0], options)
	}
	flags := cmd.Flags()
	flags.StringVarP(&options.Output, "output", "o", "", "write to `OUT.hnt`, or with - to standard output (default: beside the source)")
	flags.DurationVar(&options.Timeout, "timeout", tex.DefaultTimeout, "give up after this `TIME`, such as 30s; 0 never does")
	flags.StringArrayVar(&options.Allow, "allow", nil, "let the document read the folder `DIR` too; may be repeated")
	flags.BoolVar(&options.Watch, "watch", false, "compile again after every save, until interrupted")
	flags.BoolVar(&options.KeepGoing, "keep-going", false, "write the book even if TeX had to recover from errors")
	cmd.MarkFlagDirname("allow")
	return cmd
}

func bareTeX() *cobra.Command {
	var f texFlags
	cmd := &cobra.Command{
		Use:   "tex [FLAGS] FILE-OR-FIRST-LINE",
		Short: "Run TeX once in this folder, as hitex and pdftex do",
		Long: "Run TeX once in this folder, as hitex and pdftex do.\n\nThe flags come first. They take one dash or two, and may be shortened.\n" +
			"Other flags of those programs are accepted, and do nothing.",
		DisableFlagParsing: true, DisableFlagsInUseLine: true,
	}
	f.define(cmd.Flags())
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		words, err := parseAsTeX(cmd.Flags(), args)
		if err != nil {
			return err
		} else if help, _ := cmd.Flags().GetBool("help"); help {
			return cmd.Help()
		} else if f.version {
			fmt.Println("hnt", cmd.Root().Version)
			return nil
		}
		if err := f.complete(words); err != nil {
			return err
		}
		return command.TeX(f.Command, f.shellEscape)
	}
	return cmd
}

type texFlags struct {
	tex.Command
	interaction, outputFormat, translation string
	settings                               []string
	parseFirstLine, shellEscape, version   bool
}

func (f *texFlags) define(flags *pflag.FlagSet) {
	flags.StringVar(&f.Format, "fmt", "", "use the format `NAME`, such as latex, or a .fmt file")
	flags.StringVar(&f.Program, "progname", "", "use the search paths and the format of the program `NAME`")
	flags.StringVar(&f.JobName, "jobname", "", "call the job and its files `NAME`")
	flags.StringVar(&f.OutputFolder, "output-directory", "", "write into the folder `DIR`")
	flags.StringVar(&f.outputFormat, "output-format", "hnt", "write `hnt` or dvi")
	flags.StringVar(&f.interaction, "interaction", "errorstopmode", "the `MODE`: batchmode, nonstopmode, scrollmode or errorstopmode")
	flags.StringArrayVar(&f.settings, "cnf-line", nil, "set a variable of texmf.cnf: `NAME=VALUE`")
	flags.BoolVar(&f.Ini, "ini", false, `start without a format, and allow \dump`)
	flags.BoolVar(&f.ETeX, "etex", false, "with -ini, switch e-TeX on")
	flags.BoolVar(&f.HaltOnError, "halt-on-error", false, "stop at the first error")
	flags.BoolVar(&f.FileLineError, "file-line-error", false, "start errors with the file and line")
	flags.BoolVar(&f.parseFirstLine, "parse-first-line", true, "let a first line %&NAME choose the format")
	flags.BoolVar(&f.Record, "recorder", false, "list the files read and written in JOB.fls")
	flags.BoolVar(&f.Compress, "compress", false, "compress the book")
	flags.BoolVar(&f.EightBit, "8bit", false, "print all characters as they are")
	flags.BoolVar(&f.version, "version", false, "print the version")

	shown := map[string]bool{}
	flags.VisitAll(func(flag *pflag.Flag) { shown[flag.Name] = true })
	flags.BoolVar(&f.ETeX, "ltx", false, "")
	flags.BoolVar(&f.shellEscape, "shell-escape", false, "")
	flags.BoolVar(&f.shellEscape, "enable-write18", false, "")
	flags.StringVar(&f.translation, "translate-file", "", "")
	for name := range strings.FieldsSeq("draftmode shell-restricted disable-write18 empty-page hyphenate-first-word src-specials") {
		flags.Bool(name, false, "")
	}
	for name := range strings.FieldsSeq("kpathsea-debug mktex no-mktex output-comment synctex resolution mfmode") {
		flags.String(name, "", "")
	}
	flags.VisitAll(func(flag *pflag.Flag) { flag.Hidden = !shown[flag.Name] })
}

func (f *texFlags) complete(words []string) error {
	mode := slices.Index([]string{"errorstopmode", "scrollmode", "nonstopmode", "batchmode"}, f.interaction)
	switch {
	case mode < 0:
		return fmt.Errorf("-interaction is batchmode, nonstopmode, scrollmode or errorstopmode, not %q", f.interaction)
	case f.outputFormat != "hnt" && f.outputFormat != "dvi":
		return fmt.Errorf("-output-format is hnt or dvi, not %q", f.outputFormat)
	}
	f.Interaction, f.DVI, f.IgnoreFormatLine = tex.Interaction(mode), f.outputFormat == "dvi", !f.parseFirstLine
	f.EightBit = f.EightBit || f.translation != ""
	f.Settings = map[string]string{}
	for _, line := range f.settings {
		name, value, found := strings.Cut(line, "=")
		if !found {
			return fmt.Errorf("-cnf-line is NAME=VALUE, not %q", line)
		}
		f.Settings[strings.TrimSpace(name)] = strings.TrimSpace(value)
	}
	f.FirstLine = command.FirstLine(words)
	return nil
}

// parseAsTeX sets the flags that lead the arguments, and returns the rest.
func parseAsTeX(flags *pflag.FlagSet, args []string) ([]string, error) {
	for len(args) > 0 && len(args[0]) > 1 && args[0][0] == '-' {
		word := args[0]
		if args = args[1:]; word == "--" {
			break
		}
		name, value, hasValue := strings.Cut(strings.TrimLeft(word, "-"), "=")
		flag := flagStarting(flags, name)
		if positive, negated := strings.CutPrefix(name, "no-"); flag == nil && negated {
			flag, value, hasValue = flagStarting(flags, positive), "false", true
		}
		switch {
		case flag == nil:
			return nil, fmt.Errorf("unknown or ambiguous flag: %s", word)
		case hasValue && flag.Name != "src-specials":
		case flag.NoOptDefVal != "":
			value = flag.NoOptDefVal
		case len(args) == 0:
			return nil, fmt.Errorf("flag needs an argument: %s", word)
		default:
			value, args = args[0], args[1:]
		}
		if err := flags.Set(flag.Name, value); err != nil {
			return nil, err
		}
	}
	return args, nil
}

// flagStarting returns the flag of that name, or the only one whose name starts so.
func flagStarting(flags *pflag.FlagSet, start string) *pflag.Flag {
	if start == "h" {
		start = "help"
	}
	var matches []*pflag.Flag
	flags.VisitAll(func(flag *pflag.Flag) {
		if strings.HasPrefix(flag.Name, start) {
			matches = append(matches, flag)
		}
	})
	if len(matches) == 1 {
		return matches[0]
	}
	return flags.Lookup(start)
}
