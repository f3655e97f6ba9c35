package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"strings"
	"syscall"
	"time"

	"owltax/cmd/owltax/internal/memlimit"
	"owltax/internal/source"
	"owltax/internal/struggle"
)

// grace is how long work may take to notice that it should stop. After that the process exits without it:
// it may be waiting for a pipe, or still be eating memory.
const grace = 100 * time.Millisecond

// supervise runs work until it ends, or a signal, the timeout or --max-memory ends it.
func (s *session) supervise(timeout time.Duration, work func(context.Context) error) (err error) {
	s.started = true
	logged := source.WithLog(context.Background())
	stopProfiles, err := s.startProfiles(logged)
	if err != nil {
		return err
	}
	defer func() { err = cmp.Or(err, stopProfiles()) }()
	s.meter.start(!s.flags.quiet)
	defer s.meter.finish(s.flags.stats)

	ctx, struggles := struggle.Listen(logged)
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	ctx, stopClock := withTimeout(ctx, timeout)
	defer stopClock()
	onSignal(cancel)
	if limit := s.flags.maxMemory; limit > 0 {
		go func() {
			if memlimit.Watch(ctx, limit) {
				cancel(exit{statusNoAnswer, fmt.Sprintf("no answer within the memory limit of %s: raise --max-memory, or lower --workers", limit)})
			}
		}()
	}

	done := make(chan error, 1)
	go func() { done <- work(ctx) }()
	select {
	case err = <-done:
	case <-ctx.Done():
		select {
		case err = <-done:
		case <-time.After(grace):
			return s.sayWhere(context.Cause(ctx), struggles)
		}
	}
	if err != nil && ctx.Err() != nil {
		return s.sayWhere(context.Cause(ctx), struggles) // whatever the work made of being stopped, that is no verdict
	}
	return err
}

// sayWhere adds to the error of a limit what the reasoner was struggling with, if anything.
func (s *session) sayWhere(err error, struggles *struggle.Log) error {
	stop, _ := errors.AsType[exit](err)
	if report, ok := struggles.Hardest(); ok && stop.status == statusNoAnswer && s.ontology != nil {
		return exit{stop.status, stop.message + "\n" + strings.TrimSuffix(s.ontology.Struggle(report), "\n")}
	}
	return err
}

func withTimeout(ctx context.Context, timeout time.Duration) (context.Context, context.CancelFunc) {
	if timeout == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeoutCause(ctx, timeout, exit{statusNoAnswer, fmt.Sprintf("no answer within the time limit of %s: raise --timeout", timeout)})
}

func onSignal(cancel context.CancelCauseFunc) {
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	go func() {
		number, _ := (<-signals).(syscall.Signal)
		signal.Stop(signals) // a second one kills at once
		cancel(exit{statusSignal + status(number), "interrupted"})
	}()
}
