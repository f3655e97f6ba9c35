package owl

import (
	"slices"

	"owltax/internal/each"
	"owltax/internal/manchester"
)

// This file reads and prints the constructors that OWL lacks.

// conjunctionOf repeats a restriction for each further property. They share its filler.
func (p *parser) conjunctionOf(n manchester.Node) []*ClassExpr {
	operands := []*ClassExpr{p.classOf(n.Args[0])}
	for _, property := range n.Args[1:] {
		other := *operands[0]
		other.Role, operands = p.roleOf(property), append(operands, &other)
	}
	return operands
}

func (p *parser) chainOf(n manchester.Node) *ClassExpr {
	e := Thing.Expr()
	for _, link := range slices.Backward(n.Args) {
		e = &ClassExpr{Op: ObjectSomeValuesFrom, Role: p.roleOf(link), Operands: []*ClassExpr{e}}
	}
	return e
}

// path prints what e restricts, and returns the restriction of OWL that says how.
func (p *printer) path(e *ClassExpr) *ClassExpr {
	switch e.Op {
	case RoleConjunction:
		p.write("(")
		join(p, each.Of(e.Operands, func(operand *ClassExpr) Role { return operand.Role }), " and ", p.role)
		p.write(")")
		return e.Operands[0]
	case OneOrMoreSteps, ZeroOrMoreSteps:
		mark, restriction := "+", p.path(e.Operands[0])
		if e.Op == ZeroOrMoreSteps {
			mark = "*"
		}
		// Without a space, the mark could be read as the end of another property's name.
		word := manchester.Token{Kind: manchester.Word, Text: p.names.Role(restriction.Role.Property().Role()) + mark}
		if p.names.meanings(word, manchester.Property) != nil {
			p.write(" ")
		}
		p.write(mark)
		return restriction
	}
	p.role(e.Role)
	return e
}

func (p *printer) agreement(e *ClassExpr) {
	relation := " = "
	if e.Op == ChainsDisagree {
		relation = " != "
	}
	p.write("(")
	join(p, e.Operands, relation, func(chain *ClassExpr) {
		for p.role(chain.Role); chain.Operands[0].Op == ObjectSomeValuesFrom; p.role(chain.Role) {
			p.write(" o ")
			chain = chain.Operands[0]
		}
	})
	p.write(")")
}
