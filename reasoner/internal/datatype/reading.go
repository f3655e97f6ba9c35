package datatype

import (
	"strconv"

	"owltax/internal/each"
	"owltax/internal/tuning"
	"owltax/owl"
)

// A Reading gives the undefined datatypes outside the map, and their literals, one meaning within it.
// What is possible under a reading is possible for certain.
type Reading struct {
	theory   *Theory
	together bool
	classes  map[*owl.ClassExpr]*owl.ClassExpr
	ranges   map[*owl.DataRange]*owl.DataRange
}

// Readings returns the two extremes. In the first, each datatype is the strings with a prefix of its own, and
// each literal another of them. In the second, each datatype holds everything, and all literals are one value.
func Readings(o *owl.Ontology) (readings []Reading) {
	t := NewTheory(o, tuning.Usual())
	for _, together := range []bool{false, true} {
		readings = append(readings, Reading{t, together, make(map[*owl.ClassExpr]*owl.ClassExpr), make(map[*owl.DataRange]*owl.DataRange)})
	}
	return readings
}

// Axioms returns a copy of each axiom, as the reading has it.
func (r Reading) Axioms(axioms []*owl.Axiom) []*owl.Axiom {
	return each.OrNil(axioms, func(a *owl.Axiom) *owl.Axiom {
		read := *a
		read.Classes, read.Ranges = each.OrNil(a.Classes, r.class), each.OrNil(a.Ranges, r.dataRange)
		if a.Value != nil {
			read.Value = new(r.literal(*a.Value))
		}
		if a.Rule != nil {
			read.Rule = &owl.Rule{Body: each.OrNil(a.Rule.Body, r.atom), Head: each.OrNil(a.Rule.Head, r.atom)}
		}
		return &read
	})
}

func (r Reading) atom(a owl.Atom) owl.Atom {
	if a.Range = r.dataRange(a.Range); a.Class != nil {
		a.Class = r.class(a.Class)
	}
	a.Arguments = each.OrNil(a.Arguments, func(x owl.Argument) owl.Argument {
		if x.Value != nil {
			x.Value = new(r.literal(*x.Value))
		}
		return x
	})
	return a
}

func (r Reading) class(e *owl.ClassExpr) *owl.ClassExpr {
	if e.Range == nil && e.Operands == nil {
		return e
	}
	if r.classes[e] == nil {
		read := *e
		read.Operands, read.Range = each.OrNil(e.Operands, r.class), r.dataRange(e.Range)
		r.classes[e] = &read
	}
	return r.classes[e]
}

func (r Reading) dataRange(d *owl.DataRange) *owl.DataRange {
	if d == nil || r.ranges[d] != nil {
		return r.ranges[d]
	}
	read := *d
	read.Operands, read.Values = each.OrNil(d.Operands, r.dataRange), each.OrNil(d.Values, r.literal)
	switch prefix := r.prefix(d.Datatype); {
	case d.Op != owl.NamedDatatype || prefix == "":
	case r.together:
		read.Datatype = rdfsLiteral
	default:
		facet := owl.Facet{IRI: xsd + "pattern", Value: owl.Literal{Text: prefix + ".*"}}
		read = owl.DataRange{Op: owl.DatatypeRestriction, Datatype: xsd + "string", Facets: []owl.Facet{facet}}
	}
	r.ranges[d] = &read
	return &read
}

func (r Reading) literal(l owl.Literal) owl.Literal {
	switch prefix := r.prefix(l.Datatype); {
	case prefix == "":
		return l
	case r.together:
		return owl.Literal{Text: "\uE000"}
	default:
		return owl.Literal{Text: prefix + strconv.QuoteToASCII(l.Text)}
	}
}

// prefix returns the start of the strings that stand for an opaque datatype, and "" for any other.
// Another name that is defined to be just that datatype keeps its definition, and so gets none.
func (r Reading) prefix(datatype string) string {
	if set := r.theory.datatype(datatype); datatype != "" && r.theory.spellings[set] == (owl.Literal{Datatype: datatype}) {
		return "\uE000" + strconv.FormatUint(uint64(set), 10) + ":"
	}
	return ""
}
