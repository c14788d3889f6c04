package command

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"os"
	"strings"
	"unicode/utf8"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/tex"
)

// FirstLine joins the arguments of a bare run. Like pdfTeX, it quotes the name of a file with spaces.
func FirstLine(words []string) string {
	var line []string
	for _, word := range words {
		if strings.Contains(word, " ") && !strings.Contains(word, `"`) && (exists(word) || exists(word+".tex")) {
			word = `"` + word + `"`
		}
		line = append(line, word)
	}
	return strings.Join(line, " ")
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// TeX makes one bare run. Any error is a [*Failure].
func TeX(command tex.Command, wantsShell bool) error {
	if wantsShell {
		say("there is no shell escape; the run goes on without")
	}
	if info, err := os.Stat(command.OutputFolder); command.OutputFolder != "" && (err != nil || !info.IsDir()) {
		return &Failure{command.OutputFolder, errors.New("the output directory does not exist")}
	}
	screen := &screen{out: bufio.NewWriter(os.Stdout), live: isTerminal(os.Stdout)}
	command.Terminal, command.Keyboard = screen, keyboard{screen}
	command.Progress = func(p tex.Progress) { say(p.String()) }
	collectRarely()
	diagnostics, err := tex.Run(context.Background(), command)
	screen.out.Flush()
	for _, d := range diagnostics {
		if d.Advice != "" {
			say(d.Advice)
			break
		}
	}
	if errors.Is(err, tex.ErrDocument) {
		return Reported("tex")
	} else if err != nil {
		return &Failure{"tex", inLines(err)}
	}
	return nil
}

func say(text string) { fmt.Fprintln(os.Stderr, "hnt:", hint.Printable(text)) }

// A screen keeps the document's control codes from the terminal, by TeX's ^^ notation.
type screen struct {
	out     *bufio.Writer
	live    bool
	partial []byte // the start of a character
}

func (s *screen) Write(data []byte) (int, error) {
	text := append(s.partial, data...)
	for len(text) > 0 && utf8.FullRune(text) {
		r, size := utf8.DecodeRune(text)
		if c := text[0]; c == '\n' || c == '\t' || ' ' <= c && c < 0x7f || size > 1 && hint.Printable(string(r)) == string(r) {
			s.out.Write(text[:size])
		} else if size = 1; c < 0x80 {
			s.out.Write([]byte{'^', '^', c ^ 0x40})
		} else {
			fmt.Fprintf(s.out, "^^%02x", c)
		}
		text = text[size:]
	}
	s.partial = append(s.partial[:0], text...)
	if s.live {
		s.out.Flush()
	}
	return len(data), nil
}

// A keyboard shows the question before it waits for the answer.
type keyboard struct{ screen *screen }

func (k keyboard) Read(data []byte) (int, error) {
	k.screen.out.Flush()
	return os.Stdin.Read(data)
}
