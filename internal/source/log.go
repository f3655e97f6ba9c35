package source

import (
	"context"
	"io/fs"
	"iter"
	"os"
	"sync"
)

// A log holds the paths of the files that a run relies on, so that it never writes over one, and can tell when one changes.
type log struct{ paths sync.Map } // to noted

// noted is what was at a path when it was first noted.
type noted struct{ fs.FileInfo }

type logKey struct{}

// WithLog returns a context under which [Note] remembers its paths.
func WithLog(ctx context.Context) context.Context { return context.WithValue(ctx, logKey{}, new(log)) }

// Note records that the file at path is an input, whether or not it can be read.
// A folder stands for any ontology that may yet appear in it.
func Note(ctx context.Context, path string) {
	if l, ok := ctx.Value(logKey{}).(*log); ok && path != "" {
		info, _ := os.Stat(path)
		l.paths.LoadOrStore(path, noted{info})
	}
}

// Inputs yields, in no order, each path that has been noted, with what was there at the time: nil for nothing.
func Inputs(ctx context.Context) iter.Seq2[string, fs.FileInfo] {
	return func(yield func(string, fs.FileInfo) bool) {
		if l, ok := ctx.Value(logKey{}).(*log); ok {
			l.paths.Range(func(path, info any) bool { return yield(path.(string), info.(noted).FileInfo) })
		}
	}
}

// IsInput reports whether path leads to a regular file that has been noted, under any of its names.
func IsInput(ctx context.Context, path string) bool {
	file, err := os.Stat(path)
	if err != nil || !file.Mode().IsRegular() {
		return false
	}
	for name := range Inputs(ctx) {
		if input, err := os.Stat(name); err == nil && os.SameFile(input, file) {
			return true
		}
	}
	return false
}
