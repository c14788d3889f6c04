package hint

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/klauspost/compress/zlib"
)

// A File is a font or a picture to embed.
type File struct {
	Name string
	Data []byte
}

// Encode returns the document as a short-format file of its own version. Like
// HiTeX it compresses the directory, the definitions and the content, or nothing.
func (d *Document) Encode(compress bool) ([]byte, error) {
	var sections []File
	for number := int(DefinitionSection); number < len(d.Sections); number++ {
		data, err := d.SectionData(SectionNumber(number))
		if err != nil {
			return nil, err
		}
		sections = append(sections, File{d.Sections[number].Name, data})
	}
	return encodeFile(d.Version, d.Banner, sections, compress)
}

// encodeFile joins the sections from 1 on, and overwrites their slice.
func encodeFile(version Version, banner string, sections []File, compress bool) ([]byte, error) {
	if len(sections) > math.MaxUint16 {
		return nil, errors.New("there are more than 65536 sections")
	}
	var directory []byte
	total, stored := 0, 0
	for i := range sections {
		section := &sections[i]
		if !validName(section.Name) {
			return nil, fmt.Errorf("the name of section %d is longer than 1023 bytes or holds a zero byte", i+1)
		}
		total += len(section.Data)
		directory, section.Data = appendEntry(directory, i+1, *section, compress && i < int(ContentSection))
		stored += len(section.Data)
	}
	banner, _, _ = strings.Cut(banner, "\n")
	head := fmt.Appendf(nil, "hint %v %s", version, banner)
	head = append(head[:min(len(head), 255)], '\n')
	if total+len(directory)+2*len(head) > MaxInflatedSize {
		return nil, fmt.Errorf("the document is larger than the limit of %d MB", MaxInflatedSize>>20)
	}
	head, directory = appendEntry(head, len(sections), File{Data: directory}, compress)
	out := make([]byte, 0, len(head)+len(directory)+stored)
	out = append(append(out, head...), directory...)
	for _, section := range sections {
		out = append(out, section.Data...)
	}
	return out, nil
}

// appendEntry adds a section's entry to a directory and returns the bytes to store.
func appendEntry(directory []byte, number int, section File, compress bool) (longer, stored []byte) {
	stored = section.Data
	if compress {
		var deflated bytes.Buffer
		// Level 8 packs as tightly as HiTeX; 9 saves 8% more in three times as long.
		stream, _ := zlib.NewWriterLevel(&deflated, 8)
		_, _ = stream.Write(stored) // a buffer cannot fail
		_ = stream.Close()
		stored = deflated.Bytes()
	}
	width := widthOf(uint32(max(len(stored), len(section.Data))))
	t := byte(width-1) | infoBit(4, compress)
	directory = appendUnsigned(append(directory, t), uint32(number), 2)
	directory = appendUnsigned(directory, uint32(len(stored)), width)
	if compress {
		directory = appendUnsigned(directory, uint32(len(section.Data)), width)
	}
	return append(append(directory, section.Name...), 0, t), stored
}
