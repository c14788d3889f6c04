// Package tex compiles TeX and LaTeX sources to HINT books that reflow.
//
// [Compile] takes a source as it is and returns a finished book: it runs as many passes as the
// document needs, keeps the document within its project, and does no work twice. [Watch] does
// that after every save. [Run] is one bare run, with the files and messages of pdfTeX.
//
// The engine is our own. Macros and fonts come from the user's TeX Live or MiKTeX. Any number of
// calls may be under way at once.
package tex
