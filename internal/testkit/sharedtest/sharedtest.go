// Package sharedtest finds the test data that lives beside the checkout, in ../shared.
package sharedtest

import (
	"os"
	"path/filepath"
	"runtime"
	"testing"
)

// Dir returns the path of name inside the shared data. Where that is absent it skips the test,
// or fails it if the environment variable CI is set.
func Dir(t testing.TB, name string) string {
	t.Helper()
	_, here, _, _ := runtime.Caller(0)
	path := filepath.Join(filepath.Dir(here), "..", "..", "..", "..", "shared", name)
	if _, err := os.Stat(path); err != nil {
		if os.Getenv("CI") != "" {
			t.Fatalf("CI needs the shared test data: %v", err)
		}
		t.Skipf("no shared test data at %s", path)
	}
	return path
}
