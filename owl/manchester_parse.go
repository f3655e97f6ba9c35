package owl

import (
	"strconv"

	"owltax/internal/each"
	"owltax/internal/manchester"
)

// ParseExpr reads a class expression, such as "Pizza and not (hasTopping some 'red onion')".
// Every name must be in the ontology. The error is a [*ParseError].
func (m *Manchester) ParseExpr(text string) (*ClassExpr, error) {
	return parse(m, text, (*parser).description)
}

// parse returns the result of the first reading that takes in the whole text.
func parse[T any](m *Manchester, text string, readings ...func(*parser) *T) (*T, error) {
	lexer := manchester.NewLexer(text, manchester.Question)
	for t := lexer.Next(); t.Kind != manchester.End; t = lexer.Next() {
		if t.Kind == manchester.Fault {
			return nil, newParseError(text, t.Start, t.Text)
		}
	}
	var furthest manchester.Failure
	for _, read := range readings {
		p := &parser{manchester.NewParser(text, manchester.Question, resolver{m}, &furthest), m.ontology}
		result := read(p)
		if p.Peek().Kind != manchester.End {
			p.FailFor("the end")
		}
		if !p.Failed() {
			return result, nil
		}
	}
	return nil, newParseError(text, furthest.Token.Start, m.describe(&furthest))
}

// A parser reads a question, and gives its expressions the entities of the ontology.
type parser struct {
	*manchester.Parser
	ontology *Ontology
}

func (p *parser) description() *ClassExpr { return p.classOf(p.Expression(manchester.Class)) }
func (p *parser) dataRange() *DataRange   { return rangeOf(p.Expression(manchester.Datatype)) }
func (p *parser) role() Role              { return p.roleOf(p.Property(manchester.ObjectProperty)) }
func (p *parser) individual() Individual  { return p.individualOf(p.Name(manchester.Individual)) }

func (p *parser) dataProperty() DataProperty {
	return entity(&p.ontology.DataProperties, p.Name(manchester.DataProperty))
}

func (p *parser) seesDataProperty() bool { return p.PropertyKinds() == manchester.DataProperty }

func list[T any](p *parser, separator string, item func() T) []T {
	return manchester.List(p.Parser, separator, item)
}

func entity[E ~uint32](names *Names[E], n manchester.Node) E {
	e, _ := names.Find(n.Text)
	return e
}

func (p *parser) individualOf(n manchester.Node) Individual {
	return entity(&p.ontology.Individuals, n)
}

func (p *parser) roleOf(n manchester.Node) Role {
	if n.Op == manchester.Inverse {
		return p.roleOf(n.Args[0]).Inverse()
	}
	return entity(&p.ontology.ObjectProperties, n).Role()
}

var (
	classOps = [...]ClassOp{
		manchester.And: ObjectIntersectionOf, manchester.Or: ObjectUnionOf, manchester.Not: ObjectComplementOf, manchester.OneOf: ObjectOneOf,
		manchester.Some: ObjectSomeValuesFrom, manchester.Only: ObjectAllValuesFrom, manchester.Value: ObjectHasValue, manchester.Self: ObjectHasSelf,
		manchester.Min: ObjectMinCardinality, manchester.Max: ObjectMaxCardinality, manchester.Exactly: ObjectExactCardinality,
		manchester.Conjunction: RoleConjunction, manchester.Plus: OneOrMoreSteps, manchester.Star: ZeroOrMoreSteps,
		manchester.Agree: ChainsAgree, manchester.Disagree: ChainsDisagree,
	}
	dataRestrictionOps = [...]ClassOp{
		manchester.Some: DataSomeValuesFrom, manchester.Only: DataAllValuesFrom, manchester.Value: DataHasValue,
		manchester.Min: DataMinCardinality, manchester.Max: DataMaxCardinality, manchester.Exactly: DataExactCardinality,
	}
	rangeOps = [...]DataOp{manchester.And: DataIntersectionOf, manchester.Or: DataUnionOf, manchester.Not: DataComplementOf}
)

func (p *parser) classOf(n manchester.Node) *ClassExpr {
	e := &ClassExpr{Op: classOps[n.Op]}
	switch {
	case n.Op == manchester.Name:
		e.Class = entity(&p.ontology.Classes, n)
	case n.Op == manchester.OneOf:
		e.Individuals = each.OrNil(n.Args, p.individualOf)
	case n.Op == manchester.Conjunction:
		e.Operands = p.conjunctionOf(n)
	case n.Op == manchester.Agree || n.Op == manchester.Disagree:
		e.Operands = each.Of(n.Args, p.chainOf)
	case !n.IsRestriction():
		e.Operands = each.OrNil(n.Args, p.classOf)
	case n.Args[0].Kinds == manchester.DataProperty:
		e.Op, e.DataProperty = dataRestrictionOps[n.Op], entity(&p.ontology.DataProperties, n.Args[0])
		if e.Range = (&DataRange{Datatype: rdfs + "Literal"}); len(n.Args) > 1 {
			e.Range = rangeOf(n.Args[1])
		}
	case n.Op == manchester.Value:
		e.Role, e.Individuals = p.roleOf(n.Args[0]), each.OrNil(n.Args[1:], p.individualOf)
	default:
		e.Role, e.Operands = p.roleOf(n.Args[0]), each.OrNil(n.Args[1:], p.classOf)
	}
	if n.Op >= manchester.Min {
		e.Count, _ = strconv.ParseUint(n.Text, 10, 64) // the grammar has checked it
		if e.Range == nil && e.Operands == nil {
			e.Operands = []*ClassExpr{Thing.Expr()}
		}
	}
	return e
}

// rangeOf takes a literal for the range that holds it alone.
func rangeOf(n manchester.Node) *DataRange {
	switch n.Op {
	case manchester.Name:
		return &DataRange{Datatype: n.Text}
	case manchester.Literal:
		return &DataRange{Op: DataOneOf, Values: []Literal{literalOf(n)}}
	case manchester.OneOf:
		return &DataRange{Op: DataOneOf, Values: each.OrNil(n.Args, literalOf)}
	case manchester.Faceted:
		r := &DataRange{Op: DatatypeRestriction, Datatype: n.Args[0].Text}
		for pairs := n.Args[1:]; len(pairs) > 0; pairs = pairs[2:] {
			r.Facets = append(r.Facets, Facet{pairs[0].Text, literalOf(pairs[1])})
		}
		return r
	}
	return &DataRange{Op: rangeOps[n.Op], Operands: each.OrNil(n.Args, rangeOf)}
}

func literalOf(n manchester.Node) Literal {
	tag := n.Args[0]
	if tag.Op == manchester.Language {
		return Literal{n.Text, rdf + "langString", tag.Text}
	}
	return Literal{Text: n.Text, Datatype: tag.Text}
}
