package main

import (
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"time"
)

// texPreamble makes plain TeX set the pages that HiTeX's basic template gives at 420x600 pt.
const texPreamble = `\hsize=343.2pt \vsize=487.2pt \pretolerance=1000 \tolerance=2000 \emergencystretch=16pt \overfullrule=0pt \nopagenumbers `

// A job is a command whose whole process is timed.
type job struct {
	command []string
	cores   int
	quiet   bool   // its warnings are expected
	prepare func() // if not nil, is called before each run
	times   []time.Duration
	peakMB  float64
}

func (j *job) median() time.Duration { return slices.Sorted(slices.Values(j.times))[len(j.times)/2] }

func (j *job) run(dir string) error {
	cmd := exec.Command(j.command[0], j.command[1:]...)
	if cmd.Dir = dir; !j.quiet {
		cmd.Stderr = os.Stderr
	}
	if j.prepare != nil {
		j.prepare()
	}
	cmd.Env = append(os.Environ(), fmt.Sprint("GOMAXPROCS=", j.cores))
	start := time.Now()
	if err := cmd.Run(); err != nil {
		return fmt.Errorf("%s: %w", strings.Join(j.command, " "), err)
	}
	j.times = append(j.times, time.Since(start))
	// Linux counts our own memory into a child's peak, so this program must stay the smaller.
	peak := float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)
	if runtime.GOOS != "darwin" {
		peak *= 1024
	}
	j.peakMB = max(j.peakMB, peak/1e6)
	return nil
}

// inTurns runs the jobs in turns, so that a slow spell of the machine hits them all alike.
func inTurns(dir string, runs int, jobs ...*job) error {
	for round := range runs + 1 {
		for _, j := range jobs {
			if err := j.run(dir); err != nil {
				return err
			}
			if round == 0 { // it only filled the caches
				j.times, j.peakMB = nil, 0
			}
		}
	}
	return nil
}

func (b *bench) pagingRows() error {
	in, err := b.makeInputs()
	if err != nil {
		return err
	}
	tex := &job{command: []string{"tex", "-interaction=batchmode", texPreamble + `\input body \bye`}, cores: 1}
	pdftex := &job{command: []string{"pdftex", tex.command[1], tex.command[2]}, cores: 1}
	pdf := &job{command: []string{b.hnt, "pdf", "-o", "novel.pdf", in.novel}, cores: 2}
	jobs := []*job{tex, pdftex, pdf}
	pages := func(path string, cores int) *job {
		j := &job{command: []string{b.hnt, "pages", "--size", "420x600", path}, cores: cores}
		if path != "" {
			jobs = append(jobs, j)
		}
		return j
	}
	novel, oneCore, bible := pages(in.novel, 2), pages(in.novel, 1), pages(b.bible, 2)
	once, ten, paragraph := pages(in.once, 2), pages(in.ten, 2), pages(in.paragraph, 2)
	paragraphOneCore, ctex := pages(in.paragraph, 1), pages(b.corpus("real/2.2/ctex.hnt"), 2)
	search := &job{command: []string{b.hnt, "search", b.bible, "the first day"}, cores: 2}
	if b.bible != "" {
		jobs = append(jobs, search)
	}
	if err := inTurns(b.scratch, b.runs, jobs...); err != nil {
		return err
	}
	b.novelTime = novel.median()

	t := &b.table
	t.addTimes("hnt pages novel, two cores", novel.median(), tex.median(), 0.25, "x tex")
	t.addTimes("the same on one core", oneCore.median(), tex.median(), 0.40, "x tex")
	t.addTimes("hnt pdf novel", pdf.median(), pdftex.median(), 1, "x pdftex")
	if b.bible == "" {
		t.needsCorpus("hnt pages ctex")
		t.needsCorpus("hnt pages bible")
	} else {
		t.addTimes("hnt pages ctex", ctex.median(), novel.median(), 1.1, "x novel")
		t.addTimes("hnt pages bible", bible.median(), novel.median(), 3.5, "x novel")
		t.add("its peak memory", bible.peakMB, 80, "MB", "")
		t.addTimes("hnt search bible", search.median(), bible.median(), 1, "x paging it")
	}
	t.addTimes("a book ten times as long", ten.median(), once.median(), 11, "x the time")
	growth, err := sizeRatio(in.ten, in.once)
	if err != nil {
		return err
	}
	t.add("its peak memory", ten.peakMB/once.peakMB, growth, "x, as the file", fmt.Sprintf("%.0f MB / %.0f MB", ten.peakMB, once.peakMB))
	perWord := func(what string, paragraph, novel *job) {
		t.add(what, (paragraph.median().Seconds()/paragraphWords)/(novel.median().Seconds()/float64(in.novelWords)), 3, "x novel",
			fmt.Sprintf("%s; novel has %d words", milliseconds(paragraph.median()), in.novelWords))
	}
	perWord("one paragraph of 100,000 words, per word", paragraph, novel)
	perWord("the same with both on one core", paragraphOneCore, oneCore)
	return nil
}

func sizeRatio(a, b string) (float64, error) {
	infoA, err := os.Stat(a)
	if err != nil {
		return 0, err
	}
	infoB, err := os.Stat(b)
	if err != nil {
		return 0, err
	}
	return float64(infoA.Size()) / float64(infoB.Size()), nil
}
