package parallel

import (
	"cmp"
	"context"
	"runtime"
)

type workersKey struct{}

// WithWorkers allows so many goroutines to a job that has no option for it. 0 means one for each processor.
func WithWorkers(ctx context.Context, workers int) context.Context {
	return context.WithValue(ctx, workersKey{}, cmp.Or(workers, runtime.GOMAXPROCS(0)))
}

// Workers returns what [WithWorkers] has allowed, or else 1.
func Workers(ctx context.Context) int {
	workers, _ := ctx.Value(workersKey{}).(int)
	return max(workers, 1)
}
