package answer

import (
	"context"
	"sync/atomic"
)

// A lazy value is built by the first that asks for it. Unlike with [sync.OnceValues], one who waits can give up,
// and a build that its context ended does not count.
type lazy[T any] struct {
	build func(context.Context) (T, error)
	turn  chan struct{} // full while someone builds
	built atomic.Bool   // set after value and err
	value T
	err   error
}

func newLazy[T any](build func(context.Context) (T, error)) *lazy[T] {
	return &lazy[T]{build: build, turn: make(chan struct{}, 1)}
}

func (l *lazy[T]) isBuilt() bool { return l.built.Load() }

func (l *lazy[T]) get(ctx context.Context) (none T, err error) {
	if l.isBuilt() {
		return l.value, l.err
	}
	select {
	case l.turn <- struct{}{}:
		defer func() { <-l.turn }()
	case <-ctx.Done():
		return none, context.Cause(ctx)
	}
	if !l.isBuilt() {
		value, err := l.build(ctx)
		if err != nil && ctx.Err() != nil {
			return none, err
		}
		l.value, l.err = value, err
		l.built.Store(true)
	}
	return l.value, l.err
}
