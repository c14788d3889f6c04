//go:build !windows && !js

package desktop

import (
	"os/exec"
	"runtime"
)

// launch hands an address or an absolute path to the program that the system has for it, as one
// argument and with no shell. It may return only when that program ends.
func launch(target string) error {
	opener := "xdg-open"
	if runtime.GOOS == "darwin" {
		opener = "open"
	}
	return exec.Command(opener, target).Run()
}
