//go:build unix

package compat

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"owltax/internal/testkit/sharedtest"
)

const checkout = "../.."

// scratch holds what is built once for all the tests.
var scratch string

func TestMain(m *testing.M) {
	var err error
	if scratch, err = os.MkdirTemp("", "owltax-compat"); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	defer os.RemoveAll(scratch)
	m.Run()
}

// A version of the project has its source in one folder, and its binary in another.
type version struct{ source, bin string }

// A build is done once, by the first test that needs it.
type build struct {
	once sync.Once
	version
	err error
}

var releaseBuild, presentBuild build

func (b *build) get(t *testing.T, do func() (version, error)) version {
	t.Helper()
	if b.once.Do(func() { b.version, b.err = do() }); b.err != nil {
		t.Fatal(b.err)
	}
	return b.version
}

// versions returns the last release and the code of this checkout.
func versions(t *testing.T) (release, present version) {
	t.Helper()
	released := sharedtest.Dir(t, "tools/released")
	release = releaseBuild.get(t, func() (version, error) {
		folder, err := output(checkout, released)
		return version{folder, filepath.Join(folder, "bin")}, err
	})
	present = presentBuild.get(t, func() (version, error) {
		_, err := output(checkout, "go", "build", "-pgo=off", "-buildvcs=false", "-o", scratch, "./cmd/owltax")
		return version{checkout, scratch}, errors.Join(err, dependOnSource())
	})
	return release, present
}

// dependOnSource lists each folder of the checkout. The go command reuses a test's result until something that the
// test itself looked at changes, and it cannot see what a child process reads.
func dependOnSource() error {
	return filepath.WalkDir(checkout, func(_ string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && entry.Name() == ".git" {
			return fs.SkipDir
		}
		return err
	})
}

// output runs a tool in a folder, and returns what it printed.
func output(folder, tool string, args ...string) (string, error) {
	var stderr bytes.Buffer
	cmd := exec.Command(tool, args...)
	cmd.Dir, cmd.Stderr = folder, &stderr
	text, err := cmd.Output()
	if err != nil {
		err = fmt.Errorf("%s: %w\n%s", cmd, err, &stderr)
	}
	return strings.TrimSpace(string(text)), err
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
