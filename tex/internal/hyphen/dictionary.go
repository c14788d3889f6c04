// Package hyphen divides words by Liang's patterns, and puts TeX's
// discretionaries into a paragraph.
package hyphen

import (
	"maps"
	"slices"
	"sync"
	"sync/atomic"
)

// A Dictionary holds the patterns and exceptions of all languages. The zero
// value is empty. While nothing is added, it is safe for concurrent use.
type Dictionary struct {
	languages [256]*language
	packing   sync.Once
	frozen    atomic.Bool
	saved     [256]*language // the languages that must be copied before they change
}

type language struct {
	added    map[string][]byte // the marks of each pattern, until they are packed
	patterns trie
	codes    *[256]byte

	exceptions func() map[string]hyphens // a format's are read when first needed
	edits      uint32                    // counts the exceptions that were added
}

// hyphens has bit n set if a word may be divided after n letters.
type hyphens = uint64

func (d *Dictionary) language(number uint8) *language {
	if d.languages[number] == nil {
		exceptions := map[string]hyphens{}
		d.languages[number] = &language{exceptions: func() map[string]hyphens { return exceptions }}
	}
	return d.languages[number]
}

// AddPattern adds a pattern, in which the letter 0 is the edge of a word. There
// is a value for the gap before each letter, and one after the last. It reports
// whether the pattern replaces another. A frozen dictionary takes no more.
func (d *Dictionary) AddPattern(language uint8, letters, values []byte) (duplicate bool) {
	if d.Frozen() || len(letters) == 0 || len(letters) > maxLetters {
		return false
	}
	values = slices.Clone(values[:len(letters)+1])
	if letters[0] == 0 {
		values[0] = 0
	}
	if letters[len(letters)-1] == 0 {
		values[len(letters)] = 0
	}
	l := d.language(language)
	if l.added == nil {
		l.added = map[string][]byte{}
	}
	duplicate = len(l.added[string(letters)]) > 0
	l.added[string(letters)] = marksOf(values)
	return duplicate
}

// SaveCodes keeps a copy of \lccode for a language, as \savinghyphcodes asks.
func (d *Dictionary) SaveCodes(language uint8, lower *[256]byte) {
	codes := *lower
	d.language(language).codes = &codes
}

// Codes returns the saved codes of a language, or nil. As in e-TeX, they take
// effect only once the dictionary is frozen.
func (d *Dictionary) Codes(language uint8) *[256]byte {
	if l := d.languages[language]; l != nil && d.Frozen() {
		return l.codes
	}
	return nil
}

// AddException says how a word in lower case is divided: after each of the
// given numbers of letters.
func (d *Dictionary) AddException(language uint8, letters []byte, places []int) {
	if len(letters) < 2 || len(letters) > maxLetters {
		return
	}
	var allowed hyphens
	for _, place := range places {
		allowed |= 1 << uint(place)
	}
	if l := d.language(language); l == d.saved[language] {
		changed, exceptions := *l, maps.Clone(l.exceptions())
		changed.exceptions, d.languages[language] = func() map[string]hyphens { return exceptions }, &changed
	}
	d.languages[language].exceptions()[string(letters)] = allowed
	d.languages[language].edits++
}

// Save returns a function that brings the exceptions of a frozen dictionary back to what they are now.
func (d *Dictionary) Save() (restore func()) {
	languages := d.languages
	d.saved = languages
	return func() { d.languages, d.saved = languages, languages }
}

// Freeze packs the patterns. Hyphenating and saving do so too.
func (d *Dictionary) Freeze() {
	d.packing.Do(func() {
		for _, l := range d.languages {
			if l != nil && l.added != nil {
				l.patterns, l.added = pack(l.added), nil
			}
		}
		d.frozen.Store(true)
	})
}

// Frozen reports whether it is too late for more patterns.
func (d *Dictionary) Frozen() bool { return d.frozen.Load() }

// divide returns the hyphens of a word in lower case that has an edge at each end.
func (l *language) divide(edged []byte) (allowed hyphens) {
	letters := edged[1 : len(edged)-1]
	if allowed, known := l.exceptions()[string(letters)]; known {
		return allowed
	}
	var gaps values
	l.patterns.raise(edged, &gaps)
	for n := range letters {
		allowed |= hyphens(gaps[n+1]&1) << n
	}
	return allowed
}
