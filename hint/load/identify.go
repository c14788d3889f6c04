package load

import (
	"bytes"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/long"
)

type form int

const (
	otherForm form = iota
	shortForm
	longForm
	gzipForm
	zipForm
)

func formOf(head []byte) form {
	switch {
	case hasAt(head, 0, "hint "):
		return shortForm
	case hasAt(head, 0, "\x1F\x8B"):
		return gzipForm
	case hasAt(head, 0, "PK\x03\x04") && !hasAt(head, 30, epubMagic), hasAt(head, 0, "PK\x05\x06"):
		return zipForm
	case long.Is(head):
		return longForm
	}
	return otherForm
}

func hasAt(head []byte, offset int, magic string) bool {
	return offset <= len(head) && bytes.HasPrefix(head[offset:], []byte(magic))
}

// notHINT is an error that matches [hint.ErrNotHINT].
type notHINT string

func (e notHINT) Error() string { return string(e) }
func (e notHINT) Unwrap() error { return hint.ErrNotHINT }

const (
	epubMagic = "mimetypeapplication/epub+zip"

	getItAgain   = "copy or download it again, or let HiTeX finish writing it"
	runHiTeX     = "run hitex or hilatex on its TeX source to make one"
	unpackIt     = "unpack it and open the book inside"
	lookForABook = "open a .hnt file instead"
)

var signatures = [...]struct {
	offset              int
	magic, what, advice string
}{
	{0, "%PDF-", "a PDF file", "open it in a PDF reader, or " + runHiTeX},
	{0, "\xF7\x02", "a DVI file", runHiTeX},
	{0, "\xF7\x07", "an XDV file of XeTeX", runHiTeX},
	{0, "%!", "a PostScript file", runHiTeX},
	{0, "This is HiTeX", "the log of a HiTeX run", "open the .hnt file of the same name"},
	{30, epubMagic, "an EPUB book", "open it in an EPUB reader"},
	{0, "\xFD7zXZ\x00", "an xz archive", unpackIt},
	{0, "BZh", "a bzip2 archive", unpackIt},
	{0, "\x28\xB5\x2F\xFD", "a Zstandard archive", unpackIt},
	{0, "7z\xBC\xAF", "a 7z archive", unpackIt},
	{0, "Rar!", "a RAR archive", unpackIt},
	{257, "ustar", "a tar archive", unpackIt},
	{0, "\x89PNG", "a PNG picture", lookForABook},
	{0, "\xFF\xD8\xFF", "a JPEG picture", lookForABook},
	{0, "version https://git-lfs", "a Git LFS pointer", `fetch the book with "git lfs pull"`},
}

// explain says what a file is that starts with head and is no book.
func explain(head []byte) error {
	is := func(what, advice string) error { return notHINT("this is " + what + ", not a HINT book; " + advice) }
	for _, s := range signatures {
		if hasAt(head, s.offset, s.magic) {
			return is(s.what, s.advice)
		}
	}
	text := strings.ToLower(strings.TrimSpace(strings.TrimPrefix(string(head), "\uFEFF")))
	switch {
	case len(head) == 0:
		return notHINT("the file is empty; " + getItAgain)
	case strings.HasPrefix("hint ", string(head)), strings.HasPrefix("HINT ", string(head)):
		return notHINT("the file is cut off in its first line; " + getItAgain)
	case strings.HasPrefix(text, "<!doctype html"), strings.HasPrefix(text, "<html"):
		return is("a web page", "if it was meant to be a download, fetch the book itself")
	case strings.Contains(text, "<directory") && strings.Contains(text, "<definitions"):
		start, _, _ := strings.Cut(string(head), "\n") // escaped, so that what is invisible in an editor shows
		return notHINT(fmt.Sprintf(`this looks like HINT's long format, but line 1 starts with %+.20q, not with a banner such as "HINT 2.2"`, start))
	case looksLikeTeX(head):
		return is("a TeX source", "run hitex or hilatex on it and open the .hnt file that it writes")
	}
	return notHINT(`not a HINT file: a book starts with "hint" or "HINT" and a version; ` + lookForABook)
}

// looksLikeTeX looks for text with a control word, or that opens with a comment.
func looksLikeTeX(head []byte) bool {
	if bytes.IndexByte(head, 0) >= 0 {
		return false
	}
	for _, rest := range bytes.Split(head, []byte(`\`))[1:] {
		if len(rest) > 1 && 'a' <= rest[0] && rest[0] <= 'z' && 'a' <= rest[1] && rest[1] <= 'z' {
			return true
		}
	}
	return head[0] == '%'
}

func explainFolder(folder *os.File) error {
	names, _ := folder.Readdirnames(hint.MaxArchiveEntries) // only for the advice
	slices.Sort(names)
	for _, name := range names {
		if hasEnding(name, ".hnt") || hasEnding(name, ".hint") {
			return notHINT(fmt.Sprintf("this is a folder, not a HINT book; open a book inside it, such as %s", hint.Printable(name)))
		}
	}
	return notHINT("this is a folder, not a HINT book; " + lookForABook)
}
