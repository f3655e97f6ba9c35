package tableau

import (
	"slices"
	"strings"
	"testing"

	"owltax/internal/tuning"
	"owltax/owl"
	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/concept"
)

// A specimen is a complete graph with a blocked node, and a node whose cached model has a nominal edge.
type specimen struct {
	*Tableau
	blocked, cached *node
}

func newSpecimen(t *testing.T) specimen {
	o := &owl.Ontology{Vocabulary: owl.NewVocabulary()}
	for _, name := range "ABCDE" {
		o.Classes.Add("urn:" + string(name))
	}
	o.ObjectProperties.Add("urn:r")
	o.Individuals.Add("urn:a")
	names := owl.NewManchester(o, "")
	for _, text := range []string{"A SubClassOf (r some B) and (r some C) and (D or E)", "B SubClassOf r some B", "C SubClassOf r value a"} {
		a, err := names.ParseAxiom(text)
		if err != nil {
			t.Fatal(err)
		}
		o.Axioms = append(o.Axioms, a)
	}
	settings := tuning.From(t.Context(), 0)
	settings.Checks = tuning.EveryStep
	rules, err := absorb.Compile(t.Context(), o, settings)
	if err != nil {
		t.Fatal(err)
	}
	s := specimen{Tableau: NewShared(rules, nil, settings).New(true)}
	for _, name := range []string{"urn:C", "urn:A"} {
		c, _ := o.Classes.Find(name)
		if satisfiable, err := s.Test(t.Context(), InstanceOf(concept.OfClass(c)), concept.Top); !satisfiable || err != nil {
			t.Fatal(name, satisfiable, err)
		}
	}
	nodes := s.nodes[:s.nodeCount]
	s.blocked = nodes[slices.IndexFunc(nodes, func(n *node) bool { return n.blocker != 0 })]
	s.cached = nodes[slices.IndexFunc(nodes, func(n *node) bool { return n.cached != nil })]
	return s
}

func TestEachCheckerNoticesDamage(t *testing.T) {
	for invariant, damage := range map[string]func(specimen){
		"G1": func(s specimen) { s.facts[2].because[0] = 3 },
		"G2": func(s specimen) { pop(&s.blocked.edges) },
		"G3": func(s specimen) { clear(s.blocked.index) },
		"G4": func(s specimen) { s.nodes[s.subject].weight = 2 },
		"G5": func(s specimen) { s.cached.status, s.cached.root, s.cached.cached = expanded, true, nil },
		"G6": func(s specimen) { s.cached.status = gone },
		"W1": func(s specimen) { s.blockers.latest[s.blocked.key] = 0 },
		"W2": func(s specimen) { s.nodes[s.subject].cached = s.cached.cached },
		"W3": func(s specimen) { s.blocked.blocker = s.subject },
		"W4": func(s specimen) { s.blocked.underBlock, s.blocked.underBlockAsOf = true, s.blockers.changes },
		"W5": func(s specimen) { s.blocked.blocker = 0 },
		"C1": func(s specimen) { s.models[s.cached.key].Store(nil) },
		"C2": func(s specimen) { s.subject = 0 },
		"C3": func(s specimen) { s.cached.cached.label.Add(s.rules.Concepts.Nominal(0)) },
		"C4": func(s specimen) { s.cached.cached.rank++ },
		"C5": func(s specimen) { s.cached.cached.edges[0].needs = []concept.ID{concept.Bottom} },
	} {
		s := newSpecimen(t)
		damage(s)
		if s.checkComplete(); s.err == nil || !strings.Contains(s.err.Error(), invariant) {
			t.Errorf("the damage to %s gives %v", invariant, s.err)
		}
	}
}
