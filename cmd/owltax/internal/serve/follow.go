package serve

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/fsnotify/fsnotify"
	"golang.org/x/sync/errgroup"

	"owltax/internal/source"
)

// follow makes a version of the files now, and after each save, until ctx ends.
func (s *Server) follow(ctx context.Context) error {
	folders, err := fsnotify.NewWatcher()
	if err != nil {
		return fmt.Errorf("cannot watch the files: %w", err)
	}
	defer folders.Close()
	for ctx.Err() == nil {
		w := watcher{folders, source.WithLog(ctx)}
		if err := s.untilSaved(w); err != nil {
			return err
		}
		s.board.progress("reading", 0, 0)
		w.settle()
	}
	return context.Cause(ctx)
}

// untilSaved does one run, and returns at the next save, which cancels the run if that is not over.
func (s *Server) untilSaved(w watcher) error {
	for _, path := range append([]string{s.options.Load.Catalog}, s.options.Files...) {
		source.Note(w.log, path)
	}
	if err := w.watch(); err != nil {
		return err
	}
	ctx, outdated := context.WithCancel(w.log)
	defer outdated()
	var group errgroup.Group
	group.Go(func() error {
		defer outdated()
		return w.awaitSave(ctx)
	})

	s.board.progress("reading", 0, 0)
	before, _ := s.board.read()
	counts := time.After(quietToCount)
	v, failed := s.run(ctx, before.version)
	<-counts
	// Only now are all the imports known. One that was saved while nobody watched it shows by its time and size.
	err := w.watch()
	switch {
	case err != nil || ctx.Err() != nil || w.isOutdated():
		outdated()
	case failed == nil:
		s.board.publish(v)
	default:
		if s.options.Failed != nil {
			s.options.Failed(failed)
		}
		s.board.fail(failureOf(failed))
	}
	return errors.Join(err, group.Wait())
}
