package crosscheck

import (
	"context"
	"time"
)

// WithPatience is like [context.WithTimeout], but counts the processor time of this process,
// so that a busy machine does not turn a quick case into a hang.
func WithPatience(ctx context.Context, limit time.Duration) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancelCause(ctx)
	end := processorTime() + limit
	go func() {
		for left := limit; left > 0; left = end - processorTime() {
			select {
			case <-ctx.Done():
				return
			case <-time.After(max(left, time.Millisecond)):
			}
		}
		cancel(context.DeadlineExceeded)
	}()
	return ctx, func() { cancel(nil) }
}
