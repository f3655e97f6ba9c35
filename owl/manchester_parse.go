package owl

import (
	"fmt"
	"strconv"
	"strings"
)

const maxNesting = 1000

// ParseExpr reads a class expression, such as "Pizza and not (hasTopping some 'red onion')".
// Every name must be in the ontology. The error is a [*ParseError].
func (m *Manchester) ParseExpr(text string) (*ClassExpr, error) {
	return parse(m, text, (*parser).description)
}

// parse returns the result of the first reading that takes in the whole text.
func parse[T any](m *Manchester, text string, readings ...func(*parser) *T) (*T, error) {
	tokens, err := tokenise(text)
	if err != nil {
		return nil, err
	}
	var furthest failure
	for _, read := range readings {
		p := &parser{names: m, tokens: tokens, furthest: &furthest}
		result := read(p)
		if p.peek().kind != endToken {
			p.fail(failure{keywords: []string{"the end"}})
		}
		if !p.failed {
			return result, nil
		}
	}
	t := tokens[furthest.at]
	return nil, newParseError(text, t.start, m.describe(furthest, t))
}

// A parser descends the grammar of the OWL 2 Manchester Syntax. Once it has failed it sees no more tokens,
// so each production returns at once, with a result that nobody uses.
type parser struct {
	names    *Manchester
	tokens   []token
	at       int
	depth    int
	failed   bool
	furthest *failure
}

func (p *parser) peek() token { return p.lookAhead(0) }

func (p *parser) lookAhead(n int) token {
	if p.failed || p.at+n >= len(p.tokens) {
		return token{}
	}
	return p.tokens[p.at+n]
}

// note records what could have stood here.
func (p *parser) note(f failure) {
	if !p.failed {
		f.at = p.at
		p.furthest.merge(f)
	}
}

func (p *parser) fail(f failure) {
	p.note(f)
	p.failed = true
}

// isKeyword allows a colon after the keyword, and any case unless the ontology has a name that is spelt so.
func (p *parser) isKeyword(t token, keyword string) bool {
	if t.kind != wordToken {
		return t.kind == symbolToken && t.text == keyword
	}
	word := strings.TrimSuffix(t.text, ":")
	return word == keyword || strings.EqualFold(word, keyword) && p.names.spellings()[t.text] == nil
}

// skip takes a keyword or symbol if it is next. Errors do not mention it.
func (p *parser) skip(keyword string) bool {
	ok := p.isKeyword(p.peek(), keyword)
	if ok {
		p.at++
	}
	return ok
}

// accept is skip for a keyword that an error here should offer.
func (p *parser) accept(keyword string) bool {
	if p.skip(keyword) {
		return true
	}
	p.note(failure{keywords: []string{strconv.Quote(keyword)}})
	return false
}

func (p *parser) expect(keyword string) {
	if !p.accept(keyword) {
		p.fail(failure{})
	}
}

// sees reports whether the next token names something of one of the kinds.
func (p *parser) sees(kinds nameKinds) bool { return p.names.meanings(p.peek(), kinds) != nil }

// name takes a name of one of the kinds, and returns its IRI.
func (p *parser) name(kinds nameKinds) string {
	iris := p.names.meanings(p.peek(), kinds)
	switch len(iris) {
	case 0:
		p.fail(failure{names: kinds})
	case 1:
		p.at++
		return iris[0]
	default:
		p.fail(failure{problem: p.names.ambiguity(p.peek(), iris)})
	}
	return ""
}

func entity[E ~uint32](p *parser, names *Names[E], kind nameKinds) E {
	e, _ := names.Find(p.name(kind))
	return e
}

func (p *parser) individual() Individual {
	return entity(p, &p.names.ontology.Individuals, individualName)
}

func (p *parser) dataProperty() DataProperty {
	return entity(p, &p.names.ontology.DataProperties, dataPropertyName)
}

// objectPropertyExpression ::= objectPropertyIRI | 'inverse' objectPropertyIRI
//
// Protégé writes brackets around the property of an inverse.
func (p *parser) role() Role {
	inverse := p.skip("inverse")
	bracketed := inverse && p.skip("(")
	r := entity(p, &p.names.ontology.ObjectProperties, objectPropertyName).Role()
	if bracketed {
		p.expect(")")
	}
	if inverse {
		return r.Inverse()
	}
	return r
}

// seesDataProperty tells the two kinds of property apart, and fails on a name that could be one of each.
func (p *parser) seesDataProperty() bool {
	iris := p.names.meanings(p.peek(), propertyName)
	if len(iris) > 1 {
		p.name(propertyName)
	}
	p.note(failure{names: propertyName})
	return len(iris) == 1 && !p.names.is(iris[0], objectPropertyName)
}

// list reads one item or more.
func list[T any](p *parser, separator string, item func() T) []T {
	items := []T{item()}
	for p.accept(separator) {
		items = append(items, item())
	}
	return items
}

// enumeration reads what follows an opening brace.
func enumeration[T any](p *parser, item func() T) []T {
	if p.skip("}") {
		return nil
	}
	items := list(p, ",", item)
	p.expect("}")
	return items
}

// enter counts a level of nesting, which the caller ends with leave.
func (p *parser) enter() {
	if p.depth++; p.depth > maxNesting {
		p.fail(failure{problem: fmt.Sprintf("the expression is nested more than %d deep: give its parts names in the ontology", maxNesting)})
	}
}

func (p *parser) leave() { p.depth-- }
