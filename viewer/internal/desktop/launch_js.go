package desktop

import "syscall/js"

// launch opens an address in another tab.
func launch(target string) error {
	js.Global().Call("open", target, "_blank", "noopener,noreferrer")
	return nil
}
