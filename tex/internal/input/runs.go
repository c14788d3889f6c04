package input

import (
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/token"
)

// Runs passes over many tokens of the current list at once. Most of TeX's time
// goes into tokens that are only copied or skipped, and these loops spare a call
// of [Reader.Next] for each. They stop before any token that needs that call.
type Runs struct{ s *Stack }

// Runs returns the fast ways to read from a stack.
func (s *Stack) Runs() Runs { return Runs{s} }

// delicate holds the kinds of token that no run can pass over.
const delicate = noticed &^ (1<<command.LeftBrace | 1<<command.RightBrace)

// A sieve tells which tokens stop a run.
type sieve struct {
	kindOf []command.Kind
	kinds  command.Kinds
	token  token.Token
}

func (v sieve) stops(t token.Token) bool {
	return int(t) >= len(v.kindOf) || v.kinds.Has(v.kindOf[t]) || t == v.token
}

// argument returns what a token stands for, if it is a parameter and nothing in its argument stops the run.
func (r Runs) argument(t token.Token, v sieve) ([]token.Token, bool) {
	if !t.Is(token.Argument) {
		return nil, false
	}
	argument := r.s.argument(t.Code())
	for _, t := range argument {
		if v.stops(t) {
			return nil, false
		}
	}
	return argument, true
}

// Skip passes over tokens up to one of some kinds.
func (r Runs) Skip(stop command.Kinds) {
	s := r.s
	v, tokens, pos, balance := sieve{s.state.Meanings.Kinds(), stop | delicate, token.None}, s.tokens, s.pos, s.Balance
	for ; uint(pos) < uint(len(tokens)); pos++ {
		if t := tokens[pos]; !v.stops(t) {
			balance += t.Nesting()
		} else if _, passed := r.argument(t, v); !passed {
			break
		}
	}
	s.pos, s.Balance = pos, balance
}

// AtGroup reports whether a left brace is known to come next.
func (r Runs) AtGroup() bool {
	return uint(r.s.pos) < uint(len(r.s.tokens)) && r.s.tokens[r.s.pos].Is(token.BeginGroup)
}

// AppendGroup appends tokens up to one of some kinds or a given one, or through
// the right brace that brings the depth down to zero. It returns the new depth.
func (r Runs) AppendGroup(list []token.Token, depth int32, stop command.Kinds, stopToken token.Token) ([]token.Token, int32) {
	s := r.s
	v, tokens, pos, outside := sieve{s.state.Meanings.Kinds(), stop | delicate, stopToken}, s.tokens, s.pos, s.Balance-depth
	if outside >= 0 {
		v.kinds &^= endsCell // the balance cannot come down to zero
	}
	for uint(pos) < uint(len(tokens)) {
		t := tokens[pos]
		if v.stops(t) {
			argument, passed := r.argument(t, v)
			if !passed {
				break
			}
			list, pos = append(list, argument...), pos+1
			continue
		}
		if list, pos, depth = append(list, t), pos+1, depth+t.Nesting(); depth == 0 {
			break
		}
	}
	s.pos, s.Balance = pos, outside+depth
	return list, depth
}

// AppendUntil appends tokens up to a brace or either of two tokens.
func (r Runs) AppendUntil(list []token.Token, one, other token.Token) []token.Token {
	s := r.s
	v, tokens, pos := sieve{s.state.Meanings.Kinds(), noticed, one}, s.tokens, s.pos
	for ; uint(pos) < uint(len(tokens)) && !v.stops(tokens[pos]) && tokens[pos] != other; pos++ {
		list = append(list, tokens[pos])
	}
	s.pos = pos
	return list
}

// AppendCharacters appends the codes of letters, spaces and other characters.
func (r Runs) AppendCharacters(text []byte) []byte {
	s := r.s
	for {
		tokens, pos := s.tokens, s.pos
		for ; uint(pos) < uint(len(tokens)) && tokens[pos].IsText(); pos++ {
			text = append(text, tokens[pos].Code())
		}
		switch s.pos = pos; {
		case uint(pos) < uint(len(tokens)) && tokens[pos].Is(token.Argument):
			s.pos++
			s.pushArgument(tokens[pos].Code())
		case pos >= len(tokens) && s.top().kind != fromSource:
			s.pop()
		default:
			return text
		}
	}
}

// Lexer returns the lexer from which the next token comes, or nil if a list is being read.
func (r Runs) Lexer() *token.Lexer {
	if r.s.top().kind != fromSource {
		return nil
	}
	return &r.s.sources[len(r.s.sources)-1].Lexer
}
