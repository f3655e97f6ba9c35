package manchester

import (
	"slices"
	"strconv"
)

// Expression reads a class expression, a data range or either, as kinds has [Class], [Datatype] or both.
//
//	description ::= conjunction { 'or' conjunction }
//	dataRange   ::= dataConjunction { 'or' dataConjunction }
func (p *Parser) Expression(kinds Kinds) Node {
	return junction(Or, List(p, "or", func() Node { return p.conjunction(kinds) }))
}

// conjunction     ::= primary { ( 'and' | 'that' ) primary }
// dataConjunction ::= dataPrimary { 'and' dataPrimary }
func (p *Parser) conjunction(kinds Kinds) Node {
	operands := []Node{p.primary(kinds)}
	for p.Accept("and") || kinds&Class != 0 && p.Skip("that") {
		operands = append(operands, p.primary(kinds))
	}
	return junction(And, operands)
}

func junction(op Op, operands []Node) Node {
	if len(operands) == 1 {
		return operands[0]
	}
	return Node{Op: op, Start: operands[0].Start, Args: operands}
}

// primary     ::= [ 'not' ] ( restriction | classIRI | '{' individualList '}' | '(' description ')' )
// dataPrimary ::= [ 'not' ] ( Datatype [ '[' facets ']' ] | '{' literalList '}' | '(' dataRange ')' )
func (p *Parser) primary(kinds Kinds) Node {
	p.Enter()
	defer p.Leave()
	start := p.next.Start
	agreement, path := p.inBrackets()
	switch {
	case kinds&Class != 0 && agreement:
		return p.agreement()
	case kinds&Class != 0 && path:
		return p.restriction()
	case p.Skip("not"):
		return Node{Op: Not, Start: start, Args: []Node{p.primary(kinds)}}
	case p.Skip("("):
		n := p.Expression(kinds)
		p.Expect(")")
		return n
	case p.Skip("{"):
		n := Node{Op: OneOf, Start: start}
		if !p.Skip("}") {
			n.Args = List(p, ",", func() Node { return p.Member(kinds) })
			p.Expect("}")
		}
		return n
	case kinds&Class != 0 && p.seesRestriction():
		return p.restriction()
	}
	name := p.Name(kinds)
	if kinds&Datatype != 0 && p.Skip("[") {
		return p.facets(name)
	}
	return name
}

// Member reads what is in a class or in a datatype, as kinds has it: an individual or a literal.
func (p *Parser) Member(kinds Kinds) Node {
	if kinds == Class || kinds == Range && !p.SeesLiteral() {
		return p.Name(Individual)
	}
	return p.Literal()
}

func (p *Parser) seesRestriction() bool {
	if p.At("inverse") || p.quantifies(p.afterNext) {
		return true
	}
	if p.inDocument() {
		return p.isKeyword(p.afterNext, "onlysome")
	}
	return (!p.Sees(Class) || closureOf(p.afterNext) != Name) && p.Sees(Property)
}

func (p *Parser) quantifies(t Token) bool {
	is := func(keyword string) bool { return p.isKeyword(t, keyword) }
	return slices.ContainsFunc([]string{"some", "only", "value", "Self", "min", "max", "exactly"}, is)
}

// restriction ::= objectPropertyExpression ( ( 'some' | 'only' ) primary | 'value' individual | 'Self'
//
//	                | ( 'min' | 'max' | 'exactly' ) nonNegativeInteger [ primary ] )
//	| dataPropertyExpression ( ( 'some' | 'only' ) dataPrimary | 'value' literal
//	                | ( 'min' | 'max' | 'exactly' ) nonNegativeInteger [ dataPrimary ] )
func (p *Parser) restriction() Node {
	w := p.restricted()
	property, plain := w.properties[0], len(w.properties) == 1 && w.closure == Name
	n, kinds := Node{Start: property.Start, Args: append(make([]Node, 0, 2), property)}, RangeOf(property)
	switch {
	case p.Accept("some"):
		if plain && kinds&Class != 0 && p.Skip("Self") { // as Protégé writes it
			n.Op = Self
		} else {
			n.Op, n.Args = Some, append(n.Args, p.filler(kinds))
		}
	case p.Accept("only"):
		n.Op, n.Args = Only, append(n.Args, p.filler(kinds))
	case p.Accept("value"):
		n.Op, n.Args = Value, append(n.Args, p.Member(kinds))
	case w.closure != Name:
		p.Fail("")
	case plain && kinds&Class != 0 && p.Accept("Self"):
		n.Op = Self
	case p.inDocument() && p.At("onlysome"):
		return p.onlySome(property)
	default:
		if n.Op, n.Text = p.cardinality(); p.seesFiller(kinds) {
			n.Args = append(n.Args, p.filler(kinds))
		}
	}
	return w.wrap(n)
}

// RangeOf returns what the values of a property expression may be in.
func RangeOf(property Node) Kinds {
	switch property.Kinds {
	case Property:
		return Range
	case DataProperty:
		return Datatype
	}
	return Class
}

// filler reads a primary. In a document it goes on, as the OWL API does, through "d some xsd:int or xsd:string".
func (p *Parser) filler(kinds Kinds) Node {
	n := p.primary(kinds)
	if kinds != Range {
		return n
	}
	goesOn := func(keyword string) bool {
		if !p.At(keyword) {
			return false
		}
		iri, _ := p.names.Resolve(p.afterNext, Range)
		return p.names.Is(iri, Datatype) && p.Skip(keyword)
	}
	for _, j := range [...]struct {
		keyword string
		op      Op
	}{{"and", And}, {"or", Or}} {
		if goesOn(j.keyword) {
			operands := []Node{n, p.primary(Datatype)}
			for goesOn(j.keyword) {
				operands = append(operands, p.primary(Datatype))
			}
			return junction(j.op, operands)
		}
	}
	return n
}

func (p *Parser) cardinality() (op Op, count string) {
	switch {
	case p.Accept("min"):
		op = Min
	case p.Accept("max"):
		op = Max
	default:
		op = Exactly
		p.Expect("exactly")
	}
	if _, err := strconv.ParseUint(p.next.Text, 10, 64); err != nil || p.next.Kind != Word {
		p.FailFor("a count from 0 to 2^64-1")
	}
	return op, p.Take().Text
}

// seesFiller reports whether a cardinality goes on with the class or range that it counts.
func (p *Parser) seesFiller(kinds Kinds) bool {
	if t := p.next; t.Kind == Symbol || t.Kind == Word && !p.inDocument() && IsKeyword(t.Text) {
		return slices.Contains([]string{"not", "inverse", "(", "{"}, t.Text)
	}
	if p.inDocument() && (p.At("and") || p.At("or") || p.At("that")) {
		return false
	}
	if kinds&Class != 0 {
		kinds |= Property
	}
	p.note(kinds, wanted{}, "")
	_, _, marked := p.marked()
	return marked || p.Sees(kinds) || p.At("not") || p.At("inverse")
}

// onlySome reads the OWL API's "r onlysome [A, B]", which is "r some A and r some B and r only (A or B)".
// One inside another is refused, as each would double the size.
func (p *Parser) onlySome(property Node) Node {
	if p.inOnlySome {
		p.Fail("onlysome cannot stand inside another: give the inner one a name")
	}
	p.Take()
	p.inOnlySome = true
	var fillers, parts []Node
	if p.Skip("[") {
		fillers = List(p, ",", func() Node { return p.Expression(Class) })
		p.Expect("]")
	} else {
		fillers = []Node{p.Expression(Class)}
	}
	p.inOnlySome = false
	for _, filler := range fillers {
		parts = append(parts, Node{Op: Some, Start: property.Start, Args: []Node{property, filler}})
	}
	return junction(And, append(parts, Node{Op: Only, Start: property.Start, Args: []Node{property, junction(Or, fillers)}}))
}
