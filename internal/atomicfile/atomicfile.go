// Package atomicfile replaces a file all at once, so that a full disk or a kill never leaves half of one.
package atomicfile

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
)

// maxLinks bounds a chain of symbolic links, as the kernel does.
const maxLinks = 40

// Write calls fill on a temporary file beside path, syncs that, and renames it to path.
// After an error, or once ctx is done, path is as it was.
//
// A file that is replaced keeps its permissions, and a symbolic link stays one. A device, a pipe or an open
// descriptor such as /dev/stdout cannot be replaced, so it is written to directly.
func Write(ctx context.Context, path string, fill func(io.Writer) error) error {
	old, err := os.Stat(path)
	switch target := linkTarget(path); {
	case descriptorPath.MatchString(target) || err == nil && !old.Mode().IsRegular():
		err = writeThrough(target, fill)
	case err == nil || errors.Is(err, fs.ErrNotExist):
		err = replace(ctx, target, old, fill)
	}
	if ctx.Err() != nil && err != nil {
		return context.Cause(ctx)
	}
	return underName(path, err)
}

// descriptorPath matches the name of an open descriptor, with its process if it has one, and its number.
var descriptorPath = regexp.MustCompile(`^(?:/dev|/proc/(\d+)(?:/task/\d+)?)/fd/(\d+)$`)

func writeThrough(path string, fill func(io.Writer) error) (err error) {
	var file *os.File
	if match := descriptorPath.FindStringSubmatch(path); match == nil {
		file, err = os.OpenFile(path, os.O_WRONLY, 0)
	} else if number, bad := strconv.Atoi(match[2]); bad == nil && (match[1] == "" || match[1] == ownProcess()) {
		file, err = duplicate(number, path)
	} else {
		file, err = os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	}
	if err != nil {
		return err
	}
	return cmp.Or(fill(file), file.Close())
}

// ownProcess returns this process's name under /proc, which in a container need not be its id.
func ownProcess() string {
	name, _ := os.Readlink("/proc/self")
	return name
}

func replace(ctx context.Context, path string, old fs.FileInfo, fill func(io.Writer) error) error {
	// os.CreateTemp would ignore the umask, and leave the result readable by its owner alone.
	folder, _ := filepath.Split(path)
	name := fmt.Sprintf("%s.owltax-%016x.tmp", folder, rand.Uint64())
	file, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	discard := func() {
		file.Close()
		os.Remove(name)
	}
	defer discard()
	// A program that is told to stop may exit without waiting for fill.
	defer context.AfterFunc(ctx, discard)()

	if old != nil {
		file.Chmod(old.Mode().Perm()) // some file systems have no permissions to keep
	}
	if err := fill(file); err != nil {
		return err
	}
	for _, step := range []func() error{file.Sync, file.Close, ctx.Err} {
		if err := step(); err != nil {
			return err
		}
	}
	return os.Rename(name, path)
}

// linkTarget follows symbolic links, also to a file that does not exist yet. It stops at an open descriptor,
// which looks like a link to the file behind it.
func linkTarget(path string) string {
	for range maxLinks {
		folder, name := filepath.Split(path)
		if plain, err := filepath.EvalSymlinks(cmp.Or(folder, ".")); err == nil {
			if plain, err = filepath.Abs(filepath.Join(plain, name)); err == nil && descriptorPath.MatchString(plain) {
				return plain
			}
		}
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(target) {
			// Joining would cancel a ".." against a folder that may itself be a link.
			target = folder + target
		}
		path = target
	}
	return path
}

// underName keeps the temporary name, which means nothing to the user, out of an error.
func underName(path string, err error) error {
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		return &fs.PathError{Op: "write", Path: path, Err: failed.Err}
	}
	if failed, ok := errors.AsType[*os.LinkError](err); ok {
		return &fs.PathError{Op: "write", Path: path, Err: failed.Err}
	}
	return err
}
