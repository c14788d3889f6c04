package hint

import (
	"bytes"
	"compress/zlib"
	"io"
	"math/rand/v2"
	"testing"
)

func TestZlibReaderAgreesWithTheStandardLibrary(t *testing.T) {
	random := make([]byte, 1003)
	_, _ = rand.NewChaCha8([32]byte{}).Read(random) // it never fails
	for _, data := range [][]byte{nil, {7}, random, bytes.Repeat([]byte{0xFF}, 3<<20+5)} {
		var stored bytes.Buffer
		w := zlib.NewWriter(&stored)
		if _, err := w.Write(data); err != nil || w.Close() != nil {
			t.Fatal(err)
		}
		read := func(stored []byte) ([]byte, error) {
			z, err := newZlibReader(stored)
			if err != nil {
				return nil, err
			}
			return io.ReadAll(z)
		}
		sound := stored.Bytes()
		if got, err := read(append(sound, "more"...)); err != nil || !bytes.Equal(got, data) {
			t.Errorf("%d bytes read back as %d (%v)", len(data), len(got), err)
		}
		for _, at := range []int{0, 1, len(sound) - 4, len(sound) - 1} {
			changed := bytes.Clone(sound)
			changed[at]++
			_, changedErr := read(changed)
			if _, cutErr := read(sound[:at]); changedErr == nil || cutErr == nil {
				t.Errorf("damage at %d of %d goes unnoticed: %v, %v", at, len(sound), changedErr, cutErr)
			}
		}
	}
}
