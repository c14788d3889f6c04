package web

import (
	"strings"
	"testing"
)

func TestOnlyTheWebAndMailAreOpened(t *testing.T) {
	for text, want := range map[string]string{
		"https://example.org/a?b=c#d":                        "example.org https://example.org/a?b=c#d",
		" HTTP://example.org:8080/100% true":                 "example.org http://example.org:8080/100%%20true",
		"https://bank.example@other.example":                 "other.example https://bank.example@other.example",
		"https://example.org/\u202eé\n\"x":                   "example.org https://example.org/%E2%80%AE%C3%A9%0A%22x",
		"https://еxample.org":                                "%D0%B5xample.org https://%D0%B5xample.org",
		"mailto:a@example.org":                               "a@example.org mailto:a@example.org",
		"mailto:a@example.org?attach=/etc/passwd&Subject=Hi": "a@example.org mailto:a@example.org?Subject=Hi",
	} {
		if a, err := Parse(text); err != nil || a.Whom()+" "+a.String() != want {
			t.Errorf("%q gives %q %q, %v", text, a.Whom(), a, err)
		}
	}
	for _, text := range []string{
		"", "example.org", "file:///etc/passwd", "javascript:alert(1)", "run:program", "--help", "ftp://example.org", "http:example.org",
		"https://", "https:///path", "mailto:", "mailto:--attach", "https://example.org/" + strings.Repeat("x", longest),
	} {
		if a, err := Parse(text); err == nil {
			t.Errorf("%q is accepted as %q", text, a)
		}
	}
}
