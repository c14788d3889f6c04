package viewer

import (
	"os"
	"path/filepath"
	"testing"
	"time"

	"gioui.org/io/pointer"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/internal/fixture"
	"github.com/hintread/hintread/viewer/internal/pageview"
)

// webBook writes a book with a link to the web and then one to a file.
func webBook(t testing.TB) string {
	const book = `HINT 2.2 Links
<directory 5 <section 3 'cmr10.tfm'> <section 4 'cmr10.pfb'> <section 5 'hintread-extras.json'>>
<definitions <max <font 0> <label 2>>
<font *0 'cmr10' 10pt 3 4 <glue 4pt> <disc>>>
<content
<label *1 top> <hpack add *0 <<link *1 on> <glyph 'W' *0> <link *1 off>>> <glue 20pt>
<label *2 top> <hpack add *0 <<link *2 on> <glyph 'F' *0> <link *2 off>>>>
`
	folder := t.TempDir()
	extras := (&hint.Extras{Addresses: map[uint16]string{1: webAddress, 2: "file:///etc/passwd"}}).File()
	for name, data := range map[string][]byte{"web.hint": []byte(book), filepath.Join("web.rel", extras.Name): extras.Data} {
		os.MkdirAll(filepath.Dir(filepath.Join(folder, name)), 0o755)
		if err := os.WriteFile(filepath.Join(folder, name), data, 0o644); err != nil {
			t.Fatal(err)
		}
	}
	for _, name := range []string{"cmr10.tfm", "cmr10.pfb"} {
		copyFile(t, filepath.Join(fixture.Root(), "testdata", "layout", name), filepath.Join(folder, name))
	}
	return filepath.Join(folder, "web.hint")
}

const webAddress = "https://example.org/?a=$(b);c"

func TestAWebLinkIsShownBeforeItIsOpened(t *testing.T) {
	b := openBench(t, webBook(t))
	b.Mouse(pointer.Move, b.Middle("link", 0), 0)
	if b.Wait(2 * pageview.PreviewDelay); b.Has("preview", 0) {
		t.Error("a link to the web has a preview")
	}
	b.Click("link", 0)
	b.Click("Cancel", 0)
	if b.Press("Tab Enter Enter"); !b.Has("address", 0) || len(b.browsed) > 0 {
		t.Fatal("the address is opened without being seen")
	}
	b.Wait(time.Second)
	if b.Press("Enter"); <-b.browsed != webAddress || b.dialog != nil || b.reader().CanGoBack() {
		t.Error("the wrong address is opened, the dialog stays or the page has moved")
	}
	if b.Click("link", 1); b.dialog != nil || b.toasts.Len() != 1 {
		t.Error("a link to a file is offered, or refused without a word")
	}
}
