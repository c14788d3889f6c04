package desktop

import "golang.org/x/sys/windows"

// launch hands an address or an absolute path to the program that the system has for it.
// Despite its name, ShellExecute reads no command line.
func launch(target string) error {
	file, err := windows.UTF16PtrFromString(target)
	if err != nil {
		return err
	}
	return windows.ShellExecute(0, windows.StringToUTF16Ptr("open"), file, nil, nil, windows.SW_SHOWNORMAL)
}
