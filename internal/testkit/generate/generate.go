// Package generate makes small random ontologies in OWL 2 DL, and shrinks those on which a test fails.
package generate

import (
	"fmt"
	"math/rand/v2"

	"owltax/owl"
)

// Namespace holds the names of all generated entities.
const Namespace = "http://example.org/random#"

// A Logic bounds the constructs of an ontology. Each includes those before it.
type Logic uint8

// The logics.
const (
	ALCQ Logic = iota
	SHIQ
	SROIQ
	SROIQD
)

func (l Logic) String() string { return [...]string{"ALCQ", "SHIQ", "SROIQ", "SROIQD"}[l] }

// A Shape is a mix of constructs that is aimed at one part of a reasoner.
type Shape uint8

// The shapes. Each leaves out what its logic lacks.
const (
	Mixed      Shape = iota // everything, evenly
	Horn                    // definitions by ⊓ and ∃, with few disjunctions: absorption and saturation
	Cyclic                  // ∃ and ∀ both ways over functional properties: blocking and caches
	Counting                // numbers up to 12
	Nominals                // counting at nominals, through inverses
	Assertions              // mostly facts about individuals
	Chains                  // transitivity, chains and self restrictions
	Keys                    // keys and data values
	Shared                  // many classes that point at the same few individuals: caches under nominals
	Closed                  // every element has a name, so that a search among small models decides everything
)

func (s Shape) String() string {
	return [...]string{"mixed", "horn", "cyclic", "counting", "nominals", "assertions", "chains", "keys", "shared", "closed"}[s]
}

// A Case names a random ontology.
type Case struct {
	Logic Logic
	Seed  uint64
	Swarm bool // it uses a few of the logic's constructs densely, in place of a shape; the logic must be SROIQD
	Crowd bool // a few individuals count each other, in place of a shape; the logic must be SROIQ
	Rules bool // it also has DL-safe rules
	More  int  // how many more axioms of its kind a swarm ontology gets at its end
}

// Shape returns the shape of the ontology. Successive seeds go through them all.
func (c Case) Shape() Shape {
	shapes := []Shape{Mixed, Horn, Cyclic, Counting, Assertions, Chains, Nominals, Closed, Keys, Shared}
	usable := [...]int{ALCQ: 5, SHIQ: 6, SROIQ: len(shapes), SROIQD: len(shapes)}[c.Logic]
	return shapes[c.Seed%uint64(usable)]
}

func (c Case) String() string {
	if c.Rules {
		c.Rules = false
		return c.String() + " with rules"
	}
	if c.Crowd {
		return fmt.Sprintf("crowd seed %d", c.Seed)
	}
	if c.Swarm {
		return fmt.Sprintf("swarm seed %d", c.Seed)
	}
	return fmt.Sprintf("%v seed %d (%v)", c.Logic, c.Seed, c.Shape())
}

// Ontology returns the ontology, which is the same each time.
func (c Case) Ontology() *owl.Ontology {
	g := &generator{
		Rand:     rand.New(rand.NewPCG(c.Seed, uint64(c.Logic))),
		ontology: &owl.Ontology{Vocabulary: owl.NewVocabulary(), Prefixes: map[string]string{"": Namespace}},
		logic:    c.Logic,
	}
	if c.Rules {
		defer g.addRules()
	}
	if c.Crowd {
		g.crowd()
		return g.ontology
	}
	if c.Swarm {
		g.swarm(c.More)
		return g.ontology
	}
	g.recipe = g.recipeFor(c.Shape())
	g.declare()
	for range g.between(g.roleAxioms/2, g.roleAxioms) {
		g.roleAxiom()
	}
	if g.logic == SROIQD {
		for range g.IntN(4) {
			g.dataAxiom()
		}
	}
	for range g.between(g.classAxioms/2, g.classAxioms) {
		g.classAxiom()
	}
	for range g.between(g.assertions/2, g.assertions) {
		g.assertion()
	}
	g.finish(c.Shape())
	return g.ontology
}

type generator struct {
	*rand.Rand
	recipe
	ontology *owl.Ontology
	logic    Logic

	classes        []owl.Class
	properties     []owl.ObjectProperty // in the order that makes the chains regular
	simple         []owl.ObjectProperty // the first of them
	aliases        []owl.ObjectProperty // inverses of properties, in no other property axiom
	dataProperties []owl.DataProperty
	individuals    []owl.Individual
	datatypes      []string
	palette        *palette         // of a swarm, or nil
	made           []*owl.ClassExpr // used again now and then, so that axioms meet
}

// A recipe gives the greatest number of each thing, and the weight of each construct.
type recipe struct {
	classCount, propertyCount, individualCount int
	classAxioms, roleAxioms, assertions        int
	depth, largestNumber                       int
	rarity                                     int // of the top and bottom properties

	and, or, not, some, all, atLeast, atMost, nominal, self, data int
	subClass, definition, general, disjoint                       int
	hierarchy, functional, composite, characteristic              int
}

func (g *generator) recipeFor(shape Shape) recipe {
	r := recipe{
		classCount: 7, propertyCount: 3, individualCount: 3, classAxioms: 10, roleAxioms: 4, assertions: 2, depth: 2, largestNumber: 3, rarity: 80,
		and: 4, or: 3, not: 2, some: 5, all: 4, atLeast: 2, atMost: 2, nominal: 2, self: 1, data: 6,
		subClass: 5, definition: 4, general: 2, disjoint: 1,
		hierarchy: 4, functional: 2, composite: 3, characteristic: 2,
	}
	switch shape {
	case Horn:
		r.classCount, r.propertyCount, r.classAxioms, r.roleAxioms = 12, 4, 22, 6
		r.and, r.some, r.or, r.not, r.all, r.atLeast, r.atMost, r.nominal, r.self = 16, 24, g.IntN(2), 0, g.IntN(5), g.IntN(2), 0, g.IntN(2), g.IntN(2)
	case Cyclic:
		r.propertyCount, r.classAxioms, r.largestNumber, r.assertions = 2, 14, 1, 0
		r.some, r.all, r.or, r.atLeast, r.nominal, r.self, r.subClass, r.functional = 12, 9, 2, 0, g.IntN(2), 0, 14, 5
	case Counting:
		r.classCount, r.classAxioms, r.depth, r.largestNumber, r.assertions = 6, 8, g.between(1, 2), 12, 1
		r.atLeast, r.atMost, r.some, r.all, r.nominal, r.general, r.functional, r.composite = 10, 10, 1, 2, g.IntN(2), g.IntN(2), 0, 0
	case Nominals:
		r.propertyCount, r.nominal, r.atLeast, r.atMost, r.composite, r.assertions = 2, 7, 3, 4, 1, 3
	case Assertions:
		r.individualCount, r.assertions, r.classAxioms = 6, 14, 7
	case Chains:
		r.propertyCount, r.roleAxioms, r.composite, r.depth = 5, 8, 10, 3
		r.some, r.all, r.or, r.atLeast, r.atMost, r.nominal, r.self = 14, 6, 1, 0, 1, 1, 2
	case Keys:
		r.individualCount, r.propertyCount, r.assertions, r.classAxioms, r.nominal, r.data = 4, 2, 10, 6, 5, 14
	case Shared:
		r.classCount, r.classAxioms, r.assertions, r.largestNumber, r.depth = 20, 26, 4, 2, g.between(1, 2)
		r.nominal, r.some, r.all, r.not, r.subClass, r.general, r.disjoint, r.rarity = 5, 9, 5, 1, 18, 1, g.IntN(2), oneOf(g, 15, 1000)
	case Closed:
		r.individualCount, r.classAxioms = 4, 8
	}
	if g.logic < SROIQD {
		r.data = 0
	}
	if g.logic < SROIQ {
		r.nominal, r.self, r.characteristic = 0, 0, 0
	}
	if g.logic < SHIQ {
		r.hierarchy, r.composite = 0, 0
	}
	return r
}

func (g *generator) declare() {
	o := g.ontology
	for i := range g.between(g.classCount/2+1, g.classCount) {
		g.classes = append(g.classes, o.Classes.Add(Namespace+string(rune('A'+i))))
	}
	for i := range g.between((g.propertyCount+1)/2, g.propertyCount) {
		g.properties = append(g.properties, o.ObjectProperties.Add(Namespace+string(rune('r'+i))))
	}
	if g.simple = g.properties; g.composite > 0 {
		g.simple = g.properties[:g.between(1, len(g.properties))]
	}
	for i := range g.between(g.individualCount/2+1, g.individualCount) {
		g.individuals = append(g.individuals, o.Individuals.Add(Namespace+string(rune('a'+i))))
	}
	if g.logic == SROIQD {
		count := g.between(1, 3)
		if g.palette != nil {
			count = g.between(3, 4)
		}
		for i := range count {
			g.dataProperties = append(g.dataProperties, o.DataProperties.Add(Namespace+string(rune('m'+i))))
		}
	}
}

func (g *generator) between(least, greatest int) int { return least + g.IntN(greatest-least+1) }

func (g *generator) oneIn(n int) bool { return g.IntN(n) == 0 }

// choose returns the place of one of the weights, in proportion.
func (g *generator) choose(weights ...int) int {
	total := 0
	for _, w := range weights {
		total += w
	}
	place := 0
	for left := g.IntN(total); left >= weights[place]; place++ {
		left -= weights[place]
	}
	return place
}

func pick[T any](g *generator, list []T) T { return list[g.IntN(len(list))] }

func oneOf[T any](g *generator, list ...T) T { return pick(g, list) }

// distinct returns n members of list, or all of them if it has fewer.
func distinct[T any](g *generator, list []T, n int) (chosen []T) {
	for _, i := range g.Perm(len(list))[:min(n, len(list))] {
		chosen = append(chosen, list[i])
	}
	return chosen
}

// few is mostly 2, and sometimes 3.
func (g *generator) few() int { return 2 + g.choose(4, 1) }

func several[T any](g *generator, make func() T) (list []T) {
	for range g.few() {
		list = append(list, make())
	}
	return list
}
