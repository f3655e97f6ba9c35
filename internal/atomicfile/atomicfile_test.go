package atomicfile

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"testing"
)

func oldFile(t *testing.T) string {
	path := filepath.Join(t.TempDir(), "out.ttl")
	if err := os.WriteFile(path, []byte("old"), 0o640); err != nil {
		t.Fatal(err)
	}
	return path
}

func expectOnly(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); string(got) != want {
		t.Errorf("the file holds %q (%v), want %q", got, err, want)
	}
	if entries, _ := os.ReadDir(filepath.Dir(path)); len(entries) != 1 {
		t.Errorf("the folder holds %v, want the one file", entries)
	}
}

func writeNew(w io.Writer) error {
	_, err := io.WriteString(w, "new")
	return err
}

func TestOldFileStandsUntilTheEnd(t *testing.T) {
	path := oldFile(t)
	err := Write(t.Context(), path, func(w io.Writer) error {
		err := writeNew(w)
		if got, _ := os.ReadFile(path); string(got) != "old" {
			t.Errorf("a kill would leave %q", got)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	expectOnly(t, path, "new")
}

func TestFullDisk(t *testing.T) {
	path := oldFile(t)
	err := Write(t.Context(), path, func(w io.Writer) error {
		writeNew(w)
		return &os.PathError{Op: "write", Path: w.(*os.File).Name(), Err: syscall.ENOSPC}
	})
	if !errors.Is(err, syscall.ENOSPC) || !strings.Contains(err.Error(), "out.ttl") {
		t.Errorf("got %v, want the full disk under the name out.ttl", err)
	}
	expectOnly(t, path, "old")
}

func TestCancelled(t *testing.T) {
	path := oldFile(t)
	cause := errors.New("stop")
	ctx, cancel := context.WithCancelCause(t.Context())
	err := Write(ctx, path, func(w io.Writer) error {
		defer cancel(cause)
		return writeNew(w)
	})
	if err != cause {
		t.Errorf("got %v, want the context's cause", err)
	}
	expectOnly(t, path, "old")
}

func TestLinkAndPermissionsSurvive(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs Unix links and permissions")
	}
	path, link := oldFile(t), filepath.Join(t.TempDir(), "latest.ttl")
	before, _ := os.Stat(path)
	if err := os.Symlink(path, link); err != nil {
		t.Fatal(err)
	}
	if err := Write(t.Context(), link, writeNew); err != nil {
		t.Fatal(err)
	}
	expectOnly(t, path, "new")
	if after, _ := os.Stat(path); after.Mode() != before.Mode() {
		t.Errorf("the mode went from %v to %v", before.Mode(), after.Mode())
	}
}
