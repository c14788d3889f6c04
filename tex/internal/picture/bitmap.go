package picture

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"hash/crc32"
	"image"
	"image/jpeg"
	_ "image/png" // for image.DecodeConfig
	"sync"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/figure"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/pdfnode"
	"github.com/hintread/hintread/tex/internal/studio"
)

// bitmaps remembers which figures can go into the book as they are.
type bitmaps struct {
	readable map[*pdfnode.Image]bool
	decoding sync.Mutex // one at a time bounds the memory
}

func (b *bitmaps) canKeep(file *pdfnode.Image) bool {
	if _, known := b.readable[file]; !known {
		b.readable[file] = isReadable(file.Data)
	}
	return b.readable[file]
}

// bitmap returns the picture of a figure that is kept. JPEG has no checksums, and PDF viewers
// forgive faults in it that a reader of books does not. So it is decoded in the background, and
// rendered after all if that fails.
func (p *Painter) bitmap(file *pdfnode.Image) *Picture {
	key := Key(sha256.Sum256(file.Data))
	if p.pictures[key] != nil {
		return p.pictures[key]
	}
	sound := make(chan bool, 1)
	go func() { sound <- figure.KindOf(file.Data) != figure.JPEG || p.decodes(file.Data) }()
	p.pictures[key] = &Picture{Key: key, wait: sync.OnceValues(func() (studio.Print, error) {
		if <-sound {
			return studio.Print{File: file.Data}, nil
		}
		return p.rendered(file).wait()
	})}
	return p.pictures[key]
}

func (p *Painter) rendered(file *pdfnode.Image) *Picture {
	p.waiting.Lock()
	defer p.waiting.Unlock()
	object := &node.Object{Width: max(file.Width, scaled.Pt), Height: max(file.Height+file.Depth, scaled.Pt), Content: file}
	s := p.trace(node.HBox(node.List{object}), pdfnode.Colours{})
	s.paintAll()
	return p.paint(s, s.box)
}

func (p *Painter) decodes(data []byte) bool {
	const maxScans = 64 // each visits every block, however few bytes it has
	p.bitmaps.decoding.Lock()
	defer p.bitmaps.decoding.Unlock()
	if p.ctx.Err() != nil || bytes.Count(data, []byte("\xFF\xDA")) > maxScans {
		return false
	}
	_, err := jpeg.Decode(bytes.NewReader(data))
	return err == nil
}

// isReadable tells without decoding whether data is a bitmap within the limits of a book, and
// whether a PNG file is whole.
func isReadable(data []byte) bool {
	config, _, err := image.DecodeConfig(bytes.NewReader(data))
	if err != nil || config.Width*config.Height > hint.MaxPicturePixels || max(config.Width, config.Height) > hint.MaxPictureSide {
		return false
	}
	if figure.KindOf(data) == figure.JPEG {
		return true
	}
	const frame = 12 // a chunk's length, name and checksum
	for chunks := data[8:]; len(chunks) >= frame; {
		end := frame + int64(binary.BigEndian.Uint32(chunks))
		if end > int64(len(chunks)) || crc32.ChecksumIEEE(chunks[4:end-4]) != binary.BigEndian.Uint32(chunks[end-4:]) {
			return false
		}
		if string(chunks[4:8]) == "IEND" {
			return true
		}
		chunks = chunks[end:]
	}
	return false
}
