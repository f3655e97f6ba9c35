package serve

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/fsnotify/fsnotify"

	"owltax/internal/source"
)

// A save takes several steps. These tell how long the files must have been left alone.
const (
	quiet          = 2 * time.Millisecond   // for a run to start
	quietWhileGone = 500 * time.Millisecond // the same, if an editor may have emptied a file or moved it away, to write it
	quietToCount   = 20 * time.Millisecond  // for the run's result to be shown
)

// A watcher tells when the inputs of one run are saved. It watches their folders, since a watch on a file would end
// when an editor renames another over it, and could not begin before the file is there.
type watcher struct {
	folders *fsnotify.Watcher // outlives the run, so that what earlier ones read is watched from the start
	log     context.Context   // has the inputs, as far as the run has come
}

// watch adds the folders of the inputs. For one that is not there, the nearest above it stands in.
func (w watcher) watch() error {
	for path, info := range source.Inputs(w.log) {
		for _, folder := range realNames(path) {
			if info == nil || !info.IsDir() {
				folder = filepath.Dir(folder)
			}
			err := w.folders.Add(folder)
			for (errors.Is(err, fs.ErrNotExist) || errors.Is(err, syscall.ENOTDIR)) && folder != filepath.Dir(folder) {
				folder = filepath.Dir(folder)
				err = w.folders.Add(folder)
			}
			if err != nil && info != nil {
				return fmt.Errorf("cannot watch %s: %w", folder, err)
			}
		}
	}
	return nil
}

// realNames returns the names under which events tell of path: its own, and that of its target if it is a link.
// A folder can be watched under one name only, so the links among the folders are resolved.
func realNames(path string) []string {
	path, _ = filepath.Abs(path)
	if folder, err := filepath.EvalSymlinks(filepath.Dir(path)); err == nil {
		path = filepath.Join(folder, filepath.Base(path))
	}
	if target, err := filepath.EvalSymlinks(path); err == nil && target != path {
		return []string{path, target}
	}
	return []string{path}
}

// awaitSave returns when an input has changed, or ctx has ended.
func (w watcher) awaitSave(ctx context.Context) error {
	for {
		select {
		case <-ctx.Done():
			return nil
		case <-w.folders.Errors: // events were lost, and a save may have been among them
			return nil
		case event := <-w.folders.Events:
			if w.isSave(event) {
				return nil
			}
			// It may be a folder on the way to an input that came or went.
			if err := w.watch(); err != nil || w.isOutdated() {
				return err
			}
		}
	}
}

func (w watcher) isSave(event fsnotify.Event) bool {
	if event.Op == fsnotify.Chmod {
		return false
	}
	name := filepath.Base(event.Name)
	mayBeImported := source.Stem(name) != name && !strings.HasPrefix(name, ".")
	for path, info := range source.Inputs(w.log) {
		names := realNames(path)
		if slices.Contains(names, event.Name) || mayBeImported && info != nil && info.IsDir() && slices.Contains(names, filepath.Dir(event.Name)) {
			return true
		}
	}
	return false
}

// isOutdated reports whether an input is no longer what it was when the run came to it.
func (w watcher) isOutdated() bool {
	for path, then := range source.Inputs(w.log) {
		switch now, _ := os.Stat(path); {
		case (then == nil) != (now == nil):
			return true
		case then == nil || then.IsDir():
		case !os.SameFile(then, now) || then.Size() != now.Size() || then.Mode() != now.Mode() || !then.ModTime().Equal(now.ModTime()):
			return true
		}
	}
	return false
}

// settle waits until a save is over.
func (w watcher) settle() {
	for timer := time.NewTimer(w.patience()); ; {
		select {
		case <-w.log.Done():
			return
		case <-timer.C:
			return
		case event := <-w.folders.Events:
			if w.isSave(event) {
				timer.Reset(w.patience())
			}
		}
	}
}

func (w watcher) patience() time.Duration {
	for path, then := range source.Inputs(w.log) {
		if now, _ := os.Stat(path); then != nil && !then.IsDir() && (now == nil || now.Size() == 0 && then.Size() > 0) {
			return quietWhileGone
		}
	}
	return quiet
}
