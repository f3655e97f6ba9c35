package manchester

import (
	"fmt"
	"strings"

	"owltax/internal/limits"
)

// Names tells a parser what the names of its text stand for.
type Names interface {
	// Resolve returns the IRI of one of the kinds that t stands for. If there is none, there may be a problem to tell.
	Resolve(t Token, kinds Kinds) (iri, problem string)
	// Expand returns the IRI that t spells out, in full or with a prefix, and otherwise "".
	Expand(t Token) string
	// Is reports whether iri is known to name something of one of the kinds.
	Is(iri string, kinds Kinds) bool
	// Has reports whether there is a name that is spelt like word.
	Has(word string) bool
}

// A Parser descends the grammar of the OWL 2 Manchester Syntax. Once it has failed it sees no more tokens,
// so each production returns at once, with a result that nobody uses.
type Parser struct {
	lexer           Lexer
	names           Names
	next, afterNext Token
	depth           int
	inOnlySome      bool
	failed          bool
	furthest        *Failure
}

// NewParser returns a parser at the start of text. Several that try the same text may share a failure.
func NewParser(text string, dialect Dialect, names Names, furthest *Failure) *Parser {
	p := &Parser{lexer: *NewLexer(text, dialect), names: names, furthest: furthest}
	p.Take()
	p.Take()
	return p
}

func (p *Parser) inDocument() bool { return p.lexer.dialect == Document }

// Peek returns the next token.
func (p *Parser) Peek() Token { return p.next }

// Take returns the next token, and moves past it.
func (p *Parser) Take() Token {
	t := p.next
	if !p.failed {
		p.next, p.afterNext = p.afterNext, p.lexer.Next()
	}
	return t
}

// isKeyword allows any case, unless there is a name that is spelt so. In a question a colon may follow any keyword.
func (p *Parser) isKeyword(t Token, keyword string) bool {
	if t.Kind != Word {
		return t.Kind == Symbol && t.Text == keyword
	}
	word := t.Text
	if !p.inDocument() {
		word = strings.TrimSuffix(word, ":")
	}
	return word == keyword || strings.EqualFold(word, keyword) && !p.names.Has(t.Text)
}

// At reports whether a keyword or symbol is next.
func (p *Parser) At(keyword string) bool { return p.isKeyword(p.next, keyword) }

// Skip takes a keyword or symbol if it is next. Errors do not mention it.
func (p *Parser) Skip(keyword string) bool {
	ok := p.At(keyword)
	if ok {
		p.Take()
	}
	return ok
}

// Accept is Skip for a keyword that an error here should offer.
func (p *Parser) Accept(keyword string) bool {
	if p.Skip(keyword) {
		return true
	}
	p.note(0, wanted{keyword, true}, "")
	return false
}

// Expect fails unless it can take the keyword.
func (p *Parser) Expect(keyword string) {
	if !p.Accept(keyword) {
		p.Fail("")
	}
}

// Sees reports whether the next token names something of one of the kinds, or is meant to.
func (p *Parser) Sees(kinds Kinds) bool {
	iri, problem := p.names.Resolve(p.next, kinds)
	return iri != "" || problem != ""
}

// Name takes a name of one of the kinds.
func (p *Parser) Name(kinds Kinds) Node {
	iri, problem := p.names.Resolve(p.next, kinds)
	if iri == "" {
		p.note(kinds, wanted{}, "")
		p.Fail(problem)
	}
	return Node{Kinds: kinds, Start: p.Take().Start, Text: iri}
}

// Property takes a property expression of one of the kinds.
//
//	objectPropertyExpression ::= objectPropertyIRI | 'inverse' objectPropertyIRI
//
// Protégé writes brackets around the property of an inverse.
func (p *Parser) Property(kinds Kinds) Node {
	start := p.next.Start
	if kinds&ObjectProperty == 0 || !p.Skip("inverse") {
		return p.Name(kinds)
	}
	bracketed := p.Skip("(")
	n := Node{Op: Inverse, Start: start, Args: []Node{p.Name(ObjectProperty)}}
	if bracketed {
		p.Expect(")")
	}
	return n
}

// PropertyKinds returns what the next property expression may be. In a question that is one kind, and a name that
// could stand for one property of each kind fails.
func (p *Parser) PropertyKinds() Kinds {
	if p.inDocument() {
		return Property
	}
	iri, problem := p.names.Resolve(p.next, Property)
	if problem != "" {
		p.Fail(problem)
	}
	p.note(Property, wanted{}, "")
	if iri != "" && !p.names.Is(iri, ObjectProperty) {
		return DataProperty
	}
	return ObjectProperty
}

// List reads one item or more.
func List[T any](p *Parser, separator string, item func() T) []T {
	items := []T{item()}
	for p.Accept(separator) {
		items = append(items, item())
	}
	return items
}

// Enter counts a level of nesting, which the caller ends with [Parser.Leave].
func (p *Parser) Enter() {
	if p.depth++; p.depth > limits.ManchesterDepth {
		p.Fail(fmt.Sprintf("the expression is nested more than %d deep: give its parts names in the ontology", limits.ManchesterDepth))
	}
}

// Leave ends a level of nesting.
func (p *Parser) Leave() { p.depth-- }
