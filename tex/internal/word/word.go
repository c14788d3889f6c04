// Package word sets runs of characters with the ligatures and kerns of their font.
package word

import (
	"github.com/hintread/hintread/internal/font/tfm"
	"github.com/hintread/hintread/tex/internal/node"
)

// Options tell how a run of characters stands in its list.
type Options struct {
	NoLeftBoundary, NoRightBoundary bool // \noboundary stands at that end
	Breakable                       bool // a line may end after the font's hyphen character
}

// A Builder holds scratch space, and nodes that words share. The zero value is ready.
type Builder struct{ cursor Cursor }

// Append appends the nodes for a run of characters to list. Only the last code
// may be missing from the font, and is then left out.
func (b *Builder) Append(list node.List, font *node.Font, codes []byte, opts Options) node.List {
	if len(codes) == 0 {
		return list
	}
	run := Run{Font: font, Boundary: font.Boundary, Typed: true, Breakable: opts.Breakable}
	if last := len(codes) - 1; font.Char(codes[last]) == nil {
		codes, run.Boundary = codes[:last], None
	} else if opts.NoRightBoundary {
		run.Boundary = None
	}
	if !opts.NoLeftBoundary && len(codes) > 0 && font.HasLeftBoundary() {
		var cut Cut
		list, cut = b.cursor.Cut(list, &run, Start{Code: tfm.LeftBoundary}, codes)
		codes = codes[cut.Taken:]
	}
	for i := 0; i < len(codes); i++ {
		code, right := codes[i], run.Boundary
		if i+1 < len(codes) {
			right = int(codes[i+1])
		}
		step, found := Pair(font, int(code), right)
		if found && !step.IsKern || int32(code) == font.HyphenChar {
			var cut Cut
			list, cut = b.cursor.Cut(list, &run, Start{Code: int(code), Original: codes[i : i+1]}, codes[i+1:])
			i += cut.Taken
			continue
		}
		if list = append(list, font.Char(code)); found {
			list = append(list, b.cursor.shared.kern(step.Kern))
		}
	}
	return list
}

// None stands for no character.
const None = tfm.NoBoundary

// Pair returns the ligature or kern between two characters. Right may be [None].
func Pair(font *node.Font, left, right int) (tfm.Step, bool) {
	// \pdfnoligatures removes the characters' programs, kerns and all.
	if right == None || font.NoLigatures && left != tfm.LeftBoundary {
		return tfm.Step{}, false
	}
	return font.Pair(left, byte(right))
}
