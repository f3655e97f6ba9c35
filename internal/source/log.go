package source

import (
	"context"
	"os"
	"sync"
)

// A log holds the paths of the files that a run relies on, so that it never writes over one.
type log struct{ paths sync.Map }

type logKey struct{}

// WithLog returns a context under which [Note] remembers its paths.
func WithLog(ctx context.Context) context.Context { return context.WithValue(ctx, logKey{}, new(log)) }

// Note records that the file at path is an input, whether or not it can be read.
func Note(ctx context.Context, path string) {
	if l, ok := ctx.Value(logKey{}).(*log); ok {
		l.paths.Store(path, true)
	}
}

// IsInput reports whether path leads to a regular file that has been noted, under any of its names.
func IsInput(ctx context.Context, path string) bool {
	l, ok := ctx.Value(logKey{}).(*log)
	file, err := os.Stat(path)
	if !ok || err != nil || !file.Mode().IsRegular() {
		return false
	}
	for name := range l.paths.Range {
		if input, err := os.Stat(name.(string)); err == nil && os.SameFile(input, file) {
			return true
		}
	}
	return false
}
