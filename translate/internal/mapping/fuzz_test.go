package mapping

import (
	"math/rand/v2"
	"slices"
	"testing"

	"owltax/owl"
	"owltax/rdf"
)

// graphFrom makes a triple of each three bytes. Its terms are few, so that the triples meet.
func graphFrom(data []byte) *rdf.Graph {
	g := rdf.NewGraph()
	own := []rdf.Term{rdf.Nil}
	for _, name := range []string{"a", "b", "c", "d"} {
		own = append(own, g.IRI("http://example.org/"+name), g.Blank(), g.Blank())
	}
	var reserved []rdf.Term
	for _, v := range vocabularies {
		for _, t := range v.terms {
			reserved = append(reserved, g.IRI(v.namespace+t.name))
		}
	}
	for _, iri := range []string{xsdNamespace + "int", xsdNamespace + "length", swrlNamespace + "Imp", swrlNamespace + "body", owlNamespace + "Clas"} {
		reserved = append(reserved, g.IRI(iri))
	}
	literals := []rdf.Term{g.Literal("1", rdf.None), g.LanguageLiteral("x", "en")}
	subjects := slices.Concat(own, own, own, own, own, own, own, own, reserved)
	objects := slices.Concat(literals, literals, literals, subjects)
	common := []rdf.Term{rdf.Type, rdf.First, rdf.Rest, own[1], own[4], g.IRI(owlNamespace + "onProperty"), g.IRI(rdfsNamespace + "subClassOf")}
	predicates := slices.Concat(reserved, slices.Repeat(common, 16))
	pick := func(terms []rdf.Term, b byte) rdf.Term { return terms[int(b)%len(terms)] }
	for ; len(data) >= 3; data = data[3:] {
		g.Triples = append(g.Triples, rdf.Triple{
			Subject: pick(subjects, data[0]), Predicate: pick(predicates, data[1]), Object: pick(objects, data[2]),
			Line: uint32(len(g.Triples) + 1),
		})
	}
	return g
}

// FuzzMap checks that any graph gives well-formed axioms, and no unusable expression without a report.
func FuzzMap(f *testing.F) {
	random := rand.NewChaCha8([32]byte{})
	for i := range 300 {
		seed := make([]byte, 3*(i+1))
		random.Read(seed)
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		g := graphFrom(data)
		o, problems, err := Map(t.Context(), g, Options{Documents: []Document{{"fuzz", len(g.Triples)}}})
		if _, limit := err.(*LimitError); limit {
			t.Skip(err)
		} else if err != nil {
			t.Fatal(err)
		}
		c := checker{t, slices.ContainsFunc(problems, func(p Problem) bool { return p.Loss }), map[*owl.ClassExpr]bool{}, map[*owl.DataRange]bool{}}
		syntax := owl.NewManchester(o, "")
		for _, axiom := range o.Axioms {
			if syntax.Axiom(axiom) == "" || axiom.Position.Line == 0 {
				t.Errorf("an axiom has no text or no line: %+v", axiom)
			}
			c.check(axiom.Classes, axiom.Ranges...)
		}
		for _, p := range problems {
			if p.Position.Line == 0 {
				t.Errorf("a problem has no line: %v", p)
			}
		}
	})
}

// A checker walks expressions. Its maps hold false for those that it is inside.
type checker struct {
	t        *testing.T
	reported bool
	classes  map[*owl.ClassExpr]bool
	ranges   map[*owl.DataRange]bool
}

func (c checker) check(classes []*owl.ClassExpr, ranges ...*owl.DataRange) {
	for _, e := range classes {
		visit(c, c.classes, e, e.Op == owl.UnusableClass, func() {
			if c.check(e.Operands); e.Op >= owl.DataSomeValuesFrom && e.Op != owl.UnusableClass {
				c.check(nil, e.Range)
			}
		})
	}
	for _, r := range ranges {
		visit(c, c.ranges, r, r.Op == owl.UnusableRange, func() { c.check(nil, r.Operands...) })
	}
}

func visit[E comparable](c checker, finished map[E]bool, e E, unusable bool, descend func()) {
	if unusable && !c.reported {
		c.t.Fatal("an expression is unusable, but no loss was reported")
	}
	done, seen := finished[e]
	if seen && !done {
		c.t.Fatal("an expression contains itself")
	}
	if !seen {
		finished[e] = false
		descend()
		finished[e] = true
	}
}
