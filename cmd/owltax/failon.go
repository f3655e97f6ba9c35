package main

import (
	"context"
	"fmt"
	"strings"

	"owltax/owl"
	"owltax/taxonomy"
)

// judge returns a finding if a condition of --fail-on holds for the ontology under study.
// It does whatever reasoning the command did not need.
func (s *session) judge(ctx context.Context) error {
	if len(s.flags.failOn) == 0 || s.ontology == nil {
		return nil
	}
	if _, err := s.reason(ctx); err != nil {
		return err
	}
	if s.taxonomy == nil && (s.flags.failsOn(onUnsatisfiable) || s.flags.failsOn(onEquivalent)) {
		if _, err := s.classify(ctx, taxonomy.Options{}); err != nil {
			return err
		}
	}

	var findings []string
	if s.flags.failsOn(onUnsatisfiable) && len(s.taxonomy.Unsatisfiable()) > 0 {
		findings = append(findings, "--fail-on unsatisfiable: "+s.describeUnsatisfiable())
	}
	if s.flags.failsOn(onEquivalent) {
		if groups := s.taxonomy.InferredEquivalences(); len(groups) > 0 {
			findings = append(findings, "--fail-on equivalent: "+s.describeEquivalences(groups))
		}
	}
	if s.flags.failsOn(onIncomplete) && s.incomplete {
		findings = append(findings, "--fail-on incomplete: "+s.describeIncomplete())
	}
	if len(findings) == 0 {
		return nil
	}
	return exit{statusFinding, strings.Join(findings, "\nowltax: ")}
}

func (s *session) describeUnsatisfiable() string {
	classes, names := s.taxonomy.Unsatisfiable(), owl.NewManchester(s.ontology, "")
	return fmt.Sprintf("%s unsatisfiable: %s\nTo see why, run: %s", counted(len(classes), "class is", "classes are"),
		someOfMany(len(classes), ", ", func(i int) string { return names.Class(classes[i]) }), s.commandLine("explain"))
}

func (s *session) describeEquivalences(groups [][]owl.Class) string {
	names := owl.NewManchester(s.ontology, "")
	list := someOfMany(len(groups), "\n  ", func(g int) string {
		return someOfMany(len(groups[g]), " = ", func(i int) string { return names.Class(groups[g][i]) })
	})
	question := names.Class(groups[0][0]) + " EquivalentTo " + names.Class(groups[0][1])
	return fmt.Sprintf("%s inferred, but not asserted:\n  %s\nAssert what is meant. To see why, run: %s",
		counted(len(groups), "equivalence is", "equivalences are"), list, s.commandLine("explain", "--axiom", question))
}

func (s *session) describeIncomplete() string {
	return "the result is possibly incomplete, as part of the input could not be used\nTo see which, run: " + s.commandLine("info")
}
