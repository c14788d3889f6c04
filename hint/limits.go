package hint

import "github.com/hintread/hintread/internal/font/fault"

// The limits on what a document may ask for. They are hintread's own, not the
// format's, and lie well above what real books need.
const (
	// MaxInflatedSize bounds a file, and the sum of its inflated sections, in
	// bytes. The whole Bible takes 20 MB.
	MaxInflatedSize = 160 << 20

	// MaxLongFileSize bounds a long-format file on disk, in bytes. One from an
	// archive or a pipe is bound by MaxInflatedSize. The Bible takes 80 MB.
	MaxLongFileSize = 1 << 30

	// MaxArchiveNesting bounds archives within archives, such as a .hnt.gz in a .zip.
	MaxArchiveNesting = 2

	// MaxArchiveEntries bounds the files of a zip archive that are looked into
	// when none is named like a book.
	MaxArchiveEntries = 1000

	// MaxNesting bounds lists within lists, also through references. TeX
	// itself stops at 255 groups.
	MaxNesting = 256

	// MaxItems bounds the words, spaces, boxes and so on that one top-level
	// node expands to, however its references multiply. A paragraph of
	// 100,000 words has about 400,000.
	MaxItems = 1 << 20

	// MaxBreakSteps bounds the candidate lines tried for one top-level node.
	// A paragraph of 100,000 words needs 1.4 million at book size.
	MaxBreakSteps = 80_000_000

	// MaxPageNodes bounds the lines, spaces and penalties that are considered
	// for one page. The largest page holds some 5000.
	MaxPageNodes = 200_000

	// MaxHeldInserts bounds the footnotes and figures that wait for a later page.
	MaxHeldInserts = 1000

	// MaxPageItems bounds the glyphs, spaces, rules and boxes that one page
	// draws, each copy of a leader included, and the parts of the top-level
	// nodes that it is made from. A page 5000 pt square set solid in 10 pt type
	// has 300,000.
	MaxPageItems = 2 << 20

	// MaxLeaderCopies bounds the copies that leaders make on one page.
	MaxLeaderCopies = 500_000

	// MaxPageSide bounds the width and height of a page. It is TeX's \maxdimen.
	MaxPageSide = MaxDimen

	// MaxPicturePixels bounds a decoded picture.
	MaxPicturePixels = 40_000_000

	// MaxPictureSide bounds a picture's width and height. It is JPEG's own
	// limit, and keeps the rows that scaling holds small.
	MaxPictureSide = 1<<16 - 1

	// MaxGlyphPixels bounds a glyph's bitmap, stored or drawn.
	MaxGlyphPixels = fault.MaxGlyphPixels

	// MaxPagePixels bounds one page drawn on the CPU.
	MaxPagePixels = 64 << 20

	// MaxSubroutineDepth bounds calls within a glyph's program, as the Type 1
	// and CFF specifications do, and glyphs made of other glyphs.
	MaxSubroutineDepth = fault.MaxSubroutineDepth

	// MaxGlyphSteps bounds the operations of one glyph's program.
	MaxGlyphSteps = fault.MaxGlyphSteps

	// MaxFontSteps bounds the operations of all glyphs of one font.
	MaxFontSteps = fault.MaxFontSteps
)
