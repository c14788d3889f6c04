package long

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/unicode"

	"github.com/hintread/hintread/hint"
)

// Files gives the font or picture that a directory entry names. The name comes
// from the text and is not to be trusted; see [Beside].
type Files func(name string) ([]byte, error)

// Parse converts a long-format text, in UTF-8 or in UTF-16 with a byte-order
// mark, to a short-format file of the same version for [hint.Parse]. files may
// be nil if the text names none. The error is an [*Error].
func Parse(text []byte, files Files) ([]byte, error) {
	p := &parser{scanner: scanner{text: toUTF8(text)}, pageColours: hint.DefaultColours()[hint.PageColour]}
	p.pictureSizes = map[int]pictureSize{}
	banner := p.banner()
	p.directory(files)
	p.begin("definitions")
	start := p.next()
	p.out = hint.NewWriter(p.version, banner, p.maxima(), p.files)
	p.check(start)
	for p.peek() == '<' {
		p.definition()
	}
	p.out.BeginContent()
	p.check(p.next())
	p.expect('>')

	start = p.next()
	p.begin("content")
	p.nodes(start)
	if p.peek(); !p.ended() {
		p.expected("the end of the file after the content")
	}
	short, err := p.out.Finish()
	if err != nil {
		p.failWith(p.at, err)
	}
	if p.err != nil {
		return nil, p.err
	}
	return short, nil
}

// Is reports whether a file that starts with head is in the long format.
func Is(head []byte) bool {
	version, found := bytes.CutPrefix(bytes.TrimSpace(toUTF8(head)), []byte("HINT"))
	version = bytes.TrimLeft(version, " \t")
	return found && len(version) > 0 && isDigit(version[0])
}

func toUTF8(text []byte) []byte {
	if bytes.HasPrefix(text, []byte("\xFF\xFE")) || bytes.HasPrefix(text, []byte("\xFE\xFF")) {
		// The decoder replaces what is malformed, and so cannot fail.
		text, _ = unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewDecoder().Bytes(text)
	}
	return bytes.TrimPrefix(text, []byte("\uFEFF"))
}

// A parser descends through the text and hands each node to the writer as soon
// as it ends. The writer knows what is defined and what each version can hold.
type parser struct {
	scanner
	out     *hint.Writer
	version hint.Version
	files   []hint.File

	pageColours   hint.ColourSet      // fills in what a colour definition leaves out
	outlineDepths []int64             // as written, of the last entry and its ancestors
	pictureSizes  map[int]pictureSize // by index in files
}

// check blames the text at start if the writer has refused something.
func (p *parser) check(start int) {
	if err := p.out.Err(); err != nil {
		p.failWith(start, err)
	}
}

func (p *parser) banner() string {
	if !p.acceptWord("HINT") {
		p.expected(`a first line such as "HINT 2.2"`)
	}
	start := p.next()
	version := string(p.span(func(b byte) bool { return isDigit(b) || b == '.' }))
	majorText, minorText, _ := strings.Cut(version, ".")
	major, majorErr := strconv.ParseUint(majorText, 10, 16)
	minor, minorErr := strconv.ParseUint(minorText, 10, 16)
	if majorErr != nil || minorErr != nil {
		p.at = start
		p.expected(`a version such as "2.2"`)
	}
	p.version = hint.Version{Major: int(major), Minor: int(minor)}
	if err := hint.NewWriter(p.version, "", nil, nil).Err(); err != nil {
		p.failWith(start, err)
	}
	return printableASCII(string(bytes.TrimSpace(p.span(func(b byte) bool { return b != 0 && !isLineEnd(b) }))))
}

// printableASCII replaces what a banner may not hold.
func printableASCII(text string) string {
	return strings.Map(func(r rune) rune {
		if r < ' ' || r > '~' {
			return '?'
		}
		return r
	}, text)
}

func (p *parser) directory(files Files) {
	if files == nil {
		files = func(string) ([]byte, error) { return nil, errors.New("no files were supplied") }
	}
	p.begin("directory")
	last := p.integer(int64(hint.ContentSection), math.MaxUint16)
	p.files = make([]hint.File, int(last)+1-firstFile)
	listed, total := make([]bool, len(p.files)), 0
	for p.peek() == '<' {
		p.begin("section")
		start := p.next()
		index := int(p.integer(int64(firstFile), last)) - firstFile
		if p.err == nil && listed[index] {
			p.failAt(start, "section %d is listed twice", firstFile+index)
		}
		start = p.next()
		name := p.name()
		if p.expect('>'); p.err != nil {
			return
		}
		data, err := files(name)
		if total += len(data); err != nil {
			p.failWith(start, fmt.Errorf("'%s': %w", name, err))
		} else if total > hint.MaxInflatedSize {
			p.failAt(start, "the embedded files are larger than the limit of %d MB", hint.MaxInflatedSize>>20)
		}
		p.files[index], listed[index] = hint.File{Name: name, Data: data}, true
	}
	end := p.next()
	p.expect('>')
	for index, found := range listed {
		if !found {
			p.failAt(end, "the directory lacks section %d", firstFile+index)
			return
		}
	}
}

func (p *parser) maxima() (maxima []hint.Maximum) {
	p.begin("max")
	for p.accept('<') {
		kind := p.kind(maximumKinds, definitionKeyword, "a kind of definition")
		most := int64(math.MaxUint8)
		if kind == hint.KindLabel || kind == hint.KindOutline {
			most = math.MaxUint16
		}
		maxima = append(maxima, hint.Maximum{Kind: kind, Number: uint16(p.integer(0, most))})
		p.expect('>')
	}
	p.expect('>')
	return maxima
}
