package galley

import (
	"context"
	"errors"
	"runtime"
	"runtime/debug"
	"slices"
	"sync"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/internal/timeslice"
	"github.com/hintread/hintread/linebreak/box"
	"github.com/hintread/hintread/pagebuild/internal/setter"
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

// A Feed is a galley that is read once, from the top down, while all cores set
// the blocks ahead. Its lines have no contents, and it cannot look up an address.
type Feed struct {
	*Galley
	cancel  context.CancelFunc
	workers sync.WaitGroup
}

// NewFeed starts to set a book. [Feed.Stop] must follow.
func NewFeed(ctx context.Context, source Source, problems *Problems) *Feed {
	f := &Feed{}
	ctx, f.cancel = context.WithCancel(ctx)
	cores := runtime.GOMAXPROCS(0)
	jobs, ordered := make(chan chunk, 4*cores), make(chan chunk, 4*cores)
	spare := make(chan batch, 6*cores)
	f.workers.Go(func() {
		defer close(jobs)
		defer close(ordered)
		surviveFaults(func() { cutChunks(ctx, source.Index, jobs, ordered) })
	})
	for range cores {
		f.workers.Go(func() { work(ctx, source, jobs, spare) })
	}
	f.Galley = &Galley{source: source, problems: problems, ahead: &pipeline{source: source, ordered: ordered, spare: spare}}
	return f
}

// Start returns the spot from which [Galley.SkipSpace] reaches the first items.
func (f *Feed) Start() Spot { return Spot{Block: &Block{Span: Span{hint.NoPos, 0}}} }

// Release hands back the memory of the blocks before next. Those of a span that
// is still needed stay, and count against the limit of the next page.
func (f *Feed) Release(next Spot, needed func(Span) bool) { f.taken = f.ahead.release(next, needed) }

// Stop ends the work ahead. Once it returns, nothing reads the document.
func (f *Feed) Stop() {
	f.cancel()
	f.workers.Wait()
}

type chunk struct {
	Span
	done chan batch
}

// A batch is the blocks of a chunk, with the memory that their items share.
type batch struct {
	blocks []Block
	items  []box.Item
	weight int
	rest   Span // of the chunk, which is still to be set
}

// A pipeline is the receiving end of the chunks.
type pipeline struct {
	source  Source
	ordered <-chan chunk
	spare   chan batch
	own     *batchMaker // for what the workers have left

	taken []batch // the latest last
	ready []Block // what is left of the latest
	rest  Span
}

// next returns the next block, or nil once the pipeline has stopped.
func (p *pipeline) next() *Block {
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
	if p.rest.Start < p.rest.End {
		if p.own == nil {
			p.own = &batchMaker{maker: newBlockMaker(p.source, setter.Options{MeasureOnly: true})}
		}
		return p.own.make(p.rest, batch{}), true
	}
	job, running := <-p.ordered
	if running {
		set, running = <-job.done
	}
	return set, running
}

// release returns the weight of the batches that stay although they lie before next.
func (p *pipeline) release(next Spot, needed func(Span) bool) (weight int) {
	p.taken = slices.DeleteFunc(p.taken, func(b batch) bool {
		last := &b.blocks[len(b.blocks)-1]
		if last.Start >= next.Block.Start {
			return false
		}
		if needed(Span{b.blocks[0].Start, last.End}) {
			last.next = nil
			weight += b.weight
			return false
		}
		if cap(b.items) > workerItems { // too large to keep
			return true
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

func cutChunks(ctx context.Context, index *Index, jobs, ordered chan<- chunk) {
	for pos := hint.Pos(0); ; {
		timeslice.Yield()
		c := index.doc.ContentAt(pos)
		job := chunk{Span{pos, c.SkipTo(pos + chunkSize)}, make(chan batch, 1)}
		if c.Err() != nil {
			job.End = index.nodeEnd(job.End) // setting the block will report the damage
		}
		select {
		case ordered <- job:
			jobs <- job
		case <-ctx.Done():
			return
		}
		if pos == index.doc.End() {
			return
		}
		pos = job.End
	}
}

func work(ctx context.Context, source Source, jobs <-chan chunk, spare <-chan batch) {
	worker := batchMaker{maker: newBlockMaker(source, setter.Options{MeasureOnly: true, Allowance: workerItems}), leavesLarge: true}
	for job := range jobs {
		var memory batch
		select {
		case memory = <-spare:
		default:
		}
		if ctx.Err() == nil {
			surviveFaults(func() { job.done <- worker.make(job.Span, memory) })
		}
		close(job.done)
	}
}

// A batchMaker sets chunks.
type batchMaker struct {
	maker         *blockMaker
	leavesLarge   bool
	blocks, items int // of the last batch, to expect of the next
}

// make sets the top-level nodes of a span; for the empty span at the end of the
// content, the closing block. It fills the memory of a batch that may be empty.
func (m *batchMaker) make(nodes Span, memory batch) batch {
	const manyItems = chunkSize / 8 // more are an exception
	if m.leavesLarge && nodes.End-nodes.Start > 8*chunkSize {
		return batch{rest: nodes}
	}
	set := batch{blocks: slices.Grow(memory.blocks[:0], m.blocks), items: slices.Grow(memory.items[:0], m.items), rest: nodes}
	m.maker.ready = false // a new cursor sees more of the content, and so waits for it less
	for set.weight < workerItems && (set.rest.Start < nodes.End || len(set.blocks) == 0) {
		if len(set.blocks)%32 == 0 { // most blocks take less time than a browser's clock
			timeslice.Yield()
		}
		set.blocks = append(set.blocks, Block{})
		b := &set.blocks[len(set.blocks)-1]
		set.items = m.maker.make(set.items, b, set.rest.Start)
		if m.leavesLarge && b.err != nil && m.maker.setter.OverBudget() {
			set.blocks = set.blocks[:len(set.blocks)-1]
			break
		}
		set.weight, set.rest.Start = set.weight+b.Weight, b.End
	}
	m.blocks, m.items = len(set.blocks), min(len(set.items), manyItems)
	return set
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
