package galley

import "slices"

// Problems decides whether damage ends a layout, and lists what it has let pass.
type Problems struct {
	Tolerant bool
	passed   []error
}

// Tolerate returns err, or if it is tolerant notes it and returns nil.
func (p *Problems) Tolerate(err error) error {
	const mostProblems = 100
	if err == nil || !p.Tolerant {
		return err
	}
	same := func(known error) bool { return known.Error() == err.Error() }
	if len(p.passed) < mostProblems && !slices.ContainsFunc(p.passed, same) {
		p.passed = append(p.passed, err)
	}
	return nil
}

// Passed returns the damage that has been tolerated.
func (p *Problems) Passed() []error { return slices.Clone(p.passed) }
