package owl

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// description ::= conjunction { 'or' conjunction }
func (p *parser) description() *ClassExpr {
	return classJunction(ObjectUnionOf, list(p, "or", p.conjunction))
}

// conjunction ::= primary { ( 'and' | 'that' ) primary }
func (p *parser) conjunction() *ClassExpr {
	operands := []*ClassExpr{p.primary()}
	for p.accept("and") || p.skip("that") {
		operands = append(operands, p.primary())
	}
	return classJunction(ObjectIntersectionOf, operands)
}

func classJunction(op ClassOp, operands []*ClassExpr) *ClassExpr {
	if len(operands) == 1 {
		return operands[0]
	}
	return &ClassExpr{Op: op, Operands: operands}
}

// primary ::= [ 'not' ] ( restriction | atomic )
// atomic  ::= classIRI | '{' individualList '}' | '(' description ')'
func (p *parser) primary() *ClassExpr {
	p.enter()
	defer p.leave()
	switch {
	case p.skip("not"):
		return &ClassExpr{Op: ObjectComplementOf, Operands: []*ClassExpr{p.primary()}}
	case p.skip("("):
		e := p.description()
		p.expect(")")
		return e
	case p.skip("{"):
		return &ClassExpr{Op: ObjectOneOf, Individuals: enumeration(p, p.individual)}
	case !p.seesRestriction():
		return entity(p, &p.names.ontology.Classes, className).Expr()
	case p.seesDataProperty():
		return p.dataRestriction()
	}
	return p.objectRestriction()
}

func (p *parser) seesRestriction() bool {
	quantifies := func(keyword string) bool { return p.isKeyword(p.lookAhead(1), keyword) }
	return p.isKeyword(p.peek(), "inverse") ||
		slices.ContainsFunc([]string{"some", "only", "value", "Self", "min", "max", "exactly"}, quantifies) ||
		!p.sees(className) && p.sees(propertyName)
}

// restriction ::= objectPropertyExpression ( ( 'some' | 'only' ) primary | 'value' individual | 'Self'
//
//	| ( 'min' | 'max' | 'exactly' ) nonNegativeInteger [ primary ] )
func (p *parser) objectRestriction() *ClassExpr {
	e := &ClassExpr{Role: p.role()}
	switch {
	case p.accept("some"):
		if p.skip("Self") { // as Protégé writes it
			e.Op = ObjectHasSelf
		} else {
			e.Op, e.Operands = ObjectSomeValuesFrom, []*ClassExpr{p.primary()}
		}
	case p.accept("only"):
		e.Op, e.Operands = ObjectAllValuesFrom, []*ClassExpr{p.primary()}
	case p.accept("value"):
		e.Op, e.Individuals = ObjectHasValue, []Individual{p.individual()}
	case p.accept("Self"):
		e.Op = ObjectHasSelf
	default:
		e.Op, e.Count = p.cardinality(ObjectMinCardinality, ObjectMaxCardinality, ObjectExactCardinality)
		e.Operands = []*ClassExpr{Thing.Expr()}
		if p.seesFiller(className | propertyName) {
			e.Operands[0] = p.primary()
		}
	}
	return e
}

// restriction ::= dataPropertyExpression ( ( 'some' | 'only' ) dataPrimary | 'value' literal
//
//	| ( 'min' | 'max' | 'exactly' ) nonNegativeInteger [ dataPrimary ] )
func (p *parser) dataRestriction() *ClassExpr {
	e := &ClassExpr{DataProperty: p.dataProperty()}
	switch {
	case p.accept("some"):
		e.Op, e.Range = DataSomeValuesFrom, p.dataPrimary()
	case p.accept("only"):
		e.Op, e.Range = DataAllValuesFrom, p.dataPrimary()
	case p.accept("value"):
		e.Op, e.Range = DataHasValue, &DataRange{Op: DataOneOf, Values: []Literal{p.literal()}}
	default:
		e.Op, e.Count = p.cardinality(DataMinCardinality, DataMaxCardinality, DataExactCardinality)
		e.Range = &DataRange{Datatype: rdfs + "Literal"}
		if p.seesFiller(datatypeName) {
			e.Range = p.dataPrimary()
		}
	}
	return e
}

func (p *parser) cardinality(atLeast, atMost, exactly ClassOp) (op ClassOp, count uint64) {
	switch {
	case p.accept("min"):
		op = atLeast
	case p.accept("max"):
		op = atMost
	default:
		op = exactly
		p.expect("exactly")
	}
	count, err := strconv.ParseUint(p.peek().text, 10, 64)
	if err != nil || p.peek().kind != wordToken {
		p.fail(failure{keywords: []string{"a count from 0 to 2^64-1"}})
	}
	p.at++
	return op, count
}

// seesFiller reports whether a cardinality goes on with the class or range that it counts.
func (p *parser) seesFiller(kinds nameKinds) bool {
	t := p.peek()
	if t.kind == wordToken && isKeyword(t.text) || t.kind == symbolToken {
		return slices.Contains([]string{"not", "inverse", "(", "{"}, t.text)
	}
	p.note(failure{names: kinds})
	return p.sees(kinds) || p.isKeyword(t, "not") || p.isKeyword(t, "inverse")
}

// dataRange ::= dataConjunction { 'or' dataConjunction }
func (p *parser) dataRange() *DataRange {
	return rangeJunction(DataUnionOf, list(p, "or", p.dataConjunction))
}

// dataConjunction ::= dataPrimary { 'and' dataPrimary }
func (p *parser) dataConjunction() *DataRange {
	return rangeJunction(DataIntersectionOf, list(p, "and", p.dataPrimary))
}

func rangeJunction(op DataOp, operands []*DataRange) *DataRange {
	if len(operands) == 1 {
		return operands[0]
	}
	return &DataRange{Op: op, Operands: operands}
}

// dataPrimary         ::= [ 'not' ] dataAtomic
// dataAtomic          ::= Datatype | '{' literalList '}' | datatypeRestriction | '(' dataRange ')'
// datatypeRestriction ::= Datatype '[' facet restrictionValue { ',' facet restrictionValue } ']'
func (p *parser) dataPrimary() *DataRange {
	p.enter()
	defer p.leave()
	switch {
	case p.skip("not"):
		return &DataRange{Op: DataComplementOf, Operands: []*DataRange{p.dataPrimary()}}
	case p.skip("("):
		r := p.dataRange()
		p.expect(")")
		return r
	case p.skip("{"):
		return &DataRange{Op: DataOneOf, Values: enumeration(p, p.literal)}
	}
	r := &DataRange{Datatype: p.name(datatypeName)}
	if p.skip("[") {
		r.Op, r.Facets = DatatypeRestriction, list(p, ",", p.facet)
		p.expect("]")
	}
	return r
}

// facet ::= 'length' | 'minLength' | 'maxLength' | 'pattern' | 'langRange' | '<=' | '<' | '>=' | '>'
func (p *parser) facet() Facet {
	for _, known := range facetKeywords() {
		if p.accept(known.keyword) {
			return Facet{known.iri, p.literal()}
		}
	}
	iri := p.names.expand(p.peek())
	if scheme, _ := utf8.DecodeRuneInString(iri); !unicode.IsLetter(scheme) {
		p.fail(failure{})
	}
	p.at++
	return Facet{iri, p.literal()}
}

// literal ::= typedLiteral | stringLiteralNoLanguage | stringLiteralWithLanguage
//
//	| integerLiteral | decimalLiteral | floatingPointLiteral
func (p *parser) literal() Literal {
	t := p.peek()
	if bare, ok := bareLiteral(t.text); ok && t.kind == wordToken {
		p.at++
		return bare
	}
	if t.kind != stringToken {
		p.fail(failure{keywords: []string{`a literal (such as 42, true or "text")`}})
	}
	p.at++
	next := p.peek()
	if language, ok := strings.CutPrefix(next.text, "@"); ok && language != "" && next.kind == wordToken && next.start == t.end {
		p.at++
		return Literal{t.text, rdf + "langString", language}
	}
	if p.skip("^^") {
		return Literal{Text: t.text, Datatype: p.name(datatypeName)}
	}
	return Literal{Text: t.text, Datatype: xsd + "string"}
}
