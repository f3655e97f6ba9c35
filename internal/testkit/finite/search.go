package finite

import (
	"errors"
	"slices"

	"owltax/owl"
)

// A Search covers all interpretations of one size whose data values come from a pool.
// It writes the ontology as a propositional formula, with a bit for each membership, edge and value.
type Search struct {
	*solver
	datatypes
	ontology *owl.Ontology
	domain   []Element
	pool     []value

	denotes [][]bit // by individual and element
	members map[membership]bit
	edges   map[edge]bit
	values  map[slot][]bit // by place in the pool
	known   map[question]bit
}

// NewSearch prepares to find models of o. It fails on what [Interpretation.Violated] fails on.
func NewSearch(o *owl.Ontology, size Element, pool []owl.Literal) (s *Search, err error) {
	defer catch(&err)
	s = &Search{
		solver: newSolver(), datatypes: definitions(o), ontology: o, domain: elements(size),
		members: map[membership]bit{}, edges: map[edge]bit{}, values: map[slot][]bit{}, known: map[question]bit{},
	}
	for _, l := range pool {
		if v := valueOf(l); !slices.Contains(s.pool, v) {
			s.pool = append(s.pool, v)
		}
	}
	for i := range Element(o.Individuals.Len()) {
		// Elements can be renumbered so that the first individuals denote the first of them.
		choices := each(s.domain, func(x Element) bit {
			if x > i {
				return never
			}
			return s.fresh()
		})
		s.require(choices...)
		s.atMostOne(choices)
		s.denotes = append(s.denotes, choices)
	}
	for _, a := range o.Axioms {
		s.assert(a)
	}
	return s, nil
}

// ErrUndecided says that a search gave up.
var ErrUndecided = errors.New("the search for a model gave up")

// mostConflicts ends a search, since counting can make it very hard to show that there is no model.
const mostConflicts = 3000

// Model returns a model in which c has a member, or nil if the search covers none.
// The evaluator has confirmed the model, so that a fault in the search cannot pass for one.
func (s *Search) Model(c *owl.ClassExpr) (in *Interpretation, err error) {
	defer catch(&err)
	goal := s.or(each(s.domain, func(x Element) bit { return s.holds(c, x) })...)
	if found, settled := s.solve(goal, mostConflicts); !settled {
		return nil, ErrUndecided
	} else if !found {
		return nil, nil
	}
	in = New(Element(len(s.domain)))
	for i, choices := range s.denotes {
		in.Individuals[owl.Individual(i)] = Element(slices.IndexFunc(choices, s.isTrue))
	}
	for m, b := range s.members {
		in.members[m] = s.isTrue(b)
	}
	for e, b := range s.edges {
		in.edges[e] = s.isTrue(b)
	}
	for slot, bits := range s.values {
		for i, b := range bits {
			if s.isTrue(b) {
				in.values[slot] = append(in.values[slot], s.pool[i])
			}
		}
	}
	e := newEvaluator(in, s.ontology)
	if !all(s.ontology.Axioms, e.satisfies) || !slices.ContainsFunc(s.domain, func(x Element) bool { return e.holds(c, x) }) {
		return nil, errors.New("the search for a model and the evaluator disagree")
	}
	return in, nil
}

func atom[K comparable](s *Search, atoms map[K]bit, key K, top, bottom bool) bit {
	if top {
		return always
	} else if bottom {
		return never
	}
	if _, ok := atoms[key]; !ok {
		atoms[key] = s.fresh()
	}
	return atoms[key]
}

func (s *Search) related(r owl.Role, x, y Element) bit {
	return atom(s, s.edges, edgeOf(r, x, y), r.Property() == owl.TopObjectProperty, r.Property() == owl.BottomObjectProperty)
}

// valuesOf tells which values of the pool x has, of those that pass a test.
func (s *Search) valuesOf(p owl.DataProperty, x Element, test func(value) bool) []bit {
	if p == owl.TopDataProperty {
		panic(unsupported("the values of owl:topDataProperty"))
	}
	if s.values[slot{p, x}] == nil {
		s.values[slot{p, x}] = each(s.pool, func(value) bit { return s.fresh() })
	}
	bits := slices.Clone(s.values[slot{p, x}])
	for i, v := range s.pool {
		if p == owl.BottomDataProperty || !test(v) {
			bits[i] = never
		}
	}
	return bits
}

func anyValue(value) bool { return true }

func (s *Search) holds(c *owl.ClassExpr, x Element) bit {
	b, ok := s.known[question{c, x}]
	if !ok {
		b = s.encode(c, x)
		s.known[question{c, x}] = b
	}
	return b
}

func (s *Search) encode(whole *owl.ClassExpr, x Element) bit {
	c := innermost(whole)
	here := func(operand *owl.ClassExpr) bit { return s.holds(operand, x) }
	outside := c.Op == owl.ObjectAllValuesFrom || c.Op == owl.DataAllValuesFrom
	counted := func() []bit {
		if c.Range != nil {
			return s.valuesOf(c.DataProperty, x, func(v value) bool { return s.contains(c.Range, v) != outside })
		}
		reached := s.reach(whole, x)
		return each(s.domain, func(y Element) bit {
			if outside {
				return s.and(reached[y], not(s.holds(c.Operands[0], y)))
			}
			return s.and(reached[y], s.holds(c.Operands[0], y))
		})
	}
	switch c.Op {
	case owl.NamedClass:
		return atom(s, s.members, membership{c.Class, x}, c.Class == owl.Thing, c.Class == owl.Nothing)
	case owl.ObjectIntersectionOf:
		return s.and(each(c.Operands, here)...)
	case owl.ObjectUnionOf:
		return s.or(each(c.Operands, here)...)
	case owl.ObjectComplementOf:
		return not(here(c.Operands[0]))
	case owl.ObjectOneOf:
		return s.oneOf(c.Individuals, x)
	case owl.ObjectHasValue:
		reached := s.reach(whole, x)
		return s.or(each(s.domain, func(y Element) bit { return s.and(reached[y], s.oneOf(c.Individuals, y)) })...)
	case owl.ChainsAgree, owl.ChainsDisagree:
		return s.agreement(c, x)
	case owl.ObjectHasSelf:
		return s.related(c.Role, x, x)
	case owl.ObjectSomeValuesFrom, owl.DataSomeValuesFrom, owl.DataHasValue:
		return s.or(counted()...)
	case owl.ObjectAllValuesFrom, owl.DataAllValuesFrom:
		return not(s.or(counted()...))
	case owl.ObjectMinCardinality, owl.DataMinCardinality:
		return s.atLeast(c.Count, counted())
	case owl.ObjectMaxCardinality, owl.DataMaxCardinality:
		return s.atMost(c.Count, counted())
	case owl.ObjectExactCardinality, owl.DataExactCardinality:
		bits := counted()
		return s.and(s.atLeast(c.Count, bits), s.atMost(c.Count, bits))
	}
	panic(unsupported("an unusable class expression"))
}

func (s *Search) atMost(n uint64, bits []bit) bit {
	return not(s.atLeast(min(n, uint64(len(bits)))+1, bits))
}

func (s *Search) oneOf(individuals []owl.Individual, x Element) bit {
	return s.or(each(individuals, func(i owl.Individual) bit { return s.denotes[i][x] })...)
}
