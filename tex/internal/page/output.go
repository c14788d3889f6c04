package page

import (
	"maps"
	"slices"

	"github.com/hintread/hintread/tex/internal/nest"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/pack"
	"github.com/hintread/hintread/tex/internal/state"
)

// pageRegister is the box register in which the output routine finds the page.
const pageRegister = 255

// Output runs the output routine, and owns its group.
type Output struct {
	*pack.Packer
	Paragraphs Paragraphs

	firstSerial int64               // of the boxes that this call has made
	copied      map[int32]*node.Box // by register, in this call

	builder  *Builder
	marks    *marks
	shipper  *Shipper
	observer Observer
}

// prepare sets what the routine can ask about a page, before its inserts are taken out.
func (o *Output) prepare(penalty int32, page node.List) {
	o.State.Ints.Set(int32(state.OutputPenalty), penalty, true)
	o.marks.notePage(page)
	o.requireVoid(`\box255 is not void`)
}

func (o *Output) requireVoid(message string) {
	if o.State.Boxes.Get(pageRegister) != nil {
		o.Errors.Error("That register is for the page alone, and the output routine must empty it.", message)
		o.Deleted(o.State.TakeBox(pageRegister))
	}
}

// start gives a page to the routine, or ships it out if there is no routine or it has failed too often.
func (o *Output) start(penalty int32, page *node.Box) {
	o.State.Boxes.Replace(pageRegister, page)
	o.observer.OutputStarted(penalty, page)
	if len(o.State.TokenList(state.Output)) > 0 {
		if o.shipper.deadCycles < o.State.Int(state.MaxDeadCycles) {
			o.call()
			return
		}
		o.Errors.Error("The output routine ships nothing out, so the page goes out as it is.",
			"Output loop---%d consecutive dead cycles", o.shipper.deadCycles)
	}
	o.builder.resume(nil)
	o.shipper.Ship(o.State.TakeBox(pageRegister))
	o.observer.OutputEnded(nil)
}

func (o *Output) call() {
	o.InOutput, o.firstSerial, o.copied = true, o.Serial, map[int32]*node.Box{}
	o.shipper.deadCycles++
	o.PushList(nest.Vertical, true)
	o.Nest.IsOutput = true
	o.In.PushParameter(state.Output)
	o.EnterGroup(state.OutputGroup, o)
	o.Paragraphs.Reset()
	o.Scan.LeftBrace()
}

// Copied is told of each register that is copied.
func (o *Output) Copied(register int32) {
	if box := o.State.Boxes.Get(register); o.InOutput && box != nil && box.Origin.Serial < o.firstSerial {
		o.copied[register] = box
	}
}

// Opening implements [state.Owner].
func (o *Output) Opening() string { return o.Show.Esc("output") }

// Close implements [state.Owner].
func (o *Output) Close() {
	if !o.In.AtEndOfOutput() {
		o.Errors.Error("Its braces do not match. The rest of it is skipped.", "Unbalanced output routine")
		for o.In.Next(); !o.In.ListEnded(); o.In.Next() {
		}
	} else if o.Paragraphs.EndsByToken(2) {
		return
	}
	o.In.DropList()
	o.Paragraphs.End()
	o.LeaveGroup()
	o.InOutput, o.builder.account.InsertPenalties = false, 0
	o.requireVoid(`Output routine didn't use all of \box255`)
	for _, register := range slices.Sorted(maps.Keys(o.copied)) {
		if box := o.State.Boxes.Get(register); box != nil && box.Origin.Serial == o.copied[register].Origin.Serial {
			o.observer.Kept(o.copied[register])
		}
	}
	left := o.Nest.Pop()
	o.observer.OutputEnded(left)
	o.builder.resume(left)
	o.builder.Build()
}
