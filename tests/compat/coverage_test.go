//go:build unix

package compat

import (
	"regexp"
	"slices"
	"strings"
	"testing"
)

var (
	invocationPattern = regexp.MustCompile(`\bowltax ([^|;&]*)`)
	flagPattern       = regexp.MustCompile(`(?m)^ +(?:(-\w), )?(--[\w-]+)( \S)?`)
)

// TestListCoversTheRelease asks the release itself what it has.
func TestListCoversTheRelease(t *testing.T) {
	release, _ := versions(t)
	d, commands := newDesk(t, nil), readCommands(t)
	used := uses(commands)
	need := func(words ...string) {
		if use := strings.TrimSpace(strings.Join(words, " ")); !used[use] {
			t.Errorf("testdata/commands.txt has no line with: %s", use)
		}
	}

	names := d.completions(release, "")
	if !slices.Contains(names, "classify") || !slices.Contains(d.completions(release, "classify --format"), "turtle") {
		t.Fatalf("cannot learn the commands and formats from the release, which offers %q", names)
	}
	for _, shell := range d.completions(release, "completion") {
		need("completion", shell)
	}
	for _, name := range append(names, "") { // the last stands for the flags of every command
		if name != "" {
			need(name)
		}
		_, own, _ := strings.Cut(d.run(release, 0, "owltax help "+name), "\nFlags:\n")
		own, _, _ = strings.Cut(own, "\nGlobal Flags:\n")
		flags := flagPattern.FindAllStringSubmatch(own, -1)
		if len(flags) == 0 {
			t.Errorf("cannot learn the flags of %q from the release", name)
		}
		for _, flag := range flags {
			short, long, takesValue := flag[1], flag[2], flag[3] != ""
			if need(name, long); short != "" && long != "--help" {
				need(name, short)
			}
			if takesValue {
				for _, choice := range d.completions(release, name+" "+long) {
					need(name, long, choice)
				}
			}
		}
	}
	for _, status := range []int{0, 1, 2, 3, 130, 143} {
		if !slices.ContainsFunc(commands, func(c command) bool { return c.status == status }) {
			t.Errorf("testdata/commands.txt has no line that ends with status %d", status)
		}
	}
}

// uses returns each command, word, and flag with its value, alone and after its command.
// A line that the release refuses shows nothing of what its flags do, and so does not count.
func uses(commands []command) map[string]bool {
	used := map[string]bool{}
	for _, c := range commands {
		if c.status == 2 {
			continue
		}
		for _, invocation := range invocationPattern.FindAllStringSubmatch(c.line, -1) {
			args := append(strings.Fields(invocation[1]), "")
			for i, arg := range args[:len(args)-1] {
				used[arg], used[args[0]+" "+arg] = true, true
				for value := range strings.SplitSeq(args[i+1], ",") {
					used[arg+" "+value], used[args[0]+" "+arg+" "+value] = true, true
				}
			}
		}
	}
	return used
}

// completions returns what a shell would offer after the arguments.
func (d desk) completions(v version, args string) []string {
	offers := strings.Fields(d.run(v, 0, "owltax __completeNoDesc "+args+" ''"))
	return offers[:len(offers)-1] // the last is a directive for the shell
}
