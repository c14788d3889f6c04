package dvitype

import (
	"errors"
	"fmt"
	"io"

	"github.com/hintread/hintread/tex/internal/dvi"
	"github.com/hintread/hintread/tex/internal/texware/web2c"
)

func bad(format string, args ...any) error { return fmt.Errorf("Bad DVI file: "+format+"!", args...) }

const endedEarly = "the file ended prematurely"

// A document is what all parts of the listing work on.
type document struct {
	*dvi.Reader
	out   *listing
	units units
	fonts fonts
	reach reach
}

func (d *document) defineOnOwnLine(number int32) error {
	err := d.fonts.define(number, d.FontDef())
	if err == nil {
		d.out.endLine()
	}
	return err
}

// units convert the lengths of a file.
type units struct {
	numerator, denominator, magnification int32
	pixels, truePixels                    float64 // for each unit, with and without magnification
}

func (u *units) round(length int32) int32 { return web2c.Round(float64(u.pixels * float64(length))) }

// rule rounds up.
func (u *units) rule(length int32) int32 {
	exact := u.pixels * float64(length)
	pixels := int32(exact)
	if float64(pixels) < exact {
		pixels++
	}
	return pixels
}

// A file goes from page to page.
type file struct {
	*document
	*options
	counts      counts // of the current page
	pages       int32  // how many were seen
	lastPage    int32  // where the current page starts, or -1
	atPostamble bool
}

func list(data []byte, o *options, out io.Writer, findFont func(string) ([]byte, bool)) error {
	d := &document{Reader: &dvi.Reader{Data: data}, reach: unknownReach()}
	d.out = &listing{out: out, level: o.level, showOpcodes: o.showOpcodes}
	d.fonts = fonts{out: d.out, units: &d.units, find: findFont, loaded: map[int32]*font{}, expectNew: o.level < theWorks}
	defer d.out.flush()
	f := file{document: d, options: o, lastPage: -1}
	if err := f.preamble(); err != nil {
		return err
	}
	if o.level == theWorks {
		if err := f.startFromPostamble(); err != nil {
			return err
		}
	}
	if err := f.listPages(); err != nil || o.level == theWorks {
		return err
	}
	for !f.atPostamble {
		if err := f.skipPage(); err != nil {
			return err
		}
	}
	f.checkBackPointer()
	_, err := f.postamble()
	return err
}

func (f *file) preamble() error {
	if dvi.Op(f.Byte()) != dvi.Pre {
		return bad("First byte isn't start of preamble!")
	}
	if f.Byte() != dvi.Version {
		f.out.printf("identification in byte 1 should be %d!\n", dvi.Version)
	}
	u := &f.units
	if u.numerator, u.denominator = f.Signed(4), f.Signed(4); u.numerator <= 0 {
		return bad("numerator is %d", u.numerator)
	} else if u.denominator <= 0 {
		return bad("denominator is %d", u.denominator)
	}
	f.out.printf("numerator/denominator=%d/%d\n", u.numerator, u.denominator)
	if u.magnification = f.Signed(4); f.magnification > 0 {
		u.magnification = f.magnification
	} else if u.magnification <= 0 {
		return bad("magnification is %d", u.magnification)
	}
	const unitsPerInch = 254000
	u.truePixels = float64(u.numerator) / unitsPerInch * (f.resolution / float64(u.denominator))
	u.pixels = u.truePixels * (float64(u.magnification) / 1000)
	f.out.printf("magnification=%d; %16.8f pixels per DVI unit\n", u.magnification, u.pixels)
	f.out.printf("'%s'\n", printable([]byte(f.Text(f.Byte()))))
	return nil
}

// pageHeadSize is the length of BeginPage with its counts and its pointer.
const pageHeadSize = 45

func (f *file) listPages() error {
	err := f.nextPage()
	for err == nil && !f.atPostamble && !f.start.matches(f.counts) {
		err = f.skipPage()
	}
	for left := f.maxPages; err == nil && !f.atPostamble && left > 0; left-- {
		f.out.printf(" \n%d: beginning of page %s \n", f.Pos-pageHeadSize, f.start.number(f.counts))
		if err = listPage(f.document); err == nil {
			err = f.nextPage()
		}
	}
	return err
}

// nextPage reads up to the contents of a page, or to those of the postamble.
func (f *file) nextPage() error {
	for !f.AtEnd() {
		at := f.Pos
		switch c := f.Next(); c.Op {
		case dvi.Nop:
		case dvi.DefFont:
			if err := f.fonts.define(c.Value, f.FontDef()); err != nil {
				return err
			}
			if f.level > errorsOnly {
				f.out.endLine()
			}
		case dvi.Post:
			f.atPostamble = true
			return nil
		case dvi.BeginPage:
			f.readCounts()
			f.checkBackPointer()
			f.lastPage = int32(at)
			return nil
		default:
			return bad("byte %d is not bop", at)
		}
	}
	return bad(endedEarly)
}

func (f *file) readCounts() {
	f.pages++
	for i := range f.counts {
		f.counts[i] = f.Signed(4)
	}
}

func (f *file) checkBackPointer() {
	if f.Signed(4) != f.lastPage {
		f.out.printf("backpointer in byte %d should be %d!\n", f.Pos-4, f.lastPage)
	}
}

// skipPage heeds only the definitions of fonts, and goes on to the next page.
func (f *file) skipPage() error {
	f.out.showing = false
	for !f.AtEnd() {
		switch c := f.Next(); c.Op {
		case dvi.EndPage:
			return f.nextPage()
		case dvi.SetRule, dvi.PutRule:
			f.Signed(4)
		case dvi.Special:
			f.Bytes(int(max(0, c.Value)))
		case dvi.DefFont:
			if err := f.defineOnOwnLine(c.Value); err != nil {
				return err
			}
		case dvi.BeginPage, dvi.Pre, dvi.Post, dvi.PostPost, dvi.Undefined:
			return bad("illegal command at byte %d", f.Pos-1)
		}
	}
	return bad(endedEarly)
}

// startFromPostamble lists the postamble, then follows the pointers from page to
// earlier page, and stops before the first page that is wanted.
func (f *file) startFromPostamble() error {
	afterPreamble := f.Pos
	later, err := findPostamble(f.Data)
	if err != nil {
		return err
	}
	f.Pos = later + 1
	page := int(f.Signed(4))
	claimed, err := f.postamble()
	if err != nil {
		return err
	}
	start := -1
	for ; page >= 0; later, page = page, int(f.Signed(4)) {
		if page >= later-pageHeadSize {
			return bad("page link %d after byte %d", page, later)
		}
		if f.Pos = page; dvi.Op(f.Byte()) != dvi.BeginPage {
			return bad("byte %d is not bop", page)
		}
		if f.readCounts(); f.start.matches(f.counts) {
			start = page
		}
	}
	if f.pages > 0 && start < 0 {
		return errors.New("starting page number could not be found!")
	}
	f.checkPageCount(claimed)
	if start >= 0 {
		f.Pos = start + pageHeadSize - 4
		if f.lastPage, f.Pos = f.Signed(4), start; f.lastPage < 0 {
			f.Pos = afterPreamble // so that everything is checked
		}
	}
	return nil
}

func (f *file) checkPageCount(claimed int32) {
	if f.pages != claimed {
		f.out.printf("there are really %d pages, not %d!\n", f.pages, claimed)
	}
}

// postamble reads from after the pointer to the last page, and returns the number of pages that it claims.
func (f *file) postamble() (pages int32, err error) {
	start := f.Pos - 5
	f.out.showing = false
	f.out.printf("Postamble starts at byte %d.\n", start)
	agree := func(name string, same bool) {
		if !same {
			f.out.printf("%s doesn't match the preamble!\n", name)
		}
	}
	agree("numerator", f.Signed(4) == f.units.numerator)
	agree("denominator", f.Signed(4) == f.units.denominator)
	agree("magnification", f.Signed(4) == f.units.magnification || f.magnification > 0)
	r := &f.reach
	r.down.claimed, r.across.claimed, r.stack.claimed, pages = f.Signed(4), f.Signed(4), f.Unsigned(2), f.Unsigned(2)
	f.out.printf("maxv=%d, maxh=%d, maxstackdepth=%d, totalpages=%d\n", r.down.claimed, r.across.claimed, r.stack.claimed, pages)
	if f.level < theWorks {
		r.compare(f.out)
		f.checkPageCount(pages)
	}
	if err := f.postambleFonts(); err != nil {
		return 0, err
	}
	return pages, f.ending(start)
}
