package build

import (
	"slices"

	"owltax/internal/atoms"
	"owltax/internal/document"
	"owltax/internal/grow"
	"owltax/owl"
	"owltax/translate/internal/mapping"
)

// AppendPlain appends the axioms of the finished document in the plain forms that an [owl.Ontology] has, whatever its
// syntax: equivalences in pairs, sets without repeats, and no construct with fewer operands than the grammar wants.
// An axiom that is plain already, as nearly all are, is shared with the document.
func (b *Builder) AppendPlain(axioms []*owl.Axiom) []*owl.Axiom {
	d, toRewrite := b.document, b.toRewrite
	p := plainer{document: d, axioms: grow.By(axioms, len(d.Axioms)), datatypes: make(map[*owl.DataRange]*owl.DataRange)}
	for _, a := range d.Axioms {
		if len(toRewrite) > 0 && toRewrite[0] == a {
			a, toRewrite = p.withPlainExpressions(a), toRewrite[1:]
		}
		if a.Kind == owl.ClassAssertion && b.meant[a] != nil {
			a = b.meant[a]
		}
		p.axiom(a)
	}
	for i := range d.Rules {
		p.rule(d.Rules[i].Axiom())
	}
	return p.axioms
}

// mayNotBePlain marks the latest axiom, whose expressions are being built. That spares a walk over all the others.
func (b *Builder) mayNotBePlain() {
	axioms, marked := b.document.Axioms, b.toRewrite
	if len(axioms) > 0 && (len(marked) == 0 || marked[len(marked)-1] != axioms[len(axioms)-1]) {
		b.toRewrite = append(marked, axioms[len(axioms)-1])
	}
}

type plainer struct {
	document  *document.Document
	axioms    []*owl.Axiom
	datatypes map[*owl.DataRange]*owl.DataRange
}

func (p *plainer) add(a owl.Axiom) { p.axioms = append(p.axioms, &a) }

func (p *plainer) withPlainExpressions(a *owl.Axiom) *owl.Axiom {
	classes, newClasses := rewrite(a.Classes, p.class)
	ranges, newRanges := rewrite(a.Ranges, p.dataRange)
	if newClasses || newRanges {
		changed := *a
		changed.Classes, changed.Ranges = classes, ranges
		return &changed
	}
	return a
}

func (p *plainer) axiom(a *owl.Axiom) {
	operands := len(a.Classes) + len(a.Roles) + len(a.DataProperties) + len(a.Individuals)
	switch a.Kind {
	case owl.EquivalentClasses, owl.EquivalentObjectProperties, owl.EquivalentDataProperties, owl.SameIndividual:
		if operands != 2 {
			p.pairs(*a, operands)
			return
		}
	case owl.DisjointClasses, owl.DisjointObjectProperties, owl.DisjointDataProperties, owl.DifferentIndividuals:
		if operands != 2 {
			p.set(*a, operands)
			return
		}
	case owl.DisjointUnion:
		p.disjointUnion(*a)
		return
	case owl.InverseObjectProperties, owl.ObjectPropertyAssertion:
		if a.Roles[0].IsInverse() {
			p.turnAround(*a)
			return
		}
	case owl.SubObjectPropertyOf:
		if len(a.Roles) == 2 && annotates(p.document.ObjectProperties.IRI(a.Roles[1].Property())) {
			return
		}
	case owl.SubDataPropertyOf:
		if annotates(p.document.DataProperties.IRI(a.DataProperties[1])) {
			return
		}
	case owl.DatatypeDefinition:
		if mapping.MeaningOf(a.Ranges[0].Datatype) == mapping.BuiltInDatatype && a.Ranges[1].Op == owl.NamedDatatype {
			p.add(owl.Axiom{Kind: a.Kind, Position: a.Position, Ranges: []*owl.DataRange{a.Ranges[1], a.Ranges[0]}})
			return
		}
	case owl.ObjectPropertyRange:
		if property, values, ok := p.asData(a.Roles[0], a.Classes[0]); ok {
			p.add(owl.Axiom{Kind: owl.DataPropertyRange, Position: a.Position, DataProperties: []owl.DataProperty{property}, Ranges: []*owl.DataRange{values}})
			return
		}
	case owl.HasKey:
		if operands == 1 {
			return
		}
	case owl.ClassAssertion:
		if c := a.Classes[0]; c.Op == owl.UnusableClass && p.document.AsWritten[c].IRI != "" {
			return
		}
	}
	p.axioms = append(p.axioms, a)
}

func (p *plainer) rule(a *owl.Axiom) {
	a.Rule = atoms.Map(a.Rule, func(atom *owl.Atom) {
		switch atom.Kind {
		case owl.ClassAtom:
			atom.Class = p.class(atom.Class)
		case owl.DataRangeAtom:
			atom.Range = p.dataRange(atom.Range)
		}
	})
	p.axioms = append(p.axioms, a)
}

// annotates reports whether a property has no logical meaning, so that it has none that its values follow from others.
func annotates(property string) bool {
	return mapping.MeaningOf(property) == mapping.BuiltInAnnotationProperty
}

// pairs links each operand of an equivalence to the next. One that stands alone is linked to itself.
func (p *plainer) pairs(a owl.Axiom, operands int) {
	for i := range max(operands-1, 1) {
		p.add(owl.Axiom{
			Kind: a.Kind, Position: a.Position,
			Classes: pair(a.Classes, i), Roles: pair(a.Roles, i), DataProperties: pair(a.DataProperties, i), Individuals: pair(a.Individuals, i),
		})
	}
}

func pair[T any](operands []T, i int) []T {
	if len(operands) == 0 {
		return nil
	}
	return []T{operands[i], operands[min(i+1, len(operands)-1)]}
}

func (p *plainer) set(a owl.Axiom, operands int) {
	if operands > 1 {
		a.Classes, a.Roles, a.DataProperties, a.Individuals = distinctClasses(a.Classes), distinct(a.Roles), distinct(a.DataProperties), distinct(a.Individuals)
		p.add(a)
	}
}

// distinct drops repeated names, for the constructs that take a set (Structural Specification, section 2.1).
// A list of just one name, repeated, stays: that is how to say that something is disjoint with itself.
func distinct[T comparable](operands []T) []T {
	seen := make(map[T]bool, len(operands))
	set := slices.DeleteFunc(slices.Clone(operands), func(operand T) bool {
		repeated := seen[operand]
		seen[operand] = true
		return repeated
	})
	if len(set) == 1 {
		return operands
	}
	return set
}

// distinctClasses copies the restrictions first, since whether two are one pointer must not matter.
func distinctClasses(classes []*owl.ClassExpr) []*owl.ClassExpr {
	apart, _ := rewrite(classes, func(c *owl.ClassExpr) *owl.ClassExpr {
		if c.Op == owl.ObjectSomeValuesFrom {
			return new(*c)
		}
		return c
	})
	return distinct(apart)
}

func (p *plainer) disjointUnion(a owl.Axiom) {
	a.Classes = slices.Concat(a.Classes[:1], distinctClasses(a.Classes[1:]))
	if len(a.Classes) == 1 {
		a.Classes = append(a.Classes, owl.Nothing.Expr())
	}
	if len(a.Classes) == 2 {
		a.Kind = owl.EquivalentClasses
	}
	p.add(a)
}

// turnAround says the same with a named property in front.
func (p *plainer) turnAround(a owl.Axiom) {
	a.Roles, _ = rewrite(a.Roles, owl.Role.Inverse)
	a.Individuals = slices.Clone(a.Individuals)
	slices.Reverse(a.Individuals)
	p.add(a)
}

// rewrite maps items, and copies them only if that changes any.
func rewrite[T comparable](items []T, f func(T) T) (result []T, changed bool) {
	result = items
	for i, item := range items {
		if other := f(item); other != item {
			if !changed {
				result, changed = slices.Clone(items), true
			}
			result[i] = other
		}
	}
	return result, changed
}
