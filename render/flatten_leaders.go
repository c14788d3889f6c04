package render

import (
	"iter"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/linebreak/box"
)

// repeat yields where the copies of a leader box of the given size start, in
// glue that starts at start, in a list that starts at origin.
func (f *flattener) repeat(leaders *box.Item, origin, start, length, size box.Sum) iter.Seq[box.Sum] {
	return func(yield func(box.Sum) bool) {
		if size <= 0 || length <= 0 {
			return
		}
		const slack = 10 // TeX's allowance for rounding
		length += slack
		end, at, step := start+length, start, size
		count, spare := length/size, length%size
		switch leaders.Contents.Leaders {
		case hint.Aligned:
			if at = origin + (start-origin)/size*size; at < start {
				at += size
			}
		case hint.Centred:
			at += spare / 2
		default:
			gap := spare / (count + 1)
			at += (spare - (count-1)*gap) / 2
			step += gap
		}
		for ; at+size <= end && f.err == nil; at += step {
			if f.copies--; f.copies < 0 {
				f.err = hint.Limitf(leaders.Pos, "leaders make more than %d copies on a page", hint.MaxLeaderCopies)
			} else if !yield(at) {
				return
			}
		}
	}
}
