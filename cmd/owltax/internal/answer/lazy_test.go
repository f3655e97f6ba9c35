package answer

import (
	"context"
	"errors"
	"testing"
)

func TestWaiterGivesUpAndCancelledBuildDoesNotCount(t *testing.T) {
	building, builds := make(chan struct{}), 0
	l := newLazy(func(ctx context.Context) (int, error) {
		if builds++; builds == 1 {
			close(building)
			<-ctx.Done()
			return 0, ctx.Err()
		}
		return builds, nil
	})
	first, stopFirst := context.WithCancel(t.Context())
	stopped := make(chan error)
	go func() {
		_, err := l.get(first)
		stopped <- err
	}()
	<-building

	impatient, giveUp := context.WithCancelCause(t.Context())
	reason := errors.New("no time")
	giveUp(reason)
	if _, err := l.get(impatient); err != reason {
		t.Errorf("one who stops waiting gets %v, want its own cause", err)
	}
	stopFirst()
	if err := <-stopped; !errors.Is(err, context.Canceled) {
		t.Errorf("the cancelled build gives %v", err)
	}
	for range 2 {
		if value, err := l.get(t.Context()); value != 2 || err != nil {
			t.Errorf("got %d, %v, want the result of the second build", value, err)
		}
	}
}

func TestFailureOfItsOwnIsKept(t *testing.T) {
	failure, builds := errors.New("no model"), 0
	l := newLazy(func(context.Context) (int, error) {
		builds++
		return 0, failure
	})
	for range 2 {
		if _, err := l.get(t.Context()); err != failure || builds != 1 {
			t.Errorf("got %v after %d builds, want the failure of the first", err, builds)
		}
	}
}
