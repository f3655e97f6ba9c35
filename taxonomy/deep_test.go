package taxonomy_test

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"

	"owltax/reasoner"
	"owltax/taxonomy"
)

// A deepOntology collects axioms in Turtle about the classes :C0, :C1 and so on.
type deepOntology struct{ strings.Builder }

func (o *deepOntology) say(format string, classes ...any) { fmt.Fprintf(o, format+" .\n", classes...) }

const (
	under       = ":C%d rdfs:subClassOf :C%d"
	equivalent  = ":C%d owl:equivalentClass :C%d"
	apart       = ":C%d owl:disjointWith :C%d"
	withSome    = ":C%d rdfs:subClassOf [ owl:onProperty :r; owl:someValuesFrom :C%d ]"
	withOnly    = ":C%d rdfs:subClassOf [ owl:onProperty :r; owl:allValuesFrom :C%d ]"
	withEither  = ":C%d rdfs:subClassOf [ owl:unionOf (:C%d :C%d) ]"
	withOneBack = ":C%d rdfs:subClassOf [ owl:onProperty [ owl:inverseOf :r ]; owl:maxQualifiedCardinality 1; owl:onClass :C%d ]"
	withOne     = ":C%d rdfs:subClassOf [ owl:onProperty :r; owl:maxQualifiedCardinality 1; owl:onClass :C%d ]"
	withParent  = ":C%d rdfs:subClassOf [ owl:onProperty [ owl:inverseOf :r ]; owl:someValuesFrom :C%d ]"
	bySome      = ":C%d owl:equivalentClass [ owl:intersectionOf (:C%d [ owl:onProperty :r; owl:someValuesFrom :C%d ]) ]"
	byOnly      = ":C%d owl:equivalentClass [ owl:intersectionOf (:C%d [ owl:onProperty :r; owl:allValuesFrom :C%d ]) ]"
)

func (o *deepOntology) turtle() string {
	return "@prefix : <http://example.org/> . @prefix owl: <http://www.w3.org/2002/07/owl#> .\n" +
		"@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . :r a owl:ObjectProperty .\n" + o.String()
}

// randomDeepOntology puts each class under an earlier one, or defines it by some, and says one more thing of many.
func randomDeepOntology(seed uint64) *deepOntology {
	random := rand.New(rand.NewPCG(seed, 0))
	name := random.Perm(30)
	o := &deepOntology{}
	for c := range name {
		o.say(":C%d a owl:Class", c)
	}
	for c := 1; c < len(name); c++ {
		earlier := func() int { return name[random.IntN(c)] }
		switch kind := random.IntN(28); {
		case kind < 5:
			o.say(bySome, name[c], earlier(), earlier())
			continue
		case kind < 7 && seed%3 == 0:
			o.say(byOnly, name[c], earlier(), earlier())
			continue
		case kind < 15:
			o.say([]string{under, under, equivalent, withSome, withSome, withSome, withSome, withSome}[kind%8], name[c], earlier())
		case kind < 19 && seed%2 == 0:
			o.say([]string{withOnly, withOne, withOneBack, withParent}[kind%4], name[c], earlier())
		case kind < 21 && seed%5 < 2:
			o.say(withEither, name[c], random.IntN(len(name)), random.IntN(len(name)))
		case kind == 21:
			o.say(withSome, name[c], random.IntN(len(name)))
		case kind == 22 && seed%7 < 2:
			o.say(apart, name[c], earlier())
		}
		o.say(under, name[c], earlier())
	}
	return o
}

// Classes share labels, links and subsumers with their parents, which small ontologies have too few levels to try.
func TestSharingWithParentsChangesNoAnswer(t *testing.T) {
	saturation, err := reasoner.ParseOptimisation("saturation")
	if err != nil {
		t.Fatal(err)
	}
	for seed := range uint64(500) {
		o := randomDeepOntology(seed)
		ontology := load(t, o.turtle()).Ontology
		got, want := classify(t, ontology, reasoner.Options{Workers: 2}), classify(t, ontology, reasoner.Options{Disabled: saturation})
		if write(t, got, taxonomy.WriteOptions{}) != write(t, want, taxonomy.WriteOptions{}) {
			t.Fatalf("with seed %d, saturation changes the hierarchy of\n%s", seed, o.turtle())
		}
	}
}

func TestLongListsTakeLinearMemory(t *testing.T) {
	for name, step := range map[string]func(o *deepOntology, c, n int){
		"chain":             func(o *deepOntology, c, _ int) { o.say(under, c, c+1) },
		"equivalence chain": func(o *deepOntology, c, _ int) { o.say(equivalent, c, c+1) },
		"equivalence star":  func(o *deepOntology, c, _ int) { o.say(equivalent, 0, c+1) },
		"ladder":            func(o *deepOntology, c, _ int) { o.say(under, c, c/2*2+2); o.say(under, c, c/2*2+3) },
		"chain under a universal": func(o *deepOntology, c, n int) {
			if o.say(under, c, c+1); c == 0 {
				o.say(byOnly, 2*n, n, 3*n)
			}
		},
		"disjoint properties": func(o *deepOntology, c, n int) {
			if o.say(":p%d a owl:ObjectProperty", c); c == n-1 {
				o.WriteString("[] a owl:AllDisjointProperties; owl:members (")
				for p := range n {
					fmt.Fprintf(o, " :p%d", p)
				}
				o.say(")")
			}
		},
		"chain with cycles": func(o *deepOntology, c, n int) {
			if o.say(under, c, c+1); c%10 == 9 {
				o.say(withSome, c, 2*n+c)
				o.say(under, 2*n+c, c-5)
			}
		},
		"chain with definitions": func(o *deepOntology, c, n int) {
			if o.say(under, c, c+1); c%10 == 0 {
				o.say(withSome, c, 2*n+c)
				o.say(bySome, 3*n+c, c+5, 2*n+c)
			}
		},
	} {
		allocated := func(n int) uint64 {
			var o deepOntology
			for c := range n {
				step(&o, c, n)
			}
			ontology := load(t, o.turtle()).Ontology
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			classify(t, ontology, reasoner.Options{Workers: 1})
			runtime.ReadMemStats(&after)
			return after.TotalAlloc - before.TotalAlloc
		}
		if small, large := allocated(2000), allocated(8000); large > 6*small {
			t.Errorf("%s: four times the classes take %d bytes in place of %d", name, large, small)
		}
	}
}
