package build

import (
	"strconv"

	"owltax/internal/document"
	"owltax/internal/scan"
	"owltax/owl"
	"owltax/translate/internal/mapping"
	"owltax/translate/internal/tree"
)

var classOps = [...]owl.ClassOp{
	tree.ObjectIntersectionOf:   owl.ObjectIntersectionOf,
	tree.ObjectUnionOf:          owl.ObjectUnionOf,
	tree.ObjectComplementOf:     owl.ObjectComplementOf,
	tree.ObjectOneOf:            owl.ObjectOneOf,
	tree.ObjectSomeValuesFrom:   owl.ObjectSomeValuesFrom,
	tree.ObjectAllValuesFrom:    owl.ObjectAllValuesFrom,
	tree.ObjectHasValue:         owl.ObjectHasValue,
	tree.ObjectHasSelf:          owl.ObjectHasSelf,
	tree.ObjectMinCardinality:   owl.ObjectMinCardinality,
	tree.ObjectMaxCardinality:   owl.ObjectMaxCardinality,
	tree.ObjectExactCardinality: owl.ObjectExactCardinality,
	tree.DataSomeValuesFrom:     owl.DataSomeValuesFrom,
	tree.DataAllValuesFrom:      owl.DataAllValuesFrom,
	tree.DataHasValue:           owl.DataHasValue,
	tree.DataMinCardinality:     owl.DataMinCardinality,
	tree.DataMaxCardinality:     owl.DataMaxCardinality,
	tree.DataExactCardinality:   owl.DataExactCardinality,
}

// class builds a class expression (Structural Specification, section 8) that is an argument of in.
func (b *Builder) class(n, in *tree.Node) *owl.ClassExpr {
	if int(n.Kind) >= len(classOps) || classOps[n.Kind] == owl.NamedClass {
		return b.namedClass(b.name(n, tree.Class, "a class expression"), in)
	}
	if c := b.sharedRestriction(n); c != nil {
		return c
	}
	c, args := b.slabs.Classes.New(owl.ClassExpr{Op: classOps[n.Kind]}), n.Args
	switch c.Op {
	// The grammar wants two operands, but tools write fewer, and the meaning is plain.
	case owl.ObjectIntersectionOf, owl.ObjectUnionOf:
		if c.Operands = b.classList(n, args); len(args) < 2 {
			b.mayNotBePlain()
		}
	case owl.ObjectOneOf:
		b.mayNotBePlain()
		c.Individuals = b.individualList(n, args)
	case owl.ObjectComplementOf:
		if b.counts(n, args, 1, 1) {
			c.Operands = b.classList(n, args)
		}
	case owl.ObjectSomeValuesFrom, owl.ObjectAllValuesFrom:
		if b.counts(n, args, 2, 2) {
			c.Role, c.Operands = b.role(&args[0], n), b.filler(&args[0], args[1:], n)
		}
	case owl.ObjectHasValue:
		if b.counts(n, args, 2, 2) {
			c.Role, c.Individuals = b.role(&args[0], n), b.individualList(n, args[1:])
		}
	case owl.ObjectHasSelf:
		if b.counts(n, args, 1, 1) {
			c.Role = b.role(&args[0], n)
		}
	case owl.DataSomeValuesFrom, owl.DataAllValuesFrom:
		return b.dataQuantifier(c, n)
	case owl.DataHasValue:
		if b.counts(n, args, 2, 2) {
			c.DataProperty = b.dataProperty(&args[0], n)
			c.Range = &owl.DataRange{Op: owl.DataOneOf, Values: b.literalList(n, args[1:])}
		}
	default:
		return b.cardinality(c, n)
	}
	return c
}

// sharedRestriction builds n if it is ∃r.A, which large ontologies repeat many times, and else returns nil.
// A whole document shares nothing, so that a writer gives each use its own blank node.
func (b *Builder) sharedRestriction(n *tree.Node) *owl.ClassExpr {
	if n.Kind != tree.ObjectSomeValuesFrom || b.keep == Everything || len(n.Args) != 2 || !isName(&n.Args[1], tree.Class) {
		return nil
	}
	role, id := b.role(&n.Args[0], n), b.name(&n.Args[1], tree.Class, "a class")
	name := &b.byID[id]
	if name.meaning != mapping.Ordinary {
		return nil
	}
	if name.some == nil || name.someRole != role {
		name.someRole = role
		name.some = b.slabs.Classes.New(owl.ClassExpr{Op: owl.ObjectSomeValuesFrom, Role: role, Operands: b.slabs.Operands.Of(b.namedClass(id, n))})
	}
	return name.some
}

func (b *Builder) dataQuantifier(c *owl.ClassExpr, n *tree.Node) *owl.ClassExpr {
	if !b.counts(n, n.Args, 2, unbounded) {
		return c
	}
	last := len(n.Args) - 1
	properties := b.dataPropertyList(n, n.Args[:last])
	c.DataProperty, c.Range = properties[0], b.dataRange(&n.Args[last], n)
	if len(properties) == 1 {
		return c
	}
	// No datatype of OWL 2 relates several values.
	b.lose(mapping.BrokenExpression, n, mapping.NotOneProperty)
	return b.standIn(owl.ClassExpr{Op: owl.UnusableClass}, document.Written{Restriction: *c, DataProperties: properties})
}

func (b *Builder) cardinality(c *owl.ClassExpr, n *tree.Node) *owl.ClassExpr {
	if !b.counts(n, n.Args, 2, 3) {
		return c
	}
	b.mayNotBePlain()
	count, property, filler := &n.Args[0], &n.Args[1], n.Args[2:]
	if count.Kind != tree.Integer {
		b.expected("a number", count)
		return c
	}
	if c.Op >= owl.DataMinCardinality {
		if c.DataProperty, c.Range = b.dataProperty(property, n), document.UnqualifiedRange; len(filler) > 0 {
			c.Range = b.dataRange(&filler[0], n)
		}
	} else if c.Role, c.Operands = b.role(property, n), b.filler(property, filler, n); len(filler) == 0 {
		c.Operands = b.slabs.Operands.Of(document.Unqualified)
	}
	var err error
	if c.Count, err = strconv.ParseUint(scan.View(count.Text), 10, 64); err != nil {
		digits := string(count.Text)
		b.lose(mapping.BrokenExpression, n, mapping.BadCardinality, mapping.ShowLiteral(digits))
		return b.standIn(owl.ClassExpr{Op: owl.UnusableClass}, document.Written{Restriction: *c, Count: digits})
	}
	return c
}

// standIn returns an expression that takes the place of what was written.
func (b *Builder) standIn(c owl.ClassExpr, written document.Written) *owl.ClassExpr {
	if b.document.AsWritten == nil {
		b.document.AsWritten = make(map[*owl.ClassExpr]document.Written)
	}
	b.document.AsWritten[&c] = written
	return &c
}

func (b *Builder) classList(in *tree.Node, args []tree.Node) []*owl.ClassExpr {
	return each(&b.slabs.Operands, in, args, b.class)
}

func (b *Builder) roleList(in *tree.Node, args []tree.Node) []owl.Role {
	return each(&b.slabs.Roles, in, args, b.role)
}

func (b *Builder) dataPropertyList(in *tree.Node, args []tree.Node) []owl.DataProperty {
	return each(&b.slabs.DataProperties, in, args, b.dataProperty)
}

func (b *Builder) individualList(in *tree.Node, args []tree.Node) []owl.Individual {
	return each(&b.slabs.Individuals, in, args, b.individual)
}
