package engine

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/hintread/hintread/tex/internal/dump"
	"github.com/hintread/hintread/tex/internal/journal"
	"github.com/hintread/hintread/tex/internal/language"
	"github.com/hintread/hintread/tex/internal/report"
	"github.com/hintread/hintread/tex/internal/rewind"
	"github.com/hintread/hintread/tex/internal/state"
	"github.com/hintread/hintread/tex/internal/token"
	"github.com/hintread/hintread/tex/internal/transcript"
)

const banner = "This is hnt TeX"

// A job is a run from its first line to the closing of its files.
type job struct {
	*machine
	log io.WriteCloser
}

func newJob(options *Options) (*job, error) {
	m, err := assemble(options)
	if err != nil {
		return nil, err
	}
	j := &job{machine: m}
	j.Out.OpenLog = j.openLog
	j.Keep(rewind.Value(&j.log))
	return j, nil
}

// run obeys the document from its first line, or else from where the job stands.
func (j *job) run(ctx context.Context, fromStart bool) (*Result, error) {
	defer watch(ctx, &j.Expander.Interruption)()
	stop := attempt(func() {
		if fromStart {
			j.start()
		}
		j.shop.Control.Run()
		j.cleanUp()
	})
	j.Out.Interaction = min(j.Out.Interaction, ScrollMode)
	closing := attempt(j.closeFiles)
	j.Out.FlushTerminal()
	if stop != nil && stop.Cause != nil {
		return nil, stop.Cause
	}
	result := j.result()
	result.Fatal = stop != nil || closing != nil
	return result, nil
}

func (j *job) result() *Result {
	result := &Result{JobName: j.JobName, Diagnostics: slices.Clone(j.Errors.Diagnostics), Errors: j.Errors.Count, Pages: j.device.pages}
	if j.options.Output == HINT {
		result.Book = j.bookMaker(result)
	}
	return result
}

// attempt returns what has stopped a part of the run, or nil.
func attempt(part func()) (stop *report.Stop) {
	defer func() {
		switch fault := recover().(type) {
		case nil:
		case report.Stop:
			stop = &fault
		default:
			panic(fault)
		}
	}()
	part()
	return nil
}

func (j *job) start() {
	j.Out.Print(banner + " " + j.identity)
	j.Out.EndLine()
	line := []byte(strings.TrimLeft(j.options.FirstLine, " "))
	for len(line) == 0 {
		line = bytes.TrimLeft(j.Errors.Prompt("**"), " ")
		j.options.FirstLine = string(line)
	}
	if j.Extended {
		j.Out.Print("entering extended mode")
		j.Out.EndLine()
	}
	j.In.Sources()[0].Start(line, j.State.Int(state.EndLineChar))
	if token.Category(j.State.Code(state.CatCode, line[0])) != token.Escape {
		j.language.Inputs.Start(j.State.Names.Of("input"))
	}
	j.In.PushParameter(state.EveryJob)
}

func (j *job) openLog() {
	j.JobName = cmp.Or(j.JobName, "texput")
	log, err := j.Files.Create(j.JobName + ".log")
	if err != nil {
		j.Errors.Abort(fmt.Sprintf("I can't write on file `%s.log'", j.JobName), err.Error())
	}
	j.log = log
	j.Out.StartLog(log)
	j.Out.Only(transcript.Log, func() {
		j.Out.Print(banner + " " + j.identity + "  " + strings.ToUpper(j.Now.Format("2 Jan 2006 15:04")))
		if j.Extended {
			j.Out.FreshLine("entering extended mode")
		}
		j.Out.FreshLine("**" + j.options.FirstLine)
		j.Out.EndLine()
	})
}

// cleanUp tells what \end has found unfinished.
func (j *job) cleanUp() {
	if !j.shop.Control.Dumping {
		j.State.Ints.Replace(int32(state.NewLineChar), -1)
	}
	j.Out.NeedLog()
	for _, source := range j.In.Sources() {
		if source.Announced {
			j.Out.Print(" )")
		}
	}
	j.In.Unwind()
	if depth := j.State.Groups.Depth(); depth > 0 {
		if j.Out.FreshLine(j.Show.Sprintf(`(\end occurred inside a group at level %d)`, depth)); j.Extended {
			language.ShowGroups(j.Core)
		}
	}
	for _, c := range slices.Backward(j.Expander.Conditions.Open) {
		where := ""
		if c.Line != 0 {
			where = fmt.Sprint(" on line ", c.Line)
		}
		j.Out.FreshLine(j.Show.Sprintf(`(\end occurred when %s%s was incomplete)`, j.Show.Command(c.Meaning), where))
	}
	if j.Out.Warned && j.Errors.Count == 0 || j.Errors.Count > 0 && j.Out.Interaction < ErrorStopMode {
		j.Out.Only(transcript.Terminal, func() { j.Out.FreshLine("(see the transcript file for additional information)") })
	}
	if j.shop.Control.Dumping {
		j.dump()
	}
}

func (j *job) dump() {
	if !j.Ini {
		j.Out.FreshLine(`(\dump is performed only by INITEX)`)
		return
	}
	if j.State.Groups.Depth() > 0 {
		j.Errors.Abort("You can't dump inside a group", "All groups must end before \\dump.")
	}
	s, name := j.State, j.JobName+".fmt"
	s.Ints.Replace(int32(state.TeXXeTState), 0) // each document must ask for it
	identity := fmt.Sprintf("(preloaded format=%s %d.%d.%d)", j.JobName, s.Int(state.Year), s.Int(state.Month), s.Int(state.Day))
	j.Out.FreshLine("Beginning to dump on file " + language.Quoted(name))
	j.Out.FreshLine(" " + identity)
	format, err := dump.Write(j.Core, dump.Header{Identity: identity, Extended: j.Extended, EightBit: j.Out.EightBit})
	if err == nil {
		err = writeFile(j.Files, name, format)
	}
	if err != nil {
		j.Errors.Abort("The format cannot be written", err.Error())
	}
}

func writeFile(files *journal.Files, name string, data []byte) error {
	file, err := files.Create(name)
	if err != nil {
		return err
	}
	_, err = file.Write(data)
	return errors.Join(err, file.Close())
}

func (j *job) closeFiles() {
	j.State.Ints.Replace(int32(state.NewLineChar), -1)
	j.language.Outputs.CloseAll()
	err := j.device.close()
	if j.log != nil {
		j.Out.Only(transcript.Log, j.Out.EndLine)
		j.Out.Only(transcript.Terminal, func() { j.Out.FreshLine("Transcript written on " + language.Quoted(j.JobName+".log") + ".") })
		err = errors.Join(err, j.Out.Flush(), j.log.Close())
	}
	if j.Out.Only(transcript.Terminal, j.Out.EndLine); err != nil {
		j.Errors.Fatal(err.Error())
	}
}
