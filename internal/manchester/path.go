package manchester

import (
	"slices"
	"strings"
)

// This file has what questions add to the syntax: role conjunction, closure and agreements.
// Each begins in a way that OWL's own syntax rejects, so no text changes its meaning.

// A path is what a restriction restricts: the pairs that are in all the properties, or their closure.
type path struct {
	properties []Node
	closure    Op // Plus, Star, or else Name
}

// wrap turns a restriction on the first property into one on the path.
func (w path) wrap(restriction Node) Node {
	if len(w.properties) > 1 {
		restriction = Node{Op: Conjunction, Start: restriction.Start, Args: append([]Node{restriction}, w.properties[1:]...)}
	}
	if w.closure != Name {
		restriction = Node{Op: w.closure, Start: restriction.Start, Args: []Node{restriction}}
	}
	return restriction
}

// restricted reads what stands before the keyword of a restriction.
func (p *Parser) restricted() path {
	if p.inDocument() {
		return path{properties: []Node{p.Property(Property)}}
	}
	if p.splitMark(); !p.At("(") && p.PropertyKinds() == DataProperty {
		return path{properties: []Node{p.Name(DataProperty)}}
	}
	return p.path()
}

// path ::= [ 'inverse' ] ( objectPropertyIRI | '(' path { 'and' path } ')' ) [ '+' | '*' ]
func (p *Parser) path() (w path) {
	start := p.next.Start
	inverted := p.Skip("inverse")
	if p.splitMark(); p.Skip("(") {
		p.Enter()
		for w = p.path(); p.Skip("and"); {
			next := p.path()
			if w.properties = append(w.properties, next.properties...); w.closure != Name || next.closure != Name {
				p.FailAt(start, "a conjunction needs simple properties, and a closure is not one")
			}
		}
		p.Leave()
		p.Expect(")")
	} else {
		w.properties = []Node{p.Name(ObjectProperty)}
	}
	for i := 0; inverted && i < len(w.properties); i++ {
		w.properties[i] = Node{Op: Inverse, Start: start, Args: []Node{w.properties[i]}}
	}
	if closure := closureOf(p.next); closure != Name {
		if w.closure != Name {
			p.Fail("a closure has a mark already: write only one + or *")
		}
		w.closure = closure
		p.Take()
	}
	return w
}

func closureOf(t Token) Op {
	switch {
	case t.Kind == Word && t.Text == "+":
		return Plus
	case t.Kind == Word && t.Text == "*":
		return Star
	}
	return Name
}

// marked reports whether the next word is an object property with a + or * at its end, and no property itself.
// If so, it returns the two parts.
func (p *Parser) marked() (name, mark Token, ok bool) {
	t := p.next
	if p.inDocument() || t.Kind != Word || len(t.Text) < 2 || strings.IndexByte("+*", t.Text[len(t.Text)-1]) < 0 || p.Sees(Property) {
		return t, t, false
	}
	cut := len(t.Text) - 1
	name, mark = Token{Word, t.Text[:cut], t.Start, t.End - 1}, Token{Word, t.Text[cut:], t.End - 1, t.End}
	iri, problem := p.names.Resolve(name, ObjectProperty)
	return name, mark, iri != "" || problem != ""
}

// splitMark makes two tokens of such a word.
func (p *Parser) splitMark() {
	if name, mark, ok := p.marked(); ok {
		p.next, p.afterNext, p.lexer.at = name, mark, mark.End
	}
}

// deepestPath bounds how far a parser looks ahead, which would otherwise be quadratic in the depth of an expression.
const deepestPath = 4

// inBrackets tells whether the bracket that is next opens an agreement or a path, and not a class expression.
func (p *Parser) inBrackets() (agreement, path bool) {
	if p.inDocument() || !p.At("(") {
		return false, false
	}
	lexer := p.lexer
	for t, depth := p.afterNext, 1; depth <= deepestPath; t = lexer.Next() {
		switch {
		case depth == 0:
			return false, p.quantifies(t) || closureOf(t) != Name
		case p.isKeyword(t, "("):
			depth++
		case p.isKeyword(t, ")"):
			depth--
		case depth == 1 && slices.Contains([]string{"=", "!="}, t.Text) && t.Kind == Symbol:
			return true, false
		case t.Kind == End || t.Kind == Fault:
			return false, false
		}
	}
	return false, false
}

// agreement ::= '(' chain ( '=' | '!=' ) chain ')'
// chain     ::= objectPropertyExpression { 'o' objectPropertyExpression }
func (p *Parser) agreement() Node {
	chain := func() Node {
		return Node{Op: Chain, Start: p.next.Start, Args: List(p, "o", func() Node { return p.Property(ObjectProperty) })}
	}
	n := Node{Op: Agree, Start: p.Take().Start, Args: []Node{chain()}}
	if !p.Accept("=") {
		n.Op = Disagree
		p.Expect("!=")
	}
	n.Args = append(n.Args, chain())
	p.Expect(")")
	return n
}
