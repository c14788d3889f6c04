// Package input reads tokens from files and from the lists that macros and
// primitives put in front of them.
package input

import (
	"slices"

	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/report"
	"github.com/hintread/hintread/tex/internal/show"
	"github.com/hintread/hintread/tex/internal/state"
	"github.com/hintread/hintread/tex/internal/token"
	"github.com/hintread/hintread/tex/internal/transcript"
)

// Limits on what a document can pile up. TeX Live's are lower.
const (
	maxLevels  = 200_000
	maxSources = 250
	// MaxTokens bounds a single list of tokens.
	MaxTokens = 20_000_000
)

// ListKind tells why a list is being read. The context of an error shows it.
type ListKind uint8

const (
	fromSource ListKind = iota
	fromArgument
	BeforeCell // the part of a template before #
	AfterCell
	BackedUp
	Inserted
	fromMacro
	fromParameter
	MarkText
	WriteText
)

// A level is a list or a source that is being read.
type level struct {
	tokens []token.Token
	buffer *Buffer     // holds the tokens, or a macro's arguments; it is released with the level
	pos    int32       // up to date only below the top
	name   token.Token // of a macro; the slot of a parameter
	single [1]token.Token
	kind   ListKind
}

// A Buffer is a list of tokens whose memory is used again and again.
type Buffer struct {
	Tokens []token.Token
	// Arguments holds the start and end in Tokens of each of a macro's arguments.
	Arguments [9][2]int32

	next *Buffer
}

// A Stack holds what is being read, the innermost on top.
type Stack struct {
	tokens []token.Token // of the top level
	pos    int

	// Balance counts the braces that have been read: up for a left one, down for
	// a right one. An alignment sets it to zero in a cell, which can end only there.
	Balance int32

	levels  []level
	sources []*Source // those of the levels that read one
	spare   *Buffer

	state  *state.State
	text   show.Text
	out    *transcript.Transcript
	errors *report.Reporter
}

// NotInCell is the Balance outside of the cells of alignments.
const NotInCell = 1_000_000

// NewBuffer returns an empty buffer. It must be pushed or released.
func (s *Stack) NewBuffer() *Buffer {
	b := s.spare
	if b == nil {
		return &Buffer{}
	}
	s.spare, b.Tokens = b.next, b.Tokens[:0]
	return b
}

// Release gives a buffer back.
func (s *Stack) Release(b *Buffer) { b.next, s.spare = s.spare, b }

// CheckLength ends the run if a list has grown beyond reason.
func (s *Stack) CheckLength(list []token.Token) {
	if len(list) > MaxTokens {
		s.errors.Overflow("tokens in a list", MaxTokens)
	}
}

func (s *Stack) top() *level { return &s.levels[len(s.levels)-1] }

func (s *Stack) push(kind ListKind, tokens []token.Token, buffer *Buffer) *level {
	n := len(s.levels)
	if n == cap(s.levels) {
		s.grow()
	}
	s.levels = s.levels[:n+1]
	s.levels[n-1].pos = int32(s.pos)
	l := &s.levels[n]
	l.kind, l.tokens, l.buffer = kind, tokens, buffer
	s.tokens, s.pos = tokens, 0
	return l
}

func (s *Stack) grow() {
	if len(s.levels) >= maxLevels {
		s.errors.Overflow("input stack size", maxLevels)
	}
	s.levels = slices.Grow(s.levels, len(s.levels))
}

func (s *Stack) pop() {
	n := len(s.levels) - 1
	l, below := &s.levels[n], &s.levels[n-1]
	if l.buffer != nil {
		s.Release(l.buffer)
	}
	s.levels, s.tokens, s.pos = s.levels[:n], below.tokens, int(below.pos)
	if l.kind == BeforeCell {
		s.enterCell()
	}
}

func (s *Stack) enterCell() {
	if s.Balance <= NotInCell/2 {
		s.Interwoven()
	}
	s.Balance = 0
}

// Interwoven ends a run whose alignments have become entangled.
func (s *Stack) Interwoven() { s.errors.Fatal("(interwoven alignment preambles are not allowed)") }

// dropFinished pops the lists that have been read, so that a macro which calls
// itself last does not fill the stack.
func (s *Stack) dropFinished() {
	for s.pos >= len(s.tokens) {
		if kind := s.top().kind; kind == fromSource || kind == AfterCell {
			return
		}
		s.pop()
	}
}

// DropList abandons the list on top.
func (s *Stack) DropList() {
	if s.top().kind != fromSource {
		s.pop()
	}
}

// Push makes a list the next thing to be read. The list must not change afterwards.
func (s *Stack) Push(kind ListKind, list []token.Token) {
	s.push(kind, list, nil)
	if kind >= MarkText && s.state.Int(state.TracingMacros) > 1 {
		s.traceList([...]string{MarkText: "mark", WriteText: "write"}[kind], list)
	}
}

// PushBuffer is [Stack.Push] for the tokens of a buffer, which the stack releases.
func (s *Stack) PushBuffer(kind ListKind, b *Buffer) { s.push(kind, b.Tokens, b) }

// PushParameter pushes \everypar or one of its kin, unless it is empty.
func (s *Stack) PushParameter(p state.TokensParam) {
	list := s.state.TokenList(p)
	if len(list) == 0 {
		return
	}
	s.push(fromParameter, list, nil).name = token.Token(p)
	if s.state.Int(state.TracingMacros) > 1 {
		s.traceList(s.state.ParameterNames[state.TokensTable][p], list)
	}
}

func (s *Stack) traceList(name string, list []token.Token) {
	s.out.Diagnostic(func() { s.out.FreshLine(s.text.Esc(name) + "->" + s.text.Tokens(list)) })
}

// PushMacro pushes the body of a macro. The stack releases the arguments, which may be nil.
func (s *Stack) PushMacro(c command.Command, arguments *Buffer) {
	s.dropFinished()
	s.push(fromMacro, c.Text.Tokens(), arguments).name = c.Token
	s.pos = c.BodyStart()
}

// argument returns an argument of the macro on top.
func (s *Stack) argument(number byte) []token.Token {
	arguments := s.top().buffer
	span := arguments.Arguments[number-1]
	return arguments.Tokens[span[0]:span[1]]
}

func (s *Stack) pushArgument(number byte) {
	if argument := s.argument(number); len(argument) > 0 {
		s.push(fromArgument, argument, nil)
	}
}

// Back makes a token that has been read the next one again.
func (s *Stack) Back(t token.Token) {
	s.dropFinished()
	s.Balance -= t.Nesting()
	l := s.push(BackedUp, nil, nil)
	l.single[0] = t
	l.tokens = l.single[:]
	s.tokens = l.tokens
}

// BackAll is [Stack.Back] for several tokens, of which the first is read first.
func (s *Stack) BackAll(list ...token.Token) {
	s.dropFinished()
	for _, t := range list {
		s.Balance -= t.Nesting()
	}
	s.PushCopy(BackedUp, list...)
}

// PushCopy is [Stack.Push] for a list that the caller may change afterwards.
func (s *Stack) PushCopy(kind ListKind, list ...token.Token) {
	b := s.NewBuffer()
	b.Tokens = append(b.Tokens, list...)
	s.PushBuffer(kind, b)
}

// Insert is [Stack.Back] for a token that TeX makes up to recover from an error.
func (s *Stack) Insert(t token.Token) {
	s.Back(t)
	s.top().kind = Inserted
}

// PushSource makes a source the next thing to be read.
func (s *Stack) PushSource(source *Source) {
	if len(s.sources) >= maxSources {
		s.errors.Overflow("text input levels", maxSources)
	}
	s.push(fromSource, nil, nil)
	s.sources = append(s.sources, source)
}

// PopSource abandons the innermost source and all lists on top of it.
func (s *Stack) PopSource() {
	for s.top().kind != fromSource {
		s.pop()
	}
	s.pop()
	s.sources = s.sources[:len(s.sources)-1]
}

// Sources returns the open sources, from the terminal to the innermost.
func (s *Stack) Sources() []*Source { return s.sources }

// Unwind abandons everything but the terminal.
func (s *Stack) Unwind() {
	s.levels, s.sources, s.tokens = s.levels[:1], s.sources[:1], nil
}

// Line returns the number of the line that is being read: \inputlineno.
func (s *Stack) Line() int32 {
	for i := len(s.sources) - 1; i > 0; i-- {
		if s.sources[i].Kind >= Scanned {
			return s.sources[i].LineNumber
		}
	}
	return 0
}

func (s *Stack) file() *Source {
	for _, source := range slices.Backward(s.sources) {
		if source.Kind == File {
			return source
		}
	}
	return s.sources[0]
}

// Location returns the innermost file and its line.
func (s *Stack) Location() (file string, line int32) { return s.file().Name, s.file().LineNumber }

// Source returns the line of the innermost of the document's own files, for a node to remember.
func (s *Stack) Source() node.Source {
	for i := len(s.sources) - 1; i > 0; i-- {
		if file := s.sources[i]; file.Kind == File && file.Number != 0 {
			return node.Source{File: file.Number, Line: file.LineNumber}
		}
	}
	return node.Source{}
}

// AtEndOfOutput reports whether the list that has just been read to its end can
// be the output routine, whose last brace may have been backed up.
func (s *Stack) AtEndOfOutput() bool {
	l := s.top()
	return s.ListEnded() && (l.kind == BackedUp || l.kind == fromParameter && l.name == token.Token(state.Output))
}

// ListEnded reports whether a list is on top and has been read to its end.
func (s *Stack) ListEnded() bool { return s.top().kind != fromSource && s.pos >= len(s.tokens) }

// AtEndOfCell reports whether nothing is left of a cell's template, nor of the lists on top of it.
func (s *Stack) AtEndOfCell() bool {
	s.top().pos = int32(s.pos)
	for _, l := range slices.Backward(s.levels) {
		if l.kind == fromSource || int(l.pos) < len(l.tokens) {
			break
		}
		if l.kind == AfterCell {
			return true
		}
	}
	return false
}
