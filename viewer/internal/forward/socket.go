//go:build !js

package forward

import (
	"context"
	"crypto/rand"
	"encoding/gob"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"path/filepath"
	"runtime"
	"syscall"
	"time"
)

const patience = 3 * time.Second

func folder() (string, error) {
	base := os.Getenv("XDG_RUNTIME_DIR")
	if info, err := os.Stat(base); err != nil || !info.IsDir() || !filepath.IsAbs(base) {
		if base, err = os.UserCacheDir(); err != nil {
			return "", err
		}
	}
	path := filepath.Join(base, "hintread", "windows")
	if err := os.MkdirAll(path, 0o700); err != nil {
		return "", err
	}
	// Only its owner can set a folder's mode. On Windows the cache folder is private anyway.
	if err := os.Chmod(path, 0o700); err != nil && runtime.GOOS != "windows" {
		return "", fmt.Errorf("%s is not private: %w", path, err)
	}
	return path, nil
}

// Listen answers requests until the result is closed. The function, which is called on
// another goroutine, reports whether a request was for this window.
func Listen(take func(context.Context, Request) bool) (io.Closer, error) {
	dir, err := folder()
	if err != nil {
		return nil, err
	}
	listener, err := net.Listen("unix", filepath.Join(dir, rand.Text()[:10]))
	if err != nil {
		return nil, err
	}
	go func() {
		for conn, err := listener.Accept(); err == nil; conn, err = listener.Accept() {
			go answer(conn, take)
		}
	}()
	return listener, nil
}

func answer(conn net.Conn, take func(context.Context, Request) bool) {
	defer conn.Close()
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	conn.SetDeadline(time.Now().Add(patience))
	var request Request
	if gob.NewDecoder(io.LimitReader(conn, 64<<10)).Decode(&request) == nil {
		gob.NewEncoder(conn).Encode(take(ctx, request))
	}
}

// Ask reports whether a window has taken the request: one that shows its source, or else one
// whose source has the file as a part.
func Ask(request Request) bool {
	dir, err := folder()
	if err != nil {
		return false
	}
	sockets, _ := os.ReadDir(dir) // without them, no window has been found
	for _, source := range []string{request.Source, ""} {
		for _, socket := range sockets {
			if request.Source = source; ask(filepath.Join(dir, socket.Name()), request) {
				return true
			}
		}
	}
	return false
}

func ask(socket string, request Request) (taken bool) {
	conn, err := net.DialTimeout("unix", socket, patience)
	if errors.Is(err, syscall.ECONNREFUSED) {
		os.Remove(socket) // its window was killed
	}
	if err != nil {
		return false
	}
	defer conn.Close()
	conn.SetDeadline(time.Now().Add(patience))
	return gob.NewEncoder(conn).Encode(request) == nil && gob.NewDecoder(conn).Decode(&taken) == nil && taken
}
