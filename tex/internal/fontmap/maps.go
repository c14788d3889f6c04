package fontmap

import (
	"math"
	"path"
	"strconv"
	"strings"

	"github.com/hintread/hintread/tex/internal/texmf"
)

// maps is the history of changes to the font map. It is replayed for each font
// that is looked up, so that no line is parsed but those for fonts in use.
type maps struct {
	changes   []change
	untouched bool
}

// A change is a map file or a single line.
type change struct {
	mode  byte // '+' adds what is not there, '=' replaces, '-' removes
	file  string
	lines map[string]string // by font; nil until the file is read
}

func newMaps() maps { return maps{[]change{{mode: '+', file: "pdftex.map"}}, true} }

// add takes the argument of a primitive. If the very first one has no mode, it
// stands instead of the installation's map.
func (m *maps) add(argument string, isFile bool) {
	c := change{mode: '+'}
	argument = strings.TrimSpace(argument)
	if argument != "" && strings.IndexByte("+=-", argument[0]) >= 0 {
		c.mode, argument = argument[0], strings.TrimSpace(argument[1:])
	} else if m.untouched {
		m.changes = nil
	}
	m.untouched = false
	if isFile && argument != "" {
		c.file = strings.Fields(argument)[0]
	} else {
		c.index(argument)
	}
	m.changes = append(m.changes, c)
}

func (c *change) index(text string) {
	c.lines = make(map[string]string, strings.Count(text, "\n"))
	if !strings.Contains(text, "\n") {
		text = strings.ReplaceAll(text, "\r", "\n")
	}
	for line := range strings.Lines(strings.TrimPrefix(text, "\uFEFF")) {
		line = strings.TrimSpace(line)
		if line == "" || strings.IndexByte("%#*;", line[0]) >= 0 {
			continue
		}
		if name, _ := cutWord(line); c.mode != '+' || c.lines[name] == "" {
			c.lines[name] = line
		}
	}
}

func (m *maps) lookup(name string, files *shelf) (e entry, found bool) {
	m.untouched = false
	line := ""
	for i := range m.changes {
		c := &m.changes[i]
		if c.lines == nil {
			data, _ := files.read(c.file, texmf.Map) // pdfTeX too goes on without it
			if c.mode != '+' {
				c.index(string(data))
			} else {
				c.lines = recall(&files.memo.indexes, files.file(c.file, texmf.Map), func(data []byte) map[string]string {
					c.index(string(data))
					return c.lines
				})
			}
		}
		switch own := c.lines[name]; {
		case own == "":
		case c.mode == '-':
			line = ""
		case c.mode == '=' || line == "":
			line = own
		}
	}
	return parseEntry(line), line != ""
}

// An entry is a line of a map, such as
//
//	ptmro8r Times-Roman ".167 SlantFont TeXBase1Encoding ReEncodeFont" <8r.enc <utmr8a.pfb
type entry struct {
	postScriptName         string
	fontFile, encodingFile string
	slant, extend          float64 // 0 if absent
}

func parseEntry(line string) (e entry) {
	_, rest := cutWord(line)
	for first := true; rest != ""; first = false {
		var word string
		switch rest[0] {
		case '"':
			word, rest, _ = strings.Cut(rest[1:], `"`)
			e.readEffects(strings.Fields(word))
			rest = strings.TrimSpace(rest)
		case '<':
			isEncoding := strings.HasPrefix(rest, "<[")
			word, rest = cutWord(strings.TrimLeft(rest, "<[ \t"))
			e.addFile(word, isEncoding)
		default:
			if word, rest = cutWord(rest); strings.Trim(word, "0123456789") == "" {
				continue // flags for PDF's font descriptor
			} else if first {
				e.postScriptName = word
			} else if path.Ext(word) != "" {
				e.addFile(word, false)
			}
		}
	}
	if e.fontFile == "" {
		e.fontFile = standardFontFile(e.postScriptName)
	}
	return e
}

func cutWord(text string) (word, rest string) {
	for i := range len(text) {
		if b := text[i]; b == ' ' || b == '\t' || b == '<' || b == '"' {
			return text[:i], strings.TrimSpace(text[i:])
		}
	}
	return text, ""
}

func (e *entry) addFile(name string, isEncoding bool) {
	if isEncoding || strings.EqualFold(path.Ext(name), ".enc") {
		e.encodingFile = name
	} else {
		e.fontFile = name
	}
}

func (e *entry) readEffects(words []string) {
	for i := 1; i < len(words); i++ {
		value, err := strconv.ParseFloat(words[i-1], 64)
		if err != nil || !(math.Abs(value) <= 2) { // pdfTeX allows no more
			continue
		}
		switch words[i] {
		case "SlantFont":
			e.slant = value
		case "ExtendFont":
			e.extend = value
		}
	}
}

// standardFontFile names URW's twin of a font that a map need not give a file
// for, since every PDF reader has it.
func standardFontFile(name string) string {
	family, style, _ := strings.Cut(name, "-")
	variant := map[string]string{
		"": "r", "Roman": "r", "Bold": "b", "Italic": "ri", "BoldItalic": "bi", "Oblique": "ro", "BoldOblique": "bo",
	}[style]
	prefix := map[string]string{"Times": "utm", "Helvetica": "uhv", "Courier": "ucr"}[family]
	if prefix != "" && variant != "" {
		return prefix + variant + "8a.pfb"
	}
	return map[string]string{"Symbol": "usyr.pfb", "ZapfDingbats": "uzdr.pfb"}[name]
}
