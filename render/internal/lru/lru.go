// Package lru is a cache with a budget in bytes that drops what was used longest ago.
package lru

import "sync"

// overhead is roughly what an entry costs besides its value's own bytes.
const overhead = 160

// A Cache is safe for concurrent use.
type Cache[K comparable, V any] struct {
	mu           sync.Mutex
	entries      map[K]*entry[K, V]
	ring         entry[K, V] // older is the newest entry, newer the oldest
	used, budget int
}

type entry[K comparable, V any] struct {
	key          K
	value        V
	size         int
	older, newer *entry[K, V]
}

// New returns an empty cache.
func New[K comparable, V any](budget int) *Cache[K, V] {
	c := &Cache[K, V]{entries: map[K]*entry[K, V]{}, budget: budget}
	c.ring.older, c.ring.newer = &c.ring, &c.ring
	return c
}

// Get returns the value kept under key.
func (c *Cache[K, V]) Get(key K) (value V, found bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	e := c.entries[key]
	if e == nil {
		return value, false
	}
	e.unlink()
	c.link(e)
	return e.value, true
}

// Put keeps a value of the given size, unless it exceeds the whole budget.
func (c *Cache[K, V]) Put(key K, value V, size int) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if size += overhead; size > c.budget || c.entries[key] != nil {
		return
	}
	for c.used += size; c.used > c.budget; {
		oldest := c.ring.newer
		oldest.unlink()
		delete(c.entries, oldest.key)
		c.used -= oldest.size
	}
	c.entries[key] = &entry[K, V]{key: key, value: value, size: size}
	c.link(c.entries[key])
}

func (c *Cache[K, V]) link(e *entry[K, V]) {
	e.older, e.newer = c.ring.older, &c.ring
	e.older.newer, c.ring.older = e, e
}

func (e *entry[K, V]) unlink() { e.older.newer, e.newer.older = e.newer, e.older }
