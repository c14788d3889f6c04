package picture

import (
	"context"
	"crypto/sha256"
	"fmt"
	"image"
	"math"
	"sync"

	"github.com/hintread/hintread/internal/pdf"
	"github.com/hintread/hintread/tex/internal/figure"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/studio"
)

// The resolution of what is rendered. Four pixels to the big point are 288 to the inch, which is
// 300% zoom on a usual screen. A larger drawing than a sheet of A4 gets fewer.
const (
	pixelsPerPoint = 4
	maxPixels      = 8 << 20
	maxSide        = 16384
	leastSide      = 256 // pixels on the longer side; small symbols cost nothing, and are zoomed most
)

// A Key is equal for equal pictures.
type Key [sha256.Size]byte

// A Picture is a PNG or JPEG file for the book. It is the content of a [node.Object].
type Picture struct {
	node.Extension
	Key  Key
	wait func() (studio.Print, error)
}

// Describe implements [node.Whatsit].
func (p *Picture) Describe(node.Describer) string { return "picture" }

// File waits for the picture. One that cannot be drawn gives a placeholder and a warning, so the
// error is that of the painter's context.
func (p *Picture) File() (name string, data []byte, err error) {
	print, err := p.wait()
	suffix := "png"
	if figure.KindOf(print.File) == figure.JPEG {
		suffix = "jpg"
	}
	return fmt.Sprintf("%x.%s", p.Key[:6], suffix), print.File, err
}

// Description waits for the picture, and returns the words that are painted in it.
func (p *Picture) Description() string {
	print, _ := p.wait()
	return print.Text
}

// paint starts to render the painted part of a scene.
func (p *Painter) paint(s *scene, bounds pdf.Rect) *Picture {
	order := p.options.Studio.Render(p.ctx, p.writePage(s, bounds), pixelSize(bounds))
	if p.pictures[order.Key] == nil {
		name := s.name()
		p.pictures[order.Key] = &Picture{Key: order.Key, wait: sync.OnceValues(func() (studio.Print, error) {
			print, err := order.Wait()
			if err == nil || p.ctx.Err() != nil {
				return print, context.Cause(p.ctx)
			}
			p.waiting.Lock()
			defer p.waiting.Unlock()
			p.warn("%s is left out: %v", name, err)
			return studio.Print{File: placeholder()}, nil
		})}
	}
	return p.pictures[order.Key]
}

func (s *scene) name() string {
	for m := range s.marks() {
		if m.painted && m.image() != nil {
			return "the figure " + m.image().Name
		}
	}
	return "a drawing"
}

func pixelSize(bounds pdf.Rect) image.Point {
	width, height := bounds.Width(), bounds.Height()
	scale := max(pixelsPerPoint, min(leastSide/max(width, height), 2*pixelsPerPoint))
	scale = min(scale, math.Sqrt(maxPixels/(width*height)), maxSide/max(width, height))
	return image.Pt(max(1, int(math.Round(width*scale))), max(1, int(math.Round(height*scale))))
}
