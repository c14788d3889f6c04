package main

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"
	"time"
)

// A table is the report, laid out so that it is also a Markdown table.
type table struct{ rows [][]string }

// add records a figure that must not exceed limit.
func (t *table) add(what string, figure, limit float64, unit, detail string) {
	verdict := "met"
	if !(figure <= limit) {
		verdict = "MISSED"
	}
	t.rows = append(t.rows, []string{what, fmt.Sprintf("%.3g %s", limit, unit), fmt.Sprintf("%.3g", figure), verdict, detail})
}

func (t *table) addTimes(what string, took, base time.Duration, limit float64, unit string) {
	t.add(what, float64(took)/float64(base), limit, unit, fmt.Sprintf("%s / %s", milliseconds(took), milliseconds(base)))
}

func (t *table) needsCorpus(what string) {
	t.rows = append(t.rows, []string{what, "", "", "not run", "needs the corpus"})
}

func (t *table) print(out io.Writer) {
	w := tabwriter.NewWriter(out, 0, 0, 1, ' ', 0)
	head := [][]string{{"What", "At most", "Measured", "Result", "From"}, {"---", "---", "---", "---", "---"}}
	for _, row := range append(head, t.rows...) {
		fmt.Fprintf(w, "| %s\t|\n", strings.Join(row, "\t| "))
	}
	w.Flush()
}

func milliseconds(d time.Duration) string {
	if d >= 100*time.Millisecond {
		return fmt.Sprintf("%d ms", d.Milliseconds())
	}
	return fmt.Sprintf("%.3g ms", d.Seconds()*1000)
}
