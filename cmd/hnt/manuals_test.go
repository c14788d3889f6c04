package main

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/hintread/hintread/internal/fixture"
)

// A manual is the entries of one: what it only mentions in passing does not count.
type manual struct {
	commands []string
	flags    []flagEntry
}

type flagEntry struct {
	name     string
	commands []string // the words that name those which take it; nil if it does not say
}

var (
	wordPattern = regexp.MustCompile(`[a-z]+`)
	flagPattern = regexp.MustCompile(`--([a-z0-9][a-z-]*)`)
)

func captures(pattern *regexp.Regexp, text string) (all []string) {
	for _, match := range pattern.FindAllStringSubmatch(text, -1) {
		all = append(all, match[len(match)-1])
	}
	return all
}

func (m *manual) addFlags(entry string, commands []string) {
	for _, name := range captures(flagPattern, entry) {
		m.flags = append(m.flags, flagEntry{name, commands})
	}
}

// readMarkdown takes the first cells of tables. A section's flags belong to the
// commands in its heading, and to those that "take these flags".
func readMarkdown(text string) (m manual) {
	firstCell, code := regexp.MustCompile(`(?m)^\| ([^|]+) \|`), regexp.MustCompile("`([a-z]+)[` ]")
	sections := strings.Split(text, "\n## ")
	m.commands = captures(code, strings.Join(captures(firstCell, sections[0]), "\n"))
	for _, section := range sections[1:] {
		heading, body, _ := strings.Cut(section, "\n")
		commands := captures(wordPattern, heading)
		if takers, _, found := strings.Cut(body, " take these flags"); found {
			commands = captures(code, takers+" ")
		}
		m.addFlags(strings.Join(captures(firstCell, body), "\n"), commands)
	}
	return m
}

// readRoff takes the tags of the paragraphs under COMMANDS and OPTIONS, and the
// lines of bold flags in a command's paragraph.
func readRoff(text string) (m manual) {
	tag, command := regexp.MustCompile(`(?m)^\.TP\n\.B[RI]? (.*(?:\n(?:[^.].*|\.[BI].*))*)`), regexp.MustCompile(`(?:^|", " )([a-z]+)`)
	bold := regexp.MustCompile(`(?m)^\.BR? (--.*)`)
	for _, section := range strings.Split(strings.ReplaceAll(text, `\-`, "-"), "\n.SH ") {
		for _, paragraph := range captures(tag, section) {
			entry, body, _ := strings.Cut(paragraph, "\n")
			if strings.HasPrefix(section, "COMMANDS\n") {
				commands := captures(command, entry)
				m.commands = append(m.commands, commands...)
				m.addFlags(entry+strings.Join(captures(bold, body), " "), commands)
			} else if strings.HasPrefix(section, "OPTIONS\n") {
				m.addFlags(entry, nil)
			}
		}
	}
	return m
}

// faults lists what the manual lacks, and what it has that the program lacks.
func (m manual) faults(root *cobra.Command) (faults []string) {
	commands, flags := []string{"completion"}, []string{"help", "version"} // cobra adds these when it runs
	for _, cmd := range root.Commands() {
		if commands = append(commands, cmd.Name()); !slices.Contains(m.commands, cmd.Name()) {
			faults = append(faults, "lacks "+cmd.Name())
		}
		cmd.Flags().VisitAll(func(flag *pflag.Flag) {
			flags = append(flags, flag.Name)
			if !flag.Hidden && !slices.ContainsFunc(m.flags, func(e flagEntry) bool {
				return e.name == flag.Name && (e.commands == nil || slices.Contains(e.commands, cmd.Name()))
			}) {
				faults = append(faults, "lacks "+cmd.Name()+" --"+flag.Name)
			}
		})
	}
	for _, name := range m.commands {
		if !slices.Contains(commands, name) {
			faults = append(faults, "invents "+name)
		}
	}
	for _, entry := range m.flags {
		if !slices.Contains(flags, entry.name) {
			faults = append(faults, "invents --"+entry.name)
		}
	}
	return faults
}

func TestTheManualsHaveAnEntryForEveryCommandAndFlag(t *testing.T) {
	for path, read := range map[string]func(string) manual{"docs/hnt.md": readMarkdown, "assets/man/hnt.1": readRoff} {
		data, err := os.ReadFile(filepath.Join(fixture.Root(), path))
		if err != nil {
			t.Fatal(err)
		}
		for _, fault := range read(string(data)).faults(newRoot()) {
			t.Errorf("%s %s", path, fault)
		}
	}
}

func TestAMentionIsNoEntry(t *testing.T) {
	root, render := &cobra.Command{}, &cobra.Command{Use: "render"}
	render.Flags().Int("page", 1, "")
	root.AddCommand(render, &cobra.Command{Use: "text"})
	want := []string{"lacks render --page", "lacks text", "invents --pages"}
	for _, m := range []manual{
		readMarkdown("| `render` | Draws the `text`. |\n## render\n| `--pages A-B` | Unlike `--page`. |"),
		readRoff("\n.SH COMMANDS\n.TP\n.BR render \" \" \\-\\-pages\nDraws the\n.B text\nof a \\-\\-page."),
	} {
		if got := m.faults(root); !slices.Equal(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
