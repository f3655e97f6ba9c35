package manchester

import (
	"cmp"
	"slices"
	"strconv"
)

// A Failure gathers what would have let a parser get past the furthest token that it reached.
type Failure struct {
	Token   Token
	Names   Kinds
	Problem string // if set, it says all
	wanted  []wanted
}

type wanted struct {
	text      string
	isKeyword bool // or else a description
}

// Keywords returns the keywords that were wanted, in quotes, and descriptions of what else is no name.
func (f *Failure) Keywords() (words []string) {
	for _, w := range f.wanted {
		if w.isKeyword {
			w.text = strconv.Quote(w.text)
		}
		words = append(words, w.text)
	}
	return words
}

// Expected says in words all that was wanted.
func (f *Failure) Expected() string { return Alternatives(append(f.Names.Describe(), f.Keywords()...)) }

// note records what could have stood at the next token.
func (p *Parser) note(names Kinds, w wanted, problem string) {
	f := p.furthest
	if p.failed || p.next.Start < f.Token.Start {
		return
	}
	if p.next.Start > f.Token.Start {
		*f = Failure{wanted: f.wanted[:0]}
	}
	f.Token, f.Names, f.Problem = p.next, f.Names|names, cmp.Or(f.Problem, problem)
	if w.text != "" && !slices.Contains(f.wanted, w) {
		f.wanted = append(f.wanted, w)
	}
}

// Fail stops the parser at the next token. The problem may be empty, if what was wanted there says enough.
func (p *Parser) Fail(problem string) {
	p.note(0, wanted{}, problem)
	p.failed, p.next, p.afterNext = true, Token{}, Token{}
}

// FailFor stops the parser for want of what is described.
func (p *Parser) FailFor(description string) {
	p.note(0, wanted{text: description}, "")
	p.Fail("")
}

// FailAt stops the parser for a problem with something that it has read.
func (p *Parser) FailAt(start int, problem string) {
	if !p.failed {
		p.Fail("")
		*p.furthest = Failure{Token: Token{Start: start}, Problem: problem}
	}
}

// Failed reports whether the parser has stopped.
func (p *Parser) Failed() bool { return p.failed }
