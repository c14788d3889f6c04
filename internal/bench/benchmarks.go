package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/hintread/hintread/internal/fixture"
)

// results holds the figures of Go benchmarks by name and unit.
type results struct {
	figures map[[2]string]float64
	missing error
}

// runBenchmarks runs the benchmarks of one package on two cores. A figure is also
// kept under the name of its parent benchmark, which so gets the worst of its children.
func runBenchmarks(pkg, pattern, benchtime string) (*results, error) {
	cmd := exec.Command("go", "test", pkg, "-run=^$", "-cpu=2", "-timeout=30m", "-bench=^Benchmark("+pattern+")$", "-benchtime="+benchtime)
	cmd.Dir, cmd.Stderr = fixture.Root(), os.Stderr
	out, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("benchmarks of %s: %w\n%s", pkg, err, out)
	}
	r := &results{figures: map[[2]string]float64{}}
	for _, line := range regexp.MustCompile(`(?m)^Benchmark(\S+)-2\s+\d+\s+(.*)$`).FindAllStringSubmatch(string(out), -1) {
		parent, _, _ := strings.Cut(line[1], "/")
		for fields := strings.Fields(line[2]); len(fields) >= 2; fields = fields[2:] {
			figure, err := strconv.ParseFloat(fields[0], 64)
			if err != nil {
				return nil, fmt.Errorf("benchmarks of %s: %w", pkg, err)
			}
			for _, key := range [][2]string{{line[1], fields[1]}, {parent, fields[1]}} {
				r.figures[key] = max(r.figures[key], figure)
			}
		}
	}
	return r, nil
}

// row calls add with the figures of a benchmark in the given units, if it reported them all.
func (r *results) row(name string, units []string, add func(figures []float64)) {
	var figures []float64
	for _, unit := range units {
		figure, ok := r.figures[[2]string{name, unit}]
		if !ok {
			r.missing = errors.Join(r.missing, fmt.Errorf("the benchmark %s reported no %s", name, unit))
			return
		}
		figures = append(figures, figure)
	}
	add(figures)
}

func (b *bench) engineRows() error {
	const reflow, jump = "reflowing a page of bible, to the display list", "jump to the end of bible and one page back"
	if b.bible == "" {
		b.table.needsCorpus(reflow)
		b.table.needsCorpus(jump)
		return nil
	}
	reflows, err := runBenchmarks("./render", "Reflow", "1s")
	if err != nil {
		return err
	}
	nanoseconds := []string{"ns/op"}
	reflows.row("Reflow", nanoseconds, func(took []float64) {
		b.table.addTimes(reflow, time.Duration(took[0]), b.novelTime, 1.0/50, "x paging novel")
	})
	jumps, err := runBenchmarks("./pagebuild", "JumpBack", "1s")
	if err != nil {
		return err
	}
	jumps.row("JumpBack/start", nanoseconds, func(start []float64) {
		jumps.row("JumpBack/end", nanoseconds, func(end []float64) {
			b.table.addTimes(jump, time.Duration(end[0]), time.Duration(start[0]), 2, "x at its start")
		})
	})
	return errors.Join(reflows.missing, jumps.missing)
}

// levelMemory is how much the window's memory may grow over the second half of a book and still count as level.
const levelMemory = 1.1

func (b *bench) windowRows() error {
	t := &b.table
	if b.bible == "" {
		t.needsCorpus("the window")
		return nil
	}
	r, err := runBenchmarks("./viewer", "Launch|PageTurn|Scroll|Idle|PagingMemory", "1x")
	if err != nil {
		return err
	}
	r.row("Launch", []string{"x-empty-window"}, func(f []float64) {
		t.add("launch to the first page of bible", f[0], 1.6, "x an empty window", "")
	})
	r.row("PageTurn", []string{"x-redraw"}, func(f []float64) {
		t.add("page turn at 1200x1600", f[0], 1.3, "x a redraw", "")
	})
	r.row("Scroll", []string{"x-redraw", "x-growth"}, func(f []float64) {
		t.add("a scrolled frame, anywhere in bible", f[0], 1.3, "x a redraw", "")
		t.add("memory after scrolling through it", f[1], levelMemory, "x half way", "")
	})
	r.row("Idle", []string{"frames", "cpu-ms"}, func(f []float64) {
		t.add("an idle window", f[0], 0, "frames", "")
		t.add("its processor time", f[1], 0, "ms", "")
	})
	r.row("PagingMemory", []string{"x-growth", "MB-end", "MB-half"}, func(f []float64) {
		t.add("memory after paging and zooming through bible", f[0], levelMemory, "x half way", fmt.Sprintf("%.0f MB / %.0f MB", f[1], f[2]))
	})
	return r.missing
}
