//go:build !linux

package hint

func largeBuffer(size int) []byte { return make([]byte, size) }
