//go:build unix

package compat

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/txtar"
)

// files holds the text of each file by its path.
type files map[string]string

// samples returns the files of testdata/samples.txtar, and the release's own samples, which no later edit can change.
func samples(t *testing.T, release version) files {
	t.Helper()
	all := readFiles(t, filepath.Join(release.source, "ontologies"))
	translated := readFiles(t, filepath.Join(release.source, "translate", "testdata"))
	// The release left out rules, which shows in all that it wrote. So they are tried on their own, in rule.ofn.
	rule := regexp.MustCompile(`(?s)DLSafeRule\([^\n]*\n(  [^\n]*\n)*|<DLSafeRule>.*</DLSafeRule>`)
	for _, name := range []string{"constructs.ofn", "constructs.owx"} {
		all[name] = rule.ReplaceAllString(translated[name], "")
	}
	archive, err := txtar.ParseFile("testdata/samples.txtar")
	must(t, err)
	for _, file := range archive.Files {
		all[file.Name] = string(file.Data)
	}
	return all
}

// readFiles returns the regular files under a folder. Those named .gz are unpacked, since packers differ.
func readFiles(t *testing.T, folder string) files {
	t.Helper()
	found, tree := files{}, os.DirFS(folder)
	must(t, fs.WalkDir(tree, ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.Type().IsRegular() {
			return err
		}
		text, err := fs.ReadFile(tree, path)
		if err == nil && strings.HasSuffix(path, ".gz") {
			text, err = unpack(text)
		}
		found[path] = string(text)
		return err
	}))
	return found
}

func unpack(packed []byte) ([]byte, error) {
	r, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		return nil, err
	}
	return io.ReadAll(r)
}

// A desk is the folder in which command lines run. It is their home too, and so holds their import cache.
// Both versions use the same one, as its path can reach their output.
type desk struct {
	t      *testing.T
	folder string
}

func newDesk(t *testing.T, contents files) desk {
	d := desk{t, filepath.Join(t.TempDir(), "desk")}
	d.reset(contents)
	return d
}

func (d desk) reset(contents files) {
	d.t.Helper()
	must(d.t, os.RemoveAll(d.folder))
	must(d.t, os.Mkdir(d.folder, 0o777))
	for name, text := range contents {
		path := filepath.Join(d.folder, name)
		must(d.t, os.MkdirAll(filepath.Dir(path), 0o777))
		must(d.t, os.WriteFile(path, []byte(text), 0o666))
	}
}

// An outcome is what a script sees of a command line.
type outcome struct {
	status         int
	stdout, stderr string
}

// try gives a line to the shell, in which owltax is that of v.
func (d desk) try(v version, line string) outcome {
	d.t.Helper()
	ctx, stop := context.WithTimeout(d.t.Context(), time.Minute)
	defer stop()
	var stdout, stderr strings.Builder
	cmd := exec.CommandContext(ctx, "sh", "-c", line)
	cmd.Dir, cmd.Stdout, cmd.Stderr, cmd.WaitDelay = d.folder, &stdout, &stderr, 10*time.Second
	cmd.Env = []string{"PATH=" + v.bin + ":" + os.Getenv("PATH"), "HOME=" + d.folder}
	if err := cmd.Run(); ctx.Err() != nil || err != nil && !errors.As(err, new(*exec.ExitError)) {
		d.t.Fatalf("%s: %v", line, err)
	}
	return outcome{cmd.ProcessState.ExitCode(), stdout.String(), stderr.String()}
}

// run is try for a line that must end with the given status. It returns the standard output.
func (d desk) run(v version, status int, line string) string {
	d.t.Helper()
	got := d.try(v, line)
	if got.status != status {
		d.t.Fatalf("%s: status %d from %s, want %d\n%s%s", line, got.status, v.bin, status, got.stdout, got.stderr)
	}
	return got.stdout
}
