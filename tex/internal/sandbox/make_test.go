package sandbox

import (
	"errors"
	"io/fs"
	"testing"

	"github.com/hintread/hintread/tex/internal/texmf"
)

func TestOnlyMissingMetricsAreMade(t *testing.T) {
	files := New(Options{
		Installation: texmf.Open("pdftex", func(string) string { return "" }), Folder: t.TempDir(),
		MakeTFM: func(font string) ([]byte, error) {
			if font != "makeable" {
				return nil, errors.New("no source")
			}
			return []byte("metrics"), nil
		},
	})
	if file, err := files.Read("makeable", texmf.TFM); string(file.Data) != "metrics" {
		t.Errorf("got %q, %v", file.Data, err)
	}
	for name, kind := range map[string]texmf.Kind{"makeable": texmf.TeX, "unmakeable": texmf.TFM} {
		if _, err := files.Read(name, kind); !errors.Is(err, fs.ErrNotExist) {
			t.Errorf("%s gives %v", name, err)
		}
	}
}
