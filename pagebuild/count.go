package pagebuild

import (
	"context"
	"errors"
	"io"
	"iter"
	"runtime"
	"runtime/debug"
	"sync"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/linebreak/box"
)

// Paging a whole book is a pipeline. One goroutine cuts the content into
// chunks of top-level nodes as it is inflated; one worker for each core sets
// chunks into blocks, measuring lines without keeping them; and the caller's
// goroutine takes the blocks in order and breaks the pages. Only a few chunks
// exist at a time.

// chunkSize in bytes makes handing over cheap, and keeps a chunk's blocks in the cache.
const chunkSize = 64 << 10

// errStopped tells the page builder that no more blocks will come.
var errStopped = errors.New("the file changed while it was being read")

type chunk struct {
	span
	blocks chan []block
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
				continue
			}
			return
		}
	}
}

// setAhead starts the pipeline, and returns the source of its blocks, which
// gives nil once it has stopped.
func (l *Layout) setAhead(ctx context.Context, workers *sync.WaitGroup) func() *block {
	cores := runtime.GOMAXPROCS(0)
	jobs, ordered := make(chan chunk, 4*cores), make(chan chunk, 4*cores)
	workers.Go(func() {
		defer close(jobs)
		defer close(ordered)
		surviveFaults(func() { l.cutChunks(ctx, jobs, ordered) })
	})
	for range cores {
		workers.Go(func() {
			s := newSetter(l.book, false)
			for job := range jobs {
				if ctx.Err() == nil {
					surviveFaults(func() { job.blocks <- s.setChunk(job.span, l.templates) })
				}
				close(job.blocks)
			}
		})
	}
	var ready []block
	return func() *block {
		if len(ready) == 0 {
			job, open := <-ordered
			if !open {
				return nil
			}
			if ready = <-job.blocks; len(ready) == 0 {
				return nil
			}
		}
		b := &ready[0]
		ready = ready[1:]
		return b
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
		job := chunk{span{pos, pos}, make(chan []block, 1)}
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
// the content, the closing block. Their items share one allocation.
func (s *setter) setChunk(nodes span, ts *templates) []block {
	var n hint.Node
	blocks := make([]block, 0, s.lastChunk.blocks)
	items := make([]box.Item, 0, s.lastChunk.items)
	for pos := nodes.start; pos < nodes.end || len(blocks) == 0; {
		b := s.setBlock(pos, ts, &n)
		items = append(items, s.vertical...)
		b.items = items[len(items)-len(s.vertical) : len(items) : len(items)]
		blocks, pos = append(blocks, b), b.end
	}
	s.lastChunk.blocks, s.lastChunk.items = len(blocks)*9/8, min(len(items)*9/8, chunkSize/8)
	return blocks
}
