package input

import (
	"slices"

	"github.com/hintread/hintread/tex/internal/rewind"
)

// Saver returns the saver of a reader.
func Saver(r *Reader) rewind.Saver {
	return rewind.All(rewind.Value(&r.Absorbing), rewind.Value(&r.Par), rewind.Value(&r.EndInput), rewind.Value(&r.Balance), func() func() {
		r.top().pos = int32(r.pos)
		levels, sources := copyLevels(r.levels), copySources(r.sources)
		return func() {
			r.levels, r.sources = copyLevels(levels), copySources(sources)
			r.tokens, r.pos = r.top().tokens, int(r.top().pos)
		}
	})
}

// copyLevels returns levels that share no buffer with the given ones.
func copyLevels(levels []level) []level {
	copies := slices.Clone(levels)
	for i := range copies {
		if l := &copies[i]; l.kind != fromMacro {
			l.tokens, l.buffer = slices.Clone(l.tokens), nil
		} else if l.buffer != nil {
			l.buffer = &Buffer{Tokens: slices.Clone(l.buffer.Tokens), Arguments: l.buffer.Arguments}
		}
	}
	return copies
}

func copySources(sources []*Source) []*Source {
	copies := make([]*Source, len(sources))
	for i, source := range sources {
		copies[i] = new(*source)
		copies[i].Line = slices.Clone(source.Line)
	}
	return copies
}
