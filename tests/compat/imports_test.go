//go:build unix

package compat

import (
	"slices"
	"strings"
	"testing"
)

// mayUse gives, for each folder at the top, the others that its packages may reach, directly or not.
var mayUse = map[string][]string{
	"internal":  {"rdf", "owl"},
	"rdf":       {"internal"},
	"owl":       {"internal"},
	"translate": {"internal", "rdf", "owl"},
	"reasoner":  {"internal", "owl"},
	"taxonomy":  {"internal", "rdf", "owl", "reasoner"},
	"cmd":       {"internal", "rdf", "owl", "translate", "reasoner", "taxonomy"},
	"tests":     {"internal", "rdf", "owl", "translate", "reasoner", "taxonomy"},
}

func TestImportsFollowTheFlow(t *testing.T) {
	t.Parallel()
	must(t, dependOnSource())
	list, err := output(checkout, "go", "list", "-pgo=off", "-f",
		`{{.ImportPath}}|{{join .Deps " "}}|{{join .TestImports " "}} {{join .XTestImports " "}}`, "./...")
	must(t, err)
	for line := range strings.Lines(list) {
		fields := strings.Split(line, "|")
		path, reached := fields[0], strings.Fields(fields[1])
		from := topFolder(path)
		if mayUse[from] == nil {
			t.Errorf("%s has no place in the flow", path)
		}
		if from == "internal" { // elsewhere a test may read its input with translate
			reached = append(reached, strings.Fields(fields[2])...)
		}
		for _, other := range reached {
			if to := topFolder(other); to != "" && to != from && !slices.Contains(mayUse[from], to) {
				t.Errorf("%s depends on %s, against the flow", path, other)
			}
		}
	}
}

// topFolder is empty for a package of another module.
func topFolder(importPath string) string {
	if parts := strings.Split(importPath, "/"); len(parts) > 1 && parts[0] == "owltax" {
		return parts[1]
	}
	return ""
}
