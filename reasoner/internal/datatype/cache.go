package datatype

import (
	"sync"

	"owltax/internal/tuning"
)

// A cache remembers results by key, and is safe for concurrent use.
type cache[V any] struct {
	mutex   sync.RWMutex
	entries map[string]V
	size    int // at which it starts afresh
}

func (t *Theory) startCaches() {
	size := t.thresholds[tuning.DataCacheSize]
	t.regions, t.verdicts = &cache[[]*region]{size: size}, &cache[bool]{size: size}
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
	if c.entries == nil || len(c.entries) >= c.size {
		c.entries = make(map[string]V)
	}
	c.entries[key] = v
	return v, nil
}
