//go:build unix

package compat

import (
	"encoding/json"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode"
)

var (
	asksForHelp = regexp.MustCompile(`^owltax( help.*|.* --help|.* -h)?$`)
	// variable matches the times of a JUnit report, and what --version says.
	variable = regexp.MustCompile(`(?m)( time=)"[\d.]+"|^(owltax version) \S+ \(commit \w+\)$`)
	// profilesLine matches the one line that the text of info has gained, with the line before it.
	profilesLine = regexp.MustCompile(`(?m)^(Logic .*\n)Profiles {11}(?:none|DL(?:, [EQR]L)*)\n`)
	// statistic matches a line of --stats. Its counts, like its times, depend on how the workers share the work.
	statistic = regexp.MustCompile(`(?m)^([a-z]+(?: [a-z]+)*) {2,}(?:\d+|\d+\.\d{3}( s))$`)
)

// keeps reports whether a part of a command line's outcome is as it was, but for what may vary or be added.
func keeps(line, part, old, now string) bool {
	old, now = variable.ReplaceAllString(old, "$1$2"), variable.ReplaceAllString(now, "$1$2")
	if part == "stdout" && strings.HasPrefix(line, "owltax info ") {
		now = profilesLine.ReplaceAllString(now, "$1")
	}
	switch {
	case old == now:
		return true
	case part == "stdout" && asksForHelp.MatchString(line):
		// Words, not lines: a new flag moves the columns, and a new format lengthens a list.
		return isSubsequence(words(old), words(now))
	case part == "stderr" && strings.Contains(line, "--stats"):
		oldNames, oldRest := splitStatistics(old)
		names, rest := splitStatistics(now)
		return oldRest == rest && isSubsequence(oldNames, names)
	}
	added, ok := addedKeys(json.RawMessage(old), json.RawMessage(now))
	return ok && added > 0 // with none added, the layout has changed
}

func words(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return r == ',' || unicode.IsSpace(r) })
}

func splitStatistics(text string) (names []string, rest string) {
	for line := range strings.Lines(text) {
		if statistic.MatchString(line) {
			names = append(names, statistic.ReplaceAllString(line, "$1$2"))
		} else {
			rest += line
		}
	}
	return names, rest
}

func isSubsequence(some, all []string) bool {
	for _, item := range all {
		if len(some) > 0 && some[0] == item {
			some = some[1:]
		}
	}
	return len(some) == 0
}

// addedKeys counts the keys that only the second JSON value has. It fails if the two differ in anything else.
func addedKeys(old, now json.RawMessage) (added int, ok bool) {
	var oldObject, object map[string]json.RawMessage
	var oldItems, items []json.RawMessage
	switch {
	case json.Unmarshal(old, &oldObject) == nil && oldObject != nil && json.Unmarshal(now, &object) == nil && object != nil:
		added = len(object) - len(oldObject)
		for key := range oldObject {
			oldItems, items = append(oldItems, oldObject[key]), append(items, object[key])
		}
	case json.Unmarshal(old, &oldItems) == nil && oldItems != nil && json.Unmarshal(now, &items) == nil && items != nil:
		if len(oldItems) != len(items) {
			return 0, false
		}
	default:
		return 0, slices.Equal(old, now)
	}
	for i := range oldItems {
		more, ok := addedKeys(oldItems[i], items[i])
		if !ok {
			return 0, false
		}
		added += more
	}
	return added, true
}

func TestLeewayIsNoWiderThanPromised(t *testing.T) {
	for _, c := range []struct {
		line, part, old, now string
		want                 bool
	}{
		{"owltax info a", "stdout", "a\n", "a\nb\n", false},
		{"owltax info a", "stdout", `{"a":[{"b":1}]}`, `{"a":[{"b":1,"c":2}]}`, true},
		{"owltax info a", "stdout", `{"a":[{"b":1}]}`, `{"a":[{"b":2}],"c":2}`, false},
		{"owltax info a", "stdout", `{"a":1}`, `{"b":1,"c":2}`, false},
		{"owltax info a", "stdout", `{"a":[]}`, `{"a":null,"c":2}`, false},
		{"owltax info a", "stdout", `{"a":[1]}`, `{"a":[1,2],"c":2}`, false},
		{"owltax info a", "stdout", `{"a":1}`, "{\n\"a\":1}", false},
		{"owltax info --help", "stdout", "--a  x, y\n", "--a    x, y, z\n--bcd  w\n", true},
		{"owltax info --help", "stdout", "--a  x, y\n", "--a  x\n", false},
		{"owltax info a --stats", "stderr", "total  0.100 s\ntests  3\n", "total  0.200 s\ntests  4\nrestarts  1\n", true},
		{"owltax info a --stats", "stderr", "total  0.100 s\ntests  3\n", "total  0.100 s\n", false},
		{"owltax info a --stats", "stderr", "tests  3\n", "a:1: warning: b\ntests  3\n", false},
		{"owltax test a", "report.xml", `<a time="0.1" tests="1">`, `<a time="0.2" tests="1">`, true},
		{"owltax test a", "report.xml", `<a time="0.1" tests="1">`, `<a time="0.1" tests="2">`, false},
	} {
		if got := keeps(c.line, c.part, c.old, c.now); got != c.want {
			t.Errorf("%s: from %q to %q in %s: kept is %t, want %t", c.line, c.old, c.now, c.part, got, c.want)
		}
	}
}
