// Bench measures hintread against its speed targets and prints them as a table. Run it with
// "make bench". Each figure is a ratio of things measured in this run, so machines can be compared.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"runtime"
	"time"
)

type bench struct {
	hnt     string
	shared  string
	scratch string
	runs    int
	edits   int
	table   table

	onlyTeX, onlyWeb bool

	bible     string        // empty if there is no corpus
	novelTime time.Duration // of paging the novel on two cores
}

func main() {
	log.SetFlags(0)
	var b bench
	flag.StringVar(&b.hnt, "hnt", "build/hnt", "the `program` to measure")
	flag.StringVar(&b.shared, "shared", "../shared", "the `folder` that holds the corpus")
	flag.IntVar(&b.runs, "runs", 9, "how often each program is run; the median counts")
	flag.IntVar(&b.edits, "edits", 200, "how many edits are made to each paper that is followed")
	upTo := flag.String("upto", "tex", "the last `group` of rows: pages, engine, window, web or tex")
	flag.BoolVar(&b.onlyTeX, "tex", false, "measure only the TeX engine")
	flag.BoolVar(&b.onlyWeb, "web", false, "measure only the reader in a browser")
	flag.Parse()
	groups := map[string]int{"pages": 1, "engine": 2, "window": 3, "web": 4, "tex": 5}[*upTo]
	if groups == 0 || b.runs < 1 || b.edits < 1 || flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	if err := b.run(groups); err != nil {
		log.Fatal("bench: ", err)
	}
}

func (b *bench) run(groups int) (err error) {
	for _, path := range []*string{&b.hnt, &b.shared} {
		if *path, err = filepath.Abs(*path); err != nil {
			return err
		}
	}
	if b.scratch, err = os.MkdirTemp("", "bench"); err != nil {
		return err
	}
	defer os.RemoveAll(b.scratch)
	b.bible = b.corpus("real/2.2/bible.hnt")

	fmt.Printf("%s %s/%s, %d cores, median of %d runs\n\n", runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), b.runs)
	defer b.table.print(os.Stdout)
	chosen := []func() error{b.pagingRows, b.engineRows, b.windowRows, b.webRows, b.compilingRows}[:groups]
	if b.onlyTeX {
		chosen = []func() error{b.compilingRows}
	} else if b.onlyWeb {
		chosen = []func() error{b.webRows}
	}
	for _, group := range chosen {
		if err := group(); err != nil {
			return err
		}
	}
	return nil
}

// corpus returns the path of a file of the corpus, or "" if it is not there.
func (b *bench) corpus(name string) string {
	path := filepath.Join(b.shared, "corpus", name)
	if _, err := os.Stat(path); err != nil {
		return ""
	}
	return path
}
