package absorb

import (
	"slices"

	"owltax/owl"
	"owltax/reasoner/internal/concept"
	"owltax/reasoner/internal/datatype"
)

// mean remembers what a trigger stands for, if the rules are to be described.
func (c *compiler) mean(name, meaning concept.ID) {
	if c.meanings != nil {
		c.meanings[name] = meaning
	}
}

func (c *compiler) rememberRange(values datatype.Range, written *owl.DataRange) {
	if c.dataRanges != nil {
		c.dataRanges[c.Theory.Complement(values)] = &owl.DataRange{Op: owl.DataComplementOf, Operands: []*owl.DataRange{written}}
		c.dataRanges[values] = written
		c.dataRanges[datatype.AnyValue] = &owl.DataRange{Datatype: "http://www.w3.org/2000/01/rdf-schema#Literal"}
	}
}

// A Describer turns concepts back into class expressions. Its rules must have been compiled without tuning.Terseness.
type Describer struct {
	rules      *Rules
	vocabulary *owl.Vocabulary
	known      map[concept.ID]*owl.ClassExpr
}

// NewDescriber returns a describer for the rules of an ontology with the given vocabulary.
func NewDescriber(rules *Rules, vocabulary *owl.Vocabulary) *Describer {
	return &Describer{rules, vocabulary, map[concept.ID]*owl.ClassExpr{}}
}

// Describe returns an expression that means c, or nil if c is only the engine's bookkeeping.
func (d *Describer) Describe(c concept.ID) *owl.ClassExpr {
	e, ok := d.known[c]
	if !ok {
		if e = d.build(c); e != nil && (slices.Contains(e.Operands, nil) || !d.visible(e.Role)) {
			e = nil
		}
		d.known[c] = e
	}
	return e
}

// visible reports whether r is one of the ontology's roles.
func (d *Describer) visible(r owl.Role) bool {
	return int(r.Property()) < d.vocabulary.ObjectProperties.Len()
}

func (d *Describer) build(c concept.ID) *owl.ClassExpr {
	s := d.rules.Concepts
	of := func(op owl.ClassOp, operands ...concept.ID) *owl.ClassExpr {
		e := &owl.ClassExpr{Op: op, Role: s.Role(c)}
		for _, operand := range operands {
			e.Operands = append(e.Operands, d.Describe(operand))
		}
		return e
	}
	counting := func(e *owl.ClassExpr) *owl.ClassExpr { e.Count = s.Count(c); return e }
	if meaning, ok := d.rules.meanings[c.Positive()]; ok {
		return d.Describe(meaning ^ c&1)
	}
	switch op := s.Op(c); {
	case c == concept.Bottom:
		return owl.Nothing.Expr()
	case d.rules.Of[c].Kind == Choice:
		return of(owl.ObjectUnionOf, d.rules.Disjuncts(c)...)
	case op == concept.Name:
		if class, ok := s.Class(c); ok {
			return class.Expr()
		}
	case op == concept.Nominal:
		if a := s.Individual(c); int(a) < d.vocabulary.Individuals.Len() {
			return &owl.ClassExpr{Op: owl.ObjectOneOf, Individuals: []owl.Individual{a}}
		}
	case op == concept.NotName, op == concept.NotNominal, op == concept.NotSelf:
		return of(owl.ObjectComplementOf, c.Not())
	case op == concept.And:
		return of(owl.ObjectIntersectionOf, s.Operands(c)...)
	case op == concept.Or:
		return of(owl.ObjectUnionOf, s.Operands(c)...)
	case op == concept.Self:
		return of(owl.ObjectHasSelf)
	case op == concept.AtMost && s.Count(c) == 0:
		return of(owl.ObjectAllValuesFrom, s.Filler(c).Not())
	case op == concept.AtMost:
		return counting(of(owl.ObjectMaxCardinality, s.Filler(c)))
	case op == concept.AtLeast && s.Count(c) == 1:
		return of(owl.ObjectSomeValuesFrom, s.Filler(c))
	case op == concept.AtLeast:
		return counting(of(owl.ObjectMinCardinality, s.Filler(c)))
	default:
		return d.buildData(s.Restriction(c))
	}
	return nil
}

func (d *Describer) buildData(r datatype.Restriction) *owl.ClassExpr {
	e := &owl.ClassExpr{Op: owl.DataMinCardinality, DataProperty: r.Property, Count: r.Count, Range: d.rules.dataRanges[r.Range]}
	switch {
	case e.Range == nil:
		return nil
	case r.AtMost:
		e.Op = owl.DataMaxCardinality
	case r.Count == 1:
		e.Op, e.Count = owl.DataSomeValuesFrom, 0
	}
	return e
}
