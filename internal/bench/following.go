package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"runtime/debug"
	"slices"
	"time"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/text"
	"github.com/hintread/hintread/pagebuild"
	"github.com/hintread/hintread/render"
	"github.com/hintread/hintread/tex"
)

// followingRows times what an author waits for who saves a paper that is being watched.
func (b *bench) followingRows(papers string) error {
	// This program has formats of its own, and building one is not what is measured.
	if _, err := tex.Compile(context.Background(), filepath.Join(b.scratch, "line.tex"), tex.Options{}); err != nil {
		return err
	}
	for _, paper := range []struct{ name, main, text string }{
		{"acmart", "sample-sigconf.tex", "sample-sigconf.tex"}, {"yellow", "Paper.tex", "Paper.tex"}, {"cphb", "book.tex", "chapter*.tex"},
	} {
		folder := filepath.Join(papers, paper.name)
		theirs := &job{command: []string{"pdflatex", "-interaction=batchmode", "-jobname=theirs", paper.main}, cores: 1}
		if err := inTurns(folder, 3, theirs); err != nil {
			return err
		}
		lines, err := proseLines(filepath.Join(folder, paper.text))
		if err != nil {
			return err
		}
		if err := b.follow(paper.name, filepath.Join(folder, paper.main), lines, theirs.median()); err != nil {
			return fmt.Errorf("following %s: %w", paper.name, err)
		}
	}
	return nil
}

func (b *bench) follow(name, main string, lines []proseLine, pdflatex time.Duration) error {
	w := watch(main)
	defer w.stop()
	first, err := w.await("", true)
	if err != nil {
		return err
	}
	b.table.addTimes("opening "+name+", to its first page", first, pdflatex, 1, "x pdflatex")

	var slowest time.Duration
	for fifth := range 5 {
		took, err := w.edit(lines[len(lines)*(2*fifth+1)/10], true)
		if slowest = max(slowest, took); err != nil {
			return err
		}
	}
	b.table.addTimes("an edit anywhere, to the changed page", slowest, pdflatex, 0.25, "x pdflatex")

	const few = 20
	var times []time.Duration
	var early float64
	for n := 1; n <= b.edits; n++ {
		took, err := w.edit(lines[len(lines)-1], false)
		if times = append(times, took); err != nil {
			return err
		}
		if n == min(few, b.edits) {
			early = heldMB()
		}
	}
	b.table.addTimes("an edit near the end, to the new book", slices.Sorted(slices.Values(times))[len(times)/2], pdflatex, 0.25, "x pdflatex")
	late := heldMB()
	b.table.add(fmt.Sprintf("memory after %d edits", b.edits), late/early, 1.1, "x after 20", fmt.Sprintf("%.0f MB / %.0f MB", late, early))
	return nil
}

// heldMB returns the memory that this program holds, without its garbage.
func heldMB() float64 {
	var stats runtime.MemStats
	debug.FreeOSMemory()
	runtime.ReadMemStats(&stats)
	return float64(stats.Sys-stats.HeapReleased) / (1 << 20)
}

// A proseLine is the place before a word in the middle of a sentence.
type proseLine struct {
	file   string
	before []byte // the text up to there, from the start of the line
}

func proseLines(pattern string) (lines []proseLine, err error) {
	sentence := regexp.MustCompile(`(?m)^[A-Z][a-z]+( [a-z]+){6} `)
	files, _ := filepath.Glob(pattern)
	for _, file := range files {
		content, err := os.ReadFile(file)
		if err != nil {
			return nil, err
		}
		for _, start := range sentence.FindAll(content, -1) {
			if bytes.Count(content, start) == 1 {
				lines = append(lines, proseLine{file, start})
			}
		}
	}
	if len(lines) == 0 {
		return nil, fmt.Errorf("%s has no prose", pattern)
	}
	return lines, nil
}

// A watcher follows a source, and hands over each result with the time at which it came.
type watcher struct {
	arrivals chan arrival
	since    time.Time
	edits    int
	stop     func()
}

type arrival struct {
	*tex.Result
	at    time.Time
	final bool
	err   error
}

func watch(source string) *watcher {
	ctx, cancel := context.WithCancel(context.Background())
	ended := make(chan struct{})
	w := &watcher{arrivals: make(chan arrival, 1000), since: time.Now(), stop: func() {
		cancel()
		<-ended
	}}
	go func() {
		defer close(ended)
		options := tex.Options{Preview: func(r *tex.Result) { w.arrivals <- arrival{Result: r, at: time.Now()} }}
		tex.Watch(ctx, source, options, func(r *tex.Result, err error) { w.arrivals <- arrival{r, time.Now(), true, err} })
	}()
	return w
}

// edit puts a new word into a line, in place of the last one that it put there.
func (w *watcher) edit(line proseLine, partial bool) (time.Duration, error) {
	content, err := os.ReadFile(line.file)
	if err != nil {
		return 0, err
	}
	w.edits++
	word := fmt.Sprintf("zq%03d", w.edits)
	at := regexp.MustCompile(regexp.QuoteMeta(string(line.before)) + `(zq\d+ )?`)
	w.since = time.Now()
	if err := os.WriteFile(line.file, at.ReplaceAllLiteral(content, fmt.Appendf(nil, "%s%s ", line.before, word)), 0o600); err != nil {
		return 0, err
	}
	return w.await(word, partial)
}

// await returns, when the book has settled, how long it took until one held a word.
// With a partial book allowed, the time includes making the word's page.
func (w *watcher) await(word string, partial bool) (time.Duration, error) {
	var all []arrival
	for len(all) == 0 || !all[len(all)-1].final {
		all = append(all, <-w.arrivals)
	}
	if last := all[len(all)-1]; last.err != nil {
		return 0, fmt.Errorf("%w: %v", last.err, last.Diagnostics)
	}
	for _, a := range all {
		if a.Book == nil || a.Partial && !partial {
			continue
		}
		started := time.Now()
		if found, err := show(a.Book, word); err != nil {
			return 0, err
		} else if found && partial {
			return a.at.Sub(w.since) + time.Since(started), nil
		} else if found {
			return a.at.Sub(w.since), nil
		}
	}
	return 0, errors.New("no book holds the edit " + word)
}

// show makes the display list of the page with a word, or of the first page.
func show(file []byte, word string) (found bool, err error) {
	doc, err := hint.Parse(file)
	if err != nil {
		return false, err
	}
	book, place := pagebuild.NewBook(doc), hint.Place{}
	if word != "" {
		if place, found = text.New(doc, book.Fonts).Find(context.Background(), word, 0); !found {
			return false, nil
		}
	}
	layout := book.Layout(pagebuild.Size{Width: 420 * hint.Pt, Height: 600 * hint.Pt}, pagebuild.Options{})
	page, err := layout.Around(place)
	if err == nil {
		_, err = render.Flatten(layout, page, false)
	}
	return true, err
}
