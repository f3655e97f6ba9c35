package crosscheck

import (
	"context"
	"errors"
	"math/rand/v2"
	"sync/atomic"
	"testing"

	"owltax/internal/tuning"
	"owltax/owl"
	"owltax/reasoner"
	"owltax/taxonomy"
)

var errCountedOut = errors.New("counted out")

// A countdown is a context that ends once it has been asked so many times, wherever the asker then is.
type countdown struct {
	context.Context
	left   atomic.Int64
	cancel context.CancelCauseFunc
}

func newCountdown(ctx context.Context, asks int64) *countdown {
	c := new(countdown)
	c.Context, c.cancel = context.WithCancelCause(ctx)
	c.left.Store(asks)
	return c
}

func (c *countdown) Err() error {
	if c.left.Add(-1) < 0 {
		c.cancel(errCountedOut)
	}
	return c.Context.Err()
}

// persist calls attempt with contexts that last longer and longer, until it is not cut short.
func persist[T any](ctx context.Context, attempt func(context.Context) (T, error)) (T, error) {
	dice := rand.New(rand.NewPCG(seedOf(ctx), 0))
	for asks := int64(0); ; asks += 1 + dice.Int64N(10+asks) {
		limited := newCountdown(ctx, asks)
		result, err := attempt(limited)
		if limited.cancel(nil); !errors.Is(err, errCountedOut) {
			return result, err
		}
	}
}

// A run that is cut short gives the cause and no answer, and leaves nothing wrong behind for the next one.
func TestCancellingSpoilsNothing(t *testing.T) {
	property(func(ctx context.Context, o *owl.Ontology, lines string) *fault {
		if lines == Inconsistent {
			return nil
		}
		settings := tuning.From(ctx, 0)
		settings.Thresholds[tuning.FewUniversals], settings.Thresholds[tuning.ManyGuesses] = 0, int(seedOf(ctx)%2)*1000
		ctx, cancel := WithPatience(tuning.With(ctx, settings), *patience)
		defer cancel()
		options, infer := reasoner.Options{Workers: 1}, taxonomy.Options{Types: true}
		r, err := persist(ctx, func(ctx context.Context) (*reasoner.Reasoner, error) { return reasoner.New(ctx, o, options) })
		if err != nil {
			return failure(err)
		}
		got, err := persist(ctx, func(ctx context.Context) (string, error) { return Lines(ctx, r, infer) })
		want, freshErr := Classify(ctx, o, options, infer)
		if err := errors.Join(err, freshErr); err != nil {
			return failure(err)
		} else if got != want {
			return &fault{"cancelled", "the reasoner then gives\n" + got + "and a fresh one\n" + want}
		}
		return nil
	}).test(t)
}
