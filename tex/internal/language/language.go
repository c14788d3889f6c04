// Package language holds the primitives that work on tokens and values, and
// know nothing of typesetting: one family in each file.
package language

import "github.com/hintread/hintread/tex/internal/core"

// Language is what the rest of the engine needs of these families.
type Language struct {
	Assignments *Assignments
	Inputs      *Inputs
	Outputs     *Outputs
}

// Install adds all families to a core.
func Install(c *core.Core) *Language {
	l := &Language{Assignments: installAssignments(c), Inputs: installInputs(c), Outputs: installOutputs(c)}
	installDefinitions(c)
	installRegisters(c)
	installArithmetic(c)
	installCodes(c)
	installFonts(c)
	installExpansion(c)
	installConversions(c)
	installConditionals(c)
	installReading(c)
	installMessages(c)
	installShowing(c)
	return l
}
