package load

import (
	"archive/zip"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/long"
)

func (o origin) unpack(form form, file *io.SectionReader) (*hint.Document, error) {
	if o.archives++; o.archives > hint.MaxArchiveNesting {
		return nil, errors.New("these are archives within archives; unpack them and open the book")
	}
	if form == zipForm {
		return o.unzip(file)
	}
	stream, err := newMembers(file)
	if err != nil {
		return nil, archiveDamage("gzip", err)
	}
	doc, err := o.read(unpacking{stream, "gzip"})
	if errors.Is(err, hint.ErrNotHINT) {
		err = fmt.Errorf("inside the gzip archive: %w", err)
	}
	return doc, err
}

func archiveDamage(format string, err error) error {
	if errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF) {
		return fmt.Errorf("the %s archive is cut off; copy or download it again", format)
	}
	return fmt.Errorf("the %s archive is damaged or cut off (%w); copy or download it again", format, err)
}

// unpacking explains the errors of a decompressor.
type unpacking struct {
	stream io.Reader
	format string
}

func (u unpacking) Read(p []byte) (int, error) {
	n, err := u.stream.Read(p)
	if err != nil && err != io.EOF {
		err = archiveDamage(u.format, err)
	}
	return n, err
}

func (o origin) unzip(file *io.SectionReader) (*hint.Document, error) {
	archive, err := zip.NewReader(file, file.Size())
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // no name in it is used as a path
		return nil, archiveDamage("zip", err)
	}
	book, err := onlyBook(archive)
	if err != nil {
		return nil, err
	}
	const encrypted = 1
	switch {
	case book.Flags&encrypted != 0:
		return nil, errors.New("the zip archive needs a password; unpack it and open the book")
	case book.UncompressedSize64 > hint.MaxInflatedSize:
		return nil, tooLarge(hint.MaxInflatedSize)
	}
	stream, err := book.Open()
	if errors.Is(err, zip.ErrAlgorithm) {
		return nil, errors.New("the zip archive is compressed in an unusual way; unpack it and open the book")
	} else if err != nil {
		return nil, archiveDamage("zip", err)
	}
	defer stream.Close()
	// Looking up a name indexes every folder of every entry, so absurd depths must go.
	archive.File = slices.DeleteFunc(archive.File, func(entry *zip.File) bool { return strings.Count(entryName(entry), "/") > 40 })
	o.files = long.Within(archive, entryName(book))
	doc, err := o.read(unpacking{stream, "zip"})
	if err != nil {
		return nil, fmt.Errorf("%s in the archive: %w", hint.Printable(book.Name), err)
	}
	return doc, nil
}

func entryName(entry *zip.File) string {
	return path.Clean("/" + strings.ReplaceAll(entry.Name, `\`, "/"))[1:]
}

// onlyBook picks the book by its ending, a short file before a long one, and
// failing that by its contents.
func onlyBook(archive *zip.Reader) (*zip.File, error) {
	entries := slices.DeleteFunc(slices.Clone(archive.File), func(entry *zip.File) bool {
		// macOS adds a "._NAME" for every file.
		return !entry.Mode().IsRegular() || strings.HasPrefix(path.Base(entryName(entry)), "._")
	})
	var books []*zip.File
	for _, ending := range []string{".hnt", ".hint", ""} {
		for i, entry := range entries {
			if ending != "" && hasEnding(entry.Name, ending) || ending == "" && i < hint.MaxArchiveEntries && holdsBook(entry) {
				books = append(books, entry)
			}
		}
		if len(books) > 0 {
			break
		}
	}
	switch {
	case len(books) == 1:
		return books[0], nil
	case len(books) > 1:
		return nil, fmt.Errorf("the zip archive holds %d books (%s, %s%s); unpack it and open one of them",
			len(books), hint.Printable(books[0].Name), hint.Printable(books[1].Name), strings.Repeat(", ...", min(1, len(books)-2)))
	case len(entries) == 1:
		return entries[0], nil // reading it tells what it is
	}
	return nil, notHINT("the zip archive holds no HINT book; look for a .hnt file")
}

func hasEnding(name, ending string) bool {
	return path.Ext(strings.TrimSuffix(strings.ToLower(name), ".gz")) == ending
}

func holdsBook(entry *zip.File) bool {
	stream, err := entry.Open()
	if err != nil {
		return false
	}
	defer stream.Close()
	head, _ := readHead(stream) // damage shows again when the book is read
	return formOf(head) == shortForm || formOf(head) == longForm
}
