package main

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"owltax/cmd/owltax/internal/answer"
)

// judge returns a finding if a condition of --fail-on holds for the ontology under study.
// It does whatever reasoning the command did not need.
func (s *session) judge(ctx context.Context) error {
	findings, err := s.ontology.Find(ctx, slices.DeleteFunc(slices.Clone(answer.Conditions), func(c answer.Condition) bool {
		return !s.flags.failsOn(c) || c == answer.OnIncomplete // which depends on the command's verdict
	})...)
	if err != nil {
		return err
	}
	if s.flags.failsOn(answer.OnIncomplete) {
		if r, err := s.ontology.Reasoner(ctx); err != nil {
			return err
		} else if !s.certain && (r.Incomplete() || s.oldIncomplete) {
			findings = append(findings, s.ontology.Incompleteness())
		}
	}
	if len(findings) == 0 {
		return nil
	}
	var messages []string
	for _, f := range findings {
		messages = append(messages, fmt.Sprintf("--fail-on %s: %s", f.Condition, f))
	}
	return exit{statusFinding, strings.Join(messages, "\nowltax: ")}
}
