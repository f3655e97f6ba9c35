//go:build unix

package main

import (
	"bytes"
	"os/exec"
	"strings"
	"syscall"
	"testing"
)

func TestSignalEndsARunThatWaitsForInput(t *testing.T) {
	for signal, want := range map[syscall.Signal]int{syscall.SIGINT: 130, syscall.SIGTERM: 143} {
		var stderr strings.Builder
		cmd := exec.CommandContext(t.Context(), "owltax", "classify", "-")
		cmd.Stderr = &stderr
		stdin, err := cmd.StdinPipe()
		if err != nil {
			t.Fatal(err)
		}
		if err := cmd.Start(); err != nil {
			t.Fatal(err)
		}
		// This is more than a pipe holds, so once it is written the command is under way.
		stdin.Write(bytes.Repeat([]byte("<urn:a> <urn:b> <urn:c> .\n"), 50_000))
		cmd.Process.Signal(signal)
		if got := exitCode(cmd.Wait()); got != want || stderr.String() != "owltax: interrupted\n" {
			t.Errorf("after %v the status is %d, want %d; stderr: %s", signal, got, want, &stderr)
		}
	}
}
