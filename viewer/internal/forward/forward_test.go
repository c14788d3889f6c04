//go:build unix

package forward

import (
	"context"
	"os"
	"path/filepath"
	"testing"
)

func TestTheWindowWithTheSourceIsAskedFirst(t *testing.T) {
	base, err := os.MkdirTemp("", "run") // a socket's path has little room
	if err != nil {
		t.Fatal(err)
	}
	defer os.RemoveAll(base)
	t.Setenv("XDG_RUNTIME_DIR", base)
	folder := filepath.Join(base, "hintread", "windows")
	os.MkdirAll(folder, 0o777)

	shown := make(chan string, 10)
	for _, source := range []string{"a", "b", "c"} {
		window, err := Listen(func(_ context.Context, r Request) bool {
			mine := r.Source == source || r.Source == "" && r.File == "shared" && source == "a"
			if mine {
				shown <- source
			}
			return mine
		})
		if err != nil {
			t.Fatal(err)
		}
		defer window.Close()
	}
	for source, want := range map[string]string{"b": "b", "c": "c", "shared": "a"} {
		if !Ask(Request{source, "shared", 1}) || <-shown != want || len(shown) > 0 {
			t.Errorf("a request for %s does not go to window %s alone", source, want)
		}
	}
	if info, _ := os.Stat(folder); Ask(Request{"d", "other", 1}) || info.Mode().Perm() != 0o700 {
		t.Errorf("a stray request is taken, or the folder has the mode %v", info.Mode())
	}
}
