package tftopl

import (
	"bytes"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/load"
)

func isBookName(name string) bool {
	return slices.Contains([]string{".hnt", ".hint"}, strings.ToLower(filepath.Ext(name)))
}

// embeddedFont returns the TFM file of a book's font, which is known by its
// number, its name or the name of that file.
func embeddedFont(book, wanted string) ([]byte, error) {
	doc, err := load.Open(book, load.Options{})
	if err != nil {
		return nil, fmt.Errorf("tftopl: %s: %s", book, hint.Printable(strings.TrimPrefix(err.Error(), "open "+book+": ")))
	}
	defer doc.Close()
	choices := ""
	for number := range doc.Defs.Fonts {
		def := &doc.Defs.Fonts[number]
		if !doc.Defs.Defined(hint.KindFont, number) || def.Metrics == 0 || int(def.Metrics) >= len(doc.Sections) {
			continue
		}
		path := doc.Sections[def.Metrics].Name
		file := strings.TrimSuffix(path[strings.LastIndexAny(path, `/\`)+1:], ".tfm")
		if wanted != "" && slices.Contains([]string{strconv.Itoa(number), def.Name, file, file + ".tfm"}, wanted) {
			data, err := doc.SectionData(def.Metrics)
			return bytes.Clone(data), err
		}
		choices += fmt.Sprintf("\n%4d  %s", number, hint.Printable(file))
	}
	if choices == "" {
		return nil, fmt.Errorf("tftopl: %s has no font with a TFM file", book)
	}
	return nil, fmt.Errorf("tftopl: choose one of the fonts of %s with -font=NAME:%s", book, choices)
}
