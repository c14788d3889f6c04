package command

import (
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"time"

	"golang.org/x/term"
)

const (
	progressDelay    = 400 * time.Millisecond // quick work shows nothing
	progressInterval = 100 * time.Millisecond
)

// progress keeps one line on a terminal up to date. It needs no escape sequences.
type progress struct {
	terminal io.Writer // nil if there is none
	due      time.Time
	shown    int // the width of the line on the screen
}

func isTerminal(file *os.File) bool { return term.IsTerminal(int(file.Fd())) }

func newProgress(file *os.File) *progress {
	p := &progress{due: time.Now().Add(progressDelay)}
	if isTerminal(file) {
		p.terminal = file
	}
	return p
}

// step says that the work called what has got to done out of total.
func (p *progress) step(what string, done, total int) {
	if p.terminal == nil || time.Now().Before(p.due) {
		return
	}
	p.show(fmt.Sprintf("%s: %d%%", what, 100*int64(min(done, total))/int64(max(total, 1))), true)
}

// show replaces the line. An urgent one does not wait its turn, since no other may follow for a while.
func (p *progress) show(line string, urgent bool) {
	if p.terminal == nil || !urgent && time.Now().Before(p.due) {
		return
	}
	p.shown = max(p.shown, len(line))
	fmt.Fprintf(p.terminal, "\r%-*s", p.shown, line)
	p.due = time.Now().Add(progressInterval)
}

func (p *progress) clear() {
	if p.shown > 0 {
		fmt.Fprintf(p.terminal, "\r%s\r", strings.Repeat(" ", p.shown))
		p.shown = 0
	}
}

// around returns a writer to out that keeps the two from mixing. Once output goes anywhere
// but into a file, it may reach the screen, through a pager too, and the line stays away.
func (p *progress) around(out *os.File) io.Writer {
	if p.terminal == nil {
		return out
	}
	if info, err := out.Stat(); err == nil && (info.Mode().IsRegular() || info.Mode()&fs.ModeDevice != 0 && !isTerminal(out)) {
		return out
	}
	return screenWriter{out, p}
}

type screenWriter struct {
	out      io.Writer
	progress *progress
}

func (w screenWriter) Write(data []byte) (int, error) {
	w.progress.clear()
	w.progress.terminal = nil
	return w.out.Write(data)
}
