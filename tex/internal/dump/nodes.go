package dump

import (
	"errors"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/hintnode"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/token"
	"github.com/hintread/hintread/tex/internal/wire"
)

// The tags of the nodes in a format's boxes.
const (
	tagNone = iota
	tagChar
	tagLigature
	tagBox
	tagRule
	tagInsert
	tagMark
	tagAdjust
	tagDisc
	tagMath
	tagGlue
	tagKern
	tagMarginKern
	tagPenalty
	tagLanguage
	tagSpecial
	tagStream
	tagSlot
	tagColour
)

// storedBox is the fields of a box that hold no pointers. A box in a format forgets its role.
type storedBox struct {
	width, height, depth, shift scaled.Length
	widthShare, shiftShare      node.Share
	vertical, display           bool
	glue                        scaled.GlueSet
	nesting, nodes              int32
	goal                        node.Goal
}

// WriteList writes a list for a [core.Part].
func WriteList(w *wire.Writer, list node.List) error {
	nodes := nodeWriter{Writer: w}
	nodes.list(list)
	return nodes.err
}

// ReadList reads what [WriteList] wrote.
func ReadList(r *wire.Reader, fonts []*node.Font) node.List { return nodeReader{r, fonts}.list() }

type nodeWriter struct {
	*wire.Writer
	err error
}

func (w *nodeWriter) list(list node.List) {
	w.Int(len(list))
	for _, n := range list {
		w.node(n)
	}
}

func (w *nodeWriter) ints(values ...int) {
	for _, value := range values {
		w.Int(value)
	}
}

func writePlain[T any](w *nodeWriter, tag int, value T) {
	w.Int(tag)
	wire.PutValue(w.Writer, value)
}

func (w *nodeWriter) node(n node.Node) {
	switch n := n.(type) {
	case nil:
		w.Int(tagNone)
	case *node.Char:
		w.ints(tagChar, n.Font.Number, int(n.Code))
	case *node.Ligature:
		w.ints(tagLigature, n.Char.Font.Number, int(n.Char.Code))
		w.String(n.Original)
		w.Bool(n.LeftBoundary)
		w.Bool(n.RightBoundary)
	case *node.Box:
		writePlain(w, tagBox, storedBox{
			n.Width, n.Height, n.Depth, n.Shift, n.WidthShare, n.ShiftShare, n.Vertical, n.Display, n.Glue, n.Nesting, n.Nodes, n.Origin.Goal,
		})
		w.list(n.List)
	case *node.Insert:
		writePlain(w, tagInsert, n.SplitTopSkip)
		w.ints(int(n.Class), int(n.Size), int(n.SplitMaxDepth), int(n.FloatingPenalty))
		w.list(n.List)
	case *node.Mark:
		w.ints(tagMark, int(n.Class))
		wire.PutArray(w.Writer, n.Tokens)
	case *node.Adjust:
		writePlain(w, tagAdjust, n.Before)
		w.list(n.List)
	case *node.Disc:
		writePlain(w, tagDisc, n.Automatic)
		w.Int(n.Replace)
		w.list(n.Pre)
		w.list(n.Post)
	case *node.Glue:
		writePlain(w, tagGlue, n.Spec)
		w.ints(int(n.Param), int(n.Leaders))
		w.Bool(n.NonScript)
		w.node(n.Fill)
	case *node.Special:
		w.Int(tagSpecial)
		w.String(n.Text)
		wire.PutArray(w.Writer, n.Tokens)
	case *node.Stream:
		w.ints(tagStream, int(n.Action), int(n.Number))
		w.String(n.Name)
		wire.PutArray(w.Writer, n.Tokens)
	case *node.Rule:
		writePlain(w, tagRule, *n)
	case *node.Math:
		writePlain(w, tagMath, *n)
	case *node.Kern:
		writePlain(w, tagKern, *n)
	case *node.MarginKern:
		writePlain(w, tagMarginKern, *n)
	case *node.Penalty:
		writePlain(w, tagPenalty, *n)
	case *node.Language:
		writePlain(w, tagLanguage, *n)
	case *hintnode.Slot:
		w.ints(tagSlot, int(n.Stream))
	case *hintnode.Colour:
		if writePlain(w, tagColour, n.Set != nil); n.Set != nil {
			wire.PutValue(w.Writer, *n.Set)
		}
	default:
		w.err = errors.New("a box holds a picture, a link or the like, which a format cannot keep")
	}
}

type nodeReader struct {
	*wire.Reader
	fonts []*node.Font
}

func (r nodeReader) list() node.List {
	list := make(node.List, r.Count())
	for i := range list {
		list[i] = r.node()
	}
	return list
}

func (r nodeReader) char() *node.Char         { return r.fonts[r.Int()].Char(byte(r.Int())) }
func (r nodeReader) length() scaled.Length    { return scaled.Length(r.Int()) }
func (r nodeReader) tokens() []token.Token    { return wire.Array[token.Token](r.Reader) }
func readPlain[T any](r nodeReader) (value T) { return wire.Value[T](r.Reader) }

func (r nodeReader) node() node.Node {
	switch r.Int() {
	case tagChar:
		return r.char()
	case tagLigature:
		return &node.Ligature{Char: r.char(), Original: r.Text(), LeftBoundary: r.Bool(), RightBoundary: r.Bool()}
	case tagBox:
		b := readPlain[storedBox](r)
		return &node.Box{
			Width: b.width, Height: b.height, Depth: b.depth, Shift: b.shift, WidthShare: b.widthShare, ShiftShare: b.shiftShare,
			Vertical: b.vertical, Display: b.display, Glue: b.glue, Nesting: b.nesting, Nodes: b.nodes,
			Origin: node.Origin{Goal: b.goal}, List: r.list(),
		}
	case tagInsert:
		return &node.Insert{
			SplitTopSkip: readPlain[node.Spec](r), Class: int32(r.Int()), Size: r.length(), SplitMaxDepth: r.length(),
			FloatingPenalty: int32(r.Int()), List: r.list(),
		}
	case tagMark:
		return &node.Mark{Class: int32(r.Int()), Tokens: r.tokens()}
	case tagAdjust:
		return &node.Adjust{Before: readPlain[bool](r), List: r.list()}
	case tagDisc:
		return &node.Disc{Automatic: readPlain[bool](r), Replace: r.Int(), Pre: r.list(), Post: r.list()}
	case tagGlue:
		return &node.Glue{Spec: readPlain[node.Spec](r), Param: node.Skip(r.Int()), Leaders: node.LeaderKind(r.Int()), NonScript: r.Bool(), Fill: r.node()}
	case tagSpecial:
		return &node.Special{Text: r.Text(), Tokens: r.tokens()}
	case tagStream:
		return &node.Stream{Action: node.StreamAction(r.Int()), Number: int32(r.Int()), Name: r.Text(), Tokens: r.tokens()}
	case tagRule:
		return new(readPlain[node.Rule](r))
	case tagMath:
		return new(readPlain[node.Math](r))
	case tagKern:
		return new(readPlain[node.Kern](r))
	case tagMarginKern:
		return new(readPlain[node.MarginKern](r))
	case tagPenalty:
		return new(readPlain[node.Penalty](r))
	case tagSlot:
		return &hintnode.Slot{Stream: uint8(r.Int())}
	case tagColour:
		if !readPlain[bool](r) {
			return &hintnode.Colour{}
		}
		return &hintnode.Colour{Set: new(readPlain[hint.ColourSet](r))}
	case tagLanguage:
		return new(readPlain[node.Language](r))
	}
	return nil
}
