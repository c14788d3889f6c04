package tftopl

import (
	"slices"

	"github.com/hintread/hintread/internal/font/tfm"
	"github.com/hintread/hintread/tex/internal/texware/pl"
)

// A program is the ligature and kern program of a font.
type program struct {
	font
	boundary  int // the right boundary character
	leftStart int // where the instructions for the start of a word are, or -1
	labels    []label
	roles     []role // one for each instruction
}

// A label is where the instructions for a left character start.
type label struct{ code, start int }

type role uint8

const (
	unreachable role = iota
	structural       // it names the boundary or points elsewhere, and so is not shown
	reachable
)

func newProgram(f font) *program {
	return &program{font: f, boundary: tfm.NoBoundary, leftStart: -1, roles: make([]role, f.Program.Len())}
}

func (p *program) write() error {
	if len(p.roles) > 0 {
		p.readBoundary()
	}
	p.findLabels()
	if len(p.roles) == 0 {
		return nil
	}
	p.markReachable()
	p.writeTable()
	err := p.findLoop()
	if err != nil && err != pl.ErrTooManyPairs {
		p.out.add("(INFINITE LIGATURE LOOP MUST BE BROKEN!)")
	}
	return err
}

func (p *program) readBoundary() {
	if first := p.Instruction(0); first.Skip() == tfm.BoundaryMark {
		p.boundary, p.roles[0] = first.Right(), structural
		p.out.open("BOUNDARYCHAR").char(p.boundary).close()
	}
	end := len(p.roles) - 1
	last := p.Instruction(end)
	if last.Skip() != tfm.BoundaryMark {
		return
	}
	if last.Target() > end {
		p.report.tooLarge("Ligature/kern starting", "boundarychar", "so I removed it.")
	} else {
		p.leftStart = last.Target()
		p.addLabel(tfm.LeftBoundary, p.leftStart)
	}
	p.roles[end] = structural
}

func (p *program) addLabel(code, start int) {
	p.labels, p.roles[start] = append(p.labels, label{code, start}), reachable
}

func (p *program) findLabels() {
	for code := p.First; code <= p.Last; code++ {
		info := p.Info(code)
		if info.Tag() != tfm.LigTag {
			continue
		}
		entry := info.Remainder()
		if entry >= len(p.roles) || p.Start(code) >= len(p.roles) {
			p.report.tooLarge("Ligature/kern starting", "character "+pl.Octal(code), "\nso I removed it.")
			info.RemoveTag()
			continue
		}
		if p.roles[entry] == unreachable {
			p.roles[entry] = structural // unless it is the start itself
		}
		p.addLabel(code, p.Start(code))
	}
	slices.SortStableFunc(p.labels, func(a, b label) int { return a.start - b.start })
}

func (p *program) markReachable() {
	for i := range p.roles {
		step := p.Instruction(i)
		if p.roles[i] != reachable || step.Skip() >= tfm.Stop {
			continue
		}
		if next := i + 1 + step.Skip(); next < len(p.roles) {
			p.roles[next] = reachable
		} else {
			p.report.bad("Ligature/kern step %d skips too far;\nI made it stop.", i)
			step.SetSkip(tfm.Stop)
		}
	}
}

func (p *program) writeTable() {
	p.out.open("LIGTABLE").line("")
	labels, inComment := p.labels, false
	for i, role := range p.roles {
		switch {
		case role == structural:
			continue
		case role == unreachable && !inComment:
			p.out.open("COMMENT THIS PART OF THE PROGRAM IS NEVER USED!").line("")
		case role == reachable && inComment:
			p.out.close()
		}
		inComment = role == unreachable
		for ; len(labels) > 0 && labels[0].start == i; labels = labels[1:] {
			p.writeLabel(labels[0].code)
		}
		if p.writeStep(p.Instruction(i)); !inComment {
			p.writeSkip(i)
		}
	}
	if inComment {
		p.out.close()
	}
	p.out.close()
}

func (p *program) writeLabel(code int) {
	if code == tfm.LeftBoundary {
		p.out.line("(LABEL BOUNDARYCHAR)")
	} else {
		p.out.open("LABEL").char(code).close()
	}
}

// writeSkip counts only the instructions that will be read back.
func (p *program) writeSkip(i int) {
	switch skip := p.Instruction(i).Skip(); {
	case skip >= tfm.Stop:
		p.out.line("(STOP)")
	case skip > 0:
		count := 0
		for _, role := range p.roles[i+1:][:skip] {
			if role == reachable {
				count++
			}
		}
		p.out.open("SKIP").decimal(count).close()
	}
}

// writeComment repeats the instructions of one character.
func (p *program) writeComment(code int) {
	p.out.open("COMMENT").line("")
	for step := range p.Program.Steps(p.Start(code)) {
		p.writeStep(step)
	}
	p.out.close()
}

func (p *program) writeStep(step *tfm.Instruction) {
	switch {
	case step.IsPointer():
		if step.Target() >= len(p.roles) {
			p.report.bad("Ligature unconditional stop command address is too big.")
		}
	case step.IsKern():
		p.writeKern(step)
	default:
		p.writeLigature(step)
	}
}

func (p *program) checkRight(step *tfm.Instruction, what string) {
	if !p.Has(step.Right()) && step.Right() != p.boundary {
		p.report.nonexistent(what, step.Right())
		step.SetRight(p.First)
	}
}

func (p *program) writeKern(step *tfm.Instruction) {
	p.checkRight(step, "Kern step for")
	var kern tfm.FixWord
	if step.KernIndex() < p.Kerns.Len() {
		kern = p.Kerns.Fix(step.KernIndex())
	} else {
		p.report.bad("Kern index too large.")
	}
	p.out.open("KRN").char(step.Right()).real(kern).close()
}

func (p *program) writeLigature(step *tfm.Instruction) {
	p.checkRight(step, "Ligature step for")
	if !p.Has(step.Ligature()) {
		p.report.nonexistent("Ligature step produces the", step.Ligature())
		step.SetLigature(step.Op(), p.First)
	}
	if pl.Ligature(step.Op()) == "" {
		p.report.WriteString("Ligature step with nonstandard code changed to LIG\n")
		step.SetLigature(0, step.Ligature())
	}
	p.out.open(pl.Ligature(step.Op())).char(step.Right()).char(step.Ligature()).close()
}

func (p *program) findLoop() error {
	pairs := new(pl.Pairs)
	add := func(code, start int) {
		for step := range p.Program.Steps(start) {
			pairs.Add(code, step)
		}
	}
	for code := p.First; code <= p.Last; code++ {
		add(code, p.Start(code))
	}
	add(tfm.LeftBoundary, p.leftStart)
	return pairs.Check()
}
