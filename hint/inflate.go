package hint

import (
	"errors"
	"fmt"
	"io"
	"runtime/debug"
	"sync"

	"github.com/hintread/hintread/internal/hugepage"
	"github.com/hintread/hintread/internal/timeslice"
)

// inflateStep is how much content is inflated before readers get to see it.
const inflateStep = 128 << 10

type storedSection struct {
	data     []byte
	once     sync.Once
	inflated []byte
	err      error
}

// SectionData returns the inflated bytes of a section. They must not be changed.
func (d *Document) SectionData(number SectionNumber) ([]byte, error) {
	if int(number) >= len(d.Sections) {
		return nil, &Error{Section: number, Cause: "there is no such section"}
	}
	if number == ContentSection {
		return d.content.await(len(d.content.data))
	}
	stored := &d.stored[number]
	if !d.Sections[number].Compressed {
		return stored.data, nil
	}
	stored.once.Do(func() {
		out := make([]byte, d.Sections[number].Size)
		if stored.err = inflate(number, stored.data, out, func(int) bool { return true }); stored.err == nil {
			stored.inflated = out
		}
	})
	return stored.inflated, stored.err
}

// inflate fills out exactly. It reports the bytes done so far to progress,
// which can stop it; the last step is not reported before the checksum is known.
func inflate(number SectionNumber, stored, out []byte, progress func(done int) bool) (err error) {
	done := 0
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		if recover() != nil {
			err = errors.New("the file changed while it was being read")
		}
		if err != nil {
			err = &Error{Section: number, Offset: done, Cause: fmt.Sprintf("damaged compressed data (%v)", err)}
		}
	}()
	stream, err := newZlibReader(stored)
	if err != nil {
		return err
	}
	for done < len(out) {
		if !progress(done) {
			return errors.New("the document was closed")
		}
		n, err := io.ReadFull(stream, out[done:min(len(out), done+inflateStep)])
		if done += n; err != nil {
			return err
		}
	}
	switch _, err := io.ReadFull(stream, make([]byte, 1)); err {
	case io.EOF:
		return nil
	case nil:
		return errors.New("longer than the directory says")
	default:
		return err
	}
}

// A growingSection is inflated by one goroutine while others read its start.
type growingSection struct {
	data []byte // of its final length from the beginning

	mu       sync.Mutex
	grown    sync.Cond
	ready    int
	stopping bool
	finished bool
	err      error
}

func (d *Document) startContent() *growingSection {
	stored, section := d.stored[ContentSection].data, d.Sections[ContentSection]
	g := &growingSection{data: stored, ready: len(stored), finished: true}
	g.grown.L = &g.mu
	if !section.Compressed {
		return g
	}
	g.data, g.ready, g.finished = hugepage.Make[byte](section.Size), 0, false
	go func() {
		err := inflate(ContentSection, stored, g.data, g.publish)
		g.mu.Lock()
		defer g.mu.Unlock()
		if g.finished, g.err = true, err; err == nil {
			g.ready = len(g.data)
		}
		g.grown.Broadcast()
	}()
	return g
}

func (g *growingSection) publish(ready int) (goOn bool) {
	defer timeslice.Yield()
	g.mu.Lock()
	defer g.mu.Unlock()
	g.ready = ready
	g.grown.Broadcast()
	return !g.stopping
}

// await returns the inflated start of the section once it has size bytes.
func (g *growingSection) await(size int) ([]byte, error) {
	g.mu.Lock()
	defer g.mu.Unlock()
	for g.ready < size && !g.finished {
		g.grown.Wait()
	}
	if g.ready < size {
		return nil, g.err
	}
	return g.data[:g.ready], nil
}

func (g *growingSection) stop() {
	g.mu.Lock()
	defer g.mu.Unlock()
	for g.stopping = true; !g.finished; {
		g.grown.Wait()
	}
}
