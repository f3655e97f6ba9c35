//go:build unix

package compat

import (
	"path/filepath"
	"testing"
)

const apidiff = "golang.org/x/exp/cmd/apidiff@v0.0.0-20261121134650-e1094eeca1b5"

// TestExportedNamesStay compares the modules as wholes, so that a package which is gone counts too.
func TestExportedNamesStay(t *testing.T) {
	if testing.Short() {
		t.Skip("downloads and builds apidiff")
	}
	t.Parallel()
	release, present := versions(t)
	run := func(v version, args ...string) string {
		t.Helper()
		report, err := output(v.source, "go", append([]string{"run", apidiff, "-m"}, args...)...)
		must(t, err)
		return report
	}
	exports := filepath.Join(t.TempDir(), "release.api")
	run(release, "-w", exports, "owltax")
	// apidiff exits with 0 whatever it finds.
	if changes := run(present, "-incompatible", exports, "owltax"); changes != "" {
		t.Errorf("a program written against the release would break:\n%s", changes)
	}
}
