package engine

import "time"

// A previewer decides when the book so far is worth showing: first when the
// run is a page past the change that it was started for, and then at intervals
// long enough that making the books takes a small part of the time.
type previewer struct {
	job       *job
	changedBy int64 // the change lies before this many commands; 0 if that is unknown
	length    int64 // of the last complete run

	dueAtPage int // 0 until the change has been passed
	notBefore time.Time
}

const (
	// nearlyDone is the number of commands for which waiting is better than making one more book.
	nearlyDone  = 400_000
	leastPause  = time.Second
	pauseFactor = 8
)

func (p *previewer) offer() {
	j := p.job
	progress, pages := j.shop.Control.Commands, j.device.pages
	if j.options.OnPreview == nil || progress < p.changedBy {
		return
	}
	if p.dueAtPage == 0 {
		// What follows an edit should fill the screen too.
		if p.dueAtPage = pages + 1; p.length > 0 {
			p.dueAtPage++
		}
	}
	if pages < p.dueAtPage || j.Errors.Count > 0 || progress <= p.length && p.length-progress < nearlyDone {
		return
	}
	if p.dueAtPage = pages + 1; time.Now().After(p.notBefore) {
		started := time.Now()
		j.options.OnPreview(j.result())
		p.notBefore = time.Now().Add(max(leastPause, pauseFactor*time.Since(started)))
	}
}
