// Package web checks the addresses that books link to, and hands them to the system.
package web

import (
	"errors"
	"fmt"
	"net/url"
	"slices"
	"strings"
	"unicode"
)

// longest is more than any real address has, and still fits the dialog that shows it.
const longest = 2000

// An Address has been checked. Its text is printable ASCII, so it cannot look like another.
type Address struct {
	text string
	whom string
}

// String returns exactly what is opened.
func (a Address) String() string { return a.text }

// Whom returns the host or the recipients.
func (a Address) Whom() string { return a.whom }

// IsMail reports whether the address starts a message.
func (a Address) IsMail() bool { return strings.HasPrefix(a.text, "mailto:") }

// Parse accepts http, https and mailto, and nothing else.
func Parse(text string) (Address, error) {
	text = escape(strings.TrimSpace(text))
	if len(text) > longest {
		return Address{}, errors.New("its address is too long")
	}
	scheme, rest, found := strings.Cut(text, ":")
	switch scheme = strings.ToLower(scheme); {
	case found && scheme == "mailto":
		return parseMail(rest)
	case found && (scheme == "http" || scheme == "https"):
		// Only the host is parsed, since browsers accept much in the rest that package url does not.
		authority, _, _ := strings.Cut(strings.NewReplacer("?", "/", "#", "/").Replace(strings.TrimPrefix(rest, "//")), "/")
		if u, err := url.Parse("//" + authority); err == nil && u.Hostname() != "" && strings.HasPrefix(rest, "//") {
			return Address{scheme + ":" + rest, escape(u.Hostname())}, nil
		}
		return Address{}, errors.New("its address has no valid host")
	}
	return Address{}, errors.New("only http, https and mailto are opened")
}

// parseMail drops all but the usual fields. Some mail programs would attach any file that a field names.
func parseMail(rest string) (Address, error) {
	recipients, query, _ := strings.Cut(rest, "?")
	fields := slices.DeleteFunc(strings.Split(query, "&"), func(field string) bool {
		name, _, _ := strings.Cut(field, "=")
		return !slices.Contains([]string{"to", "cc", "subject", "body"}, strings.ToLower(name))
	})
	if recipients == "" && len(fields) == 0 || strings.HasPrefix(recipients, "-") {
		return Address{}, errors.New("its address has no valid recipient")
	}
	return Address{strings.TrimSuffix("mailto:"+recipients+"?"+strings.Join(fields, "&"), "?"), recipients}, nil
}

// escape writes as %XX the bytes that do not belong in an address. Browsers would take a backslash for a slash.
func escape(text string) string {
	var escaped strings.Builder
	for _, b := range []byte(text) {
		if b <= ' ' || b >= unicode.MaxASCII || strings.IndexByte("\"<>\\`", b) >= 0 {
			fmt.Fprintf(&escaped, "%%%02X", b)
		} else {
			escaped.WriteByte(b)
		}
	}
	return escaped.String()
}
