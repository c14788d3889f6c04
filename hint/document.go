package hint

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"

	"github.com/edsrzf/mmap-go"
)

// SectionNumber is an index into [Document.Sections].
type SectionNumber uint16

// Embedded files follow these three sections.
const (
	DirectorySection SectionNumber = iota
	DefinitionSection
	ContentSection
)

// A Section is an entry of the directory.
type Section struct {
	Name       string // a path on the author's machine: only a label, and not to be trusted
	Size       int    // inflated
	StoredSize int
	Compressed bool
}

// A Document is a HINT file. Its fields must not be changed.
type Document struct {
	Version  Version
	Banner   string // the free text after the version
	Sections []Section
	Defs     Definitions

	stored      []storedSection
	shapes      [256]shape
	definitions []byte
	content     *growingSection
	mapping     mmap.MMap
}

// Open maps a file into memory and parses it. The file must not be cut short
// while the document is in use: read it and call [Parse] if it may be.
func Open(path string) (*Document, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	mapping, err := mmap.Map(file, mmap.RDONLY, 0)
	if err != nil { // pipes and empty files cannot be mapped
		data, err := io.ReadAll(io.LimitReader(file, MaxInflatedSize+1))
		if err != nil {
			return nil, err
		}
		return Parse(data)
	}
	doc, err := Parse(mapping)
	if err != nil {
		_ = mapping.Unmap() // the parse error matters more
		return nil, err
	}
	doc.mapping = mapping
	return doc, nil
}

// Parse reads the directory and the definitions of a short-format file. The
// document keeps data, which must not change. A large content section goes on
// inflating in the background; cursors wait for the part they need.
func Parse(data []byte) (*Document, error) {
	if len(data) > MaxInflatedSize {
		return nil, fmt.Errorf("the file is larger than the limit of %d MB", MaxInflatedSize>>20)
	}
	doc := &Document{}
	rest, err := doc.readBanner(data)
	if err != nil {
		return nil, err
	}
	doc.shapes = doc.Version.shapes()
	if err := doc.readDirectory(rest); err != nil {
		return nil, err
	}
	if doc.definitions, err = doc.SectionData(DefinitionSection); err != nil {
		return nil, err
	}
	doc.content = doc.startContent()
	if err := doc.readDefinitions(); err != nil {
		doc.content.stop()
		return nil, err
	}
	return doc, nil
}

// Close releases the mapping of a document from [Open]. Nothing that came from
// the document may be used afterwards.
func (d *Document) Close() error {
	d.content.stop()
	if d.mapping == nil {
		return nil
	}
	return d.mapping.Unmap()
}

// End returns the position after the last node of the content.
func (d *Document) End() Pos { return Pos(len(d.content.data)) }

// Wait returns when all of the content is inflated, or has proved damaged.
func (d *Document) Wait() error {
	_, err := d.content.await(len(d.content.data))
	return err
}

func (d *Document) readBanner(data []byte) (rest []byte, err error) {
	const longest = 256
	line, _, complete := bytes.Cut(data[:min(len(data), longest)], []byte("\n"))
	banner, isHINT := strings.CutPrefix(string(line), "hint ")
	if !isHINT {
		return nil, ErrNotHINT
	}
	if !complete && len(data) < longest {
		return nil, &Error{DirectorySection, 0, "the file is cut off in its first line", ErrCutOff}
	}
	version, text, _ := strings.Cut(banner, " ")
	majorText, minorText, _ := strings.Cut(version, ".")
	major, majorErr := strconv.ParseUint(majorText, 10, 16)
	minor, minorErr := strconv.ParseUint(minorText, 10, 16)
	if !complete || majorErr != nil || minorErr != nil {
		return nil, ErrNotHINT
	}
	d.Version, d.Banner = Version{int(major), int(minor)}, text
	if major != 2 && (major != 1 || minor < 4) {
		return nil, fmt.Errorf("HINT version %v is not supported, only 1.4 and 2.x", d.Version)
	}
	return data[len(line)+1:], nil
}

func (d *Document) readDirectory(file []byte) error {
	s := scanner{doc: d, data: file}
	last, root := s.directoryEntry()
	if s.err != nil && s.at+4 >= len(file) {
		return &Error{DirectorySection, 0, "the file is cut off in its directory", ErrCutOff}
	}
	if last < ContentSection {
		s.fail("the directory lists no content")
	}
	if s.err != nil {
		return s.err
	}
	file = file[s.at:]
	d.stored = make([]storedSection, int(last)+1)
	total := 0
	add := func(section Section) error {
		number := SectionNumber(len(d.Sections))
		if section.StoredSize < 0 || section.StoredSize > len(file) {
			return &Error{number, len(file), fmt.Sprintf("the file is cut off: the section should have %d bytes", section.StoredSize), ErrCutOff}
		}
		if section.Size < 0 || section.Size > MaxInflatedSize-total {
			return &Error{number, 0, fmt.Sprintf("the file inflates to more than the limit of %d MB", MaxInflatedSize>>20), ErrLimit}
		}
		total += section.Size
		d.stored[number].data, file = file[:section.StoredSize:section.StoredSize], file[section.StoredSize:]
		d.Sections = append(d.Sections, section)
		return nil
	}
	if err := add(root); err != nil {
		return err
	}
	s = scanner{doc: d}
	s.data, s.err = d.SectionData(DirectorySection)
	for s.err == nil && len(d.Sections) < len(d.stored) {
		number, section := s.directoryEntry()
		if int(number) != len(d.Sections) {
			s.fail("found the entry of section %d where that of %d belongs", number, len(d.Sections))
		}
		if s.err == nil {
			s.err = add(section)
		}
	}
	return s.err
}

func (s *scanner) directoryEntry() (SectionNumber, Section) {
	t := s.tag()
	if t>>3 != 0 {
		s.fail("invalid directory entry")
	}
	number, sizeBytes := SectionNumber(s.u16()), int(t&3)+1
	section := Section{StoredSize: int(s.unsigned(sizeBytes)), Compressed: t.has(4) == 1}
	section.Size = section.StoredSize
	if section.Compressed {
		section.Size = int(s.unsigned(sizeBytes))
	}
	section.Name = s.name()
	s.endTag(t)
	return number, section
}
