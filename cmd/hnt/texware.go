package main

import (
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/hintread/hintread/cmd/hnt/internal/command"
	"github.com/hintread/hintread/tex/texware"
)

// addTools lists TeX's tools apart from the commands that root has so far.
func addTools(root *cobra.Command) {
	books, tools := &cobra.Group{ID: "books", Title: "Commands:"}, &cobra.Group{ID: "tools", Title: "TeX's tools:"}
	root.AddGroup(books, tools)
	root.SetHelpCommandGroupID(books.ID)
	for _, cmd := range root.Commands() {
		cmd.GroupID = books.ID
	}
	for _, cmd := range []*cobra.Command{
		tool("tftopl", "Translate a font's metrics, also those in a book, into a property list", texware.TFtoPL),
		tool("pltotf", "Translate a property list into a font's metrics", texware.PLtoTF),
		tool("dvitype", "Check and list a DVI file", texware.DVItype),
		tool("pooltype", "List a string pool that TANGLE has written", texware.POOLtype),
	} {
		cmd.GroupID = tools.ID
		root.AddCommand(cmd)
	}
}

// tool makes a command that reads its own options and reports its own failures.
func tool(name, short string, run func(arguments []string, stdout, stderr io.Writer) int) *cobra.Command {
	cmd := &cobra.Command{Use: name, Short: short, DisableFlagParsing: true}
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		if run(args, os.Stdout, os.Stderr) != exitDone {
			return command.Reported(name)
		}
		return nil
	}
	cmd.SetHelpFunc(func(*cobra.Command, []string) { run([]string{"-help"}, os.Stdout, os.Stderr) })
	return cmd
}
