// Package clause holds DL-safe rules in the form in which the tableau matches them, and plans their joins.
//
// A relation is a set of tuples that the completion graph shows for certain: the individuals that have a trigger,
// the pairs that an edge or a path joins, and the values that an individual has.
package clause

import (
	"slices"

	"owltax/owl"
	"owltax/reasoner/internal/builtin"
	"owltax/reasoner/internal/concept"
	"owltax/reasoner/internal/datatype"
)

// A Variable numbers an argument of one clause. Constants are variables too.
type Variable uint32

// A Term is what a variable stands for: a node of the graph, or the range of one value.
type Term uint32

// The terms that are neither.
const (
	Unbound Term = ^Term(iota)
	Vague        // some value that is only known to exist
)

// A Relation numbers a relation from 1.
type Relation uint32

// An Atom is an [owl.Atom] in the engines' terms.
type Atom struct {
	Kind     owl.AtomKind
	Args     []Variable
	Relation Relation // whose tuples match it in a body, or which takes its value in a head

	// Concept is the class of a class atom. For a data property in a head it is ∃Property.⊤. For one in a body it says
	// "has a value that passes all the clause's tests", where a concept can say that, and else it is Top.
	Concept  concept.ID
	Role     owl.Role // forwards
	Property owl.DataProperty
	Range    datatype.Range
	Function *builtin.Function
	Computes bool // a built-in binds its first argument; in a head, the value comes from such a built-in
}

// A Clause is a rule: where Body matches, and all of Guessed hold, so does all of Head.
type Clause struct {
	Axiom   *owl.Axiom
	Start   []Term // by variable: a constant value, or Unbound. Variable 0 is an individual.
	IsValue []bool // by variable

	Body    []Atom // those that a relation matches, and the tests on values
	Guessed []Atom // those that can hold without a sign: classes that have no trigger, and differences
	Head    []Atom
}

// HandlesValues reports whether c has a variable for a data value.
func (c *Clause) HandlesValues() bool { return slices.Contains(c.IsValue, true) }

// A Sign tells which relation a concept in an individual's label gives a tuple. The zero Sign gives none.
type Sign struct {
	Relation Relation
	IsPath   bool // the tuple leads to the individual To
	To       owl.Individual
}

// Values is a relation between individuals and their values of one property.
type Values struct {
	Relation Relation
	Property owl.DataProperty
}

// A Program is all the clauses of an ontology, with the relations that they need. It never changes.
type Program struct {
	Clauses []*Clause
	Plans   [][]Plan // by relation: one for each atom that a new tuple of it can match

	Signs map[concept.ID]Sign
	Edges []Relation // by simple object property, or 0
	Read  [][]Values // by data property: the relations of bodies that a value of it belongs to
	Given []Atom     // one head atom for each relation that takes values from heads

	HandlesValues bool
}

// NewRelation returns one more relation.
func (p *Program) NewRelation() Relation {
	if p.Plans == nil {
		p.Plans = [][]Plan{nil}
	}
	p.Plans = append(p.Plans, nil)
	return Relation(len(p.Plans) - 1)
}
