package journal

import (
	"bytes"
	"math"
	"slices"

	"github.com/hintread/hintread/tex/internal/sandbox"
	"github.com/hintread/hintread/tex/internal/token"
)

// A Mark is the state of a run's files at one moment.
type Mark struct {
	answers []*answer
	texts   []saved[Text]
	outputs []saved[output]
}

type saved[T any] struct {
	at    *T
	value T
}

func save[T any](all []*T) []saved[T] {
	values := make([]saved[T], len(all))
	for i, at := range all {
		values[i] = saved[T]{at, *at}
	}
	return values
}

// Mark returns the state of the files. What has been written must have been flushed.
func (f *Files) Mark() *Mark { return &Mark{slices.Clip(f.answers), save(f.texts), save(f.outputs)} }

// Validity tells whether a mark holds for a new run.
type Validity uint8

const (
	Valid     Validity = iota
	Unsettled          // only files that earlier runs wrote have changed
	Outdated
)

// An Audit holds marks against the files of a new run, before that has written anything.
type Audit struct {
	files    *sandbox.Files
	now      map[question]*answer
	verdicts map[*answer]verdict
}

type verdict struct {
	now  *answer
	same int // how many bytes are as they were; all if the answer is the same, -1 if it is not even the same file
}

const all = math.MaxInt

// NewAudit returns an audit for the files of a new run.
func NewAudit(files *sandbox.Files) *Audit {
	return &Audit{files, map[question]*answer{}, map[*answer]verdict{}}
}

func (a *Audit) ask(q question) *answer {
	if a.now[q] == nil {
		now := &answer{question: q}
		if now.info, _ = a.files.Stat(q.name, q.kind); q.need >= lines && now.info.Path != "" && !now.info.Installed {
			file, _ := a.files.Read(q.name, q.kind)
			if now.info, now.data = file.Info, file.Data; q.need == lines {
				now.data = token.TrimByteOrderMark(file.Data)
			}
		}
		a.now[q] = now
	}
	return a.now[q]
}

func (a *Audit) judge(then *answer) verdict {
	v, judged := a.verdicts[then]
	if judged {
		return v
	}
	v = verdict{a.ask(then.question), all}
	switch old, now := &then.info, &v.now.info; {
	case old.Path != now.Path || old.Installed != now.Installed:
		v.same = -1
	case old.Installed || then.need == facts:
		if old.Size != now.Size || !old.Modified.Equal(now.Modified) {
			v.same = -1
		}
	case !bytes.Equal(then.data, v.now.data):
		v.same = commonPrefix(then.data, v.now.data)
	}
	a.verdicts[then] = v
	return v
}

func commonPrefix(a, b []byte) (length int) {
	for length < min(len(a), len(b)) && a[length] == b[length] {
		length++
	}
	return length
}

// Check tells whether a run could have come to a mark with the files as they are now.
func (a *Audit) Check(m *Mark) (validity Validity) {
	spoil := func(then *answer) {
		if then.info.Generated || a.judge(then).now.info.Generated {
			validity = max(validity, Unsettled)
		} else {
			validity = Outdated
		}
	}
	for _, then := range m.answers {
		if same := a.judge(then).same; same < 0 || same != all && then.need != lines {
			spoil(then)
		}
	}
	for i := range m.texts {
		if text := &m.texts[i].value; text.answer != nil && a.judge(text.answer).same < text.needed() {
			spoil(text.answer)
		}
	}
	return validity
}

// Resume brings the files to a mark that the audit has found valid.
func (f *Files) Resume(m *Mark, a *Audit) error {
	f.Files, f.answers, f.texts, f.outputs = a.files, make([]*answer, len(m.answers)), nil, nil
	for i, then := range m.answers {
		f.answers[i] = a.judge(then).now
	}
	for _, s := range m.texts {
		if *s.at = s.value; s.at.answer != nil {
			if s.at.answer = a.judge(s.at.answer).now; !s.at.answer.info.Installed {
				s.at.data = s.at.answer.data
			}
		}
		f.texts = append(f.texts, s.at)
	}
	for _, s := range m.outputs {
		file, err := f.Files.Create(s.value.name)
		if err != nil {
			return err
		}
		*s.at = output{s.value.name, file, slices.Clip(s.value.written)}
		if _, err = file.Write(s.at.written); err == nil && s.value.file == nil {
			err = s.at.Close()
		}
		if f.outputs = append(f.outputs, s.at); err != nil {
			return err
		}
	}
	return nil
}
