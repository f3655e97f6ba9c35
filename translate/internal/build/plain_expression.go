package build

import (
	"slices"

	"owltax/internal/document"
	"owltax/owl"
	"owltax/translate/internal/mapping"
)

// class returns c itself if it is plain.
func (p *plainer) class(c *owl.ClassExpr) *owl.ClassExpr {
	if c == document.Unqualified {
		return owl.Thing.Expr()
	}
	operands, changed := rewrite(c.Operands, p.class)
	switch isBoolean := c.Op == owl.ObjectIntersectionOf || c.Op == owl.ObjectUnionOf; {
	case isBoolean && len(operands) == 1:
		// A node of its own, so that a set does not take it for a repeat of the name inside it.
		if operands[0].Op == owl.NamedClass {
			return operands[0].Class.Expr()
		}
		return operands[0]
	case c.Op == owl.ObjectIntersectionOf && len(operands) == 0:
		return owl.Thing.Expr()
	case c.Op == owl.ObjectUnionOf && len(operands) == 0, c.Op == owl.ObjectOneOf && len(c.Individuals) == 0:
		return owl.Nothing.Expr()
	}
	if len(operands) == 1 && operands[0].Op == owl.UnusableClass && c.Op != owl.ObjectComplementOf {
		if property, values, ok := p.asData(c.Role, operands[0]); ok {
			return &owl.ClassExpr{Op: dataOps[c.Op], Count: c.Count, DataProperty: property, Range: values}
		}
	}
	values := c.Range
	if values != nil {
		values = p.dataRange(values)
	}
	if !changed && values == c.Range {
		return c
	}
	plain := *c
	plain.Operands, plain.Range = operands, values
	return &plain
}

var dataOps = [...]owl.ClassOp{
	owl.ObjectSomeValuesFrom: owl.DataSomeValuesFrom, owl.ObjectAllValuesFrom: owl.DataAllValuesFrom,
	owl.ObjectMinCardinality: owl.DataMinCardinality, owl.ObjectMaxCardinality: owl.DataMaxCardinality,
	owl.ObjectExactCardinality: owl.DataExactCardinality,
}

// asData reads an object property whose filler is a built-in datatype as a second property with the same name.
// That is sound, since what holds of either holds of the one that was meant.
func (p *plainer) asData(role owl.Role, filler *owl.ClassExpr) (owl.DataProperty, *owl.DataRange, bool) {
	d := p.document
	datatype := d.AsWritten[filler].IRI
	if role.IsInverse() || mapping.MeaningOf(datatype) != mapping.BuiltInDatatype {
		return 0, nil, false
	}
	return d.DataProperties.Add(d.ObjectProperties.IRI(role.Property())), &owl.DataRange{Op: owl.NamedDatatype, Datatype: datatype}, true
}

// dataRange returns r itself if it is plain.
func (p *plainer) dataRange(r *owl.DataRange) *owl.DataRange {
	operands, changed := rewrite(r.Operands, p.dataRange)
	switch isBoolean := r.Op == owl.DataIntersectionOf || r.Op == owl.DataUnionOf; {
	case r.Op == owl.NamedDatatype:
		if p.datatypes[r] == nil {
			p.datatypes[r] = plainDatatype(r)
		}
		return p.datatypes[r]
	case r.Op == owl.DatatypeRestriction:
		return plainRestriction(r)
	case isBoolean && len(operands) == 1:
		return operands[0]
	case r.Op == owl.DataIntersectionOf && len(operands) == 0:
		return anyLiteral()
	case r.Op == owl.DataUnionOf && len(operands) == 0, r.Op == owl.DataOneOf && len(r.Values) == 0:
		return &owl.DataRange{Op: owl.DataComplementOf, Operands: []*owl.DataRange{anyLiteral()}}
	case changed:
		return &owl.DataRange{Op: r.Op, Operands: operands}
	}
	return r
}

func anyLiteral() *owl.DataRange {
	return &owl.DataRange{Op: owl.NamedDatatype, Datatype: rdfsNamespace + "Literal"}
}

func plainDatatype(r *owl.DataRange) *owl.DataRange {
	switch meaning := mapping.MeaningOf(r.Datatype); {
	case r == document.UnqualifiedRange, meaning == mapping.Everything: // people also write owl:Thing for "any value"
		return anyLiteral()
	case meaning == mapping.Nothing, meaning == mapping.Misspelt && isCostly(r.Datatype):
		return &owl.DataRange{Op: owl.UnusableRange}
	}
	return r
}

// plainRestriction puts a range of which nothing is known in the place of what is no facet.
func plainRestriction(r *owl.DataRange) *owl.DataRange {
	noFacet := func(f owl.Facet) bool { return mapping.MeaningOf(f.IRI) != mapping.Facet }
	if len(r.Facets) == 0 {
		return &owl.DataRange{Op: owl.NamedDatatype, Datatype: r.Datatype}
	} else if !slices.ContainsFunc(r.Facets, noFacet) {
		return r
	}
	known := &owl.DataRange{Op: r.Op, Datatype: r.Datatype, Facets: slices.DeleteFunc(slices.Clone(r.Facets), noFacet)}
	return &owl.DataRange{Op: owl.DataIntersectionOf, Operands: []*owl.DataRange{plainRestriction(known), {Op: owl.UnusableRange}}}
}
