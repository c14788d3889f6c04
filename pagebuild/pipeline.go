package pagebuild

import (
	"context"
	"errors"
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
// exist at a time, and their memory goes round. The workers leave very large
// nodes to the caller, so that only one of those is in hand at a time.

const (
	// chunkSize in bytes makes handing over cheap, and keeps a chunk's blocks in the cache.
	chunkSize = 64 << 10

	// A worker stops at a node with more parts, or once a chunk weighs more.
	workerItems = 64 << 10
)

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
	weight int
	rest   span // of the chunk, which is still to be set
}

// A pipeline is the receiving end of the chunks.
type pipeline struct {
	layout  *Layout
	ordered <-chan chunk
	spare   chan batch
	setter  *setter // for what the workers have left

	taken []batch // the latest last
	ready []block // what is left of the latest
	rest  span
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
			s.allowance = workerItems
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
	return &pipeline{layout: l, ordered: ordered, spare: spare}
}

// next returns the next block, or nil once the pipeline has stopped.
func (p *pipeline) next() *block {
	for len(p.ready) == 0 {
		set, running := p.receive()
		if !running {
			return nil
		}
		if p.ready, p.rest = set.blocks, set.rest; len(set.blocks) > 0 {
			p.taken = append(p.taken, set)
		}
	}
	b := &p.ready[0]
	p.ready = p.ready[1:]
	return b
}

func (p *pipeline) receive() (set batch, running bool) {
	if p.rest.start < p.rest.end {
		if p.setter == nil {
			p.setter = newSetter(p.layout.book, false)
		}
		return p.setter.setChunk(p.rest, p.layout.templates, batch{}), true
	}
	job, running := <-p.ordered
	if running {
		set, running = <-job.done
	}
	return set, running
}

// release hands the memory of the batches that the next page does not need back
// to the workers. It returns the weight of those that stay for waiting inserts.
func (p *pipeline) release(next start) (weight int) {
	p.taken = slices.DeleteFunc(p.taken, func(b batch) bool {
		first, last := b.blocks[0].start, b.blocks[len(b.blocks)-1].start
		if last >= next.spot.block.start {
			return false
		}
		if slices.ContainsFunc(next.waiting, func(w waiting) bool { return first <= w.at.top && w.at.top <= last }) {
			b.blocks[len(b.blocks)-1].next = nil
			weight += b.weight
			return false
		}
		clear(b.blocks)
		clear(b.items)
		select {
		case p.spare <- b:
		default:
		}
		return true
	})
	return weight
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
// the content, the closing block. It fills the memory of a batch that may be empty.
func (s *setter) setChunk(nodes span, ts *templates, memory batch) batch {
	isWorker := s.allowance < hint.MaxItems
	if isWorker && nodes.end-nodes.start > 8*chunkSize {
		return batch{rest: nodes}
	}
	var n hint.Node
	set := batch{blocks: slices.Grow(memory.blocks[:0], s.lastChunk.blocks), items: slices.Grow(memory.items[:0], s.lastChunk.items), rest: nodes}
	for set.weight < workerItems && (set.rest.start < nodes.end || len(set.blocks) == 0) {
		b := s.setBlock(set.rest.start, ts, &n)
		if isWorker && s.budget < 0 {
			break
		}
		if len(s.vertical) > chunkSize/8 { // too many to copy
			b.items, s.vertical = s.vertical, nil
		} else {
			set.items = append(set.items, s.vertical...)
			b.items = slices.Clip(set.items[len(set.items)-len(s.vertical):])
		}
		set.blocks, set.weight, set.rest.start = append(set.blocks, b), set.weight+b.weight, b.end
	}
	s.lastChunk.blocks, s.lastChunk.items = len(set.blocks), min(len(set.items), chunkSize/8)
	return set
}
