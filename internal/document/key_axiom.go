package document

import (
	"slices"
	"strconv"

	"owltax/owl"
)

func (k *Keys) axiom(a *owl.Axiom) keyed[*owl.Axiom] {
	n, key := *a, tag(a.Kind)
	classes, roles, properties, individuals := list[*owl.ClassExpr], list[owl.Role], list[owl.DataProperty], list[owl.Individual]
	switch a.Kind {
	case owl.EquivalentClasses, owl.EquivalentObjectProperties, owl.EquivalentDataProperties, owl.SameIndividual:
		classes, roles, properties, individuals = operands, operands, operands, operands
	case owl.DisjointClasses, owl.DisjointObjectProperties, owl.DisjointDataProperties, owl.DifferentIndividuals:
		// What stands here twice is disjoint from itself.
		classes, roles, properties, individuals = bag, bag, bag, bag
	case owl.InverseObjectProperties:
		roles = bag
	case owl.HasKey:
		roles, properties = set, set
	case owl.DisjointUnion:
		n.Classes = slices.Concat(a.Classes[:1], bag(a.Classes[1:], k.class).normal)
	}
	key += take(&n.Roles, roles(n.Roles, k.role)) + take(&n.DataProperties, properties(n.DataProperties, k.dataProperty)) +
		take(&n.Classes, classes(n.Classes, k.class)) + take(&n.Ranges, list(n.Ranges, k.dataRange)) +
		take(&n.Individuals, individuals(n.Individuals, k.individual))
	if a.Rule != nil {
		key += k.Rule(&Rule{Body: a.Rule.Body, Head: a.Rule.Head})
	}
	if a.Value != nil {
		key += k.literal(*a.Value).key
	}
	if turned := forwards(&n); turned != &n {
		key = k.Axiom(turned)
	}
	return keyed[*owl.Axiom]{&n, key}
}

// take stores a normal form, and returns its key.
func take[T any](field *T, value keyed[T]) Key {
	*field = value.normal
	return value.key
}

// forwards rewrites the two axioms that RDF cannot start with an inverse, and returns any other as it is.
func forwards(a *owl.Axiom) *owl.Axiom {
	if a.Kind != owl.ObjectPropertyAssertion && a.Kind != owl.InverseObjectProperties || !a.Roles[0].IsInverse() {
		return a
	}
	turned := *a
	if a.Kind == owl.InverseObjectProperties {
		turned.Roles = []owl.Role{a.Roles[0].Inverse(), a.Roles[1].Inverse()}
	} else {
		turned.Roles, turned.Individuals = []owl.Role{a.Roles[0].Inverse()}, []owl.Individual{a.Individuals[1], a.Individuals[0]}
	}
	return &turned
}

// AsInRDF returns the axioms that a comes back as from RDF. That is a itself, except that an equivalence of more
// than two things is a chain of pairs (Mapping to RDF Graphs, table 1), here in the order of their keys.
func (k *Keys) AsInRDF(a *owl.Axiom) (axioms []*owl.Axiom) {
	switch a.Kind {
	case owl.EquivalentClasses, owl.EquivalentObjectProperties, owl.EquivalentDataProperties, owl.SameIndividual:
	case owl.ObjectPropertyAssertion, owl.InverseObjectProperties:
		return []*owl.Axiom{forwards(k.axiom(a).normal)}
	default:
		return []*owl.Axiom{a}
	}
	n := k.axiom(a).normal
	for i := range max(1, len(n.Classes)+len(n.Roles)+len(n.DataProperties)+len(n.Individuals)-1) {
		axioms = append(axioms, &owl.Axiom{
			Kind: a.Kind, Position: a.Position,
			Classes: pairAt(n.Classes, i), Roles: pairAt(n.Roles, i), DataProperties: pairAt(n.DataProperties, i), Individuals: pairAt(n.Individuals, i),
		})
	}
	return axioms
}

func pairAt[T any](items []T, i int) []T {
	if len(items) < 2 {
		return items
	}
	return items[i : i+2 : i+2]
}

func (k *Keys) rule(r Rule) keyed[Rule] {
	key := take(&r.Body, set(r.Body, k.atom)) + take(&r.Head, set(r.Head, k.atom))
	return keyed[Rule]{r, key}
}

func (k *Keys) atom(a Atom) keyed[Atom] {
	key := tag(a.Kind)
	switch a.Kind {
	case ClassAtom:
		key += take(&a.Class, k.class(a.Class))
	case DataRangeAtom:
		key += take(&a.Range, k.dataRange(a.Range))
	case ObjectPropertyAtom:
		key += k.role(a.Role).key
	case DataPropertyAtom:
		key += k.dataProperty(a.DataProperty).key
	case BuiltInAtom:
		key += text(a.BuiltIn)
	}
	return keyed[Atom]{a, key + list(a.Arguments, k.argument).key}
}

func (k *Keys) argument(a Argument) keyed[Argument] {
	switch {
	case a.Variable != "":
		k.use(Variable, a.Variable)
		return keyed[Argument]{a, "?" + text(a.Variable)}
	case a.Value != nil:
		return keyed[Argument]{a, k.literal(*a.Value).key}
	}
	return keyed[Argument]{a, "=" + k.individual(a.Individual).key}
}

// longestKey is the length past which the key of an expression is cut, and ends in a digest.
// An expression that shares its parts would otherwise have one of exponential length.
const longestKey = 1024

// remembered works out the key of a complex expression once.
func remembered[T comparable](known *map[T]keyed[T], expression T, work func(T) keyed[T]) keyed[T] {
	found, ok := (*known)[expression]
	if !ok {
		if found = work(expression); len(found.key) > longestKey {
			found.key = found.key[:longestKey/2] + digest(found.key)
		}
		if *known == nil {
			*known = map[T]keyed[T]{}
		}
		(*known)[expression] = found
	}
	return found
}

func (k *Keys) class(c *owl.ClassExpr) keyed[*owl.ClassExpr] {
	switch w, standsIn := k.document.AsWritten[c]; {
	case standsIn && w.IRI != "":
		return keyed[*owl.ClassExpr]{c, text(w.IRI)}
	case standsIn:
		return keyed[*owl.ClassExpr]{c, markOpen + "\xff" + text(w.Count) + list(w.DataProperties, k.dataProperty).key + k.construct(&w.Restriction).key}
	case c.Op == owl.NamedClass:
		return keyed[*owl.ClassExpr]{c, entity(k, Class, &k.document.Classes, c.Class)}
	}
	return remembered(&k.classes, c, k.construct)
}

func (k *Keys) construct(c *owl.ClassExpr) keyed[*owl.ClassExpr] {
	n, key := *c, markOpen+tag(c.Op)
	switch {
	case c.Op == owl.UnusableClass:
		return keyed[*owl.ClassExpr]{c, key}
	case c.Op >= owl.DataSomeValuesFrom:
		key += k.dataProperty(c.DataProperty).key + take(&n.Range, k.dataRange(c.Range))
	case c.Op >= owl.ObjectSomeValuesFrom:
		key += k.role(c.Role).key
	}
	key += take(&n.Operands, operands(c.Operands, k.class)) + take(&n.Individuals, set(c.Individuals, k.individual))
	switch c.Op {
	case owl.ObjectMinCardinality, owl.ObjectMaxCardinality, owl.ObjectExactCardinality:
		if k.Class(c.Operands[0]) == k.Class(Unqualified) {
			n.Operands[0] = Unqualified
		}
	case owl.DataMinCardinality, owl.DataMaxCardinality, owl.DataExactCardinality:
		if c.Range.Op == owl.NamedDatatype && c.Range.Datatype == UnqualifiedRange.Datatype {
			n.Range = UnqualifiedRange
		}
	}
	return keyed[*owl.ClassExpr]{&n, key + text(strconv.FormatUint(c.Count, 10))}
}

func (k *Keys) dataRange(r *owl.DataRange) keyed[*owl.DataRange] {
	if k.use(Datatype, r.Datatype); r.Op == owl.NamedDatatype {
		return keyed[*owl.DataRange]{r, text(r.Datatype)}
	}
	return remembered(&k.ranges, r, func(r *owl.DataRange) keyed[*owl.DataRange] {
		n := *r
		key := markOpen + tag(r.Op) + text(r.Datatype) +
			take(&n.Operands, operands(r.Operands, k.dataRange)) + take(&n.Values, set(r.Values, k.literal)) + take(&n.Facets, set(r.Facets, k.facet))
		return keyed[*owl.DataRange]{&n, key}
	})
}

func (k *Keys) facet(f owl.Facet) keyed[owl.Facet] {
	return keyed[owl.Facet]{f, text(f.IRI) + k.literal(f.Value).key}
}

func (k *Keys) role(r owl.Role) keyed[owl.Role] {
	return keyed[owl.Role]{r, entity(k, ObjectProperty, &k.document.ObjectProperties, r.Property()) + tag(uint8(r&1))}
}

func (k *Keys) dataProperty(p owl.DataProperty) keyed[owl.DataProperty] {
	return keyed[owl.DataProperty]{p, entity(k, DataProperty, &k.document.DataProperties, p)}
}

func (k *Keys) individual(i owl.Individual) keyed[owl.Individual] {
	return keyed[owl.Individual]{i, entity(k, NamedIndividual, &k.document.Individuals, i)}
}

func entity[E ~uint32](k *Keys, kind EntityKind, names *owl.Names[E], e E) Key {
	name := names.IRI(e)
	if name == "" {
		name = "_: fresh " + strconv.Itoa(int(kind)) + " " + strconv.Itoa(int(e))
	} else if !names.Anonymous(e) {
		k.use(kind, name)
	}
	return k.resource(name)
}
