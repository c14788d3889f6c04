package cache

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"
)

func filled(t *testing.T, c *Cache, key string) (slot Slot, unlock func()) {
	t.Helper()
	slot = c.Slot("A paper", key)
	unlock, err := slot.Lock(t.Context(), nil)
	if err := errors.Join(err, Save(slot, key, make([]byte, 100))); err != nil {
		t.Fatal(err)
	}
	return slot, unlock
}

func TestDamageIsNoticed(t *testing.T) {
	c, _ := Open(t.TempDir())
	slot, unlock := filled(t, c, "key")
	defer unlock()
	if key, payload, ok := Load[string](slot); !ok || key != "key" || len(payload) != 100 {
		t.Fatalf("got %q, %d bytes, %v", key, len(payload), ok)
	}
	whole, _ := os.ReadFile(slot.Path(entryName))
	for i := range whole {
		flipped := slices.Clone(whole)
		flipped[i] ^= 1
		for _, damaged := range [][]byte{whole[:i], flipped} {
			os.WriteFile(slot.Path(entryName), damaged, 0o600)
			if _, _, ok := Load[string](slot); ok {
				t.Fatalf("damage at byte %d was not noticed", i)
			}
		}
	}
}

func TestWaitingForALockCanBeCancelled(t *testing.T) {
	c, _ := Open(t.TempDir())
	slot, unlock := filled(t, c, "key")
	defer unlock()
	ctx, cancel := context.WithCancel(t.Context())
	if _, err := slot.Lock(ctx, cancel); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestPruningKeepsWhatIsNewOrInUse(t *testing.T) {
	c, _ := Open(t.TempDir())
	var slots []Slot
	for age, key := range []string{"new", "old", "busy"} {
		slot, unlock := filled(t, c, key)
		if key == "busy" {
			t.Cleanup(unlock)
		} else {
			unlock()
		}
		os.Chtimes(slot.folder, time.Time{}, time.Now().Add(-time.Duration(age)*time.Hour))
		slots = append(slots, slot)
	}
	c.pruneTo(150)
	for i, want := range []bool{true, false, true} {
		if _, _, kept := Load[string](slots[i]); kept != want {
			t.Errorf("slot %d kept: %v", i, kept)
		}
	}
}

func TestAFolderThatCannotBeMadeGivesATemporaryCache(t *testing.T) {
	file := filepath.Join(t.TempDir(), "file")
	os.WriteFile(file, nil, 0o600)
	c, err := Open(filepath.Join(file, "cache"))
	if err != nil {
		t.Fatal(err)
	}
	_, unlock := filled(t, c, "key")
	unlock()
	c.Close()
	if _, err := os.Stat(c.folder); err == nil {
		t.Errorf("%s was left behind", c.folder)
	}
}
