package editor

import (
	"strings"
	"testing"
)

func TestACommandIsSplitButNotInterpreted(t *testing.T) {
	for command, want := range map[string]string{
		"code -g {file}:{line}":                  "code|-g|{file}:{line}",
		`"C:\Program Files\ed.exe"  '' "{file}"`: `C:\Program Files\ed.exe||{file}`,
		`ed "it's" $HOME;{file}`:                 "ed|it's|$HOME;{file}",
		"vim":                                    "", "": "", "{file}": "", "ed '{file}": "",
	} {
		if words, err := Words(command); strings.Join(words, "|") != want || (err != nil) != (want == "") {
			t.Errorf("%q gives %q, %v", command, words, err)
		}
	}
}

func TestOnlyAnExistingFileIsOpened(t *testing.T) {
	for _, file := range []string{"editor.go", "+!date", t.TempDir(), t.TempDir() + "/none.tex"} {
		if err := Open("true {file}", file, 1); err == nil {
			t.Errorf("%q is opened", file)
		}
	}
}
