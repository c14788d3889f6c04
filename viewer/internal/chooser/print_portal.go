//go:build (linux && !android) || freebsd || openbsd

package chooser

import (
	"context"
	"fmt"
	"io"
	"math"
	"os"
	"strconv"
	"strings"

	"github.com/godbus/dbus/v5"

	"github.com/hintread/hintread/viewer/reader"
)

// Print asks the user for a printer, a paper and pages, has a PDF file written for those, and prints it.
func (d *Dialog) Print(ctx context.Context, title string, write func(io.Writer, reader.Sheets) error) error {
	p, err := connect(ctx)
	if err != nil {
		return err
	}
	defer p.close()
	prepared, err := p.ask("Print.PreparePrint", d.parent(), title, options{}, options{}, options{})
	if err != nil {
		return err
	}
	setup, _ := prepared["page-setup"].Value().(options)
	settings, _ := prepared["settings"].Value().(options)
	sheets := reader.Sheets{Paper: paperOf(setup)}
	if sheets.Pages, err = pagesOf(settings); err != nil {
		return err
	}

	file, err := os.CreateTemp("", "hintread-*.pdf")
	if err != nil {
		return err
	}
	defer file.Close()
	os.Remove(file.Name()) // the portal gets the open file, so nothing can be left behind
	if err := write(file, sheets); err != nil {
		return err
	}
	if _, err := file.Seek(0, io.SeekStart); err != nil {
		return err
	}
	given := options{}
	if token, found := prepared["token"]; found { // without it the portal asks again
		given["token"] = token
	}
	_, err = p.ask("Print.Print", d.parent(), title, dbus.UnixFD(file.Fd()), given)
	return err
}

func paperOf(setup options) reader.Paper {
	var paper reader.Paper
	paper.Width, _ = setup["Width"].Value().(float64)
	paper.Height, _ = setup["Height"].Value().(float64)
	if !(paper.Width > 0 && paper.Height > 0) {
		paper = UsualPaper()
	}
	if orientation, _ := setup["Orientation"].Value().(string); strings.HasSuffix(orientation, "landscape") {
		paper.Width, paper.Height = paper.Height, paper.Width
	}
	return paper
}

// pagesOf reads the pages that the user wants. They count from 0, and a range that ends before it
// starts is open. GTK's portal prints all of the file that it gets, but KDE's picks the pages itself.
func pagesOf(settings options) (pages []reader.PageRange, _ error) {
	if settings["print-pages"].Value() != "ranges" || strings.Contains(os.Getenv("XDG_CURRENT_DESKTOP"), "KDE") {
		return nil, nil
	}
	ranges, _ := settings["page-ranges"].Value().(string)
	for part := range strings.SplitSeq(ranges, ",") {
		from, to, isRange := strings.Cut(strings.TrimSpace(part), "-")
		first, err := strconv.Atoi(from)
		last := first
		if err == nil && isRange {
			last, err = strconv.Atoi(to)
		}
		if err != nil {
			return nil, fmt.Errorf("%q is no list of pages", ranges)
		}
		if last < first {
			last = math.MaxInt32 - 1
		}
		pages = append(pages, reader.PageRange{First: first + 1, Last: last + 1})
	}
	return pages, nil
}
