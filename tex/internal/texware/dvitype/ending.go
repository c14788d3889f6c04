package dvitype

import (
	"math"

	"github.com/hintread/hintread/tex/internal/dvi"
)

// reach holds how far the pages go, beside what the postamble says of that.
type reach struct{ across, down, stack bound }

type bound struct{ claimed, observed int32 }

// tolerance is an excess too small to see, which rounding can cause.
const tolerance = 99

func unknownReach() reach {
	far := bound{claimed: math.MaxInt32 - tolerance}
	return reach{far, far, bound{claimed: deepestStack + 1}}
}

func (r *reach) compare(out *listing) {
	warn := func(name string, b bound, allowed int32) {
		if b.claimed+allowed < b.observed {
			out.printf("warning: observed %s was %d\n", name, b.observed)
		}
	}
	warn("maxv", r.down, tolerance)
	warn("maxh", r.across, tolerance)
	warn("maxstackdepth", r.stack, 0)
}

// findPostamble works back from the padding, over the version, to the pointer.
func findPostamble(data []byte) (int, error) {
	const shortestFile, shortestPostamble = 53, 30
	if len(data) < shortestFile {
		return 0, bad("only %d bytes long", len(data))
	}
	version := len(data) - 4
	for data[version] == dvi.Padding {
		if version--; version == 0 {
			return 0, bad("all 223s")
		}
	}
	if data[version] != dvi.Version {
		return 0, bad("ID byte is %d", data[version])
	}
	pointer := version - 4
	start := int((&dvi.Reader{Data: data, Pos: max(0, pointer)}).Signed(4))
	if start < 0 || start > pointer-shortestPostamble {
		return 0, bad("post pointer %d at byte %d", start, pointer)
	}
	if dvi.Op(data[start]) != dvi.Post {
		return 0, bad("byte %d is not post", start)
	}
	return start, nil
}

func (d *document) postambleFonts() error {
	d.fonts.expectNew = !d.fonts.expectNew
	defer func() { d.fonts.expectNew = !d.fonts.expectNew }()
	for {
		at := d.Pos
		switch c := d.Next(); c.Op {
		case dvi.Nop:
		case dvi.DefFont:
			if err := d.defineOnOwnLine(c.Value); err != nil {
				return err
			}
		case dvi.PostPost:
			return nil
		default:
			d.Pos = at
			d.Byte()
			d.out.printf("byte %d is not postpost!\n", d.Pos-1)
			return nil
		}
	}
}

// ending checks what follows PostPost.
func (d *document) ending(postamble int) error {
	if int(d.Signed(4)) != postamble {
		d.out.printf("bad postamble pointer in byte %d!\n", d.Pos-4)
	}
	if d.Byte() != dvi.Version {
		d.out.printf("identification in byte %d should be %d!\n", d.Pos-1, dvi.Version)
	}
	start := d.Pos
	for !d.AtEnd() {
		if d.Byte() != dvi.Padding && !d.AtEnd() {
			return bad("signature in byte %d should be %d", d.Pos-1, dvi.Padding)
		}
	}
	if d.Pos-start < 4 {
		d.out.printf("not enough signature bytes at end of file (%d)\n", d.Pos-start)
	}
	return nil
}
