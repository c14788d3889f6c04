package studio

import (
	"context"
	"errors"
	"fmt"
	"image"
	"io"
	"os"
	"runtime"
	"slices"
	"strings"
	"sync"
	"time"
	"unicode"

	gopdfium "github.com/klippa-app/go-pdfium"
	"github.com/klippa-app/go-pdfium/enums"
	"github.com/klippa-app/go-pdfium/requests"
	"github.com/klippa-app/go-pdfium/webassembly"
	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/api"
	"github.com/tetratelabs/wazero/experimental"
)

// The limits of one picture.
const (
	maxMemory = 1 << 30
	maxTime   = 30 * time.Second
)

// pdfium is the library, translated to machine code.
type pdfium struct {
	stopped context.Context
	folder  string // for the machine code, which takes seconds to make; may be ""

	once   sync.Once
	loaded chan struct{}
	pool   gopdfium.Pool
	cache  wazero.CompilationCache
	err    error

	starting sync.Mutex // held while the newest renderer has no module yet
	newest   *renderer
	byModule sync.Map // from api.Module to *renderer
}

func newPDFium(stopped context.Context, folder string) *pdfium {
	return &pdfium{stopped: stopped, folder: folder, loaded: make(chan struct{})}
}

func (p *pdfium) load() {
	p.once.Do(func() {
		defer close(p.loaded)
		if p.err = p.translate(p.folder); p.err != nil && p.folder != "" && p.stopped.Err() == nil {
			os.RemoveAll(p.folder) // it is damaged, or cannot be written
			p.err = p.translate("")
		}
	})
}

func (p *pdfium) translate(folder string) (err error) {
	const wasmPage = 64 << 10
	config := wazero.NewRuntimeConfig().WithCoreFeatures(api.CoreFeaturesV2 | experimental.CoreFeaturesExceptionHandling).
		WithMemoryLimitPages(maxMemory / wasmPage).WithDebugInfoEnabled(false)
	if folder != "" {
		if p.cache, err = wazero.NewCompilationCacheWithDir(folder); err != nil {
			return err
		}
		config = config.WithCompilationCache(p.cache)
	}
	ctx := experimental.WithCompilationWorkers(withOwnMemory(p.stopped), runtime.GOMAXPROCS(0))
	p.pool, err = webassembly.Init(webassembly.Config{
		Context:  experimental.WithFunctionListenerFactory(ctx, experimental.FunctionListenerFactoryFunc(p.listener)),
		MaxTotal: -1, RuntimeConfig: config, Stdout: io.Discard, Stderr: io.Discard,
		FSConfig: wazero.NewFSConfig(), // the default would show it the whole disk
	})
	return err
}

// listener makes PDFium return to Go whenever it allocates, which it does for every object that
// it draws. Only there can it be interrupted, or the garbage collector run. wazero's own way, a
// check in every loop, makes rendering five times slower.
func (p *pdfium) listener(function api.FunctionDefinition) experimental.FunctionListener {
	if !slices.Contains(function.ExportNames(), "malloc") {
		return nil
	}
	return experimental.FunctionListenerFunc(func(_ context.Context, module api.Module, _ api.FunctionDefinition, _ []uint64, _ experimental.StackIterator) {
		r, known := p.byModule.Load(module)
		if !known {
			p.byModule.Store(module, p.newest)
		} else if job := r.(*renderer).job; job != nil && job.Err() != nil || p.stopped.Err() != nil {
			panic(context.Canceled) // wazero returns it from the call
		}
	})
}

func (p *pdfium) close() {
	p.once.Do(func() { close(p.loaded) })
	if p.pool != nil {
		p.pool.Close()
	}
	if p.cache != nil {
		p.cache.Close(context.Background())
	}
}

// A renderer is an instance of PDFium, which draws one page at a time.
type renderer struct {
	instance gopdfium.Pdfium
	encoder  encoder
	owner    *pdfium
	job      context.Context
}

func (p *pdfium) newRenderer(ctx context.Context) (*renderer, error) {
	go p.load()
	select {
	case <-ctx.Done():
		return nil, context.Cause(ctx)
	case <-p.loaded:
	}
	p.starting.Lock()
	defer p.starting.Unlock()
	p.newest = &renderer{owner: p}
	err := p.err
	if err == nil {
		p.newest.instance, err = p.pool.GetInstanceWithContext(ctx)
	}
	if err != nil {
		return nil, fmt.Errorf("the PDF renderer does not start: %w", err)
	}
	return p.newest, nil
}

func (r *renderer) discard() {
	r.instance.Kill()
	for module, owner := range r.owner.byModule.Range {
		if owner == r {
			r.owner.byModule.Delete(module)
		}
	}
}

func (r *renderer) render(ctx context.Context, file []byte, size image.Point) (Print, error) {
	job, cancel := context.WithTimeoutCause(ctx, maxTime, fmt.Errorf("drawing it takes more than %v", maxTime))
	defer cancel()
	r.job = job
	print, err := r.draw(file, size)
	r.job = nil
	switch {
	case err == nil:
		return print, nil
	case job.Err() != nil:
		return Print{}, context.Cause(job)
	}
	return Print{}, errors.New("it is damaged, or drawing it takes too much memory")
}

// draw frees nothing after an error, since the instance is then discarded.
func (r *renderer) draw(file []byte, size image.Point) (print Print, err error) {
	document, err := r.instance.OpenDocument(&requests.OpenDocument{File: &file})
	if err != nil {
		return print, err
	}
	page := requests.Page{ByIndex: &requests.PageByIndex{Document: document.Document}}
	if print.File, err = r.picture(page, size); err != nil {
		return print, err
	}
	text, err := r.instance.GetPageText(&requests.GetPageText{Page: page})
	if err != nil {
		return print, err
	}
	print.Text = strings.Join(strings.FieldsFunc(text.Text, func(r rune) bool { return unicode.IsSpace(r) || !unicode.IsGraphic(r) }), " ")
	_, err = r.instance.FPDF_CloseDocument(&requests.FPDF_CloseDocument{Document: document.Document})
	return print, err
}

func (r *renderer) picture(page requests.Page, size image.Point) ([]byte, error) {
	created, err := r.instance.FPDFBitmap_Create(&requests.FPDFBitmap_Create{Width: size.X, Height: size.Y, Alpha: 1})
	if err != nil {
		return nil, err
	}
	_, err = r.instance.FPDF_RenderPageBitmap(&requests.FPDF_RenderPageBitmap{
		Bitmap: created.Bitmap, Page: page, SizeX: size.X, SizeY: size.Y, Flags: enums.FPDF_RENDER_FLAG_REVERSE_BYTE_ORDER,
	})
	if err != nil {
		return nil, err
	}
	pixels, err := r.instance.FPDFBitmap_GetBuffer(&requests.FPDFBitmap_GetBuffer{Bitmap: created.Bitmap})
	if err != nil || len(pixels.Buffer) != 4*size.X*size.Y {
		return nil, errors.Join(err, errors.New("there is no bitmap"))
	}
	file := r.encoder.encode(&image.NRGBA{Pix: pixels.Buffer, Stride: 4 * size.X, Rect: image.Rectangle{Max: size}})
	_, err = r.instance.FPDFBitmap_Destroy(&requests.FPDFBitmap_Destroy{Bitmap: created.Bitmap})
	return file, err
}
