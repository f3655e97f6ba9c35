// Package parallel shares a list of jobs among workers.
package parallel

import (
	"context"
	"sync/atomic"

	"golang.org/x/sync/errgroup"
)

// Each calls do for the jobs 0 to n-1, starting them in order, on at most the given number of goroutines.
// Calls with the same worker number never overlap. It stops at the first error, or when ctx ends.
func Each(ctx context.Context, workers, n int, do func(worker, job int) error) error {
	var next atomic.Int64
	work := func(worker int) error {
		for job := int(next.Add(1)) - 1; job < n; job = int(next.Add(1)) - 1 {
			if ctx.Err() != nil {
				break
			}
			if err := do(worker, job); err != nil {
				next.Store(int64(n))
				return err
			}
		}
		return context.Cause(ctx)
	}
	if min(workers, n) <= 1 {
		return work(0)
	}
	var group errgroup.Group
	for worker := range min(workers, n) {
		group.Go(func() error { return work(worker) })
	}
	return group.Wait()
}

// InBatches is [Each] for small jobs that cannot fail. A worker takes several neighbours at a time, so that
// workers seldom contend for the counter, or for the memory that neighbouring jobs write to.
func InBatches(ctx context.Context, workers, n int, do func(worker, job int)) error {
	size := min(1+n/(16*workers), 128)
	return Each(ctx, workers, (n+size-1)/size, func(worker, batch int) error {
		for job := batch * size; job < min(n, (batch+1)*size) && ctx.Err() == nil; job++ {
			do(worker, job)
		}
		return nil
	})
}
