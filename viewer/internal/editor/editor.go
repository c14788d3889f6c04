// Package editor opens the user's editor at a line of a file.
package editor

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"unicode"
)

// Words splits a command at its spaces. Quotes of either kind hold a word together; nothing else is special.
func Words(command string) (words []string, err error) {
	var word strings.Builder
	quote, begun := rune(0), false
	for _, r := range command + " " {
		switch {
		case quote != 0 && r == quote:
			quote = 0
		case quote == 0 && (r == '"' || r == '\''):
			quote, begun = r, true
		case quote != 0 || !unicode.IsSpace(r):
			word.WriteRune(r)
			begun = true
		case begun:
			words, begun = append(words, word.String()), false
			word.Reset()
		}
	}
	switch {
	case quote != 0:
		return nil, errors.New("a quote is not closed")
	case len(words) == 0 || strings.Contains(words[0], "{file}"):
		return nil, errors.New("it names no program")
	case !strings.Contains(command, "{file}"):
		return nil, errors.New("it lacks {file}")
	}
	return words, nil
}

// Open runs a command with {file} and {line} filled in, and waits for it. The name comes from a
// document, so it is filled in after the command has been split, and must be that of a file.
// Being absolute, it cannot be taken for an option.
func Open(command, file string, line int) error {
	words, err := Words(command)
	if err != nil {
		return err
	}
	if info, err := os.Stat(file); err != nil || !info.Mode().IsRegular() || !filepath.IsAbs(file) {
		return fmt.Errorf("there is no file %s", file)
	}
	filling := strings.NewReplacer("{file}", file, "{line}", strconv.Itoa(max(line, 1)))
	for i := range words {
		words[i] = filling.Replace(words[i])
	}
	cmd := exec.Command(words[0], words[1:]...)
	// Windows gives the arguments of a batch file, such as VS Code's launcher, to its shell.
	if ending := strings.ToLower(filepath.Ext(cmd.Path)); (ending == ".cmd" || ending == ".bat") && strings.ContainsAny(file, `&|<>^%!"()`) {
		return fmt.Errorf("the name %s cannot be passed safely to %s", file, cmd.Path)
	}
	return cmd.Run()
}
