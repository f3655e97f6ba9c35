//go:build unix

package atomicfile

import (
	"os"
	"syscall"
)

// duplicate returns a file that shares its offset and its mode with an open descriptor. Opening its path would not.
func duplicate(descriptor int, path string) (*os.File, error) {
	copied, err := syscall.Dup(descriptor)
	if err != nil {
		return nil, &os.PathError{Op: "open", Path: path, Err: err}
	}
	return os.NewFile(uintptr(copied), path), nil
}
