// Package sharedtest finds the test data that lives beside the checkout, in ../shared.
package sharedtest

import (
	"os"
	"path/filepath"
	"testing"
)

// checkout is the nearest folder with a go.mod, from where the tests start.
var checkout = func() string {
	folder, _ := os.Getwd()
	for ; filepath.Dir(folder) != folder; folder = filepath.Dir(folder) {
		if _, err := os.Stat(filepath.Join(folder, "go.mod")); err == nil {
			break
		}
	}
	return folder
}()

// Dir returns the path of name inside the shared data. Where that is absent it skips the test,
// or fails it if the environment variable CI is set.
func Dir(t testing.TB, name string) string {
	t.Helper()
	path := filepath.Join(checkout, "..", "shared", name)
	if _, err := os.Stat(path); err != nil {
		if os.Getenv("CI") != "" {
			t.Fatalf("CI needs the shared test data: %v", err)
		}
		t.Skipf("no shared test data at %s", path)
	}
	return path
}
