package sandbox

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"slices"

	"github.com/hintread/hintread/tex/internal/texmf"
)

// A Lookup is a question that a run asked of the disk, with the answer. A run whose lookups
// would all get the same answers would give the same result.
type Lookup struct {
	Name   string
	Kind   texmf.Kind
	Origin Origin
	Path   string // on disk
	Stamp  string // changes when the file does
}

type question struct {
	name string
	kind texmf.Kind
}

type journal struct {
	asked    map[question]bool
	lookups  []Lookup
	refusals []*Refusal
}

func newJournal() journal { return journal{asked: map[question]bool{}} }

func (j *journal) refused(err error) {
	refusal, ok := errors.AsType[*Refusal](err)
	if ok && len(j.refusals) < maxRefusals && !slices.ContainsFunc(j.refusals, func(r *Refusal) bool { return *r == *refusal }) {
		j.refusals = append(j.refusals, refusal)
	}
}

const (
	maxRefusals = 100
	maxLookups  = 1 << 20 // an endless loop may ask for ever new names
)

// note keeps the first answer to each question. What the run itself wrote is no news to it.
func (f *Files) note(name string, kind texmf.Kind, at location, data []byte, err error) {
	j := &f.journal
	j.refused(err)
	if j.asked[question{name, kind}] || len(j.asked) >= maxLookups {
		return
	}
	j.asked[question{name, kind}] = true
	if err != nil || !f.outputs.has(at.disk) {
		j.lookups = append(j.lookups, f.lookup(name, kind, at, data))
	}
}

// lookup stamps installed files by size and time, which is quick. The others are stamped by their
// content, since they are often written again unchanged, or twice within a tick of the clock.
func (f *Files) lookup(name string, kind texmf.Kind, at location, data []byte) Lookup {
	l := Lookup{Name: name, Kind: kind, Origin: at.origin, Path: at.disk}
	switch at.origin {
	case Nowhere:
	case Installed:
		l.Stamp = fmt.Sprint(at.Size, at.Modified.UnixNano())
	default:
		if data == nil {
			data, _ = f.content(at)
		}
		l.Stamp = fmt.Sprintf("%x", sha256.Sum256(data))
	}
	return l
}

// Lookups returns what the run has read or looked for in vain, in order.
func (f *Files) Lookups() []Lookup {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	return slices.Clone(f.journal.lookups)
}

// Refusals returns what the run was denied. Macros take a refused file for a missing one,
// so the reason has to reach the user by this way.
func (f *Files) Refusals() []*Refusal {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	return slices.Clone(f.journal.refusals)
}

// Changed asks the questions of an earlier run again, and returns those that now have another answer.
func (f *Files) Changed(earlier []Lookup) []Lookup {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	var changed []Lookup
	for _, then := range earlier {
		at, _ := f.find(then.Name, then.Kind)
		if now := f.lookup(then.Name, then.Kind, at, nil); now != then {
			changed = append(changed, now)
		}
	}
	return changed
}
