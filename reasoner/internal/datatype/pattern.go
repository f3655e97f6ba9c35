package datatype

import (
	"errors"
	"strconv"
	"strings"
	"unicode/utf8"
)

// An expression is a parsed regular expression of XML Schema 1.1 part 2, appendix G.
// Package regexp/syntax does not serve: it lacks subtraction, \i and \c, and reads ^, $ and \d differently.
type expression struct {
	op          operator
	set         charSet
	parts       []*expression
	least, most int // most is negative if there is no bound
}

type operator uint8

const (
	oneOfSet operator = iota
	sequence
	choice
	repetition
)

const longestPattern = 100_000

var (
	errPatternSyntax = errors.New("is not a regular expression of XML Schema that can be read")
	errPatternSize   = errors.New("needs too large an automaton")
)

// A patternParser consumes rest. After a fault, nothing is left.
type patternParser struct {
	rest   string
	failed bool
}

func parsePattern(pattern string) (*expression, error) {
	if len(pattern) > longestPattern {
		return nil, errPatternSize
	}
	p := patternParser{rest: pattern}
	e := p.regExp()
	if p.failed || p.rest != "" {
		return nil, errPatternSyntax
	}
	return e, nil
}

func (p *patternParser) require(ok bool) {
	if !ok {
		p.rest, p.failed = "", true
	}
}

func (p *patternParser) take(prefix string) (found bool) {
	p.rest, found = strings.CutPrefix(p.rest, prefix)
	return found
}

func (p *patternParser) next() rune {
	p.require(p.rest != "")
	c, size := utf8.DecodeRuneInString(p.rest)
	p.rest = p.rest[size:]
	return c
}

func (p *patternParser) untilBrace() (text string) {
	text, rest, closed := strings.Cut(p.rest, "}")
	p.rest = rest
	p.require(closed)
	return text
}

// regExp ::= branch ( '|' branch )*
// branch ::= piece*
func (p *patternParser) regExp() *expression {
	e := &expression{op: choice}
	for more := true; more; more = p.take("|") {
		branch := &expression{op: sequence}
		for p.rest != "" && p.rest[0] != '|' && p.rest[0] != ')' {
			branch.parts = append(branch.parts, p.piece())
		}
		e.parts = append(e.parts, branch)
	}
	return e
}

// piece      ::= atom quantifier?
// quantifier ::= [?*+] | '{' quantity '}'
func (p *patternParser) piece() *expression {
	e := &expression{op: repetition, parts: []*expression{p.atom()}, most: -1}
	switch {
	case p.take("?"):
		e.most = 1
	case p.take("*"):
	case p.take("+"):
		e.least = 1
	case p.take("{"):
		least, most, isRange := strings.Cut(p.untilBrace(), ",")
		if e.least = p.quantity(least); !isRange {
			e.most = e.least
		} else if most != "" {
			e.most = p.quantity(most)
			p.require(e.least <= e.most)
		}
	default:
		return e.parts[0]
	}
	return e
}

func (p *patternParser) quantity(digits string) int {
	n, err := strconv.Atoi(digits)
	p.require(err == nil && isDigits(digits))
	return n
}

// atom ::= NormalChar | charClass | '(' regExp ')'
func (p *patternParser) atom() *expression {
	switch c := p.next(); c {
	case '(':
		e := p.regExp()
		p.require(p.take(")"))
		return e
	case '[':
		return &expression{set: p.charGroup()}
	case '\\':
		return &expression{set: p.escape()}
	case '.':
		return &expression{set: chars('\n', '\n', '\r', '\r').complement()}
	default:
		p.require(!strings.ContainsRune("?*+{}]", c))
		return &expression{set: chars(c, c)}
	}
}

// charGroup ::= ( posCharGroup | negCharGroup ) ( '-' charClassExpr )?, here with its closing bracket
func (p *patternParser) charGroup() charSet {
	negated := p.take("^")
	set := p.charGroupPart()
	for p.rest != "" && p.rest[0] != ']' && !strings.HasPrefix(p.rest, "-[") {
		set = set.union(p.charGroupPart())
	}
	if negated {
		set = set.complement()
	}
	if p.take("-[") {
		set = set.minus(p.charGroup())
	}
	p.require(p.take("]"))
	return set
}

// charGroupPart ::= singleChar | charRange | charClassEsc
func (p *patternParser) charGroupPart() charSet {
	single := func(s charSet) bool { return len(s) == 2 && s[1] == s[0]+1 }
	first := p.groupChar()
	if !single(first) || strings.HasPrefix(p.rest, "-[") || strings.HasPrefix(p.rest, "-]") ||
		strings.HasPrefix(p.rest, "--[") || !p.take("-") {
		return first
	}
	last := p.groupChar()
	if p.require(single(last) && first[0] <= last[0]); p.failed {
		return nil
	}
	return chars(first[0], last[0])
}

func (p *patternParser) groupChar() charSet {
	c := p.next()
	if c == '\\' {
		return p.escape()
	}
	p.require(c != '[' && c != ']')
	return chars(c, c)
}

// SingleCharEsc, MultiCharEsc, catEsc and complEsc, after the backslash
func (p *patternParser) escape() (set charSet) {
	c := p.next()
	switch c {
	case 'n':
		return chars('\n', '\n')
	case 'r':
		return chars('\r', '\r')
	case 't':
		return chars('\t', '\t')
	case 's', 'S':
		set = chars(' ', ' ', '\t', '\n', '\r', '\r')
	case 'i', 'I':
		set = nameStartChars()
	case 'c', 'C':
		set = nameChars()
	case 'd', 'D':
		set = category("Nd")
	case 'w', 'W':
		set = category("P").union(category("Z")).union(category("C")).complement()
	case 'p', 'P':
		p.require(p.take("{"))
		set = category(p.untilBrace())
		p.require(set != nil)
	default:
		p.require(strings.ContainsRune(`\|.?*+(){}-[]^`, c))
		return chars(c, c)
	}
	if c < 'a' {
		return set.complement()
	}
	return set
}
