package uitest

import (
	"bufio"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hintread/hintread/internal/fixture"
)

// Bus returns the address of a D-Bus of the test's own, on which no service starts by itself.
func Bus(t testing.TB) string {
	t.Helper()
	folder := t.TempDir()
	config := filepath.Join(folder, "bus.conf")
	written := os.WriteFile(config, []byte(`<busconfig><listen>unix:path=`+folder+`/bus</listen><policy context="default">
		<allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/></policy></busconfig>`), 0o600)
	daemon := exec.CommandContext(t.Context(), fixture.Tool(t, "dbus-daemon"), "--nofork", "--print-address", "--config-file", config)
	out, err := daemon.StdoutPipe()
	if err = errors.Join(written, err, daemon.Start()); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { daemon.Wait() })
	address, err := bufio.NewReader(out).ReadString('\n')
	if err != nil {
		t.Fatal("dbus-daemon did not start:", err)
	}
	return strings.TrimSpace(address)
}
