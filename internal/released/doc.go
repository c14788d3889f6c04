// Package released holds the exported API of the last release, and the test
// that programs written against it still compile.
//
// The API is kept as the compiler's export data, one file for each package, so
// that the test needs no history. To record a new release:
//
//	go test ./internal/released -record "$PWD"
package released
