package profile

import (
	"slices"

	"owltax/cmd/owltax/internal/terms"
	"owltax/cmd/owltax/internal/wording"
	"owltax/internal/document"
	"owltax/owl"
)

// lacking gives the profiles that have no axiom of a kind (Profiles, sections 2.2.5, 3.2.5 and 4.2.5).
var lacking = map[owl.AxiomKind]Profile{
	owl.DisjointUnion:                   EL | QL | RL,
	owl.DisjointObjectProperties:        EL,
	owl.InverseObjectProperties:         EL,
	owl.FunctionalObjectProperty:        EL | QL,
	owl.InverseFunctionalObjectProperty: EL | QL,
	owl.ReflexiveObjectProperty:         RL,
	owl.IrreflexiveObjectProperty:       EL,
	owl.SymmetricObjectProperty:         EL,
	owl.AsymmetricObjectProperty:        EL,
	owl.TransitiveObjectProperty:        QL,
	owl.DisjointDataProperties:          EL,
	owl.FunctionalDataProperty:          QL,
	owl.HasKey:                          QL,
	owl.SameIndividual:                  QL,
	owl.NegativeObjectPropertyAssertion: QL,
	owl.NegativeDataPropertyAssertion:   QL,
}

// A place is a production of a profile's grammar for class expressions.
type place uint8

const (
	anywhereInEL place = iota
	subInQL
	superInQL
	nameInQL
	subInRL
	superInRL
	equivalentInRL
)

var placeNames = [...]string{"", " as a subclass", " as a superclass", " in the place of a class name", " as a subclass", " as a superclass", " in an equivalence"}

type placed struct {
	place
	*owl.ClassExpr
}

func (c *checker) checkGrammar() {
	for _, a := range c.axioms {
		c.checkParts(a)
		if broken := lacking[a.Kind]; broken != 0 {
			c.reportIn(broken, a, says(a.Kind.String()+" is not allowed"))
		} else if isChain(a) {
			c.reportIn(QL, a, says("a property chain is not allowed"))
		}
		for i, e := range a.Classes {
			inQL, inRL := superInQL, superInRL
			switch {
			case a.Kind == owl.EquivalentClasses:
				inQL, inRL = subInQL, equivalentInRL
			case a.Kind == owl.SubClassOf && i == 0, a.Kind == owl.DisjointClasses, a.Kind == owl.HasKey:
				inQL, inRL = subInQL, subInRL
			case a.Kind == owl.ClassAssertion:
				inQL = nameInQL
			}
			c.checkPlace(EL, a, placed{anywhereInEL, e})
			c.checkPlace(QL, a, placed{inQL, e})
			c.checkPlace(RL, a, placed{inRL, e})
		}
	}
}

// checkParts checks what is allowed or not wherever it stands.
func (c *checker) checkParts(a *owl.Axiom) {
	if len(a.Ranges) > 0 {
		c.checkRange(a, last(a.Ranges))
	}
	terms.Visitor{
		Role: func(r owl.Role) {
			if r.IsInverse() {
				c.reportIn(EL, a, says("an inverse property is not allowed"))
			}
		},
		Entity: func(e document.Entity) {
			if kind, ok := builtIn[e.IRI]; !ok || kind != e.Kind || !isProperty(kind) {
				return
			}
			if e.IRI == owlNamespace+"topDataProperty" && (a.Kind != owl.SubDataPropertyOf || a.DataProperties[0] == owl.TopDataProperty) {
				c.reportIn(every, a, c.about(e.IRI, "is allowed only above another property")) // section 11.2
			} else {
				c.reportIn(RL, a, c.about(e.IRI, "is not allowed")) // Profiles, section 4.2.1
			}
		},
		Class: func(e *owl.ClassExpr) {
			if e.Range != nil && e.Op != owl.DataHasValue {
				c.checkRange(a, e.Range)
			}
		},
	}.Walk(c.Vocabulary, a)
}

// checkRange allows datatypes and their intersections, and in EL a single value (Profiles, sections 2.2.4, 3.2.4 and 4.2.4).
func (c *checker) checkRange(a *owl.Axiom, whole *owl.DataRange) {
	terms.Visitor{Range: func(r *owl.DataRange) {
		broken, what := EL|QL|RL, ""
		switch r.Op {
		case owl.DataUnionOf:
			what = "a union of data ranges"
		case owl.DataComplementOf:
			what = "the complement of a data range"
		case owl.DatatypeRestriction:
			what = "a facet"
		case owl.DataOneOf:
			if what = "a list of values"; len(r.Values) == 1 {
				broken = QL | RL
			}
		default:
			return
		}
		c.reportIn(broken, a, says(what+" is not allowed"))
	}}.Walk(c.Vocabulary, &owl.Axiom{Ranges: []*owl.DataRange{whole}})
}

func (c *checker) checkPlace(p Profile, a *owl.Axiom, e placed) {
	if c.open&p == 0 || lacking[a.Kind]&p != 0 {
		return
	}
	if bad := c.offender(e); bad.ClassExpr != nil {
		c.reportIn(p, a, func() string {
			return wording.Shortened(c.names.Expr(bad.ClassExpr)) + " is not allowed" + placeNames[bad.place]
		})
	}
}

// offender returns the first part of e that the grammar does not allow where it stands, if there is one.
func (c *checker) offender(e placed) (bad placed) {
	allowed, inner := e.production()
	if !allowed {
		return e
	}
	// Only an expression with others inside is worth remembering, but that one may be shared exponentially often.
	nests := slices.ContainsFunc(e.Operands, func(operand *owl.ClassExpr) bool { return operand.Op != owl.NamedClass })
	if bad, known := c.offenders[e]; known {
		return bad
	}
	for _, operand := range e.Operands {
		if isThing(operand) && (e.Op == owl.ObjectSomeValuesFrom || e.Op == owl.ObjectMaxCardinality) {
			continue // wherever these two are allowed, they take owl:Thing
		}
		if bad = c.offender(placed{inner, operand}); bad.ClassExpr != nil {
			break
		}
	}
	if nests {
		c.offenders[e] = bad
	}
	return bad
}

// production tells whether e's constructor is allowed in its place, and in which place its operands then stand
// (Profiles, sections 2.2.3, 3.2.3 and 4.2.3).
func (e placed) production() (allowed bool, inner place) {
	is := func(ops ...owl.ClassOp) bool { return slices.Contains(ops, e.Op) }
	switch {
	case e.Op == owl.NamedClass:
		return e.place < subInRL || e.Class != owl.Thing, e.place
	case e.place == anywhereInEL:
		return is(owl.ObjectIntersectionOf, owl.ObjectSomeValuesFrom, owl.ObjectHasValue, owl.ObjectHasSelf, owl.DataSomeValuesFrom, owl.DataHasValue) ||
			is(owl.ObjectOneOf) && len(e.Individuals) == 1, anywhereInEL
	case e.place == subInQL:
		return is(owl.DataSomeValuesFrom) || is(owl.ObjectSomeValuesFrom) && isThing(e.Operands[0]), nameInQL
	case e.place == superInQL && is(owl.ObjectComplementOf):
		return true, subInQL
	case e.place == superInQL && is(owl.ObjectSomeValuesFrom):
		return true, nameInQL
	case e.place == superInQL:
		return is(owl.ObjectIntersectionOf, owl.DataSomeValuesFrom), superInQL
	case e.place == nameInQL:
		return false, nameInQL
	case is(owl.ObjectIntersectionOf, owl.ObjectHasValue, owl.DataHasValue): // the rest is RL
		return true, e.place
	case e.place == subInRL:
		return is(owl.ObjectUnionOf, owl.ObjectOneOf, owl.ObjectSomeValuesFrom, owl.DataSomeValuesFrom), subInRL
	case e.place == superInRL && is(owl.ObjectAllValuesFrom, owl.DataAllValuesFrom):
		return true, superInRL
	}
	return e.place == superInRL && (is(owl.ObjectComplementOf) || is(owl.ObjectMaxCardinality, owl.DataMaxCardinality) && e.Count <= 1), subInRL
}

func isThing(e *owl.ClassExpr) bool { return e.Op == owl.NamedClass && e.Class == owl.Thing }
