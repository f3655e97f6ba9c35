package generate

import (
	"math/rand/v2"
	"slices"
	"strconv"

	"owltax/internal/atoms"
	"owltax/owl"
)

// Scramble returns an ontology that says what o says, with other names and numbers for its entities, and with
// its axioms and operands in another order. The map gives the old IRI of each new one.
func Scramble(o *owl.Ontology, seed uint64) (*owl.Ontology, map[string]string) {
	s := scrambler{Rand: rand.New(rand.NewPCG(seed, 0)), oldNames: make(map[string]string)}
	scrambled := &owl.Ontology{Vocabulary: owl.NewVocabulary(), Prefixes: o.Prefixes}
	s.classes = rename(&s, &o.Classes, &scrambled.Classes)
	s.properties = rename(&s, &o.ObjectProperties, &scrambled.ObjectProperties)
	s.dataProperties = rename(&s, &o.DataProperties, &scrambled.DataProperties)
	s.individuals = rename(&s, &o.Individuals, &scrambled.Individuals)
	scrambled.Axioms = shuffled(&s, mapped(o.Axioms, s.axiom))
	return scrambled, s.oldNames
}

type scrambler struct {
	*rand.Rand
	oldNames       map[string]string
	classes        []owl.Class // the new number of each old one
	properties     []owl.ObjectProperty
	dataProperties []owl.DataProperty
	individuals    []owl.Individual
}

func rename[E ~uint32](s *scrambler, old, renamed *owl.Names[E]) []E {
	numbers, builtIn := make([]E, old.Len()), renamed.Len()
	for _, e := range s.Perm(old.Len()) {
		name := old.IRI(E(e))
		if e >= builtIn && !old.Anonymous(E(e)) {
			name = Namespace + "n" + strconv.FormatUint(s.Uint64(), 36)
		}
		numbers[e], s.oldNames[name] = renamed.Add(name), old.IRI(E(e))
	}
	return numbers
}

func mapped[T any](list []T, f func(T) T) []T {
	list = slices.Clone(list)
	for i, item := range list {
		list[i] = f(item)
	}
	return list
}

func shuffled[T any](s *scrambler, list []T) []T {
	s.Shuffle(len(list), func(i, j int) { list[i], list[j] = list[j], list[i] })
	return list
}

func (s *scrambler) role(r owl.Role) owl.Role { return s.properties[r.Property()].Role() | r&1 }

func (s *scrambler) individual(i owl.Individual) owl.Individual { return s.individuals[i] }

func (s *scrambler) class(old *owl.ClassExpr) *owl.ClassExpr {
	e := *old
	e.Class, e.Role, e.DataProperty = s.classes[e.Class], s.role(e.Role), s.dataProperties[e.DataProperty]
	e.Operands, e.Individuals = shuffled(s, mapped(e.Operands, s.class)), shuffled(s, mapped(e.Individuals, s.individual))
	return &e
}

func (s *scrambler) atom(a *owl.Atom) {
	if a.Role, a.DataProperty = s.role(a.Role), s.dataProperties[a.DataProperty]; a.Class != nil {
		a.Class = s.class(a.Class)
	}
	for i, x := range a.Arguments {
		if x.Variable == "" && x.Value == nil {
			a.Arguments[i].Individual = s.individual(x.Individual)
		}
	}
}

func (s *scrambler) axiom(old *owl.Axiom) *owl.Axiom {
	a := *old
	a.Classes, a.Roles, a.Individuals = mapped(a.Classes, s.class), mapped(a.Roles, s.role), mapped(a.Individuals, s.individual)
	a.DataProperties = mapped(a.DataProperties, func(p owl.DataProperty) owl.DataProperty { return s.dataProperties[p] })
	switch a.Kind {
	case owl.DLSafeRule:
		a.Rule = atoms.Map(a.Rule, s.atom)
		shuffled(s, a.Rule.Body)
	case owl.EquivalentClasses, owl.DisjointClasses:
		shuffled(s, a.Classes)
	case owl.EquivalentObjectProperties, owl.DisjointObjectProperties, owl.InverseObjectProperties:
		shuffled(s, a.Roles)
	case owl.SameIndividual, owl.DifferentIndividuals:
		shuffled(s, a.Individuals)
	}
	return &a
}
