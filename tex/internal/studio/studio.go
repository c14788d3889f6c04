// Package studio renders pages of PDF to PNG and JPEG files, in the background, and keeps them
// by their content.
//
// The renderer is PDFium, compiled to WebAssembly. So it needs no cgo, and a figure from a
// stranger can reach no file. It is started only when a picture is not in the cache.
package studio

import (
	"context"
	"crypto/sha256"
	"fmt"
	"image"
	"path/filepath"
	"runtime"
	"sync"
)

// maxRenderers bounds the memory that pictures take at once.
const maxRenderers = 4

// A Studio is safe for concurrent use.
type Studio struct {
	cache    cache
	pdfium   *pdfium
	warm     sync.Once
	renderer chan *renderer // the idle ones; nil stands for one that has not been started
	stop     context.CancelFunc
	stopped  context.Context
}

// New returns a studio that has started nothing. It keeps its files in folder, or nothing if
// that is "".
func New(folder string) *Studio {
	s := &Studio{renderer: make(chan *renderer, min(runtime.GOMAXPROCS(0), maxRenderers))}
	s.stopped, s.stop = context.WithCancel(context.Background())
	machineCode := ""
	if folder != "" {
		s.cache, machineCode = cache(filepath.Join(folder, "pictures")), filepath.Join(folder, "renderer")
	}
	s.pdfium = newPDFium(s.stopped, machineCode)
	for range cap(s.renderer) {
		s.renderer <- nil
	}
	return s
}

// Warm starts the renderer in the background, for pictures that will be asked for later.
func (s *Studio) Warm() { s.warm.Do(func() { go s.pdfium.load() }) }

// Close abandons the work that is left, and frees the renderer in the background.
func (s *Studio) Close() {
	s.stop()
	s.cache.trim()
	go func() {
		for range cap(s.renderer) {
			<-s.renderer
		}
		s.pdfium.close()
	}()
}

// A Print is a rendered page.
type Print struct {
	File []byte // PNG or JPEG
	Text string // the words on the page
}

// An Order is a page that is being rendered.
type Order struct {
	Key [sha256.Size]byte // equal for equal pages

	done  chan struct{}
	print Print
	err   error
}

// Wait returns the result.
func (o *Order) Wait() (Print, error) {
	<-o.done
	return o.print, o.err
}

// Render draws the first page of a PDF file on a clear ground. It waits only for a renderer to be
// free, so that files do not pile up.
func (s *Studio) Render(ctx context.Context, file []byte, size image.Point) *Order {
	hash := sha256.New()
	fmt.Fprintln(hash, cacheVersion, size)
	hash.Write(file)
	order := &Order{Key: [sha256.Size]byte(hash.Sum(nil)), done: make(chan struct{})}
	var found bool
	if order.print, found = s.cache.read(order.Key); found {
		close(order.done)
		return order
	}
	select {
	case r := <-s.renderer:
		go func() {
			defer close(order.done)
			s.renderer <- s.fill(ctx, order, r, file, size)
		}()
		return order
	case <-ctx.Done():
		order.err = context.Cause(ctx)
	case <-s.stopped.Done():
		order.err = s.stopped.Err()
	}
	close(order.done)
	return order
}

// fill returns the renderer for the next order: after a failure, none.
func (s *Studio) fill(ctx context.Context, order *Order, r *renderer, file []byte, size image.Point) *renderer {
	if r == nil {
		if r, order.err = s.pdfium.newRenderer(ctx); order.err != nil {
			return nil
		}
	}
	if order.print, order.err = r.render(ctx, file, size); order.err != nil {
		r.discard()
		return nil
	}
	s.cache.write(order.Key, order.print)
	return r
}
