// Package core bundles what every family of primitives works with.
//
// A family is a small type that embeds *[Core], owns the state of its
// primitives, and adds them to Core.Primitives when the engine is put together.
package core

import (
	"io"
	"time"

	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/expand"
	"github.com/hintread/hintread/tex/internal/input"
	"github.com/hintread/hintread/tex/internal/journal"
	"github.com/hintread/hintread/tex/internal/nest"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/place"
	"github.com/hintread/hintread/tex/internal/report"
	"github.com/hintread/hintread/tex/internal/rewind"
	"github.com/hintread/hintread/tex/internal/sandbox"
	"github.com/hintread/hintread/tex/internal/scan"
	"github.com/hintread/hintread/tex/internal/show"
	"github.com/hintread/hintread/tex/internal/state"
	"github.com/hintread/hintread/tex/internal/token"
	"github.com/hintread/hintread/tex/internal/transcript"
	"github.com/hintread/hintread/tex/internal/wire"
)

// Limits on what a document can pile up.
const (
	maxGroups = 10_000
	maxLists  = 10_000
)

// Core is the part of the engine that knows no primitive.
type Core struct {
	State      *state.State
	Primitives *command.Table
	In         *input.Reader
	Expander   *expand.Expander
	Scan       *scan.Scanner
	Nest       *nest.Nest
	Fonts      *Fonts
	Files      *journal.Files

	Out    *transcript.Transcript
	Errors *report.Reporter
	Show   show.Changes

	JobName  string // empty until the first file is read or the log is opened
	Extended bool   // e-TeX's primitives exist
	Ini      bool   // a format can be dumped
	Now      time.Time

	// Parts is what a format holds besides State and Fonts.
	Parts []Part
	// OnShip is told of each whatsit of a page that is shipped out.
	OnShip []func(node.Whatsit, place.Position)

	savers []rewind.Saver
}

// A Part is a family's state that lasts from INITEX to the runs that use its format.
type Part interface {
	Dump(*wire.Writer)
	Load(*wire.Reader)
}

// New returns a core without primitives. The keyboard may be nil.
func New(files *sandbox.Files, terminal io.Writer, keyboard io.Reader, extended bool) *Core {
	c := &Core{State: state.New(), Primitives: command.NewTable(), Nest: nest.New(), Files: &journal.Files{Files: files}, Extended: extended}
	text := show.Text{State: c.State, Primitives: c.Primitives}
	c.Out = transcript.New(c.State, terminal, keyboard)
	c.Show = show.Changes{Lists: show.Lists{Nodes: show.Nodes{Text: text}, Out: c.Out}}
	c.Errors = report.New(text, c.Out)
	c.In = input.NewReader(text, c.Out, c.Errors)
	c.Expander = expand.New(c.In, text, c.Out, c.Errors, func() string { return c.Nest.Name() })
	c.Scan = scan.New(c.In, c.Expander, text, c.Errors, extended)
	c.Fonts = newFonts(c.State, c.Primitives)
	c.State.Trace, c.Errors.Input = c.Show.Trace, c.In
	c.Keep(c.State.Groups.Saver(), input.Saver(c.In), c.Expander.Saver(), c.Scan.Saver(), c.Nest.Saver(), c.Fonts.saver(),
		c.Out.Saver(), rewind.Value(c.Errors), rewind.Log(&c.Errors.Diagnostics), rewind.Value(&c.JobName))
	return c
}

// Keep adds to what a checkpoint holds. Each family must declare all of its state that
// lasts from one command to the next, and what an interrupted command would leave wrong.
func (c *Core) Keep(savers ...rewind.Saver) { c.savers = append(c.savers, savers...) }

// Save takes a checkpoint, in the main vertical list between two commands.
func (c *Core) Save() (restore func()) { return rewind.All(c.savers...)() }

// Job returns the name of the job, and fixes it if that has not happened yet.
func (c *Core) Job() string {
	c.Out.NeedLog()
	return c.JobName
}

// EnterGroup opens a group. The owner is nil for plain braces and \begingroup.
func (c *Core) EnterGroup(kind state.GroupKind, owner state.Owner) {
	groups := &c.State.Groups
	if groups.Depth() == maxGroups {
		c.Errors.Overflow("grouping levels", maxGroups)
	}
	if groups.Enter(kind, c.In.Line(), owner); c.State.Int(state.TracingGroups) > 0 {
		c.Out.Diagnostic(func() { c.Out.Print("{entering " + show.Group(groups.Current(), groups.Depth(), "at line") + "}") })
	}
}

// LeaveGroup closes the innermost group.
func (c *Core) LeaveGroup() {
	groups := &c.State.Groups
	group, depth := groups.Current(), groups.Depth()
	if after := groups.Leave(); len(after) > 0 {
		c.In.BackAll(after...)
	}
	c.Expander.Tracer.GroupEnded(group, depth)
}

// Group returns the kind of the innermost group.
func (c *Core) Group() state.GroupKind { return c.State.Groups.Current().Kind }

// PushList starts a list within the current one.
func (c *Core) PushList(mode nest.Mode, inner bool) {
	if len(c.Nest.Levels()) == maxLists {
		c.Errors.Overflow("semantic nest size", maxLists)
	}
	c.Nest.Push(mode, inner, c.In.Line())
	c.Nest.Source = c.In.Source()
	if mode == nest.Vertical {
		c.Nest.PrevDepth = nest.IgnoreDepth
	} else if mode == nest.Horizontal {
		c.Nest.SpaceFactor = 1000
	}
}

// Illegal reports a command that the current mode does not allow.
func (c *Core) Illegal(cmd command.Command) {
	c.Errors.Error("The command is skipped.", "You can't use `%s' in %s", c.Show.Command(cmd.Meaning), c.Nest.Name())
}

// Expansion adds a primitive that expands to the characters of a text.
func (c *Core) Expansion(name string, text func(command.Command) string) {
	c.Primitives.Add(command.Primitive{Name: name, Expand: func(cmd command.Command) {
		result := text(cmd)
		b := c.In.NewBuffer()
		b.Tokens = token.AppendText(b.Tokens, result)
		c.In.CheckLength(b.Tokens)
		c.In.PushBuffer(input.Inserted, b)
	}})
}

// Integer adds a primitive that stands for an integer and cannot be assigned to.
func (c *Core) Integer(name string, value func() int32) {
	c.Primitives.Add(command.Primitive{Name: name, Int: func(command.Command) int32 { return value() }})
}

// Length adds a primitive that stands for a length and cannot be assigned to.
func (c *Core) Length(name string, value func() node.Dimen) {
	c.Primitives.Add(command.Primitive{Name: name, Dimen: func(command.Command) node.Dimen { return value() }})
}

// Condition adds a conditional.
func (c *Core) Condition(name string, test func() bool) {
	c.Primitives.Add(command.Primitive{Name: name, Test: test})
}

// Command adds a primitive that does the same in all modes.
func (c *Core) Command(name string, do command.Action) {
	c.Primitives.Add(command.Primitive{Name: name, Do: do})
}

// IntParameter adds an integer parameter, with the value that it has in INITEX.
func (c *Core) IntParameter(name string, initial int32) state.IntParam {
	slot := c.State.NewParameter(state.IntTable, name)
	c.State.Ints.Replace(slot, initial)
	Variables{c}.Parameter(state.IntTable, slot)
	return state.IntParam(slot)
}

// DimenParameter adds a parameter that is a length, with the value that it has in INITEX.
func (c *Core) DimenParameter(name string, initial scaled.Length) state.DimenParam {
	slot := c.State.NewParameter(state.DimenTable, name)
	c.State.Dimens.Replace(slot, node.Fixed(initial))
	Variables{c}.Parameter(state.DimenTable, slot)
	return state.DimenParam(slot)
}

// TokensParameter adds a parameter that is a list of tokens.
func (c *Core) TokensParameter(name string) state.TokensParam {
	slot := c.State.NewParameter(state.TokensTable, name)
	Variables{c}.Parameter(state.TokensTable, slot)
	return state.TokensParam(slot)
}
