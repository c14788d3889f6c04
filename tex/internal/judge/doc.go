// Package judge holds the tests that run one source through both pdfTeX and our
// engine, and compare the logs and the DVI files. Most of the sources are random,
// drawn from the grammar in testdata. For a longer search, run
//
//	go test ./tex/internal/judge -run Random -rounds 100 -seed 1000
//
// A failure names its seed and shows the case. With -keep FOLDER, both runs stay there.
package judge
