//go:build !unix

package atomicfile

import "os"

func duplicate(_ int, path string) (*os.File, error) { return os.OpenFile(path, os.O_WRONLY, 0) }
