package main

import (
	"context"
	"fmt"
	"strings"

	"owltax/cmd/owltax/internal/answer"
)

// judge returns a finding if a condition of --fail-on holds for the ontology under study.
// It does whatever reasoning the command did not need.
func (s *session) judge(ctx context.Context) error {
	var findings []string
	for _, condition := range []struct {
		name string
		find func(context.Context) (answer.Finding, error)
	}{
		{onUnsatisfiable, s.ontology.UnsatisfiableClasses},
		{onEquivalent, s.ontology.InferredEquivalences},
		{onIncomplete, s.incompleteness},
	} {
		if !s.flags.failsOn(condition.name) {
			continue
		}
		if finding, err := condition.find(ctx); err != nil {
			return err
		} else if finding != "" {
			findings = append(findings, fmt.Sprintf("--fail-on %s: %s", condition.name, finding))
		}
	}
	if len(findings) == 0 {
		return nil
	}
	return exit{statusFinding, strings.Join(findings, "\nowltax: ")}
}

func (s *session) incompleteness(ctx context.Context) (answer.Finding, error) {
	r, err := s.ontology.Reasoner(ctx)
	if err != nil || s.certain || !r.Incomplete() && !s.oldIncomplete {
		return "", err
	}
	return s.ontology.Incompleteness(), nil
}
