package token

import (
	"encoding/binary"
	"math/bits"

	"github.com/hintread/hintread/tex/internal/wire"
)

// The first control sequences are those of one character. The frozen ones follow:
// TeX inserts them itself, and no document can name or redefine them.
const (
	Inaccessible Token = firstNamed + 256 + iota
	FrozenCr
	FrozenEndGroup
	FrozenRight
	FrozenFi
	EndTemplate
	EndCell
	FrozenRelax
	EndWrite
	DontExpand
	FrozenPrimitive
	firstOrdinary
)

// Names gives each control sequence its token.
type Names struct {
	letters []byte
	ends    []uint32 // where each name ends in letters, after a leading 0
	slots   []slot   // a hash table with open addressing, at most half full
}

type slot struct {
	hash  uint32
	token Token
}

// NewNames returns the names of one character, and the frozen ones.
func NewNames() *Names {
	n := &Names{ends: []uint32{0}, slots: make([]slot, 1<<12)}
	for c := range 256 {
		n.Private([]byte{byte(c)})
	}
	for _, name := range [firstOrdinary - Inaccessible]string{
		"inaccessible", "cr", "endgroup", "right", "fi", "endtemplate", "endtemplate", "relax", "endwrite",
		"notexpanded:", "pdfprimitive",
	} {
		n.Private([]byte(name))
	}
	return n
}

// Limit returns the first token that is not in use.
func (n *Names) Limit() Token { return firstNamed + Token(len(n.ends)-1) }

// Size returns how many bytes all names have together.
func (n *Names) Size() int { return len(n.letters) }

// Name returns the name of a control sequence. The caller must not change it.
func (n *Names) Name(t Token) []byte { return n.letters[n.ends[t-firstNamed]:n.ends[t-firstNamed+1]] }

// Private returns a new control sequence that its name does not lead to.
func (n *Names) Private(name []byte) Token {
	n.letters = append(n.letters, name...)
	n.ends = append(n.ends, uint32(len(n.letters)))
	return n.Limit() - 1
}

// Frozen reports whether a document must not define t.
func (n *Names) Frozen(t Token) bool { return Inaccessible < t && t < firstOrdinary }

// Lookup returns the control sequence of a name, or None if it has never been used.
func (n *Names) Lookup(name []byte) Token {
	if len(name) == 1 {
		return firstNamed + Token(name[0])
	}
	return n.find(name, hash(name)).token
}

// Intern returns the control sequence of a name.
func (n *Names) Intern(name []byte) Token {
	if len(name) == 1 {
		return firstNamed + Token(name[0])
	}
	h := hash(name)
	s := n.find(name, h)
	if s.token != None {
		return s.token
	}
	t := n.Private(name)
	if *s = (slot{h, t}); 2*len(n.ends) > len(n.slots) {
		n.grow()
	}
	return t
}

// Of is [Names.Intern] for a string.
func (n *Names) Of(name string) Token { return n.Intern([]byte(name)) }

func hash(name []byte) uint32 {
	const odd = 0x9E3779B97F4A7C15
	h := uint64(len(name))
	for ; len(name) >= 8; name = name[8:] {
		h = bits.RotateLeft64((h^binary.LittleEndian.Uint64(name))*odd, 29)
	}
	var rest uint64
	for _, c := range name {
		rest = rest<<8 | uint64(c)
	}
	h = (h ^ rest) * odd
	return uint32((h ^ h>>32) * odd >> 32)
}

func (n *Names) find(name []byte, h uint32) *slot {
	for i := h; ; i++ {
		s := &n.slots[i&uint32(len(n.slots)-1)]
		if s.token == None || s.hash == h && string(n.Name(s.token)) == string(name) {
			return s
		}
	}
}

func (n *Names) grow() {
	old := n.slots
	n.slots = make([]slot, 2*len(old))
	for _, s := range old {
		if s.token != None {
			*n.find(n.Name(s.token), s.hash) = s
		}
	}
}

// Dump writes the names to a format.
func (n *Names) Dump(w *wire.Writer) {
	w.Bytes(n.letters)
	wire.PutArray(w, n.ends)
	wire.PutArray(w, n.slots)
}

// Load replaces the names by those of a format.
func (n *Names) Load(r *wire.Reader) {
	n.letters, n.ends, n.slots = r.Bytes(), wire.Array[uint32](r), wire.Array[slot](r)
}
