//go:build unix

package compat

import (
	"maps"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// A command is one entry of testdata/commands.txt.
type command struct {
	number     int // of its line
	status     int // that the release ends with
	line       string
	exceptions map[string]string // for each part of the outcome that has been corrected, the reason
}

var (
	commandPattern   = regexp.MustCompile(`^(\d+) +(\S.*)$`)
	exceptionPattern = regexp.MustCompile(`^\s+except (\S+): (\S.*)$`)
)

func readCommands(t *testing.T) []command {
	t.Helper()
	text, err := os.ReadFile("testdata/commands.txt")
	must(t, err)
	var commands []command
	for i, line := range strings.Split(string(text), "\n") {
		if match := commandPattern.FindStringSubmatch(line); match != nil {
			status, err := strconv.Atoi(match[1])
			must(t, err)
			commands = append(commands, command{i + 1, status, match[2], map[string]string{}})
		} else if match := exceptionPattern.FindStringSubmatch(line); match != nil && commands != nil {
			commands[len(commands)-1].exceptions[match[1]] = match[2]
		} else if line != "" && line[0] != '#' {
			t.Fatalf("testdata/commands.txt:%d: expected a status and a command line, or an exception", i+1)
		}
	}
	return commands
}

func TestCommandsBehaveAsReleased(t *testing.T) {
	release, present := versions(t)
	contents := samples(t, release)
	for _, c := range readCommands(t) {
		t.Run("line"+strconv.Itoa(c.number), func(t *testing.T) {
			t.Parallel()
			d := newDesk(t, c.inputs(contents))
			before := c.observe(d, release)
			if before["status"] != strconv.Itoa(c.status) {
				t.Fatalf("%s\nthe release ends with status %s, but the list says %d\n%s", c.line, before["status"], c.status, before["stderr"])
			}
			d.reset(c.inputs(contents))
			differences := c.differences(before, c.observe(d, present))
			for _, part := range slices.Sorted(maps.Keys(differences)) {
				if c.exceptions[part] == "" {
					t.Errorf("%s\n%s differs (- the release, + now):\n%s", c.line, part, differences[part])
				}
			}
			for part := range c.exceptions {
				if differences[part] == "" {
					t.Errorf("%s\n%s does not differ, so take its exception out", c.line, part)
				}
			}
		})
	}
}

// inputs returns the samples whose name, or folder's name, is in the line. Copying them all would take most of the time.
func (c command) inputs(all files) files {
	needed := maps.Clone(all)
	maps.DeleteFunc(needed, func(path, _ string) bool { return !strings.Contains(c.line, path[:strings.IndexAny(path, "./")]) })
	return needed
}

// observe runs the command, and returns the parts of its outcome: status, stdout, stderr, and each file on the desk.
func (c command) observe(d desk, v version) map[string]string {
	got := d.try(v, c.line)
	parts := readFiles(d.t, d.folder)
	parts["status"], parts["stdout"], parts["stderr"] = strconv.Itoa(got.status), got.stdout, got.stderr
	return parts
}

// differences describes each part that does not keep the promise.
func (c command) differences(before, now map[string]string) map[string]string {
	differences := map[string]string{}
	for part, old := range before {
		if text, ok := now[part]; !ok {
			differences[part] = "the file is missing"
		} else if !keeps(c.line, part, old, text) {
			differences[part] = cmp.Diff(old, text)
		}
	}
	for part := range now {
		if _, ok := before[part]; !ok {
			differences[part] = "the release leaves no such file"
		}
	}
	return differences
}
