package main

import (
	"context"
	_ "embed"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"time"

	"owltax/owl"
	"owltax/tests/internal/crosscheck"
)

//go:embed peer.py
var driver string

// A peer is FaCT++ behind a driver that keeps running.
type peer struct {
	questions *json.Encoder
	replies   *json.Decoder
}

func startPeer(ctx context.Context, tools string, patience time.Duration) (*peer, error) {
	command := exec.CommandContext(ctx, "python3", "-c", driver, tools, fmt.Sprint(patience.Seconds()))
	command.Stderr = os.Stderr
	in, err := command.StdinPipe()
	if err != nil {
		return nil, err
	}
	out, err := command.StdoutPipe()
	if err != nil {
		return nil, err
	}
	return &peer{json.NewEncoder(in), json.NewDecoder(out)}, command.Start()
}

// classify returns nil if FaCT++ crashed or took too long.
func (p *peer) classify(o *owl.Ontology) (crosscheck.Answer, error) {
	var lines *string
	err := p.questions.Encode(crosscheck.Functional(o))
	if err == nil {
		err = p.replies.Decode(&lines)
	}
	if err != nil {
		return nil, fmt.Errorf("the driver of FaCT++ has stopped: %w; check -tools, and that fact++ is installed", err)
	}
	if lines == nil {
		return nil, nil
	}
	return crosscheck.ReadAnswer(o, *lines), nil
}

// portable rewrites the axioms that the peer's tools do not know, and drops those that cannot be rewritten.
func portable(o *owl.Ontology) *owl.Ontology {
	var axioms []*owl.Axiom
	for _, a := range o.Axioms {
		switch {
		case a.Kind == owl.HasKey || slices.ContainsFunc(a.Roles, isBuiltIn) || slices.ContainsFunc(a.Classes, usesBuiltInRole):
		case a.Kind == owl.DisjointUnion:
			union := &owl.ClassExpr{Op: owl.ObjectUnionOf, Operands: a.Classes[1:]}
			axioms = append(axioms, &owl.Axiom{Kind: owl.DisjointClasses, Classes: a.Classes[1:]},
				&owl.Axiom{Kind: owl.EquivalentClasses, Classes: []*owl.ClassExpr{a.Classes[0], union}})
		case a.Kind == owl.NegativeObjectPropertyAssertion:
			related := &owl.ClassExpr{Op: owl.ObjectHasValue, Role: a.Roles[0], Individuals: a.Individuals[1:]}
			unrelated := &owl.ClassExpr{Op: owl.ObjectComplementOf, Operands: []*owl.ClassExpr{related}}
			axioms = append(axioms, &owl.Axiom{Kind: owl.ClassAssertion, Individuals: a.Individuals[:1], Classes: []*owl.ClassExpr{unrelated}})
		default:
			axioms = append(axioms, a)
		}
	}
	o.Axioms = axioms
	return o
}

// withoutDefinitions says the same as o, but keeps FaCT++ from unfolding a cyclic definition.
func withoutDefinitions(o *owl.Ontology) *owl.Ontology {
	split := &owl.Ontology{Vocabulary: o.Vocabulary}
	for _, a := range o.Axioms {
		if a.Kind != owl.EquivalentClasses {
			split.Axioms = append(split.Axioms, a)
			continue
		}
		for i, c := range a.Classes {
			split.Axioms = append(split.Axioms, &owl.Axiom{Kind: owl.SubClassOf, Classes: []*owl.ClassExpr{c, a.Classes[(i+1)%len(a.Classes)]}})
		}
	}
	return split
}

func isBuiltIn(r owl.Role) bool { return r.Property() <= owl.BottomObjectProperty }

func usesBuiltInRole(e *owl.ClassExpr) bool {
	restricts := e.Op >= owl.ObjectSomeValuesFrom && e.Op <= owl.ObjectExactCardinality
	return restricts && isBuiltIn(e.Role) || slices.ContainsFunc(e.Operands, usesBuiltInRole)
}
