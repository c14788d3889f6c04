package hyphen

import (
	"encoding/binary"
	"errors"
	"maps"
	"slices"
	"sync"
)

// A saved dictionary has, for each language, its number and three parts: the
// trie, the codes and the exceptions. An exception is a part with its letters,
// and eight bytes of hyphens. A part is its length as a varint, and its bytes.

var errDamaged = errors.New("the hyphenation tables are damaged")

// AppendBinary freezes the dictionary and appends it to data.
func (d *Dictionary) AppendBinary(data []byte) []byte {
	d.Freeze()
	for number, l := range d.languages {
		if l == nil {
			continue
		}
		var codes, words []byte
		if l.codes != nil {
			codes = l.codes[:]
		}
		exceptions := l.exceptions()
		for _, word := range slices.Sorted(maps.Keys(exceptions)) {
			words = binary.LittleEndian.AppendUint64(appendPart(words, []byte(word)), exceptions[word])
		}
		data = appendPart(appendPart(appendPart(append(data, byte(number)), l.patterns), codes), words)
	}
	return data
}

// Load replaces the dictionary by a saved one, which is frozen. It keeps a
// reference to data, which must be just what AppendBinary appended.
func (d *Dictionary) Load(data []byte) error {
	var languages [256]*language
	for len(data) > 0 {
		number := data[0]
		patterns, rest, ok1 := cutPart(data[1:])
		codes, rest, ok2 := cutPart(rest)
		words, rest, ok3 := cutPart(rest)
		if !ok1 || !ok2 || !ok3 || len(codes) != 0 && len(codes) != 256 {
			return errDamaged
		}
		l := &language{patterns: patterns, exceptions: sync.OnceValue(func() map[string]hyphens { return readExceptions(words) })}
		if len(codes) > 0 {
			l.codes = (*[256]byte)(codes)
		}
		languages[number], data = l, rest
	}
	d.languages = languages
	d.Freeze()
	return nil
}

func readExceptions(data []byte) map[string]hyphens {
	const hyphensSize = 8
	exceptions := map[string]hyphens{}
	for {
		word, rest, ok := cutPart(data)
		if !ok || len(rest) < hyphensSize {
			return exceptions
		}
		exceptions[string(word)], data = binary.LittleEndian.Uint64(rest), rest[hyphensSize:]
	}
}

func appendPart(data, part []byte) []byte {
	return append(binary.AppendUvarint(data, uint64(len(part))), part...)
}

func cutPart(data []byte) (part, rest []byte, ok bool) {
	length, size := binary.Uvarint(data)
	if size <= 0 || length > uint64(len(data)-size) {
		return nil, nil, false
	}
	return data[size:][:length], data[size:][length:], true
}
