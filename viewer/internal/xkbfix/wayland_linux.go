//go:build !android && !nowayland

package xkbfix

// #cgo pkg-config: wayland-client
import "C"
