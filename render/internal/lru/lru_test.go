package lru

import "testing"

func TestDropsWhatWasUsedLongestAgo(t *testing.T) {
	c := New[string, int](3 * (100 + overhead))
	for i, key := range []string{"a", "b", "c"} {
		c.Put(key, i, 100)
	}
	c.Get("a")
	c.Put("d", 3, 100)
	c.Put("too large", 4, 1000)
	for key, want := range map[string]bool{"a": true, "b": false, "c": true, "d": true, "too large": false} {
		if _, found := c.Get(key); found != want {
			t.Errorf("%s kept: %v, want %v", key, found, want)
		}
	}
}
