package generate

import (
	"slices"
	"strconv"

	"owltax/owl"
)

const xsd = "http://www.w3.org/2001/XMLSchema#"

func (g *generator) roleOf(properties []owl.ObjectProperty) owl.Role {
	r := pick(g, properties).Role()
	if g.logic >= SHIQ && g.oneIn(3) {
		return r.Inverse()
	}
	return r
}

func (g *generator) role() owl.Role {
	if g.logic >= SROIQ && g.oneIn(g.rarity) {
		return oneOf(g, owl.TopObjectProperty, owl.TopObjectProperty, owl.BottomObjectProperty).Role()
	}
	return g.roleOf(slices.Concat(g.properties, g.aliases))
}

func (g *generator) name() *owl.ClassExpr { return pick(g, g.classes).Expr() }

func combine(op owl.ClassOp, operands ...*owl.ClassExpr) *owl.ClassExpr {
	return &owl.ClassExpr{Op: op, Operands: operands}
}

func restrict(op owl.ClassOp, count int, r owl.Role, filler *owl.ClassExpr) *owl.ClassExpr {
	return &owl.ClassExpr{Op: op, Count: uint64(count), Role: r, Operands: []*owl.ClassExpr{filler}}
}

func (g *generator) leaf() *owl.ClassExpr {
	switch g.choose(24, 2, 2*g.not, g.nominal, g.data) {
	case 0:
		return g.name()
	case 1:
		return owl.Class(g.choose(6, 1)).Expr()
	case 2:
		return combine(owl.ObjectComplementOf, g.name())
	case 3:
		return g.enumeration()
	}
	return g.dataRestriction()
}

func (g *generator) enumeration() *owl.ClassExpr {
	return &owl.ClassExpr{Op: owl.ObjectOneOf, Individuals: distinct(g, g.individuals, 1+g.choose(4, 2, 1))}
}

// expression returns a class expression that nests no deeper than depth, unless it is one made before.
func (g *generator) expression(depth int) *owl.ClassExpr {
	if depth == 0 || g.oneIn(5) {
		return g.leaf()
	}
	if len(g.made) > 0 && g.oneIn(7) {
		return pick(g, g.made)
	}
	e := g.compound(func() *owl.ClassExpr { return g.expression(depth - 1) })
	g.made = append(g.made, e)
	return e
}

func (g *generator) compound(operand func() *owl.ClassExpr) *owl.ClassExpr {
	qualifier := func() *owl.ClassExpr {
		if g.oneIn(3) {
			return owl.Thing.Expr()
		}
		return operand()
	}
	switch g.choose(g.and, g.or, g.not, g.some, g.all, g.atLeast, g.atMost, g.nominal, g.self, g.data) {
	case 0:
		return combine(owl.ObjectIntersectionOf, several(g, operand)...)
	case 1:
		return combine(owl.ObjectUnionOf, several(g, operand)...)
	case 2:
		return combine(owl.ObjectComplementOf, operand())
	case 3:
		return restrict(owl.ObjectSomeValuesFrom, 0, g.role(), operand())
	case 4:
		return restrict(owl.ObjectAllValuesFrom, 0, g.role(), operand())
	case 5:
		op := oneOf(g, owl.ObjectMinCardinality, owl.ObjectMinCardinality, owl.ObjectExactCardinality)
		return restrict(op, g.between(1, g.largestNumber), g.roleOf(g.simple), qualifier())
	case 6:
		return restrict(owl.ObjectMaxCardinality, g.between(g.choose(1, 4), g.largestNumber), g.roleOf(g.simple), qualifier())
	case 7:
		return &owl.ClassExpr{Op: owl.ObjectHasValue, Role: g.role(), Individuals: distinct(g, g.individuals, 1)}
	case 8:
		return &owl.ClassExpr{Op: owl.ObjectHasSelf, Role: g.roleOf(g.simple)}
	}
	return g.dataRestriction()
}

func (g *generator) dataRestriction() *owl.ClassExpr {
	e := &owl.ClassExpr{DataProperty: pick(g, g.dataProperties), Range: g.dataRange(1)}
	e.Op = oneOf(g, owl.DataSomeValuesFrom, owl.DataSomeValuesFrom, owl.DataAllValuesFrom, owl.DataAllValuesFrom,
		owl.DataHasValue, owl.DataHasValue, owl.DataMinCardinality, owl.DataMaxCardinality, owl.DataExactCardinality)
	if g.palette != nil {
		e.Op = pick(g, g.palette.ops)
	}
	switch e.Op {
	case owl.DataHasValue:
		e.Range = &owl.DataRange{Op: owl.DataOneOf, Values: []owl.Literal{g.literal()}}
	case owl.DataMinCardinality, owl.DataMaxCardinality, owl.DataExactCardinality:
		if e.Count = uint64(g.between(1, 3)); g.oneIn(3) {
			e.Range = &owl.DataRange{Datatype: "http://www.w3.org/2000/01/rdf-schema#Literal"}
		}
	}
	return e
}

func typed(text, datatype string) owl.Literal {
	return owl.Literal{Text: text, Datatype: xsd + datatype}
}

func (g *generator) integer() owl.Literal {
	if g.palette != nil {
		return g.palette.pivot
	}
	return typed(strconv.Itoa(g.IntN(4)), "integer")
}

func (g *generator) literal() owl.Literal {
	if g.palette != nil || !g.oneIn(3) {
		return g.integer()
	}
	return oneOf(g, typed("1.0", "decimal"), typed("1.5", "decimal"), typed("02", "byte"), typed("true", "boolean"),
		typed("0", "boolean"), typed("a", "string"), typed("1", "double"))
}

func (g *generator) dataRange(depth int) *owl.DataRange {
	if g.palette != nil {
		return pick(g, g.palette.ranges)
	}
	operand := func() *owl.DataRange { return g.dataRange(depth - 1) }
	switch g.choose(3, 5, 3, len(g.datatypes), depth, depth, depth) {
	case 0:
		return &owl.DataRange{Datatype: xsd + oneOf(g, "integer", "decimal", "nonNegativeInteger", "boolean", "boolean", "string")}
	case 1:
		r := &owl.DataRange{Op: owl.DatatypeRestriction, Datatype: xsd + oneOf(g, "integer", "integer", "nonNegativeInteger", "decimal")}
		for _, side := range distinct(g, []string{"min", "max"}, g.between(1, 2)) {
			r.Facets = append(r.Facets, owl.Facet{IRI: xsd + side + oneOf(g, "Inclusive", "Inclusive", "Exclusive"), Value: g.integer()})
		}
		return r
	case 2:
		return &owl.DataRange{Op: owl.DataOneOf, Values: several(g, g.literal)}
	case 3:
		return &owl.DataRange{Datatype: pick(g, g.datatypes)}
	case 4:
		return &owl.DataRange{Op: owl.DataIntersectionOf, Operands: several(g, operand)}
	case 5:
		return &owl.DataRange{Op: owl.DataUnionOf, Operands: several(g, operand)}
	}
	return &owl.DataRange{Op: owl.DataComplementOf, Operands: []*owl.DataRange{operand()}}
}

// Values returns each data value that a generated ontology can name, and spare values of each infinite
// set that its ranges can tell apart.
func Values(spare int) []owl.Literal {
	values := []owl.Literal{
		typed("0", "integer"), typed("1", "integer"), typed("2", "integer"), typed("3", "integer"), typed("1.5", "decimal"),
		typed("true", "boolean"), typed("false", "boolean"), typed("a", "string"), typed("1", "double"),
	}
	values = append(values, typed("4", "integer"), typed("5", "integer"))
	for i := range spare {
		n := strconv.Itoa(6 + i)
		values = append(values, typed(n, "integer"), typed("-"+n, "integer"), typed("b"+n, "string"), typed(n, "double"))
		for _, whole := range []string{"-0", "0", "1", "2", "3"} {
			values = append(values, typed(whole+".0"+n+"1", "decimal"))
		}
	}
	return values
}
