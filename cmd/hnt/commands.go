package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/hintread/hintread/assets"
	"github.com/hintread/hintread/cmd/hnt/internal/command"
)

func newRoot() *cobra.Command {
	root := &cobra.Command{
		Use: "hnt",
		Long: `hnt makes HINT books of TeX sources, and inspects, checks, searches, renders and converts them.

FILE is a .hnt or .hint file, plain or in a .gz or .zip, or - for standard input.
Exit status: 0 done, 1 bad file or nothing found, 2 wrong usage.`,
		Example: `  hnt search book.hnt "line break"
  hnt render --size 420x600 --page 3 --dpi 144 -o page.png book.hnt`,
		Version:       assets.Version(),
		SilenceErrors: true,
		SilenceUsage:  true,
		RunE:          func(*cobra.Command, []string) error { return errors.New("a command is missing") },
	}
	root.SetVersionTemplate("hnt {{.Version}}\n")
	root.AddCommand(
		info(), pages(), layout(), render(), pdf(),
		onFile("outline FILE", "List the table of contents: depth, a tab, the title", (*command.Job).Outline),
		onFile("text FILE", "Print the text in UTF-8, each paragraph from a new line", (*command.Job).Text),
		search(), check(), stretch(), shrink(),
	)
	root.AddCommand(compile(), bareTeX())
	root.SetHelpCommand(help())
	// Left alone, cobra answers an unknown shell with help and success.
	root.InitDefaultCompletionCmd()
	if completion, _, err := root.Find([]string{"completion"}); err == nil {
		completion.RunE = func(*cobra.Command, []string) error { return errors.New("SHELL is missing") }
	}
	addTools(root)
	return root
}

// onFile makes a command whose first operand is a book. The words of use name its operands.
func onFile(use, short string, work func(*command.Job) error) *cobra.Command {
	operands := strings.Fields(use)[1:]
	return &cobra.Command{
		Use:   use,
		Short: short,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) < len(operands) {
				return fmt.Errorf("%s is missing", operands[len(args)])
			} else if len(args) > len(operands) {
				return fmt.Errorf("%q is one argument too many", args[len(operands)])
			}
			return nil
		},
		RunE: func(_ *cobra.Command, args []string) error { return command.Run(args[0], work) },
	}
}

func help() *cobra.Command {
	return &cobra.Command{
		Use:   "help [COMMAND]",
		Short: "Describe a command",
		RunE: func(cmd *cobra.Command, args []string) error {
			subject, _, err := cmd.Root().Find(args)
			if err != nil {
				return err
			}
			return subject.Help()
		},
	}
}

func info() *cobra.Command {
	var asJSON bool
	cmd := onFile("info FILE", "Describe the version, sections, fonts, images and templates",
		func(j *command.Job) error { return j.Info(asJSON) })
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON")
	return cmd
}

func pages() *cobra.Command {
	var format command.Format
	cmd := onFile("pages FILE", "Count the pages at a size", func(j *command.Job) error { return j.Pages(format) })
	cmd.PreRun = func(*cobra.Command, []string) { command.CollectLate() }
	formatFlags(cmd, &format)
	return cmd
}

func layout() *cobra.Command {
	var options command.LayoutOptions
	cmd := onFile("layout FILE", "List each glyph, rule, image and link with its position",
		func(j *command.Job) error { return j.Layout(options) })
	formatFlags(cmd, &options.Format)
	cmd.Flags().Var((*rangeFlag)(&options.Pages), "pages", "only these pages: N, A-B, A- or -B")
	cmd.Flags().BoolVar(&options.Backward, "backward", false, "build from the end; the last page comes first, as page 1")
	cmd.Flags().BoolVar(&options.Dark, "dark", false, "use the night colours")
	return cmd
}

func render() *cobra.Command {
	options := command.RenderOptions{Page: 1, DPI: 144}
	cmd := onFile("render FILE", "Draw one page as a PNG picture", func(j *command.Job) error { return j.Render(options) })
	formatFlags(cmd, &options.Format)
	cmd.Flags().Var((*pageFlag)(&options.Page), "page", "the page to draw")
	cmd.Flags().Var((*dpiFlag)(&options.DPI), "dpi", "pixels to the inch, which is 72.27 pt")
	cmd.Flags().BoolVar(&options.Dark, "dark", false, "use the night colours")
	cmd.Flags().StringVarP(&options.Output, "output", "o", "", "write to `OUT.png`, or with - to standard output (required)")
	cmd.PreRunE = func(*cobra.Command, []string) error {
		if options.Output == "" {
			return errors.New("-o OUT.png is missing")
		}
		return nil
	}
	return cmd
}

func pdf() *cobra.Command {
	var options command.PDFOptions
	cmd := onFile("pdf FILE", "Write the pages at a size as a PDF file", func(j *command.Job) error { return j.PDF(options) })
	formatFlags(cmd, &options.Format)
	cmd.Flags().Var((*rangeFlag)(&options.Pages), "pages", "only these pages: N, A-B, A- or -B")
	cmd.Flags().BoolVar(&options.Fit, "fit", false, "shrink a page whose content sticks out, instead of cutting that off")
	cmd.Flags().StringVarP(&options.Output, "output", "o", "", "write to `OUT.pdf`, or with - to standard output (required)")
	cmd.PreRunE = func(*cobra.Command, []string) error {
		if options.Output == "" {
			return errors.New("-o OUT.pdf is missing")
		}
		return nil
	}
	return cmd
}

func search() *cobra.Command {
	var query string
	cmd := onFile("search FILE QUERY", "Find words: for each hit its position, a tab, the words around it",
		func(j *command.Job) error { return j.Search(query) })
	cmd.Long = cmd.Short + ".\n\nCase and accents are ignored unless the query has them."
	cmd.PreRunE = func(_ *cobra.Command, args []string) error {
		if query = args[1]; strings.TrimSpace(query) == "" {
			return errors.New("QUERY is empty")
		}
		return nil
	}
	return cmd
}

func check() *cobra.Command {
	var format command.Format
	cmd := onFile("check FILE", "Decode and lay out everything, both ways, and report each problem",
		func(j *command.Job) error { return j.Check(format) })
	formatFlags(cmd, &format)
	return cmd
}

func stretch() *cobra.Command {
	var output command.Output
	cmd := onFile("stretch FILE", "Write the long format, with the embedded files beside it",
		func(j *command.Job) error { return j.Stretch(output) })
	outputFlags(cmd, &output, ".hint")
	return cmd
}

func shrink() *cobra.Command {
	var output command.Output
	var compress bool
	cmd := onFile("shrink FILE", "Write the short format", func(j *command.Job) error { return j.Shrink(output, compress) })
	outputFlags(cmd, &output, ".hnt")
	cmd.Flags().BoolVar(&compress, "compress", false, "compress the sections")
	return cmd
}

func formatFlags(cmd *cobra.Command, format *command.Format) {
	format.Size = command.DefaultSize()
	cmd.Flags().Var((*sizeFlag)(&format.Size), "size", "the whole page, in TeX points")
	cmd.Flags().StringVar(&format.Template, "template", "", "prefer the page template called `NAME`; \"hnt info\" lists them")
}

func outputFlags(cmd *cobra.Command, output *command.Output, extension string) {
	cmd.Flags().StringVarP(&output.Path, "output", "o", "",
		"write to `OUT"+extension+"`, or with - to standard output (default: FILE's name, in this folder)")
	cmd.Flags().BoolVar(&output.Force, "force", false, "replace files whose content differs")
}
