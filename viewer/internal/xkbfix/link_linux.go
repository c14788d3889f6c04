//go:build !android

package xkbfix

// #cgo pkg-config: xkbcommon
// #cgo LDFLAGS: -ldl
import "C"
