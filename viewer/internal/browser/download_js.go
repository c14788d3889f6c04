package browser

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/url"
	"strconv"
	"strings"
	"syscall/js"

	"github.com/hintread/hintread/internal/timeslice"
	"github.com/hintread/hintread/viewer/internal/dom"
)

// download uses the browser's fetch itself, since net/http would add a megabyte to the program.
func download(ctx context.Context, address string) (*stream, error) {
	target, err := url.Parse(address)
	if err != nil || target.Scheme != "http" && target.Scheme != "https" {
		return nil, errors.New("a book's address must start with http:// or https://, or be relative to this page")
	}
	showProgress(fileName(address), 0, 0)
	control := js.Global().Get("AbortController").New()
	context.AfterFunc(ctx, func() { control.Call("abort") })
	fetch := func(mode string) (js.Value, error) {
		// With no-cache the browser asks the server whether its copy is still the latest.
		return dom.Await(js.Global(), "fetch", address, map[string]any{"mode": mode, "cache": "no-cache", "signal": control.Get("signal")})
	}
	response, err := fetch("cors")
	if err != nil {
		// A page is not told why, but a server that answers a request without a right to read has refused that right.
		_, unreachable := fetch("no-cors")
		return nil, explainRefusal(target, unreachable == nil)
	}
	if !response.Get("ok").Bool() || response.Get("body").IsNull() {
		status := strings.TrimSpace(fmt.Sprint(response.Get("status").Int(), " ", response.Get("statusText").String()))
		return nil, fmt.Errorf("the download failed: %s answers %q", target.Host, status)
	}
	size, _ := strconv.Atoi(response.Get("headers").Call("get", "Content-Length").String()) // 0 if it is not told
	return newStream(ctx, response.Get("body"), fileName(address), size), nil
}

func explainRefusal(target *url.URL, answers bool) error {
	switch {
	case answers:
		return fmt.Errorf("%s does not let pages from other sites read this book, since it sends no Access-Control-Allow-Origin header; download the book, and open that file here", target.Host)
	case target.Scheme == "http" && strings.HasPrefix(location(), "https:"):
		return errors.New("the download failed: a page that came by https may not load a book by http")
	}
	return fmt.Errorf("the download failed: %s cannot be reached; check the connection, and reload the page", target.Host)
}

// A stream reads one of the browser's, and shows how far it has got.
type stream struct {
	ctx         context.Context
	reader      js.Value
	name        string
	done, total int
	chunk       []byte
}

func newStream(ctx context.Context, body js.Value, name string, total int) *stream {
	return &stream{ctx: ctx, reader: body.Call("getReader"), name: name, total: total}
}

func (s *stream) Read(p []byte) (int, error) {
	for len(s.chunk) == 0 {
		if err := s.next(); err != nil {
			return 0, err
		}
	}
	n := copy(p, s.chunk)
	s.chunk = s.chunk[n:]
	return n, nil
}

func (s *stream) next() error {
	timeslice.Yield() // a promise that is kept at once gives the page no turn
	result, err := dom.Await(s.reader, "read")
	switch {
	case s.ctx.Err() != nil:
		return s.ctx.Err()
	case err != nil:
		return fmt.Errorf("it broke off after %d bytes (%w); please try again", s.done, err)
	case result.Get("done").Bool():
		return io.EOF
	}
	s.chunk = make([]byte, result.Get("value").Length())
	s.done += js.CopyBytesToGo(s.chunk, result.Get("value"))
	showProgress(s.name, s.done, s.total)
	return nil
}
