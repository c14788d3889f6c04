// Package hitex holds what a book adds to plain TeX and LaTeX.
package hitex

import (
	"embed"
	"io/fs"
)

//go:embed macros
var embedded embed.FS

// Macros are our macro files, by their bare names.
var Macros, _ = fs.Sub(embedded, "macros")

// The first lines from which INITEX builds the formats for books.
const (
	PlainFormat = `\input plain \dump`
	LaTeXFormat = `\let\hntdump\dump \let\dump\relax \input pdflatex.ini \input hnt-eps \let\dump\hntdump \dump`
)
