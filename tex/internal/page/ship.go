package page

import (
	"fmt"
	"strings"

	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/pack"
	"github.com/hintread/hintread/tex/internal/place"
	"github.com/hintread/hintread/tex/internal/state"
)

// maxPages bounds the pages of one run.
const maxPages = 200_000

// A Device takes the pages. It calls whatsit for each one in them, in their order.
type Device interface {
	Page(box *node.Box, counts [10]int32, whatsit func(node.Whatsit, place.Position)) (place.Unbalanced, error)
}

// A Shipper ships pages out.
type Shipper struct {
	*pack.Packer
	Device Device
	Count  int // of the pages so far

	deadCycles int32 // calls of the output routine since the last page
	observer   Observer
}

func installShipper(packer *pack.Packer, observer Observer) *Shipper {
	s := &Shipper{Packer: packer, observer: observer}
	s.Primitives.Add(command.Primitive{
		Name: "deadcycles",
		Int:  func(command.Command) int32 { return s.deadCycles },
		Assign: func(command.Command, command.Prefixes) {
			s.Scan.OptionalEquals()
			s.deadCycles = s.Scan.Int()
		},
	})
	return s
}

// Ship sends a box to the device, and carries out the whatsits in it.
func (s *Shipper) Ship(box *node.Box) {
	traced := s.State.Int(state.TracingOutput) > 0
	if traced {
		s.Out.FreshLine("")
		s.Out.EndLine()
		s.Out.Print("Completed box being shipped out")
	}
	var counts [10]int32
	for i := range counts {
		counts[i] = s.State.Count(int32(i))
	}
	s.Out.MakeRoom(len("[12345]"))
	if s.Out.Print("[" + pageName(counts)); traced {
		s.Out.Print("]")
		s.Out.Paragraph(func() { s.Show.Box(box) })
	}
	if s.isHuge(box) {
		if s.Errors.Error("No page can be larger than 5.7 metres.", "Huge page cannot be shipped out"); !traced {
			s.Deleted(box)
		}
	} else {
		s.send(box, counts)
	}
	if !traced {
		s.Out.Print("]")
	}
	s.deadCycles = 0
	s.Out.FlushTerminal()
}

func pageName(counts [10]int32) string {
	last := len(counts) - 1
	for last > 0 && counts[last] == 0 {
		last--
	}
	return strings.ReplaceAll(strings.Trim(fmt.Sprint(counts[:last+1]), "[]"), " ", ".")
}

func (s *Shipper) isHuge(box *node.Box) bool {
	return max(box.Height, box.Depth, box.Height+box.Depth+s.State.Length(state.VOffset), box.Width+s.State.Length(state.HOffset)) > scaled.Max
}

func (s *Shipper) send(box *node.Box, counts [10]int32) {
	if s.Count++; s.Count > maxPages {
		s.Errors.Overflow("pages", maxPages)
	}
	problems, err := s.Device.Page(box, counts, func(w node.Whatsit, at place.Position) {
		for _, tell := range s.OnShip {
			tell(w, at)
		}
	})
	if err != nil {
		s.Errors.Fatal(err.Error())
	}
	s.observer.Shipped(box, counts)
	if problems != (place.Unbalanced{}) {
		s.Out.EndLine()
		s.Out.FreshLine(pack.DirectionProblem(problems) + ")")
		s.Out.EndLine()
	}
}
