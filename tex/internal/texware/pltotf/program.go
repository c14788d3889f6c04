package pltotf

import (
	"github.com/hintread/hintread/internal/font/tfm"
)

const programTooLong = "Sorry, LIGTABLE too long for me to handle"

// A programParser reads one LIGTABLE.
type programParser struct {
	*parser
	*program
	afterStep bool // the last property was a ligature or a kern
}

func (p *programParser) step(found property) {
	afterStep := p.afterStep
	p.afterStep = false
	switch name := found.name; {
	case name == "LABEL":
		p.label()
	case (name == "STOP" || name == "SKIP") && !afterStep:
		p.fail("%s must follow LIG or KRN", name)
	case name == "STOP":
		p.last().SetSkip(tfm.Stop)
	case name == "SKIP":
		p.skip(p.readByte())
	default:
		p.instruction(found)
		p.afterStep = true
	}
}

func (p *programParser) label() {
	here := p.steps.Len()
	if p.skipSpaces(); p.char == 'B' {
		p.leftStart = here
		p.skipToParenthesis()
	} else {
		p.back()
		p.tag(p.readByte(), tfm.LigTag, here)
	}
	p.leastLength = max(p.leastLength, here+1)
}

func (p *programParser) skip(count int) {
	switch target := p.steps.Len() + count; {
	case count >= tfm.Stop:
		p.fail("Maximum SKIP amount is 127")
	case target >= mostSteps:
		p.fail(programTooLong)
	default:
		p.last().SetSkip(count)
		p.leastLength = max(p.leastLength, target+1)
	}
}

func (p *programParser) instruction(found property) {
	var step tfm.Instruction
	step.SetRight(p.readByte())
	if found.name == "KRN" {
		step.SetKern(p.kernIndex(p.readReal()))
	} else {
		step.SetLigature(found.number, p.readByte())
	}
	if p.steps.Len() >= mostSteps-1 {
		p.fail(programTooLong)
	} else {
		p.add(step)
	}
}

func (p *programParser) kernIndex(kern tfm.FixWord) int {
	if i, known := p.kernIndexes[kern]; known {
		return i
	}
	if len(p.kerns) < mostKerns {
		p.kernIndexes[kern] = len(p.kerns)
		p.kerns = append(p.kerns, kern)
	} else {
		p.fail("Sorry, too many different kerns for me to handle")
	}
	return len(p.kerns) - 1
}
