package engine

import (
	"context"
	"path/filepath"
	"slices"
	"sync"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/tex/internal/fontmap"
	"github.com/hintread/hintread/tex/internal/record"
)

// bookMaker returns the function that makes the book of a run. That adds its warnings to the result.
func (m *machine) bookMaker(result *Result) func(context.Context) ([]byte, error) {
	var warning sync.Mutex
	run := record.Run{
		Files: m.sourceNames(), HINT: m.hint, PDF: m.pdf.Document, Dictionary: m.shop.Dictionary, Studio: m.options.Studio,
		Fonts: fontmap.New(m.Files.Files, m.options.MakePK).With(&m.fonts),
		Warn: func(message string) {
			warning.Lock()
			defer warning.Unlock()
			result.Diagnostics = append(result.Diagnostics, Diagnostic{Severity: Warning, Message: message})
		},
	}
	recorder, compress := m.recorder, m.options.Compress
	return func(ctx context.Context) (book []byte, err error) {
		defer catchFault(&err)
		if book, err = recorder.Book(ctx, run); err != nil || !compress {
			return book, err
		}
		doc, err := hint.Parse(book)
		if err != nil {
			return nil, err
		}
		return doc.Encode(true)
	}
}

// sourceNames returns the names of the document's files, as far as they tell nothing about this machine.
func (m *machine) sourceNames() []string {
	names := slices.Clone(m.language.Inputs.Opened)
	for i, name := range names {
		if filepath.IsAbs(name) {
			names[i] = filepath.Base(name)
		}
	}
	return names
}
