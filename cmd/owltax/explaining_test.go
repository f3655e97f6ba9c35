//go:build unix

package main

import (
	"testing"

	"github.com/google/go-cmp/cmp"
)

// Unlike those of the other pages, these examples may end in a finding.
func TestWalkthroughShowsRealOutput(t *testing.T) {
	d := newDesk(t)
	for _, block := range blocks(t, "console", page(t, "docs/explaining.md")) {
		var transcript string
		for _, command := range captures(t, `(?m)^\$ (.*)$`, block) {
			output, _ := d.try(command)
			transcript += "$ " + command + "\n" + output
		}
		if diff := cmp.Diff(block, transcript); diff != "" {
			t.Errorf("- the manual, + the program:\n%s", diff)
		}
	}
}
