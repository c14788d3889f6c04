package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// toolRows times TeX's tools on large inputs. The folder holds a copy of cphb.
func (b *bench) toolRows(folder string) error {
	var list, pool strings.Builder
	list.WriteString("(LIGTABLE\n")
	for left := range 160 {
		fmt.Fprintf(&list, "   (LABEL D %d)\n", left)
		for right := range 160 {
			fmt.Fprintf(&list, "   (KRN D %d R 0.%03d)\n", right, left*right%500)
			fmt.Fprintf(&pool, "30%-30d\n", left*right)
		}
		list.WriteString("   (STOP)\n")
	}
	list.WriteString("   )\n")
	for code := range 160 {
		fmt.Fprintf(&list, "(CHARACTER D %d (CHARWD R 0.%d))\n", code, code)
	}
	for name, text := range map[string]string{"large.pl": list.String(), "large.pool": pool.String() + "*123456789\n"} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600); err != nil {
			return err
		}
	}
	if _, latex := b.latexPasses("book.tex"); latex.run(folder) != nil {
		return fmt.Errorf("pdftex cannot set the book in %s", folder)
	}
	for _, line := range []string{"pltotf large", "tftopl large", "dvitype book", "pooltype large"} {
		words := strings.Fields(line)
		ours, theirs := &job{command: append([]string{b.hnt}, words...), cores: 2}, &job{command: words, cores: 1}
		if err := inTurns(folder, b.runs, ours, theirs); err != nil {
			return err
		}
		b.table.addTimes("hnt "+words[0]+" on a large file", ours.median(), theirs.median(), 1, "x the original")
	}
	return nil
}
