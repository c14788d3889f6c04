package node

import "github.com/hintread/hintread/internal/scaled"

// Class is the class of an atom, which decides on the space around it.
type Class uint8

const (
	Ord Class = iota
	Op
	Bin
	Rel
	Open
	Close
	Punct
	Inner
)

// Form tells how an atom's nucleus is set. All but Simple are of class Ord.
type Form uint8

const (
	Simple Form = iota
	Radical
	Underlined
	Overlined
	Accented
	VCentred // \vcenter
)

// Limits tells where the scripts of an operator go.
type Limits uint8

const (
	DisplayLimits Limits = iota
	AlwaysLimits
	NoLimits
)

// An Atom is a nucleus with its scripts.
type Atom struct {
	Class             Class
	Form              Form
	Limits            Limits
	Nucleus, Sup, Sub Field
	Delimiter         Delimiter // of a radical
	Accent            MathChar
}

// FieldKind tells what a [Field] holds.
type FieldKind uint8

const (
	EmptyField FieldKind = iota
	CharField
	BoxField
	ListField
)

// A Field is the nucleus or a script of an atom.
type Field struct {
	Kind FieldKind
	Char MathChar
	Box  *Box
	List List // a math list
}

// A MathChar is a character of a family of fonts.
type MathChar struct{ Family, Code byte }

// A Delimiter is a symbol in a small and a large form. The zero Delimiter is blank.
type Delimiter struct{ Small, Large MathChar }

// DefaultThickness asks for the rule thickness of the extension font.
const DefaultThickness scaled.Length = 1 << 30

// A Fraction is \over or one of its kin.
type Fraction struct {
	Numerator, Denominator List
	Thickness              scaled.Length
	Left, Right            Delimiter
	Unfinished             bool // its denominator is still being read
}

// Side tells which primitive made a [Fence].
type Side uint8

const (
	Left Side = iota
	Middle
	Right
)

// A Fence is a delimiter that grows with the list that it stands in.
type Fence struct {
	Side      Side
	Delimiter Delimiter
}

// Style is a style of mathematics. Adding one gives its cramped form.
type Style uint8

const (
	DisplayStyle      Style = 0
	TextStyle         Style = 2
	ScriptStyle       Style = 4
	ScriptScriptStyle Style = 6
)

// A StyleChange is \displaystyle or one of its kin.
type StyleChange struct{ Style Style }

// A Choice holds the lists of \mathchoice, from display to scriptscript.
type Choice struct{ Lists [4]List }

func (*Atom) isNode()        {}
func (*Fraction) isNode()    {}
func (*Fence) isNode()       {}
func (*StyleChange) isNode() {}
func (*Choice) isNode()      {}
