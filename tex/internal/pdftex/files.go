package pdftex

import (
	"crypto/md5"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/core"
	"github.com/hintread/hintread/tex/internal/texmf"
)

// files tells of files and of the time. A file that is missing or refused gives nothing.
type files struct {
	*core.Core
	timer time.Time
}

func installFiles(c *core.Core) {
	f := &files{c, time.Now()}
	c.Expansion("pdffilesize", f.size)
	c.Expansion("pdffilemoddate", f.modified)
	c.Expansion("pdffiledump", f.dump)
	c.Expansion("pdfmdfivesum", f.checksum)
	c.Expansion("pdfcreationdate", func(command.Command) string { return date(c.Now) })
	c.Command("pdfresettimer", func(command.Command) { f.timer = time.Now() })
	c.Integer("pdfelapsedtime", func() int32 { return int32(min(time.Since(f.timer).Seconds()*float64(scaled.Pt), math.MaxInt32)) })
}

func date(t time.Time) string {
	if zone := t.Format("Z07:00"); zone != "Z" {
		return t.Format("D:20060102150405") + strings.Replace(zone, ":", "'", 1) + "'"
	}
	return t.Format("D:20060102150405Z")
}

func (f *files) size(c command.Command) string {
	size, err := f.Files.Size(f.Scan.Expanded(c.Token))
	if err != nil {
		return ""
	}
	return strconv.FormatInt(size, 10)
}

func (f *files) modified(c command.Command) string {
	info, err := f.Files.Stat(f.Scan.Expanded(c.Token), texmf.TeX)
	if err != nil {
		return ""
	}
	return date(info.Modified.In(f.Now.Location()))
}

func (f *files) dump(c command.Command) string {
	offset, length := f.count("offset", "file offset"), f.count("length", "dump length")
	file, _ := f.Files.Read(f.Scan.Expanded(c.Token), texmf.TeX)
	rest := file.Data[min(offset, len(file.Data)):]
	return fmt.Sprintf("%X", rest[:min(length, len(rest))])
}

func (f *files) count(keyword, what string) int {
	if !f.Scan.Keyword(keyword) {
		return 0
	}
	return int(f.Scan.Bounded(math.MaxInt32, what))
}

func (f *files) checksum(c command.Command) string {
	isFile := f.Scan.Keyword("file")
	data := []byte(f.Scan.Expanded(c.Token))
	if isFile {
		file, err := f.Files.Read(string(data), texmf.TeX)
		if err != nil {
			return ""
		}
		data = file.Data
	}
	return fmt.Sprintf("%X", md5.Sum(data))
}
