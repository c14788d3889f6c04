// Package chromium drives a headless Chromium, for tests and measurements. It speaks the DevTools
// protocol over a pipe, so that no port is opened. The few commands in use need no generated bindings.
package chromium

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"time"
)

// patience is for one command on a busy machine.
const patience = 2 * time.Minute

// Params are the named parameters of a command.
type Params map[string]any

// A Browser belongs to one goroutine.
type Browser struct {
	process           *exec.Cmd
	commands, answers *os.File
	messages          *bufio.Reader
	serial            int
	events            []message // that nobody has waited for yet
}

type message struct {
	ID     int
	Method string
	Params json.RawMessage
	Result json.RawMessage
	Error  *struct{ Message string }
}

// Find returns the program that $CHROMIUM names, or else chromium on the path.
func Find() (string, error) {
	if program := os.Getenv("CHROMIUM"); program != "" {
		return exec.LookPath(program)
	}
	return exec.LookPath("chromium")
}

// Start runs the program with its profile in an empty folder. It draws WebGL in software,
// and can look up no host but this one.
func Start(program, profile string) (*Browser, error) {
	flags := []string{
		"--headless", "--remote-debugging-pipe", "--user-data-dir=" + profile, "--no-first-run",
		"--disable-gpu", "--enable-unsafe-swiftshader", "--disable-dev-shm-usage",
		"--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync",
		"--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1",
	}
	if os.Geteuid() == 0 { // it does not start otherwise
		flags = append(flags, "--no-sandbox")
	}
	theirCommands, commands, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	defer theirCommands.Close()
	answers, theirAnswers, err := os.Pipe()
	if err != nil {
		return nil, errors.Join(err, commands.Close())
	}
	defer theirAnswers.Close()

	b := &Browser{process: exec.Command(program, append(flags, "about:blank")...), commands: commands, answers: answers, messages: bufio.NewReader(answers)}
	b.process.ExtraFiles = []*os.File{theirCommands, theirAnswers}
	if err := b.process.Start(); err != nil {
		return nil, errors.Join(err, commands.Close(), answers.Close())
	}
	return b, nil
}

// Close ends the browser, and waits for that.
func (b *Browser) Close() {
	b.Call("Browser.close", nil, nil) // it may end before it answers
	b.commands.Close()
	b.answers.Close()
	defer time.AfterFunc(10*time.Second, func() { b.process.Process.Kill() }).Stop()
	b.process.Wait()
}

// Call runs a command of the browser, and decodes its answer into a result that may be nil.
func (b *Browser) Call(method string, params Params, result any) error {
	return b.call("", method, params, result)
}

func (b *Browser) call(session, method string, params Params, result any) error {
	b.serial++
	command, err := json.Marshal(struct {
		ID      int    `json:"id"`
		Session string `json:"sessionId,omitempty"`
		Method  string `json:"method"`
		Params  Params `json:"params,omitempty"`
	}{b.serial, session, method, params})
	if err != nil {
		return err
	}
	if _, err := b.commands.Write(append(command, 0)); err != nil {
		return fmt.Errorf("%s: %w", method, err)
	}
	answer, err := b.receive(func(m message) bool { return m.ID == b.serial })
	switch {
	case err != nil:
		return fmt.Errorf("%s: %w", method, err)
	case answer.Error != nil:
		return fmt.Errorf("%s: %s", method, answer.Error.Message)
	case result == nil:
		return nil
	}
	return json.Unmarshal(answer.Result, result)
}

// Await waits for an event, and decodes its parameters.
func (b *Browser) Await(method string, params any) error {
	event, err := b.receive(func(m message) bool { return m.Method == method })
	if err != nil {
		return fmt.Errorf("%s: %w", method, err)
	}
	return json.Unmarshal(event.Params, params)
}

func (b *Browser) receive(wanted func(message) bool) (message, error) {
	b.answers.SetReadDeadline(time.Now().Add(patience))
	for from := 0; ; from = len(b.events) - 1 {
		if i := slices.IndexFunc(b.events[from:], wanted); i >= 0 {
			m := b.events[from+i]
			b.events = slices.Delete(b.events, from+i, from+i+1)
			return m, nil
		}
		var m message
		data, err := b.messages.ReadBytes(0)
		if err == nil {
			err = json.Unmarshal(data[:len(data)-1], &m)
		}
		if err != nil {
			return m, err
		}
		b.events = append(b.events, m)
	}
}
