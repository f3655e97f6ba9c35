package datatype

import "sync"

// mostCached is the number of entries at which a cache starts afresh.
const mostCached = 1 << 16

// A cache remembers results by key, and is safe for concurrent use.
type cache[V any] struct {
	mutex   sync.RWMutex
	entries map[string]V
}

func (c *cache[V]) get(key string, compute func() (V, error)) (V, error) {
	c.mutex.RLock()
	v, ok := c.entries[key]
	c.mutex.RUnlock()
	if ok {
		return v, nil
	}
	v, err := compute()
	if err != nil {
		return v, err
	}
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.entries == nil || len(c.entries) >= mostCached {
		c.entries = make(map[string]V)
	}
	c.entries[key] = v
	return v, nil
}
