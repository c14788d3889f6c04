package pagebuild

import (
	"context"
	"errors"
	"io"
	"iter"
	"runtime"
	"runtime/debug"
	"slices"
	"sync"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/linebreak/box"
)

// Paging a whole book is a pipeline. One goroutine cuts the content into
// chunks of top-level nodes as it is inflated; one worker for each core sets
// chunks into blocks, measuring lines without keeping them; and the caller's
// goroutine takes the blocks in order and breaks the pages. Only a few chunks
// exist at a time, and their memory goes round.

// chunkSize in bytes makes handing over cheap, and keeps a chunk's blocks in the cache.
const chunkSize = 64 << 10

// errStopped tells the page builder that no more blocks will come.
var errStopped = errors.New("the file changed while it was being read")

type chunk struct {
	span
	done chan batch
}

// A batch is the blocks of a chunk, with the memory that their items share.
type batch struct {
	blocks []block
	items  []box.Item
}

// Pages yields all pages, built forward from the start on all cores. After an
// error, which is the context's if that ends, it yields no more.
func (l *Layout) Pages(ctx context.Context) iter.Seq2[Page, error] {
	return func(yield func(Page, error) bool) {
		if err := l.ready(); err != nil {
			yield(Page{}, err)
			return
		}
		ctx, cancel := context.WithCancel(ctx)
		var workers sync.WaitGroup
		defer workers.Wait() // the caller may unmap the file next
		defer cancel()

		g := galley{layout: l, ahead: l.setAhead(ctx, &workers)}
		var at boundary
		var from start
		var err error
		from.spot, err = g.settle(spot{block: &block{span: span{hint.NoPos, 0}}})
		for first := true; ; first = false {
			var page Page
			hasText := false
			if err == nil {
				page, from, hasText, err = g.forward(at, from)
			}
			switch {
			case ctx.Err() != nil:
				yield(Page{}, ctx.Err())
			case errors.Is(err, io.EOF) && first:
				yield(l.blankPage(), nil)
			case errors.Is(err, io.EOF):
			case err != nil:
				yield(Page{}, err)
			case !first && !hasText && g.endsBook(from) && l.blank(page):
			case yield(page, nil):
				at = page.end
				g.ahead.release(from)
				continue
			}
			return
		}
	}
}

// A pipeline is the receiving end of the chunks.
type pipeline struct {
	ordered <-chan chunk
	taken   []batch // the latest last
	ready   []block // what is left of the latest
	spare   chan batch
}

// setAhead starts the pipeline.
func (l *Layout) setAhead(ctx context.Context, workers *sync.WaitGroup) *pipeline {
	cores := runtime.GOMAXPROCS(0)
	jobs, ordered := make(chan chunk, 4*cores), make(chan chunk, 4*cores)
	spare := make(chan batch, 6*cores)
	workers.Go(func() {
		defer close(jobs)
		defer close(ordered)
		surviveFaults(func() { l.cutChunks(ctx, jobs, ordered) })
	})
	for range cores {
		workers.Go(func() {
			s := newSetter(l.book, false)
			for job := range jobs {
				var memory batch
				select {
				case memory = <-spare:
				default:
				}
				if ctx.Err() == nil {
					surviveFaults(func() { job.done <- s.setChunk(job.span, l.templates, memory) })
				}
				close(job.done)
			}
		})
	}
	return &pipeline{ordered: ordered, spare: spare}
}

// next returns the next block, or nil once the pipeline has stopped.
func (p *pipeline) next() *block {
	if len(p.ready) == 0 {
		job, open := <-p.ordered
		if !open {
			return nil
		}
		set, done := <-job.done
		if !done {
			return nil
		}
		p.taken, p.ready = append(p.taken, set), set.blocks
	}
	b := &p.ready[0]
	p.ready = p.ready[1:]
	return b
}

// release hands the memory of the chunks that a page no longer needs back to the workers.
func (p *pipeline) release(next start) {
	needed := next.spot.block.start
	for _, w := range next.waiting {
		needed = min(needed, w.at.top)
	}
	for len(p.taken) > 1 && p.taken[1].blocks[0].start <= needed {
		select {
		case p.spare <- p.taken[0]:
		default:
		}
		p.taken = slices.Delete(p.taken, 0, 1)
	}
}

// surviveFaults ends work quietly if a mapped file is cut short under it.
func surviveFaults(work func()) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		if cause := recover(); cause != nil {
			if _, isFault := cause.(interface{ Addr() uintptr }); !isFault {
				panic(cause)
			}
		}
	}()
	work()
}

func (l *Layout) cutChunks(ctx context.Context, jobs, ordered chan<- chunk) {
	doc := l.book.Doc
	for pos := hint.Pos(0); ; {
		job := chunk{span{pos, pos}, make(chan batch, 1)}
		c := doc.ContentAt(pos)
		for job.end-pos < chunkSize && c.Skip() {
			job.end = c.Pos()
		}
		if c.Err() != nil {
			job.end, _ = l.book.nodeEnd(job.end) // setting the block will report the damage
		}
		select {
		case ordered <- job:
			jobs <- job
		case <-ctx.Done():
			return
		}
		if pos == doc.End() {
			return
		}
		pos = job.end
	}
}

// setChunk sets the top-level nodes of a span; for the empty span at the end of
// the content, the closing block. It overwrites a batch that may be empty.
func (s *setter) setChunk(nodes span, ts *templates, memory batch) batch {
	var n hint.Node
	blocks := slices.Grow(memory.blocks[:0], s.lastChunk.blocks)
	items := slices.Grow(memory.items[:0], s.lastChunk.items)
	for pos := nodes.start; pos < nodes.end || len(blocks) == 0; {
		b := s.setBlock(pos, ts, &n)
		if len(s.vertical) > chunkSize/8 { // too many to copy
			b.items, s.vertical = s.vertical, nil
		} else {
			items = append(items, s.vertical...)
			b.items = items[len(items)-len(s.vertical) : len(items) : len(items)]
		}
		blocks, pos = append(blocks, b), b.end
	}
	s.lastChunk.blocks, s.lastChunk.items = len(blocks), min(len(items), chunkSize/8)
	return batch{blocks, items}
}
