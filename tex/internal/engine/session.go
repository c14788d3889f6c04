package engine

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"github.com/hintread/hintread/tex/internal/journal"
)

// A Session runs one document again and again. It takes checkpoints on the way,
// and starts each run from the last one that the changes to the files have left valid.
//
// A checkpoint is taken between two commands in the main vertical list, where
// nothing is on Go's stack. It holds the state of every family, which a later run
// restores into the same machine, and a mark in the journal of the files.
type Session struct {
	// PreambleOnly takes no checkpoints after the first page. That serves the passes of one compilation.
	PreambleOnly bool
	// Spacing is the least number of commands between two checkpoints; 0 chooses it.
	Spacing int64

	job         *job
	checkpoints []*checkpoint // by progress
	length      int64         // in commands, of the last run that came to its end
}

const (
	defaultSpacing = 1 << 15
	maxCheckpoints = 192
)

type checkpoint struct {
	progress int64 // the commands before it
	files    *journal.Mark
	restore  func()
	validity journal.Validity // for the run under way
}

// Run is [Run] for HINT output. A result is of no use once the next run has begun.
func (s *Session) Run(ctx context.Context, options Options) (result *Result, err error) {
	defer func() {
		if errors.Is(err, ErrInternal) {
			*s = Session{PreambleOnly: s.PreambleOnly, Spacing: s.Spacing}
		}
	}()
	defer catchFault(&err)
	previews := previewer{length: s.length}
	start, err := s.resume(options, &previews)
	if start == nil && err == nil {
		err = s.begin(options)
	}
	if err != nil {
		return nil, err
	}
	j, next := s.job, s.Spacing
	if start != nil {
		next = start.progress + s.spacing()
	}
	previews.job = j
	j.shop.Control.AtRest = func() {
		if progress := j.shop.Control.Commands; progress >= next && (!s.PreambleOnly || j.device.pages == 0) {
			s.add(progress)
			next = progress + s.spacing()
		}
		previews.offer()
	}
	if result, err = j.run(ctx, start == nil); err == nil && !result.Fatal && result.Errors == 0 {
		s.length = j.shop.Control.Commands
		s.drop(journal.Unsettled)
	}
	return result, err
}

// spacing grows with the document, so that the checkpoints of a long one cost little time.
func (s *Session) spacing() int64 {
	return cmp.Or(s.Spacing, max(defaultSpacing, s.job.shop.Control.Commands/maxCheckpoints))
}

func (s *Session) begin(options Options) (err error) {
	s.job, s.checkpoints = nil, nil
	if s.job, err = newJob(&options); err == nil {
		s.job.Files.Noting = true
	}
	return err
}

// resume restores the last valid checkpoint and returns it, or nil if there is none.
func (s *Session) resume(options Options, previews *previewer) (start *checkpoint, err error) {
	if s.job == nil || !s.job.options.startsLike(&options) {
		return nil, nil
	}
	audit := journal.NewAudit(options.Files)
	for _, c := range s.checkpoints {
		if c.validity = audit.Check(c.files); c.validity == journal.Valid {
			start, previews.changedBy = c, 0
		} else if previews.changedBy == 0 {
			previews.changedBy = c.progress
		}
	}
	// Those that are only unsettled serve again if this run is cancelled.
	if s.drop(journal.Outdated); start == nil {
		return nil, nil
	}
	options.Now = s.job.options.Now
	*s.job.options = options
	start.restore()
	return start, s.job.Files.Resume(start.files, audit)
}

func (o *Options) startsLike(other *Options) bool {
	return o.FirstLine == other.FirstLine && o.JobName == other.JobName && o.HaltOnError == other.HaltOnError &&
		o.Now.Format(time.DateOnly) == other.Now.Format(time.DateOnly) && bytes.Equal(o.Format, other.Format)
}

func (s *Session) drop(from journal.Validity) {
	s.checkpoints = slices.DeleteFunc(s.checkpoints, func(c *checkpoint) bool { return c.validity >= from })
}

// add takes a checkpoint. To make room it drops the one that lies closest between its neighbours.
func (s *Session) add(progress int64) {
	if s.job.Out.Flush() != nil {
		return
	}
	at, _ := slices.BinarySearchFunc(s.checkpoints, progress, func(c *checkpoint, p int64) int { return cmp.Compare(c.progress, p) })
	all := slices.Insert(s.checkpoints, at, &checkpoint{progress: progress, files: s.job.Files.Mark(), restore: s.job.Save()})
	if s.checkpoints = all; len(all) <= maxCheckpoints {
		return
	}
	gap := func(i int) int64 { return all[i+1].progress - all[i-1].progress }
	closest := 1
	for i := 2; i < len(all)-1; i++ {
		if gap(i) < gap(closest) {
			closest = i
		}
	}
	s.checkpoints = slices.Delete(all, closest, closest+1)
}
