package watch

import (
	"context"
	"os"
	"path/filepath"
	"testing"
	"time"
)

// A scene is a folder with a watcher whose reports are the file's content at that moment.
type scene struct {
	*testing.T
	dir     string
	reports chan string
}

func newScene(t *testing.T) *scene {
	t.Parallel()
	return &scene{t, t.TempDir(), make(chan string, 100)}
}

func (s *scene) must(err error) {
	s.Helper()
	if err != nil {
		s.Fatal(err)
	}
}

func (s *scene) at(name string) string { return filepath.Join(s.dir, name) }

func (s *scene) write(name, content string) {
	s.Helper()
	s.must(os.MkdirAll(filepath.Dir(s.at(name)), 0o700))
	s.must(os.WriteFile(s.at(name), []byte(content), 0o600))
}

func (s *scene) link(target, name string) {
	s.Helper()
	s.must(os.Symlink(target, s.at("new-link")))
	s.must(os.Rename(s.at("new-link"), s.at(name)))
}

func (s *scene) reporting(name string) func() {
	return func() {
		content, _ := os.ReadFile(s.at(name))
		s.reports <- string(content)
	}
}

func (s *scene) watch(name string) (stop func()) {
	ctx, stop := context.WithCancel(s.Context())
	Start(ctx, s.at(name), s.reporting(name))
	return stop
}

func (s *scene) expect(content string) {
	s.Helper()
	select {
	case got := <-s.reports:
		if got != content {
			s.Fatalf("reported %q, want %q", got, content)
		}
	case <-time.After(20 * time.Second):
		s.Fatalf("%q was not reported", content)
	}
}

func (s *scene) expectSilence() {
	s.Helper()
	select {
	case got := <-s.reports:
		s.Fatalf("reported %q", got)
	case <-time.After(3 * quiet):
	}
}

func TestEachRewriteIsReportedOnce(t *testing.T) {
	s := newScene(t)
	s.write("book", "one")
	s.watch("book")
	for _, content := range []string{"two", "six"} {
		s.write("book", content)
		s.expect(content)
	}
	s.expectSilence()
}

func TestOtherChangesAreNotReported(t *testing.T) {
	s := newScene(t)
	s.write("book", "one")
	s.watch("book")
	s.write("book.log", "noise")
	s.must(os.Chmod(s.at("book"), 0o400))
	s.expectSilence()
}

func TestAnEmptyOrMissingFileIsWaitedFor(t *testing.T) {
	for name, spoil := range map[string]func(*scene) error{
		"truncated":      func(s *scene) error { return os.Truncate(s.at("out/deep/book"), 0) },
		"deleted":        func(s *scene) error { return os.Remove(s.at("out/deep/book")) },
		"renamed":        func(s *scene) error { return os.Rename(s.at("out/deep/book"), s.at("out/deep/book~")) },
		"folder deleted": func(s *scene) error { return os.RemoveAll(s.at("out")) },
		"folder renamed": func(s *scene) error { return os.Rename(s.at("out/deep"), filepath.Join(s.TempDir(), "old")) },
	} {
		t.Run(name, func(t *testing.T) {
			s := newScene(t)
			s.write("out/deep/book", "one")
			s.watch("out/deep/book")
			s.must(spoil(s))
			s.expectSilence()
			s.write("out/deep/book", "two")
			s.expect("two")
			s.must(spoil(s))
			s.write("out/deep/book", "three")
			s.expect("three")
			s.write("out/deep/book", "four")
			s.expect("four")
		})
	}
}

func TestRenamingOver(t *testing.T) {
	s := newScene(t)
	s.write("book", "one")
	s.watch("book")
	for _, content := range []string{"two", "three"} {
		s.write("next", content)
		s.must(os.Rename(s.at("next"), s.at("book")))
		s.expect(content)
	}
}

func TestSymbolicLinksAreFollowedAnew(t *testing.T) {
	s := newScene(t)
	s.write("a/book", "a1")
	s.write("b/book", "b1")
	s.write("c/book", "c1")
	s.link("a", "current")
	s.link("current/book", "book")
	s.watch("book")
	s.write("a/book", "a2")
	s.expect("a2")

	s.link("b", "current")
	s.expect("b1")
	s.write("a/book", "a3")
	s.expectSilence()

	s.link("book", "book")
	s.expectSilence()
	s.link(s.at("c/book"), "book")
	s.expect("c1")
	s.write("c/book", "c2")
	s.expect("c2")
}

func TestAFolderFurtherUpIsRenamed(t *testing.T) {
	s := newScene(t)
	s.write("thesis/out/book", "one")
	s.watch("thesis/out/book")
	s.must(os.Rename(s.at("thesis"), s.at("old")))
	for _, content := range []string{"two", "three"} {
		s.write("thesis/out/book", content)
		s.expect(content)
	}
	s.write("old/out/book", "four")
	s.expectSilence()
}

func TestADiskWithoutEventsIsPolled(t *testing.T) {
	s := newScene(t)
	s.write("book", "one")
	(&watcher{path: s.at("book"), changed: s.reporting("book")}).start(t.Context())
	s.write("book", "three")
	s.expect("three")
	time.Sleep(pollInterval)
	s.expectSilence()
}

func TestNothingFollowsTheEnd(t *testing.T) {
	s := newScene(t)
	s.write("book", "one")
	s.watch("book")()
	s.write("book", "two")
	s.expectSilence()
}
