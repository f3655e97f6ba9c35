//go:build linux

package atomicfile

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"testing"
)

func TestAnOpenDescriptorIsWrittenWhereItStands(t *testing.T) {
	path := oldFile(t)
	log, err := os.OpenFile(path, os.O_WRONLY|os.O_TRUNC, 0)
	if err != nil {
		t.Fatal(err)
	}
	defer log.Close()
	link := filepath.Join(t.TempDir(), "link")
	if err := os.Symlink(fmt.Sprintf("/proc/self/fd/%d", log.Fd()), link); err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{link, fmt.Sprintf("/proc/%d/fd/%d", os.Getpid(), log.Fd()), fmt.Sprintf("/proc/thread-self/fd/%d", log.Fd())} {
		log.WriteString("(")
		if err := Write(t.Context(), name, func(w io.Writer) error { _, err := io.WriteString(w, "new"); return err }); err != nil {
			t.Error(err)
		}
		log.WriteString(")")
	}
	expectOnly(t, path, "(new)(new)(new)")
}
