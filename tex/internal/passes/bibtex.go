package passes

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/hintread/hintread/tex/internal/sandbox"
	"github.com/hintread/hintread/tex/internal/texmf"
)

// An auxCommand is a line of an .aux file, such as \bibdata{a,b}.
type auxCommand struct {
	name      string
	arguments []string
}

// readAux includes the files that \@input names, if the run wrote them.
func (s runState) readAux(name string, seen map[string]bool) (commands []auxCommand) {
	if seen[name] || !s.wrote(name) {
		return nil
	}
	seen[name] = true
	text, _ := os.ReadFile(s.out.path(name))
	for line := range strings.FieldsFuncSeq(string(text), func(r rune) bool { return r == '\n' || r == '\r' }) {
		name, rest, _ := strings.Cut(line, "{")
		if end := strings.LastIndexByte(rest, '}'); end >= 0 {
			c := auxCommand{name, strings.Split(rest[:end], "}{")}
			if commands = append(commands, c); name == `\@input` {
				commands = append(commands, s.readAux(plainName(c.arguments[0]), seen)...)
			}
		}
	}
	return commands
}

func firstArgument(commands []auxCommand, name string) string {
	for _, c := range commands {
		if c.name == name {
			return c.arguments[0]
		}
	}
	return ""
}

func planBibTeX(aux []auxCommand, files *sandbox.Files) (*task, error) {
	databases, style := firstArgument(aux, `\bibdata`), firstArgument(aux, `\bibstyle`)
	if databases == "" {
		return nil, nil
	}
	t := &task{program: "bibtex", arguments: []string{"job"}, inputs: map[string][]byte{},
		output: "job.bbl", log: "job.blg", complaint: bibtexComplaint}
	var copies []string
	for name := range strings.SplitSeq(databases, ",") {
		copies = append(copies, fmt.Sprintf("database%d", len(copies)))
		if err := t.stageDatabase(files, strings.TrimSpace(name), copies[len(copies)-1]+".bib"); err != nil {
			return nil, err
		}
	}
	if style == "" {
		return nil, errors.New(`the document has no \bibliographystyle`)
	} else if err := t.stage(files, style, texmf.Bst, "style.bst"); err != nil {
		return nil, err
	}
	var text strings.Builder
	for _, c := range aux {
		if c.name == `\citation` {
			fmt.Fprintf(&text, "\\citation{%s}\n", c.arguments[0])
		}
	}
	fmt.Fprintf(&text, "\\bibstyle{style}\n\\bibdata{%s}\n", strings.Join(copies, ","))
	t.inputs["job.aux"] = []byte(text.String())
	return t, nil
}

func (t *task) stageDatabase(files *sandbox.Files, name, copyName string) error {
	const mostDatabases = 200
	if len(t.inputs) > mostDatabases {
		return fmt.Errorf("the document names more than %d databases", mostDatabases)
	}
	if err := t.stage(files, name, texmf.Bib, copyName); err != nil {
		return err
	}
	t.inputs[copyName] = bytes.TrimPrefix(t.inputs[copyName], []byte("\ufeff"))
	for _, l := range files.Lookups() {
		if l.Name == name && l.Kind == texmf.Bib && l.Origin != sandbox.Generated {
			t.original = t.original || l.Origin == sandbox.Project
		}
	}
	return nil
}

// bibtexComplaint joins an error's place, which may stand on a line of its own, to its message.
func bibtexComplaint(log string) string {
	for line := range strings.Lines(strings.NewReplacer("\n---", "---", "\r", "").Replace(log)) {
		if message, place, found := strings.Cut(strings.TrimSpace(line), "---"); found && !strings.HasPrefix(message, `I found no \citation`) {
			return message + ", " + place
		}
	}
	return ""
}
