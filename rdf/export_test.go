package rdf

import (
	"context"
	"io"
)

// ReadInStrides is Read with two workers that share out stride bytes at a time, so that a small document has many parts.
func ReadInStrides(g *Graph, r io.Reader, options ReadOptions, stride int) error {
	options.Workers = 2
	b := newBuilder(g, options)
	b.stride, b.alone = stride, int64(stride)/4
	return b.read(context.Background(), r)
}
