package finite

import (
	"math/rand/v2"
	"testing"

	"owltax/internal/testkit/generate"
	"owltax/owl"
)

func randomInterpretation(random *rand.Rand, o *owl.Ontology, size Element) *Interpretation {
	in, pool, sparseness := New(size), generate.Values(0), 2+random.IntN(4)
	for i := range owl.Individual(o.Individuals.Len()) {
		in.Individuals[i] = Element(random.Uint32N(min(uint32(i)+1, uint32(size))))
	}
	for x := range size {
		for c := range owl.Class(o.Classes.Len()) {
			if random.IntN(2) == 0 {
				in.AddMember(c, x)
			}
		}
		for r := range owl.Role(2 * o.ObjectProperties.Len()) {
			if random.IntN(sparseness) == 0 {
				in.AddEdge(r, x, Element(random.Uint32N(uint32(size))))
			}
		}
		for p := owl.BottomDataProperty + 1; int(p) < o.DataProperties.Len(); p++ {
			for range random.IntN(3) * random.IntN(2) {
				in.AddValue(p, x, pool[random.IntN(len(pool))*random.IntN(2)])
			}
		}
	}
	return in
}

// pin leaves the search no other interpretation than in.
func (s *Search) pin(in *Interpretation) {
	fix := func(b bit, holds bool) {
		if !holds {
			b = not(b)
		}
		s.require(b)
	}
	for i, x := range in.Individuals {
		s.require(s.denotes[i][x])
	}
	for m, b := range s.members {
		fix(b, in.members[m])
	}
	for e, b := range s.edges {
		fix(b, in.edges[e])
	}
	for slot, bits := range s.values {
		for i, b := range bits {
			fix(b, in.hasValue(slot.property, slot.element, s.pool[i]))
		}
	}
}

// The evaluator and the clauses are two readings of the semantics. They must agree on each axiom.
func TestClausesAgreeWithEvaluator(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	verdicts := make(map[owl.AxiomKind][2]int)
	for seed := range uint64(1200) {
		o := generate.Case{Logic: generate.SROIQD, Seed: seed}.Ontology()
		var definitions []*owl.Axiom
		for _, a := range o.Axioms {
			if a.Kind == owl.DatatypeDefinition {
				definitions = append(definitions, a)
				continue
			}
			one := &owl.Ontology{Vocabulary: o.Vocabulary, Axioms: append([]*owl.Axiom{a}, definitions...)}
			in := randomInterpretation(random, o, Element(1+random.IntN(3)))
			violated, err := in.Violated(one)
			if err != nil {
				t.Fatal(err)
			}
			s, err := NewSearch(one, in.Size, generate.Values(0))
			if err != nil {
				t.Fatal(err)
			}
			s.pin(in)
			if found, _ := s.solve(always, mostConflicts); found != (violated == nil) {
				t.Fatalf("the clauses say %t of %s in %+v", found, owl.NewManchester(o, "").Axiom(a), in)
			}
			counts := verdicts[a.Kind]
			if violated == nil {
				counts[0]++
			} else {
				counts[1]++
			}
			verdicts[a.Kind] = counts
		}
	}
	for kind, counts := range verdicts {
		if counts[0] == 0 || counts[1] == 0 {
			t.Errorf("axioms of kind %d held %d times and failed %d times", kind, counts[0], counts[1])
		}
	}
}

func TestSmallestModels(t *testing.T) {
	for _, test := range []struct {
		axioms []string
		size   Element // 0 if there is none up to 5
	}{
		{[]string{"A SubClassOf r some A"}, 1},
		{[]string{"A SubClassOf r some A", "Asymmetric: r"}, 3},
		{[]string{"A SubClassOf r min 4", "Irreflexive: r"}, 5},
		{[]string{"A SubClassOf r some A", "Asymmetric: r", "Transitive: r"}, 0},
		{[]string{"A SubClassOf inverse r only Nothing", "Thing SubClassOf r some Thing", "InverseFunctional: r"}, 0},
		{[]string{"A SubClassOf d min 3 xsd:boolean"}, 0},
		{[]string{"Thing HasKey d", "a d 1", "b d 1.0", "DifferentIndividuals: a, b"}, 0},
		{[]string{"Thing HasKey d", "a d 1", "b d 2", "DifferentIndividuals: a, b"}, 2},
	} {
		o := &owl.Ontology{Vocabulary: owl.NewVocabulary()}
		a := o.Classes.Add(generate.Namespace + "A")
		o.ObjectProperties.Add(generate.Namespace + "r")
		o.DataProperties.Add(generate.Namespace + "d")
		o.Individuals.Add(generate.Namespace + "a")
		o.Individuals.Add(generate.Namespace + "b")
		for _, text := range test.axioms {
			axiom, err := owl.NewManchester(o, "").ParseAxiom(text)
			if err != nil {
				t.Fatal(err)
			}
			o.Axioms = append(o.Axioms, axiom)
		}
		var smallest Element
		for size := Element(5); size > 0; size-- {
			s, err := NewSearch(o, size, generate.Values(1))
			if err != nil {
				t.Fatal(err)
			}
			if model, err := s.Model(a.Expr()); err != nil {
				t.Fatal(err)
			} else if model != nil {
				smallest = size
			}
		}
		if smallest != test.size {
			t.Errorf("%q: the smallest model has size %d, want %d", test.axioms, smallest, test.size)
		}
	}
}
