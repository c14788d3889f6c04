package load

import (
	"bufio"
	"io"

	"github.com/klauspost/compress/gzip"
)

// members reads the members of a gzip file one after the other. Like gzip
// itself, it ignores what follows them, such as the zeros that fill a block.
type members struct {
	file   *bufio.Reader
	member *gzip.Reader
}

func newMembers(file io.Reader) (*members, error) {
	m := &members{file: bufio.NewReader(file), member: new(gzip.Reader)}
	return m, m.start()
}

func (m *members) start() error {
	err := m.member.Reset(m.file)
	m.member.Multistream(false)
	return err
}

func (m *members) Read(p []byte) (int, error) {
	n, err := m.member.Read(p)
	if err != io.EOF {
		return n, err
	}
	if next, _ := m.file.Peek(2); formOf(next) != gzipForm {
		return n, io.EOF
	}
	return n, m.start()
}
