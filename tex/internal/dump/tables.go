package dump

import (
	"slices"

	"github.com/hintread/hintread/internal/font/tfm"
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/core"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/state"
	"github.com/hintread/hintread/tex/internal/token"
	"github.com/hintread/hintread/tex/internal/wire"
)

// A storedMeaning has the index of its macro's text, or 0, in place of the pointer.
type storedMeaning struct {
	kind  command.Kind
	op    command.Op
	value int32
	text  uint32
}

// writeMeanings puts the texts of all macros into one array, so that they can be loaded at once.
func writeMeanings(w *wire.Writer, meanings []command.Meaning) {
	stored, indexes, texts := make([]storedMeaning, len(meanings)), map[*command.Text]uint32{}, make([]token.Token, 1)
	for i, m := range meanings {
		if m.Text != nil && indexes[m.Text] == 0 {
			indexes[m.Text] = uint32(len(texts))
			texts = command.AppendText(texts, m.Text)
		}
		stored[i].kind, stored[i].op, stored[i].value, stored[i].text = m.Kind, m.Op, m.Value, indexes[m.Text]
	}
	wire.PutArray(w, texts)
	wire.PutArray(w, stored)
}

func readMeanings(r *wire.Reader) []command.Meaning {
	texts, stored := wire.Array[token.Token](r), wire.Array[storedMeaning](r)
	meanings := make([]command.Meaning, len(stored))
	for i, m := range stored {
		if meanings[i] = (command.Meaning{Kind: m.kind, Op: m.op, Value: m.value}); m.text != 0 {
			meanings[i].Text = command.TextAt(texts, int(m.text))
		}
	}
	return meanings
}

func writeLists[T any](w *wire.Writer, lists [][]T) {
	lengths := make([]uint32, len(lists))
	for i, list := range lists {
		lengths[i] = uint32(len(list))
	}
	wire.PutArray(w, lengths)
	wire.PutArray(w, slices.Concat(lists...))
}

func readLists[T any](r *wire.Reader) [][]T {
	lengths, all := wire.Array[uint32](r), wire.Array[T](r)
	lists := make([][]T, len(lengths))
	for i, length := range lengths {
		if length > 0 {
			lists[i], all = all[:length:length], all[length:]
		}
	}
	return lists
}

func writeTables(w *wire.Writer, s *state.State) {
	wire.PutArray(w, s.Ints.All())
	wire.PutArray(w, s.Dimens.All())
	wire.PutArray(w, s.Glues.All())
	wire.PutArray(w, s.MuGlues.All())
	writeLists(w, s.Tokens.All())
	writeLists(w, s.Shape.All())
	writeLists(w, s.Penalties.All())
	for code := range s.Codes {
		wire.PutArray(w, s.Codes[code].All())
	}
	for _, font := range s.Fonts.All() {
		w.Int(font.Number)
	}
}

func readTables(r *wire.Reader, s *state.State, fonts []*node.Font) {
	s.Ints.Reset(wire.Array[int32](r))
	s.Dimens.Reset(wire.Array[node.Dimen](r))
	s.Glues.Reset(wire.Array[node.Spec](r))
	s.MuGlues.Reset(wire.Array[node.Spec](r))
	s.Tokens.Reset(readLists[token.Token](r))
	s.Shape.Reset(readLists[node.ShapeLine](r))
	s.Penalties.Reset(readLists[int32](r))
	for code := range s.Codes {
		s.Codes[code].Reset(wire.Array[int32](r))
	}
	for slot := range s.Fonts.All() {
		s.Fonts.Replace(int32(slot), fonts[r.Int()])
	}
}

// storedFont is the fields of a font that hold no pointers.
type storedFont struct {
	size                           scaled.Length
	identifier                     token.Token
	hyphenChar, skewChar, tracking int32
	noLigatures, derived           bool
}

func writeFonts(w *wire.Writer, fonts []*node.Font) {
	w.Int(len(fonts))
	for _, f := range fonts {
		w.String(f.Name)
		w.String(f.Area)
		w.Bytes(f.Data)
		wire.PutValue(w, storedFont{f.Size, f.Identifier, f.HyphenChar, f.SkewChar, f.Tracking, f.NoLigatures, f.Derived})
		if f.Derived {
			wire.PutValue(w, f.Chars)
		}
		wire.PutArray(w, f.Params)
		if w.Bool(f.Protrusion != nil); f.Protrusion != nil {
			wire.PutValue(w, *f.Protrusion)
		}
	}
}

func readFonts(r *wire.Reader) []*node.Font {
	fonts := make([]*node.Font, r.Count())
	for number := range fonts {
		name, area, data, stored := r.Text(), r.Text(), r.Bytes(), wire.Value[storedFont](r)
		f := core.NullFont()
		if number > 0 {
			metrics, err := tfm.Load(data, func(scaled.Length) scaled.Length { return stored.size })
			if err != nil {
				r.Fail()
				return nil
			}
			if stored.derived {
				metrics.Chars = wire.Value[[256]tfm.Char](r)
			}
			f = node.NewFont(name, metrics)
			f.Tracking = stored.tracking
		}
		f.Number, f.Area, f.Data, f.Identifier, f.Params = number, area, data, stored.identifier, wire.Array[scaled.Length](r)
		f.HyphenChar, f.SkewChar, f.NoLigatures, f.Derived = stored.hyphenChar, stored.skewChar, stored.noLigatures, stored.derived
		if fonts[number] = f; r.Bool() {
			f.Protrusion = new(wire.Value[node.Protrusion](r))
		}
	}
	return fonts
}
