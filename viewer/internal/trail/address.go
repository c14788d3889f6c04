package trail

import (
	"fmt"
	"net/url"
	"strings"

	"github.com/hintread/hintread/viewer/reader"
)

// linkedWords is how many bytes of the text at a place go into its address. By them a link finds
// its passage in a later version of the book.
const linkedWords = 48

// An Address is what the page's URL says: ?book=URL#at=TOP.AT&words=TEXT.
type Address struct {
	Book  string           // an absolute URL, or "" for the guide
	Place *reader.Bookmark // not to be trusted; nil if none is named
}

// A Site is where the reader is served.
type Site struct {
	page url.URL
	book string // that opens if the address names none
}

// NewSite returns the site of a page, which may be published with a book at a relative URL.
func NewSite(page, book string) (Site, error) {
	parsed, err := url.Parse(page)
	if err != nil {
		return Site{}, err
	}
	s := Site{page: url.URL{Scheme: parsed.Scheme, Host: parsed.Host, Path: parsed.Path, RawPath: parsed.RawPath}}
	s.book = s.resolve(book)
	return s, nil
}

// resolve leaves what is no URL as it is, for the download to complain of.
func (s Site) resolve(book string) string {
	whole, err := s.page.Parse(book)
	if book == "" || err != nil {
		return book
	}
	whole.Fragment = ""
	return whole.String()
}

// Parse reads a URL of the page. It passes over whatever it does not understand.
func (s Site) Parse(link string) Address {
	link, fragment, _ := strings.Cut(link, "#")
	_, query, _ := strings.Cut(link, "?")
	a := Address{Book: s.book}
	for field := range strings.SplitSeq(query, "&") {
		// People write the book's URL in as it is, so a plus is a plus, and a percent may be one.
		if book, named := strings.CutPrefix(field, "book="); named {
			if plain, err := url.PathUnescape(book); err == nil {
				book = plain
			}
			a.Book = s.resolve(book)
		}
	}
	fields, _ := url.ParseQuery(fragment)
	mark := reader.Bookmark{Words: fields.Get("words")}
	if _, err := fmt.Sscanf(fields.Get("at"), "%d.%d", &mark.Place.Top, &mark.Place.At); err == nil {
		mark.Words = shortened(mark.Words)
		a.Place = &mark
	}
	return a
}

// Format returns the URL for an address. The start of a book needs no place.
func (s Site) Format(a Address) string {
	link := s.page.String()
	if a.Book != s.book {
		folder := link[:strings.LastIndex(link, "/")+1]
		if relative := strings.TrimPrefix(a.Book, folder); s.resolve(relative) == a.Book {
			a.Book = relative
		}
		link += "?book=" + strings.NewReplacer("%2F", "/", "%3A", ":", "+", "%20").Replace(url.QueryEscape(a.Book))
	}
	if mark := a.Place; mark != nil && *mark != (reader.Bookmark{}) {
		link += fmt.Sprintf("#at=%d.%d&words=%s", mark.Place.Top, mark.Place.At, url.QueryEscape(shortened(mark.Words)))
	}
	return link
}

func shortened(words string) string {
	return strings.ToValidUTF8(words[:min(len(words), linkedWords)], "")
}
