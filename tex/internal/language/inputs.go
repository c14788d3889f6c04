package language

import (
	"bytes"
	"fmt"
	"path"
	"strings"

	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/core"
	"github.com/hintread/hintread/tex/internal/input"
	"github.com/hintread/hintread/tex/internal/rewind"
	"github.com/hintread/hintread/tex/internal/state"
	"github.com/hintread/hintread/tex/internal/token"
)

// Inputs opens the files and texts that are read as input.
type Inputs struct {
	*core.Core
	// Opened holds the path of each of the document's own files that has been input. A [node.Source] counts them from 1.
	Opened []string
}

func installInputs(c *core.Core) *Inputs {
	f := &Inputs{Core: c}
	c.Keep(rewind.Log(&f.Opened))
	c.Primitives.Add(command.Primitive{Name: "input", Expand: func(cmd command.Command) {
		if c.Scan.NameInProgress {
			c.In.Back(cmd.Token)
			c.In.Insert(token.FrozenRelax)
			return
		}
		f.Start(cmd.Token)
	}})
	c.Primitives.Add(command.Primitive{Name: "endinput", Expand: func(command.Command) { c.In.EndInput = true }})
	c.Primitives.Add(command.Primitive{Name: "scantokens", Expand: f.scanTokens})
	c.Integer("inputlineno", c.In.Line)
	return f
}

// Start reads the name of a file and starts to read the file.
func (f *Inputs) Start(wantedBy token.Token) {
	name := f.Scan.FileName(wantedBy)
	file, err := f.Files.Open(name)
	for err != nil {
		name = f.Errors.AskForFile(fmt.Sprintf("I can't find file `%s'", Quoted(name)), err.Error(), "input file name")
		file, err = f.Files.Open(name)
	}
	if f.JobName == "" {
		base := path.Base(file.Path)
		f.JobName = strings.TrimSuffix(base, path.Ext(base))
	}
	f.Out.NeedLog()
	f.Out.MakeRoom(len(file.Path))
	f.Out.Print("(" + file.Path)
	f.Out.FlushTerminal()
	var number int32
	if file.Authored {
		f.Opened = append(f.Opened, file.Path)
		number = int32(len(f.Opened))
	}
	f.push(input.NewFile(file.Path, number, file, f.State.Int(state.EndLineChar)))
}

func (f *Inputs) push(source *input.Source) {
	source.Groups, source.Conditions = f.State.Groups.Depth(), len(f.Expander.Conditions.Open)
	f.In.PushSource(source)
	f.Expander.Step()
}

func (f *Inputs) scanTokens(c command.Command) {
	tokens := f.Scan.Buffered(c.Token, false)
	lines := [][]byte{f.Show.AppendTokens(nil, tokens.Tokens)}
	f.In.Release(tokens)
	if newLine := f.State.NewLine(); newLine != "" {
		lines = bytes.Split(lines[0], []byte(newLine))
	}
	if last := len(lines) - 1; len(lines[last]) == 0 {
		lines = lines[:last]
	}
	source := input.NewScanned(lines)
	if source.Announced = f.State.Int(state.TracingScanTokens) > 0; source.Announced {
		f.Out.MakeRoom(1)
		f.Out.Print("( ")
	}
	f.push(source)
}
