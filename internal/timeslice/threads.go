//go:build !js

package timeslice

const shared = false

func yield() {}
