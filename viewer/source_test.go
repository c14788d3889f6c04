//go:build linux

package viewer

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/hintread/hintread/internal/fixture"
	"github.com/hintread/hintread/viewer/internal/uitest"
)

// engine returns the process that compiles for the window.
func (p *program) engine() int {
	lists, _ := filepath.Glob(fmt.Sprintf("/proc/%d/task/*/children", p.cmd.Process.Pid))
	for _, list := range lists {
		children, _ := os.ReadFile(list)
		for _, child := range strings.Fields(string(children)) {
			pid, _ := strconv.Atoi(child)
			return pid
		}
	}
	p.t.Fatal("the window has no second process")
	return 0
}

func TestWritingBesideTheRealWindow(t *testing.T) {
	fixture.Tool(t, "kpsewhich")
	t.Setenv("XDG_RUNTIME_DIR", shortTempDir(t))
	t.Setenv("XDG_CACHE_HOME", t.TempDir())
	s, folder := newScreen(t, 800, 900), filepath.Join(t.TempDir(), "a $(paper); b")
	edited := s.standIn("my-editor")
	main, chapter := filepath.Join(folder, "main.tex"), filepath.Join(folder, "chapter.tex")
	save := func(path string, text []byte) {
		os.MkdirAll(folder, 0o755)
		if os.WriteFile(path+"~", text, 0o644) != nil || os.Rename(path+"~", path) != nil {
			t.Fatal("cannot save", path)
		}
	}
	save(main, []byte("\\input chapter\n"))
	save(chapter, numbered(300))
	p := s.open(Options{Path: main, Editor: "my-editor '+{line} !' {file}", Forward: SourceLine{chapter, 399}})
	p.await("the line asked for at the start", func(r report) bool { return strings.Contains(r.Words, "k200z") })
	if !Forward(main, SourceLine{chapter, 199}) || Forward(chapter+"x", SourceLine{chapter + "x", 1}) {
		t.Error("the window does not take just the requests for its source")
	}
	p.awaitBusy("the line that the editor asks for", func(r report) bool { return strings.HasPrefix(r.Marked, "Paragraph 100 ") })

	at := p.awaitText("the mark to go", func(report) bool { return true })
	first, _ := strconv.Atoi(strings.Fields(at.Words)[1])
	p.do("mousemove %d %d keydown ctrl click 1 keyup ctrl", at.Text.Min.X+100, at.Text.Min.Y+6)
	p.await("the editor", func(report) bool { return edited() == fmt.Sprintf("[+%d !][%s]", 2*first-1, chapter) })

	key := fmt.Sprintf("k%dz", first)
	save(chapter, numbered(300, key, "\\undefined"))
	p.await("the error", func(r report) bool { return r.Problems == "1 error" && r.Words == at.Words })
	save(chapter, numbered(300, "Paragraph 1 ", "Much more text. \\par Paragraph 1 ", key, "changed"))
	p.await("the edit, at the same words", func(r report) bool {
		return r.Problems == "" && r.Words[:60] == strings.Replace(at.Words, key, "changed", 1)[:60]
	})

	syscall.Kill(p.engine(), syscall.SIGKILL)
	p.await("word of the engine's end", func(r report) bool { return r.Problems == "1 error" })
	p.do("key F5")
	p.await("a new engine", func(r report) bool { return r.Problems == "" })
	engine := p.engine()
	stop(p.cmd)
	for begin := time.Now(); time.Since(begin) < uitest.Patience; time.Sleep(10 * time.Millisecond) {
		if status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", engine)); !strings.Contains(string(status), "VmRSS") {
			return
		}
	}
	t.Error("the engine outlives the window")
}
