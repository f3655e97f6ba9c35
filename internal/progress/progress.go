// Package progress carries, in a context, the way to tell a user how far a long job has come.
package progress

import (
	"context"
	"sync"
)

// A Reporter is told how far a phase has come. A total of 0 means that it is not known.
type Reporter func(phase string, done, total int)

// Step is how many small jobs are worth one report.
const Step = 1024

type reporterKey struct{}

// With returns a context under which long jobs tell report of their progress. Its calls never overlap.
func With(ctx context.Context, report func(phase string, done, total int)) context.Context {
	var mutex sync.Mutex
	return context.WithValue(ctx, reporterKey{}, Reporter(func(phase string, done, total int) {
		mutex.Lock()
		defer mutex.Unlock()
		report(phase, done, total)
	}))
}

// Of returns the reporter of a context, or one that does nothing. Any goroutine may call it.
func Of(ctx context.Context) Reporter {
	if report, ok := ctx.Value(reporterKey{}).(Reporter); ok {
		return report
	}
	return func(string, int, int) {}
}
